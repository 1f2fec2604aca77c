import { t } from '@keelson/serialize';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { MULTIPART, multipart, submit } from './submit.js';

const AS_JSON = 'Content-Type: application/json';
const text = (content, name = 'a') => [`name="${name}"`, content];
const labelled = (content) => [...text(content), AS_JSON];
const blob = (content) => ['name="a"; filename="blob"', content, AS_JSON];
const upload = (content) => ['name="a"; filename="a.json"', content, AS_JSON];
const refused = (path, message = expect.any(String)) => ({ errors: { [path]: [message] } });

async function read(type, ...parts) {
  const body = '~keelson' in type ? t.object({ a: type }) : z.object({ a: type });
  const answer = await submit(body, multipart(...parts), MULTIPART, { limits: { body: 100 } });
  return typeof answer === 'string' || 'errors' in answer ? answer : answer.a;
}

describe.each([
  ['plain text', text],
  ['labelled text', labelled],
  ['a Blob', blob],
])('JSON that is sent as %s', (_, part) => {
  const loose = t.record(t.union([t.number(), t.boolean(), t.string()]));
  const flags = z.object({ on: z.boolean().default(false) });
  it.each([
    ['a list of strings', t.list(t.string()), '["a","b"]', ['a', 'b']],
    ['an empty list', t.list(t.string()), '[]', []],
    ['a set behind a name', t.lazy(() => t.set(t.string())), '["a"]', ['a']],
    ['the only item of a list', t.list(t.object({ n: t.int() })), '{"n":1}', [{ n: 1 }]],
    ['strings that look like more', loose, '{"zip":"01234","land":"NO"}', { zip: '01234', land: 'NO' }],
    ['no blank as absent', t.object({ n: t.int().default(5) }), '{"n":""}', refused('a.n')],
    ['no string as a list', t.object({ l: t.list(t.string()) }), '{"l":"a"}', refused('a.l')],
    ['an item that breaks a rule', t.list(t.int().max(3)), '[1,9]', refused('a.1', expect.stringContaining('3'))],
    ['the object of a union', t.union([t.literal('all'), loose]), '{"n":1}', { n: 1 }],
    ["zod's object of defaults", flags, '{"on":true}', { on: true }],
    ["zod's object behind a transform", flags.transform(({ on }) => [on]), '{"on":true}', [true]],
    ["zod's object behind a catch", z.object({ n: z.int() }).catch({ n: 0 }), '{"n":1}', { n: 1 }],
    ["zod's list behind a catch", z.array(z.string()).catch([]), '["a"]', ['a']],
    ["zod's object that has a name", z.object({ name: z.string() }).transform(({ name }) => name), '{"name":"x"}', 'x'],
    [
      "zod's object with an id",
      flags.meta({ id: 'Some flags' }).catch({ on: false }).optional(),
      '{"on":true}',
      { on: true },
    ],
    [
      "zod's object behind a preprocess",
      z.preprocess(
        (v) => v,
        flags.transform(({ on }) => [on]),
      ),
      '{"on":true}',
      [true],
    ],
    ["a mistake in zod's object of defaults", flags, '{"on":1}', refused('a.on')],
    ["an item that breaks zod's rule", z.array(z.int().max(3)), '[1,9]', refused('a.1')],
  ])('gives %s', async (_, type, json, expected) => {
    expect(await read(type, part(json))).toEqual(expected);
  });

  it('is read under a record, a map or a union as under an object', async () => {
    const tags = t.list(t.string());
    const union = t.union([t.object({ b: t.int() }), t.object({ a: tags })]);
    for (const body of [t.record(tags), t.map(t.string(), tags), union]) {
      expect(await submit(body, multipart(part('["x"]')))).toEqual({ a: ['x'] });
    }
  });
});

const file = (content) => ['a.json', 'application/json', content];
const named = z.file().transform(({ name }) => ({ name }));
const nameOf = (value) => (value instanceof File ? { name: value.name } : value.name ? value : {});
const piped = z
  .any()
  .transform(nameOf)
  .pipe(z.object({ name: z.string().endsWith('.json') }));
const large = `"${'x'.repeat(200)}"`;

