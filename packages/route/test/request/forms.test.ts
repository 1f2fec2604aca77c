import { CacheManager } from '@keelson/cache';
import { StartSession, VerifyCsrfToken } from '@keelson/route';
import { dataclass, t } from '@keelson/serialize';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { json, makeRouter } from '../support.js';
import { multipart, outcome, submit, URLENCODED } from './submit.js';

const CHANNELS = {
  'a URL-encoded form': submit,
  'a multipart form': (type, text) =>
    submit(type, multipart(...[...new URLSearchParams(text)].map(([name, value]) => [`name="${name}"`, value]))),
  'a query': async (query, text) => {
    const { router } = makeRouter();
    router.get('/', { query }, (request) => request.query);
    return outcome(await router.fetch(new Request(`http://localhost/?${text}`)));
  },
};

describe.each(Object.entries(CHANNELS))('%s', (_, send) => {
  const read = async (type, text) => {
    const answer = await send(t.object({ a: type }), text);
    return typeof answer === 'string' || 'errors' in answer ? answer : answer.a;
  };
  const Row = t.object({ sku: t.string().optional(), qty: t.int().default(1) });
  const rows = [
    { sku: 'x', qty: 5 },
    { sku: 'y', qty: 2 },
  ];

  it.each([
    [t.boolean().default(false), 'a[5]=on&a[6]=on'],
    [t.enum(['y', 'n']).nullable(), 'a[0]=y&a[2]=n'],
    [t.list(t.string()).default([]), 'a[5][]=am&a[6][]=pm'],
    [t.list(t.boolean()), 'a[5][0]=on'],
    [t.record(t.boolean()), 'a[5][am]=on'],
    [t.union([t.int(), t.string()]).nullable(), 'a[1]=x'],
    [t.lazy(() => t.string().nullable()), 'a[1]=x'],
  ])('refuses a gap among values that go by their place: %#', async (item, text) => {
    expect(JSON.stringify(await read(t.list(item), text))).toContain('with no gap');
  });

  it('reads rows with gaps as the list of a union, whose object would drop them', async () => {
    const type = t.union([t.list(Row), Row]);
    expect(await read(type, 'a[1][sku]=x&a[1][qty]=5&a[3][sku]=y&a[3][qty]=2')).toEqual(rows);
    for (const text of ['a[1][qty]=many', 'a[new][qty]=many', 'a[all]=on&a[0][sku]=x'])
      expect(await read(type, text), text).toHaveProperty('errors');
    const nested = t.union([t.list(Row), t.union([t.int(), Row])]);
    expect(await read(nested, 'a[1][sku]=x&a[1][qty]=5')).toEqual(rows.slice(0, 1));
    expect(await read(t.union([Row, t.list(Row)]), 'a[sku]=x&a[qty]=5')).toEqual(rows[0]);
  });

  it.each([
    ['0', '2'],
    ['1', '2'],
    ['9', '10'],
    ['3', '1767225600000'],
    ['0', 'new-1'],
    ['k7', 'b2'],
    ['', ''],
  ])('keeps the rows [%s] and [%s]', async (one, two) => {
    const text = `a[${one}][sku]=x&a[${one}][qty]=5&a[${two}][sku]=y&a[${two}][qty]=2`;
    class Line extends dataclass('Line', { sku: t.string(), qty: t.int() }) {}
    expect(await read(t.list(Row), text)).toEqual(rows);
    expect(await read(t.list(t.lazy(() => Line)), text)).toEqual(rows);
  });

  it('names a row in an error as the page does', async () => {
    expect(await read(t.list(Row), 'a[4][qty]=1&a[7][qty]=x&a[new][qty]=x')).toEqual({
      errors: { 'a.7.qty': ['must be an integer'], 'a.new.qty': ['must be an integer'] },
    });
  });

  it.each([
    'a[][sku]=x&a[][qty]=5&a[][sku]=y',
    'a[][sku]=x&a[][sku]=y&a[][qty]=2',
    'a[][sku]=x&a[][qty]=5&a[][qty]=2&a[][sku]=y',
    'a[0][sku]=x&a[][sku]=y',
    'a[][sku]=x&a[0][qty]=2',
  ])('refuses to guess the rows of %s', async (text) => {
    expect(await read(t.list(Row), text)).toMatch(/^400 .* Number the rows/);
  });

  it.each([
    'a[all]=on&a[0][sku]=x&a[1][sku]=y',
    'a[sentinel]=&a[new][sku]=x',
    'a[sku]=x&a[0][sku]=y',
    'a[sku]=x&a[new][sku]=y',
    'a[all]=on',
  ])('refuses %s, which is neither rows nor one row', async (text) => {
    for (const type of [t.list(Row), t.set(t.union([t.int(), Row])), t.tuple([Row])]) {
      expect(await read(type, text)).toEqual({ errors: { a: [expect.stringContaining('must be a list')] } });
    }
  });

  it.each(['a[0].sku=x', 'a.0.sku=x', 'a.sku=x', 'a[0]sku=x', 'a[0][sku]=x&a[1].sku=y'])(
    'refuses %s, which would not reach its list',
    async (text) => {
      const zod = z.object({ a: z.array(z.object({ sku: z.string() })).default([]) });
      const refused = { errors: { a: [expect.stringContaining('brackets')] } };
      expect([await read(t.list(Row).default([]), text), await send(zod, text)]).toEqual([refused, refused]);
    },
  );

  it('leaves other names with dots alone', async () => {
    const body = t.object({ a: t.list(Row).default([]), go: t.string(), 'a[0].sku': t.string() });
    expect(await send(body, 'a.mode=any&go=1&go.x=3&b[0].c=1&a[0].sku=x')).toEqual({ a: [], go: '1', 'a[0].sku': 'x' });
    expect(await read(t.record(t.string()), 'a[b.0]=x')).toEqual({ 'b.0': 'x' });
  });

  const byId = (rest) => t.union([t.object({ id: t.int(), ...rest }), t.object({ id: t.string(), ...rest })]);
  const [flags, list] = [t.record(t.boolean()), t.list(t.boolean())];
  it.each([
    ['one row with no number', t.list(Row), 'a[sku]=x', [{ sku: 'x', qty: 1 }]],
    ['one row with more than it declares', t.list(Row), 'a[sku]=x&a[b]=1&a[c][d]=1', [{ sku: 'x', qty: 1 }]],
    ['one row that is a record', t.list(t.record(t.json())), 'a[b][c]=1', [{ b: { c: '1' } }]],
    ['one record with numbers for keys', t.list(t.record(t.int())), 'a[7]=1', [{ 7: 1 }]],
    ['a tag that happens to be JSON', t.list(t.string()), 'a=[1]', ['[1]']],
    ['named records', t.list(t.record(t.int())), 'a[b][c]=1&a[d][e]=2', [{ c: 1 }, { e: 2 }]],
    [
      'named rows of a union',
      t.list(t.union([t.object({ sku: t.string() }), t.object({ note: t.string().optional() })])),
      'a[new-1][sku]=x&a[new-2][note]=y',
      [{ sku: 'x' }, { note: 'y' }],
    ],
    ['a price as the first member that fits', t.union([t.number(), t.string()]), 'a=1.10', 1.1],
    ['an id that a number would round', t.union([t.number(), t.string()]), 'a=9007199254740993', '9007199254740993'],
    [
      'a long number that another member ignores',
      t.union([t.object({ n: t.number() }), t.object({})]),
      'a[n]=9007199254740993',
      { n: 2 ** 53 },
    ],
    ['values with gaps', t.list(t.int()), 'a[3]=7&a[999999999]=8', [7, 8]],
    ['lists in rows', t.list(t.list(t.int())), 'a[1][2]=7&a[1][5]=8&a[4][]=9', [[7, 8], [9]]],
    [
      'rows with padded numbers',
      t.list(t.object({ n: t.int() })),
      'a[08][n]=8&a[09][n]=9&a[10][n]=10&a[011][n]=11',
      [8, 9, 10, 11].map((n) => ({ n })),
    ],
    [
      'padded keys as the record of a union',
      t.union([t.list(Row), t.record(Row)]),
      'a[01][qty]=2',
      { '01': { qty: 2 } },
    ],
    ['names as the record of a union', t.union([t.list(Row), t.record(Row)]), 'a[x][qty]=2', { x: { qty: 2 } }],
    ['rows by the clock', t.list(t.int()), 'a[1700000000002]=3&a[1700000000001]=2&a[0]=1', [1, 2, 3]],
    ['a hash beside an id', t.union([t.int(), t.string()]), 'a=12345e2', '12345e2'],
    ['versions', t.union([t.list(t.bigint()), t.list(t.string())]), 'a=1.0&a=2', ['1.0', '2']],
    [
      'a checkbox beside a price in a union',
      t.union([t.object({ n: t.number(), on: t.boolean() }), t.object({})]),
      'a[n]=9.50&a[on]=0&a[on]=1',
      { n: 9.5, on: true },
    ],
    ['a hash in a union of objects', byId({}), 'a[id]=12e3', { id: '12e3' }],
    [
      'a hash in a union of rows',
      t.union([t.list(t.object({ id: t.int() })), t.list(t.object({ id: t.string() }))]),
      'a[3][id]=12e3',
      [{ id: '12e3' }],
    ],
    ['a hash beside a typed number', byId({ n: t.int() }), 'a[id]=12e3&a[n]=5.0', { id: '12e3', n: 5 }],
    ['a hash beside a checkbox', byId({ on: t.boolean() }), 'a[id]=12e3&a[on]=0&a[on]=1', { id: '12e3', on: true }],
    ['an id beside a typed number', byId({ n: t.int() }), 'a[id]=007&a[n]=5.0', { id: 7, n: 5 }],
    [
      'a hash in a union within a union',
      t.union([t.object({ id: t.union([t.int(), t.boolean()]) }), t.object({ id: t.string() })]),
      'a[id]=12e3',
      { id: '12e3' },
    ],
    [
      'a typed number that another member ignores',
      t.union([t.object({ n: t.int() }), t.object({})]),
      'a[n]=5.0',
      { n: 5 },
    ],
    ['typed numbers that a record would take', t.union([t.list(t.int()), t.record(t.string())]), 'a=1.0&a=2', [1, 2]],
    ['a typed number in a union', t.union([t.int(), t.literal('all')]), 'a=1e3', 1000],
    ['an address that was cleared', t.string().email().nullable().optional(), 'a=', null],
    ['a tuple by position', t.tuple([t.boolean().default(false), t.int()]), 'a[1]=7', [false, 7]],
    ['a record from 0', flags, 'a[0]=1&a[1]=0', { 0: true, 1: false }],
    ['an object from 0', t.object({ 0: t.int() }), 'a[0]=7', { 0: 7 }],
    ['the record of a union', t.union([list, flags]), 'a[5]=1', { 5: true }],
    ['the list of a union', t.union([flags, t.boolean(), list]), 'a=0&a=1', [false, true]],
    ['a ticked box', t.boolean(), 'a=0&a=1', true],
    ['a ticked box after an empty input', t.boolean(), 'a=&a=on', true],
    ['accepted terms', t.literal(true), 'a=false&a=true', true],
    ['ticked boxes in a record', flags, 'a[x]=0&a[x]=1&a[y]=0', { x: true, y: false }],
    ['an unticked box', t.boolean().default(false), 'b=', false],
    ['no box that is both', t.boolean(), 'a=1&a=0', { errors: { a: ['must be true or false'] } }],
    ['no text that comes twice', t.string(), 'a=x&a=y', { errors: { a: ['must be a string'] } }],
  ])('reads %s', async (_, type, text, expected) => {
    expect(await read(type, text)).toEqual(expected);
  });

  it('reads what a number input sends, and rounds nothing', async () => {
    const each = (type, texts) => Promise.all(texts.map((text) => read(type, `a=${encodeURIComponent(text)}`)));
    const refused = { errors: { a: [expect.any(String)] } };
    expect(await each(t.decimal(4, 2), ['.5', '-.5', '1.50', '1.500', '1e1', '125E-2', '0012.5', '5e-2'])).toEqual([
      '0.5',
      '-0.5',
      '1.50',
      '1.50',
      '10',
      '1.25',
      '12.5',
      '0.05',
    ]);
    expect(await each(t.int(), ['1e3', '5.0', '1.5e+1', '007'])).toEqual([1000, 5, 15, 7]);
    expect(await each(t.decimal(4, 2), ['1.005', '1e2', '1e-3', '1,5', '.', 'e1'])).toEqual(Array(6).fill(refused));
    expect(await each(t.int(), ['1.5', '1e-1', '1e16', '1.0000000000000000001'])).toEqual(Array(4).fill(refused));
  });

  it.each([
    ['an address', t.string().email()],
    ['a refinement', t.string().refine((text) => text.startsWith('+'), 'must start with +')],
    ['a union', t.union([t.int(), t.literal('all')])],
    ['a literal', t.lazy(() => t.literal('all'))],
    ['a conversion', t.string().convert({ wire: t.int(), serialize: Number, deserialize: String })],
  ])('takes an input for %s that was left alone as absent', async (_, type) => {
    const body = t.object({ a: type.optional(), b: type.nullable(), c: type.default('all') });
    expect(await send(body, 'a=&b=&c=')).toEqual({ b: null, c: 'all' });
    expect(await read(type, 'a=')).toHaveProperty('errors.a');
  });

  it('keeps empty text where the type allows it, and lets a new password be left out', async () => {
    const body = t.object({
      bio: t.string().max(9).optional(),
      password: t.string().min(8).optional(),
      again: t.string().sameAs('password'),
    });
    expect(await send(body, 'bio=&password=&again=')).toEqual({ bio: '', again: '' });
    expect(await send(body, 'password=&again=x')).toEqual({ errors: { again: ['must match password'] } });
  });

  it('takes 32 levels of brackets, and not 33', async () => {
    expect(JSON.stringify(await read(t.json(), `a${'[b]'.repeat(32)}=1`)).split('{')).toHaveLength(33);
    expect(await read(t.json(), `a${'[b]'.repeat(33)}=1`)).toMatch(/^400 .* more than 32 levels/);
  });
});

