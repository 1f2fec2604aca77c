import { gzipSync } from 'node:zlib';
import { methodOverride } from '@keelson/route';
import { t } from '@keelson/serialize';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { z } from 'zod';
import { makeRouter } from '../support.js';
import { MULTIPART, multipart, outcome, plain, submit, URLENCODED } from './submit.js';

const numRuns = Number(process.env.TEST_RUNS ?? 200);
const pieces = (...all) =>
  fc.array(fc.constantFrom(...all), { maxLength: 30, size: 'max' }).map((some) => some.join(''));
const cuts = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 5 });
const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  pieces('\r\n', '-', '--', '"', '%22', '&', '=', '+', ' ', '\ufeff'),
);

/** A request whose body arrives in pieces of these sizes. */
function post(path, bytes, headers, sizes = [bytes.length]) {
  const chunks = [];
  for (let start = 0; start < bytes.length; start += chunks.at(-1).length) {
    chunks.push(bytes.subarray(start, start + sizes[chunks.length % sizes.length]));
  }
  return new Request(`http://localhost${path}`, {
    method: 'POST',
    headers,
    body: ReadableStream.from(chunks),
    duplex: 'half',
  });
}

const Row = t.object({ a: t.decimal(6, 2).optional(), b: t.list(t.boolean()).default([]) });
const Anything = t
  .object({
    a: t.union([t.list(Row), t.record(t.int()), t.string().email(), t.file()]).optional(),
    b: t.tuple([t.bigint().nullable(), t.map(t.int(), t.json()).optional()]).optional(),
  })
  .strict();
const { router, logged } = makeRouter();
router.pushMiddleware(methodOverride());
router.post('/echo', async (request) => plain(await request.form()));
router.post('/query', (request) => request.query);
router.post('/typed', { query: Anything, body: Anything }, () => true);
router.post('/zod', { body: z.strictObject({ a: z.array(z.object({ a: z.string() })) }) }, () => true);

async function expectNoServerError(request) {
  const response = await router.fetch(request);
  expect([200, 400, 405, 413, 415, 422], String(logged.at(-1)?.err?.stack)).toContain(response.status);
}

const leaf = fc.string({ unit: 'binary' });
const key = fc.oneof(fc.stringMatching(/^[a-z é%&=+]{1,4}$/), fc.constantFrom('__proto__', 'constructor', 'length'));
const { tree } = fc.letrec((tie) => ({
  tree: fc.array(fc.tuple(key, tie('value')), { minLength: 1, maxLength: 3 }).map(Object.fromEntries),
  value: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie('value'), { minLength: 1, maxLength: 3 }), tie('tree')),
}));
const flatten = (value, path) =>
  typeof value === 'string'
    ? [[path, value]]
    : Object.entries(value).flatMap(([name, item]) => flatten(item, path === undefined ? name : `${path}[${name}]`));

it('reads any tree back from a query and from a form', () =>
  fc.assert(
    fc.asyncProperty(tree, cuts, async (value, sizes) => {
      const encoded = String(new URLSearchParams(flatten(value)));
      const requests = [
        post(`/query?${encoded}`, Buffer.alloc(0), {}),
        post('/echo', Buffer.from(encoded), { 'content-type': URLENCODED }, sizes),
      ];
      for (const request of requests) expect(await (await router.fetch(request)).text()).toBe(JSON.stringify(value));
    }),
    { numRuns },
  ));

it('reads any text and files back from FormData, however the bytes are cut up', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(text, fc.boolean()), { maxLength: 4 }),
      cuts,
      fc.boolean(),
      async (values, sizes, isPacked) => {
        const form = new FormData();
        for (const [index, [value, isFile]] of values.entries()) {
          const sent = isFile
            ? new File([value], `"é;${index}`, { type: 'image/png' })
            : value.replace(/\r\n?|\n/g, '\r\n');
          form.append(`"é${index}`, sent);
        }
        const encoded = new Response(form);
        const headers = {
          'content-type': encoded.headers.get('content-type'),
          ...(isPacked && { 'content-encoding': 'gzip' }),
        };
        const bytes = Buffer.from(await encoded.arrayBuffer());
        const response = await router.fetch(post('/echo', isPacked ? gzipSync(bytes) : bytes, headers, sizes));
        expect(await outcome(response)).toEqual(await plain(Object.fromEntries(form)));
      },
    ),
    { numRuns },
  ));

it('undoes a transfer encoding, however the bytes are cut up', () =>
  fc.assert(
    fc.asyncProperty(fc.uint8Array({ maxLength: 40 }), cuts, async (content, sizes) => {
      const bytes = Buffer.from(content);
      const body = multipart(
        [
          'name="a"; filename="f"',
          bytes.toString('base64').replace(/.{7}/g, '$&\r\n'),
          'Content-Transfer-Encoding: base64',
        ],
        [
          'name="b"; filename="f"',
          bytes.toString('hex').replace(/../g, '=$&').replace(/.{9}/g, '$&=\r\n'),
          'Content-Transfer-Encoding: quoted-printable',
        ],
      );
      const file = ['f', 'text/plain', bytes.toString('latin1')];
      expect(await outcome(await router.fetch(post('/echo', body, { 'content-type': MULTIPART }, sizes)))).toEqual({
        a: file,
        b: file,
      });
    }),
    { numRuns },
  ));

