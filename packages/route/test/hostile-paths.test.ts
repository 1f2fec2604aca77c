import { HttpResponse, signedIgnoring } from '@keelson/route';
import { t } from '@keelson/serialize';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { listen, makeRouter, rawSocket } from './support.js';

const echo = (request) => ({ ...request.params, url: request.url, ip: request.ip });

function everyKindOfRoute() {
  const made = makeRouter({ trustedProxies: ['loopback'] });
  const { router } = made;
  router.get('/int/{id}/{page?}', { params: { id: t.int(), page: t.int() } }, echo);
  router.get('/parts/{a}-{b}.{c}', echo);
  router.get('/span/{a}/x/{b}', echo).where({ a: '.*', b: '.+' });
  router
    .get('/file/{name}', ({ params }) => HttpResponse.file(params.name, { root: import.meta.dirname }))
    .where('name', '.*');
  router.get('/signed/{id}', echo).middleware(signedIgnoring('a'));
  router.redirect('/old/{rest}', '/{rest}').where('rest', '.*');
  router.domain('{shop}.example').get('/shop/{id}', echo);
  router.group({ prefix: 'app' }, (router) => router.fallback(echo));
  return made;
}

const pieces = (...known) =>
  fc
    .array(fc.oneof({ arbitrary: fc.constantFrom(...known), weight: 6 }, fc.stringMatching(/^[!-~]$/)), {
      maxLength: 8,
    })
    .map((parts) => parts.join(''));
const escapes = ['%', '%2', '%2F', '%2e', '%00', '%0d%0a', '%5C', '%25', '%C3%A9', '%C3', '%ED%A0%80', '%F0%9F%98%80'];
const target = fc
  .tuple(
    fc.constantFrom(
      '/int/',
      '/parts/',
      '/span/',
      '/file/',
      '/signed/',
      '/old/',
      '/shop/',
      '/app/',
      '/',
      'http://a/old/',
    ),
    pieces(...escapes, ...'//--..\\?#1', '..', '/x/', '__proto__', 'support.ts', '9'.repeat(300)),
  )
  .map((parts) => parts.join(''));
const header = pieces('a.example', '127.0.0.1', '::1', ...':[],"= *', 'bytes=', '0-', '-1', 'W/', '9'.repeat(30));
const headers = fc.dictionary(
  fc.constantFrom('x-forwarded-for', 'x-forwarded-host', 'x-forwarded-proto', 'range', 'if-match', 'if-modified-since'),
  header,
);

it('answers any path and any header about it without a 500, and never redirects to another host', async () => {
  const { router, logged } = everyKindOfRoute();
  const server = await listen(router);
  const statuses = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('GET', 'GET', 'HEAD', 'POST', 'OPTIONS'),
      target,
      headers,
      async (method, path, more) => {
        const raw = await rawSocket(server);
        const lines = Object.entries({ host: 'a.example', connection: 'close', ...more }).map((line) =>
          line.join(': '),
        );
        raw.socket.write(`${method} ${path} HTTP/1.1\r\n${lines.join('\r\n')}\r\n\r\n`);
        await raw.closed;
        expect(raw.received).toMatch(/^HTTP\/1.1 [234]\d\d /);
        statuses.add(raw.received.slice(9, 12));
        const location = /^location: (.*)$/m.exec(raw.received)?.[1] ?? '/';
        expect(new URL(location, 'http://a.example').host).toBe('a.example');
      },
    ),
    { numRuns: 600 },
  );
  expect(logged).toEqual([]);
  expect([...statuses]).toEqual(expect.arrayContaining(['200', '302', '400', '404', '405']));
});

it('tests constraints on a bounded amount of text, however the parameters compete for a long path', () => {
  const { router } = makeRouter();
  router
    .get('/{a}-{b}-{c}/{d}/{e}.x', () => undefined)
    .where({ a: '[a-]+', b: '[a-]*b', c: '[a-]+', d: '.*', e: '.*' });
  const test = RegExp.prototype.test;
  const run = fc.tuple(fc.constantFrom('-', 'a-', 'b-', '/', 'a/', '.x', '%2F', '-/'), fc.nat(1500));
  fc.assert(
    fc.property(fc.array(run, { minLength: 1, maxLength: 4 }), (runs) => {
      const path = `/${runs.map(([text, times]) => text.repeat(times)).join('')}/a/a.x`;
      let tested = 0;
      const spy = vi.spyOn(RegExp.prototype, 'test').mockImplementation(function (text) {
        tested += text.length;
        return test.call(this, text);
      });
      let refusal = 414;
      try {
        router.match('GET', path);
      } catch (error) {
        refusal = error.status;
      } finally {
        spy.mockRestore();
      }
      expect(refusal).toBe(414);
      expect(tested).toBeLessThan(4_000_000 + 2000 * path.length);
    }),
    { numRuns: 25, examples: [[[['-', 6000]]]] },
  );
});