describe('a URL-encoded body', () => {
  it('fills a map, a set and a bigint', async () => {
    const body = t.object({ map: t.map(t.int(), t.string()), set: t.set(t.int()), big: t.bigint() });
    expect(await submit(body, 'map[0]=a&set[2]=7&big=1e20')).toEqual({
      map: { 0: 'a' },
      set: [7],
      big: `${10n ** 20n}n`,
    });
  });

  it.each([
    ['{"title":"a=b"}', 'JSON'],
    [' [{"title":1}]\n', 'JSON'],
    ['[1,2]', 'JSON'],
    ["'{title:New}'", 'JSON'],
    ['<?xml version="1.0"?><a/>', 'XML'],
    [multipart(['name="title"', 'New']).toString(), 'multipart'],
  ])('is not %j', async (text, kind) => {
    expect(await submit(t.object({ title: t.string().optional() }), text)).toMatch(new RegExp(`^415 .* like ${kind}`));
  });

  it.each([
    ['_charset_=windows-1251&a=%FF%FE', '', 'яю'],
    ['a=%93%FA%96{&_charset_=Shift_JIS', '', '日本'],
    ['a=%C3%A9&_charset_=windows-1251', '; charset=UTF-8', 'é'],
    ['_charset_=UTF-16&a=%C3%A9', '', 'é'],
    ['a=%EF%BB%BFx', '; charset=utf8', '\ufeffx'],
    ['\na=1+ \n  \n', '', '1 '],
    ['a=1 ', '', '1 '],
    ['a=1%0D%0A\r\n\r\n', '', '1\r\n'],
  ])('reads %j%s', async (text, parameters, a) => {
    expect(await submit(t.object({ a: t.string() }).strict(), text, URLENCODED + parameters)).toEqual({ a });
  });

  it('quotes only the start of a long key', async () => {
    const key = 'k'.repeat(100_000);
    expect((await submit(undefined, `${key}=1&${key}[a]=1`)).length).toBeLessThan(200);
  });
});