it('puts each value that is sent for a list in a row, or refuses that list', () => {
  const optional = t.object({ n: t.string().optional(), m: t.string().optional() });
  const row = fc.constantFrom(
    optional,
    t.object({ n: t.string().default('n'), m: t.string().default('m') }),
    t.union([t.object({ id: t.int() }), t.lazy(() => optional)]),
    t.union([optional, t.record(t.int())]).nullable(),
    t.record(t.string()),
  );
  const list = fc.constantFrom(
    (item) => t.list(item),
    (item) => t.list(item).optional(),
    (item) => t.list(item).default([]),
    (item) => t.set(item).nullable(),
  );
  const inRow = fc.tuple(
    fc.constantFrom('[0]', '[1]', '[7]', '[new]', '[k]', '[]', '', '.0'),
    fc.constantFrom('[n]', '[n]', '[n]', '[m]', '[m]', '[m]', '.n'),
  );
  // `a.n` is a name of its own, unless the row declares `n`.
  const names = fc.uniqueArray(
    inRow.map((steps) => `a${steps.join('')}`).filter((name) => name !== 'a.n'),
    { minLength: 1, maxLength: 3 },
  );
  const beside = fc.constantFrom('', '', '&a[all]=on', '&a[sentinel]=');
  return fc.assert(
    fc.asyncProperty(list, row, names, beside, async (listOf, item, sent, more) => {
      const body = sent.map((name, index) => `${name}=value${index}`).join('&') + more;
      const answer = await submit(t.object({ a: listOf(item) }), body);
      if (typeof answer === 'string') expect(answer).toMatch(/^400 /);
      else if ('errors' in answer) for (const path of Object.keys(answer.errors)) expect(path).toMatch(/^a(\.|$)/);
      else for (const index of sent.keys()) expect(JSON.stringify(answer)).toContain(`value${index}`);
    }),
    { numRuns: numRuns * 2 },
  );
});

const paths = fc.constantFrom('/echo', '/typed', '/zod');

it('answers any query or form without a server error', () => {
  const name = fc.tuple(
    fc.constantFrom('a', 'b', '_method', '_charset_', '__proto__', ''),
    fc.array(fc.constantFrom('[]', '[0]', '[2]', '[a]', '[b]', '[__proto__]', '[', ']'), { maxLength: 4 }),
  );
  const value = fc.constantFrom(
    '',
    '0',
    '1',
    '.5',
    '1e999',
    '-0e-999',
    'PUT',
    'gbk',
    '%',
    '%C3',
    '%00',
    '%ED%A0%80',
    'é',
  );
  const fields = fc
    .array(fc.tuple(name, value).map(([start, end]) => `${start.flat().join('')}=${end}`))
    .map((all) => all.join('&'));
  const charset = fc.constantFrom('', '', '; charset=shift_jis', '; charset=utf-16', '; charset=replacement');
  return fc.assert(
    fc.asyncProperty(paths, fields, charset, async (path, sent, parameters) => {
      await expectNoServerError(post(`${path}?${sent}`, Buffer.alloc(0), {}));
      await expectNoServerError(post(path, Buffer.from(sent), { 'content-type': URLENCODED + parameters }));
    }),
    { numRuns: numRuns * 2 },
  );
});

it('answers any damaged multipart body without a server error, and alike however it is cut up', () => {
  const whole = multipart(
    ['name="a"', '[{"a":"1"}]', 'Content-Type: application/json; charset=utf-8'],
    ['name="b[0]"', 'MQ==', 'Content-Transfer-Encoding: base64'],
    ['name="c"; filename*=utf-8\'\'%C3%A9', '{}', 'Content-Type: application/json'],
    ['name="d"', ''],
  ).toString();
  const insert = fc.constantFrom(
    '',
    '\r\n',
    '\r\n\r\n',
    '\n',
    '\r',
    '-',
    '\r\n--B',
    '\r\n--B\r\n',
    '\r\n--B--',
    '"',
    '\\',
    ';',
    ':',
    ' ',
    '\0',
    '\xff',
  );
  const damage = fc.array(fc.tuple(fc.nat(whole.length), fc.constantFrom(0, 0, 1, 2, 9, 50, 999), insert), {
    maxLength: 4,
  });
  return fc.assert(
    fc.asyncProperty(paths, damage, cuts, async (path, edits, sizes) => {
      const edited = edits.reduce(
        (body, [at, length, added]) => body.slice(0, at) + added + body.slice(at + length),
        whole,
      );
      const send = (...rest) => post(path, Buffer.from(edited, 'latin1'), { 'content-type': MULTIPART }, ...rest);
      await expectNoServerError(send(sizes));
      const [atOnce, inPieces] = [await router.fetch(send()), await router.fetch(send(sizes))];
      expect(inPieces.ok && (await inPieces.text())).toBe(atOnce.ok && (await atOnce.text()));
    }),
    { numRuns },
  );
});

it.each([URLENCODED, MULTIPART])('stops taking an endless body of %s at its limit', async (type) => {
  const { router } = makeRouter({ limits: { body: 10_000, multipart: 10_000 } });
  router.post('/', (request) => request.form());
  const pull = vi.fn((controller) => controller.enqueue(new Uint8Array(1000)));
  const init = {
    method: 'POST',
    headers: { 'content-type': type },
    body: new ReadableStream({ pull }),
    duplex: 'half',
  };
  expect((await router.fetch(new Request('http://localhost/', init))).status).toBe(413);
  expect(pull.mock.calls.length).toBeLessThan(15);
});

it('asks a schema a fixed number of times, however many parts could be JSON', async () => {
  const validate = vi.fn((fields) => ({
    issues: [{ message: 'is wrong', path: [Object.keys(fields).find((name) => typeof fields[name] === 'string')] }],
  }));
  const { router } = makeRouter();
  router.post('/', { body: { '~standard': { version: 1, vendor: 'test', validate } } }, () => true);
  const body = multipart(...Array.from({ length: 500 }, (_, index) => [`name="a${index}"`, '{}']));
  expect((await router.fetch(post('/', body, { 'content-type': MULTIPART }))).status).toBe(422);
  expect(validate).toHaveBeenCalledTimes(6);
});
