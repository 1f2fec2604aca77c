import { CacheManager } from '@keelson/cache';
import { mapResponse, methodOverride, StartSession, VerifyCsrfToken } from '@keelson/route';
import { t } from '@keelson/serialize';
import { describe, expect, it } from 'vitest';
import { MULTIPART, multipart, outcome } from '../request/submit.js';
import { json, makeRouter, TRANSPORTS } from '../support.js';

const form = (text) => ({ method: 'POST', body: new URLSearchParams(text) });
const parts = (...all) => ({ method: 'POST', headers: { 'content-type': MULTIPART }, body: multipart(...all) });

describe.each(Object.entries(TRANSPORTS))('through %s', (_, transport) => {
  const open = async (routes, options = {}) => {
    const { router, logged } = makeRouter(options);
    const seen = [];
    const note = (request, next) =>
      mapResponse(next(request), (response) => {
        seen.push(`${request.method} ${request.route?.path} ${response.status}`);
        return response;
      });
    routes(router.pushMiddleware(note, methodOverride()));
    const send = await transport(router);
    return Object.assign(async (path, init) => outcome(await send(path, init)), { seen, logged });
  };
  const resource = (router) => {
    const declaration = { query: t.object({}).strict(), body: t.object({ a: t.int().optional() }).strict() };
    for (const verb of ['post', 'put', 'delete']) router[verb]('/{id}', declaration, ({ body }) => ({ verb, ...body }));
  };

  it('routes by the field of a form, of JSON or of the query, and runs middleware once', async () => {
    const send = await open(resource);
    expect([
      await send('/1', form('_method=PUT&a=1')),
      await send('/1', parts(['name="a"', '1'], ['name="_method"', 'put'])),
      await send('/1', json({ _method: 'put', a: 1 })),
      await send('/1?_method=PUT', form('a=1')),
      await send('/1?_method=DELETE', form('_method=PUT&a=1')),
    ]).toEqual(Array(5).fill({ verb: 'put', a: 1 }));
    expect(send.seen).toEqual(Array(5).fill('PUT /{id} 200'));
  });

  it('changes only a POST that asks for it', async () => {
    const send = await open(resource);
    expect([await send('/1', form('a=1')), await send('/1', form('_method=&a=1'))]).toEqual(
      Array(2).fill({ verb: 'post', a: 1 }),
    );
    expect(await send('/1?_method=DELETE')).toMatch(/^405 .* GET/);
  });

  it('never runs the POST route in place of what was asked for', async () => {
    const send = await open((router) => {
      router.post('/', () => 1);
      router.put('/', () => 2);
      router.get('/', () => 3);
    });
    for (const init of [form('_method=GET'), form('_method=PUT&_method=PUT'), json('{"_method":"PUT",')]) {
      expect(await send('/', init)).toMatch(/^400 /);
    }
    expect(await send('/', form('_method=PATCH'))).toMatch(/^405 .* PATCH/);
    expect(send.seen).toEqual([...Array(3).fill('POST / 400'), 'PATCH undefined 405']);
    expect([await send('/none', form('_method=PUT')), await send('/%C3', form('a=1'))]).toEqual([
      expect.stringMatching(/^404 /),
      expect.stringMatching(/^400 /),
    ]);
  });

  it('holds a body to the limit of the route that it reaches', async () => {
    const size = async (request) => (await request.form()).a.length;
    const send = await open(
      (router) => {
        router.post('/', size);
        router.put('/', { bodyLimit: 1000 }, size);
        router.delete('/', { bodyLimit: 50 }, size);
      },
      { limits: { body: 100 } },
    );
    const sized = (method, length) => send('/', form({ _method: method, a: 'x'.repeat(length) }));
    expect([
      await sized('PUT', 500),
      await sized('PUT', 1000),
      await sized('POST', 500),
      await sized('DELETE', 60),
    ]).toEqual([
      500,
      expect.stringMatching(/^413 .* 1000 bytes/),
      expect.stringMatching(/^413 .* 100 bytes/),
      expect.stringMatching(/^413 .* 50 bytes/),
    ]);
  });

  it("does not lend a POST route's exemption to another route", async () => {
    const send = await open(
      (router) => {
        router.pushMiddleware(StartSession, VerifyCsrfToken);
        router.post('/', () => 1).withoutMiddleware(VerifyCsrfToken);
        router.delete('/', () => 2);
      },
      { cache: new CacheManager() },
    );
    expect([await send('/', form('')), await send('/', form('_method=DELETE'))]).toEqual([
      1,
      expect.stringMatching(/^419 /),
    ]);
  });

  it("leaves a webhook's body to its route", async () => {
    const send = await open((router) => {
      router.post('/hook', async (request) => [await request.text()]);
      router.post('/exempt', async (request) => [await request.text()]).withoutMiddleware(methodOverride());
    });
    expect([await send('/hook', { ...form(''), body: 'a=%FF' }), await send('/exempt', form('_method=x'))]).toEqual([
      ['a=%FF'],
      ['_method=x'],
    ]);
    expect(await send('/hook', form('a=1&a[b]=2'))).toEqual(['a=1&a%5Bb%5D=2']);
  });
});

it('says so when it is not global', async () => {
  const { router, logged } = makeRouter();
  router.post('/', () => 1).middleware(methodOverride());
  expect((await router.fetch(new Request('http://localhost/', form('_method=PUT')))).status).toBe(500);
  expect(logged[0].err.hint).toContain('pushMiddleware');
});