describe('a multipart body', () => {
  it('keeps the place of a numbered file input that was left empty', async () => {
    const body = multipart(['name="a[0]"; filename=""', ''], ['name="a[1]"; filename="f"', 'x']);
    const file = ['f', 'text/plain', 'x'];
    const read = (a) => submit(t.object({ a }), body);
    expect(await read(t.list(t.file().nullable()))).toEqual({ a: [null, file] });
    expect(await read(t.list(t.file()))).toEqual({ errors: { 'a.0': ['is required'] } });
    expect(await read(t.record(t.file().nullable()))).toEqual({ a: { 1: file } });
  });

  it.each([JSON.parse, (text) => text.split(',')])(
    'is a 422 behind a function that takes only text: %#',
    async (parse) => {
      const body = z.object({ a: z.preprocess((text) => parse(text), z.array(z.number())) });
      expect(await submit(body, multipart(['name="a"', '["a"]']))).toEqual({ errors: { 'a.0': [expect.any(String)] } });
    },
  );
});

describe('the CSRF field', () => {
  const post = async (body, fields, encode = (all) => ({ method: 'POST', body: new URLSearchParams(all) })) => {
    const { router } = makeRouter({ cache: new CacheManager() });
    router.pushMiddleware(StartSession, VerifyCsrfToken);
    router.get('/', ({ session }) => session.csrfToken);
    router.post('/', { body }, (request) => request.body);
    const page = await router.fetch(new Request('http://localhost/'));
    const request = new Request('http://localhost/', encode({ ...fields, _token: await page.text() }));
    request.headers.set('cookie', page.headers.get('set-cookie').split(';')[0]);
    return outcome(await router.fetch(request));
  };
  const Strict = t.object({ name: t.string() }).strict();

  it.each([
    ['a strict type', Strict],
    ['a union of strict types', t.union([t.object({ id: t.int() }).strict(), Strict])],
    ['a record', t.record(t.string().max(3))],
    ['a record that could hold it', t.record(t.string())],
    ['a named record', t.lazy(() => t.record(t.json())).nullable()],
    ["zod's record", z.record(z.string(), z.string())],
    ["zod's strict object", z.strictObject({ name: z.string() })],
  ])('does not trouble %s, in a form or in JSON', async (_, body) => {
    expect([await post(body, { name: 'Ann' }), await post(body, { name: 'Ann' }, json)]).toEqual([
      { name: 'Ann' },
      { name: 'Ann' },
    ]);
  });

  it('hides no other mistake, reaches a type that declares it, and is unknown without the middleware', async () => {
    expect(await post(Strict, { name: 'Ann', admin: '1' })).toEqual({ errors: { admin: ['is not a known field'] } });
    expect(await post(t.object({ _token: t.string().optional() }).strict(), {})).toEqual({
      _token: expect.any(String),
    });
    expect(await submit(Strict, 'name=Ann&_token=x')).toEqual({ errors: { _token: ['is not a known field'] } });
  });
});

it('makes no row of a request without a body', async () => {
  const { router } = makeRouter();
  router.post('/', { body: t.list(t.object({ qty: t.int().default(1) })) }, ({ body }) => body);
  expect((await router.fetch(new Request('http://localhost/', { method: 'POST' }))).status).toBe(422);
});