it.each([
  ['a labelled string', t.string(), labelled('"hi"'), '"hi"'],
  ['text in brackets', t.list(t.string()), text('[draft]'), ['[draft]']],
  ['an item that is named as one', t.list(t.string()), text('[1]', 'a[]'), ['[1]']],
  ['the string of a union', t.union([t.record(t.int()), t.string()]), text('{"n":1}'), '{"n":1}'],
  ['plain text for any JSON', t.json(), text('{"n":1}'), '{"n":1}'],
  ['labelled text for any JSON', t.json(), labelled('{"n":1}'), { n: 1 }],
  ['a labelled null', t.int().nullable(), labelled('null'), null],
  ['all the digits of a labelled number', t.bigint(), labelled('9007199254740993'), '9007199254740993n'],
  ['a broken list', t.list(t.string()), labelled('["a",'), expect.stringMatching(/^400 The part "a"/)],
  ['text that zod parses', z.preprocess(JSON.parse, z.object({ n: z.int() })), labelled('{"n":1}'), { n: 1 }],
  ['text that zod coerces', z.coerce.string(), labelled('{"n":1}'), '{"n":1}'],
  ['a file for anything', z.any(), upload('{}'), file('{}')],
  ['a file that zod transforms', named, upload('{}'), { name: 'a.json' }],
  [
    'a file that anything takes',
    z.any().transform(({ name }) => ({ name })),
    upload('{"name":"x"}'),
    { name: 'a.json' },
  ],
  [
    'a file that is checked by hand',
    z.custom((v) => v instanceof File).transform(({ name }) => ({ name })),
    upload('{}'),
    { name: 'a.json' },
  ],
  [
    'a file that zod reads later',
    z.any().transform(async (file) => JSON.parse(await file.text())),
    upload('{"n":1}'),
    { n: 1 },
  ],
  ['a file that is piped into an object', piped, upload('{"name":"x.json"}'), { name: 'a.json' }],
  [
    'a file that its pipe refuses',
    piped,
    ['name="a"; filename="a.exe"', '{"name":"x.json"}', AS_JSON],
    refused('a.name'),
  ],
  [
    'a file that is preprocessed',
    z.preprocess(nameOf, z.object({ name: z.string() })),
    upload('{"name":"x"}'),
    { name: 'a.json' },
  ],
  [
    'a Blob that is piped into an object',
    z
      .any()
      .transform(nameOf)
      .pipe(z.object({ name: z.string() })),
    blob('{"name":"x"}'),
    { name: 'blob' },
  ],
  ['a file for an object behind a catch', z.object({ n: z.int() }).catch({ n: 0 }), upload('{"n":1}'), { n: 1 }],
  ['a Blob of null', z.object({ n: z.int().optional() }).nullable(), blob('null'), null],
  ['a large file that zod transforms', named, upload(large), { name: 'a.json' }],
  ['a broken Blob', z.object({ n: z.int().optional() }), blob('{'), expect.stringMatching(/^400 The part "a"/)],
])('reads %s', async (_, type, part, expected) => {
  expect(await read(type, part)).toEqual(expected);
});

it.each(['null', '[]', '{"n":', large])('refuses an upload that breaks a rule as a file: %#', async (content) => {
  expect(await read(t.file().max(1).nullable(), upload(content))).toEqual(refused('a'));
  expect(await read(t.list(t.file().max(1)), upload(content))).toEqual(refused('a.0'));
  expect(await read(z.file().max(1).nullable(), upload(content))).toEqual(refused('a'));
});

it('asks a schema that does not describe itself', async () => {
  const opaque = (type) => ({
    '~standard': { version: 1, vendor: 'other', validate: z.object({ a: type })['~standard'].validate },
  });
  const flags = z.object({ on: z.boolean().default(false) }).transform(({ on }) => [on]);
  for (const part of [text, labelled, blob]) {
    expect(await submit(opaque(flags), multipart(part('{"on":true}')))).toEqual({ a: [true] });
  }
  expect(await submit(opaque(piped), multipart(upload('{"name":"x.json"}')))).toEqual({ a: { name: 'a.json' } });
});

it('counts a file input that was left empty as a field of its row', async () => {
  const input = (name, filename) => [`name="a[][${name}]"; filename="${filename}"`, filename];
  const sent = (name) => [name, 'text/plain', name];
  const rows = t.list(t.object({ front: t.file().optional(), back: t.file().optional() })).optional();
  expect(await read(rows, input('front', '1'), input('back', ''), input('front', ''), input('back', '2'))).toEqual([
    { front: sent('1') },
    { back: sent('2') },
  ]);
  expect(await submit(undefined, multipart(input('front', ''), input('back', '')))).toEqual({});
});

it('ignores a parameter of a Content-Type that has no value', async () => {
  const png = ['name="a"; filename="a"', 'x', 'Content-Type: image/png;base64'];
  expect(await read(t.file(), png)).toEqual(['a', 'image/png', 'x']);
  expect(await read(t.string(), [...text('\xe9'), 'Content-Type: text/plain; flowed; charset=latin1'])).toBe('é');
});
