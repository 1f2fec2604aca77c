import { CacheManager } from '@keelson/cache';
import { Guard } from '@keelson/foundation';
import { mediaType, signedIgnoring, throttle, toOpenApi, VerifyCsrfToken } from '@keelson/route';
import { t } from '@keelson/serialize';
import { Validator } from '@seriousme/openapi-schema-validator';
import { typeErrors } from '@test/support';
import createClient from 'openapi-fetch';
import openapiTypescript, { astToString } from 'openapi-typescript';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { makeRouter } from './support.js';

const action = () => undefined;
const auth = new Guard(() => undefined);

async function documentOf(routes) {
  const { router } = makeRouter();
  routes(router);
  const document = toOpenApi(router, { title: 'Test', version: '1' });
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  return document;
}

it("lists the statuses that a route's middleware refuses with, however it got there", async () => {
  class Staff {
    static openapi = { errors: [403] };
    handle = (request, next) => next(request);
  }
  const limit = throttle(5);
  const { paths } = await documentOf((router) => {
    router.pushMiddleware(limit).aliasMiddleware('auth', auth.required).middlewareGroup('staff', ['auth', Staff]);
    router.get('/open', action).withoutMiddleware(limit).middleware(auth.optional);
    router.group({ middleware: 'staff' }, (router) => router.get('/staff', action));
    router.get('/link', action).middleware('signed');
    router.get('/tracked', action).middleware(signedIgnoring('utm_source'));
    router.addRoute(['GET', 'POST'], '/form', action).middleware(new VerifyCsrfToken());
  });
  const statuses = Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, { responses }]) => `${method} ${path} ${Object.keys(responses)}`),
  );
  expect(statuses).toEqual([
    'get /open 2XX',
    'get /staff 401,403,429,2XX',
    'get /link 403,429,2XX',
    'get /tracked 403,429,2XX',
    'get /form 429,2XX',
    'post /form 419,429,2XX',
  ]);
});

it('allows for a thrown error under a declared status that nothing else implies', async () => {
  const responses = { 200: t.int(), 409: t.object({ reason: t.string() }).named('Clash') };
  const { paths } = await documentOf((router) => router.get('/', { responses }, action));
  expect(paths['/'].get.responses[409].content['application/json'].schema).toEqual({
    anyOf: [{ $ref: '#/components/schemas/Clash' }, { $ref: '#/components/schemas/Error' }],
  });
});

it('describes each declared status and media type, beside the errors of the same status', async () => {
  const Gone = t.object({ movedTo: t.string() }).named('Gone');
  const responses = { 200: [t.int(), mediaType('text/csv; header=present', 'image/png')], 204: null, 404: Gone };
  const { paths } = await documentOf((router) => router.get('/{id}', { params: { id: Number }, responses }, action));
  expect(paths['/{id}'].get.responses).toEqual({
    200: {
      description: 'OK',
      content: {
        'application/json': { schema: expect.objectContaining({ type: 'integer' }) },
        'text/csv': { schema: { type: 'string' } },
        'image/png': { schema: { type: 'string', format: 'binary' } },
      },
    },
    204: { description: 'No Content' },
    404: {
      description: 'Not Found',
      content: {
        'application/json': {
          schema: { anyOf: [{ $ref: '#/components/schemas/Gone' }, { $ref: '#/components/schemas/Error' }] },
        },
      },
    },
  });
});

it("gives openapi-fetch the types of middleware's errors and of each status", async () => {
  const routes = (router) => {
    router.get('/me', { response: t.object({ name: t.string() }) }, action).middleware(auth.required, throttle(5));
    router.get('/export', { responses: { 200: mediaType('text/csv'), 409: t.object({ busy: t.int() }) } }, () => 'a,b');
  };
  const program = `
    import createClient from 'openapi-fetch';
    import type { paths } from './api.js';
    const client = createClient<paths>();
    const me = await client.GET('/me');
    export const message: string = me.error ? me.error.message : me.data.name;
    const { error } = await client.GET('/export', { parseAs: 'text' });
    export const why: number | string | undefined = error && ('busy' in error ? error.busy : error.message);
    export const wrong = me.error?.busy;`;
  const api = astToString(await openapiTypescript(await documentOf(routes)));
  expect(await typeErrors({ 'api.ts': api, 'client.ts': program })).toEqual([
    expect.stringMatching(/^client.ts:9: .*'busy'.*message: string/),
  ]);

  const { router } = makeRouter({ cache: new CacheManager() });
  routes(router);
  const client = createClient({ baseUrl: 'http://localhost', fetch: (request) => router.fetch(request) });
  expect((await client.GET('/me')).error).toEqual({ message: 'Unauthenticated.' });
  expect((await client.GET('/export', { parseAs: 'text' })).data).toBe('a,b');
});

it("describes what it can of another library's schema, and says why where it can describe nothing", async () => {
  const fail = () => {
    throw new Error('no such keyword');
  };
  const opaque = { '~standard': { version: 1, vendor: 'other', validate: fail, jsonSchema: { input: fail } } };
  const response = z.object({ at: z.date(), size: z.string().transform(Number), name: z.string() });
  const { paths } = await documentOf((router) => router.post('/', { body: opaque, response }, action));
  expect(paths['/'].post.responses[200].content['application/json'].schema.properties).toEqual({
    at: { type: 'string', format: 'date-time' },
    size: {},
    name: { type: 'string' },
  });
  expect(paths['/'].post.requestBody).toEqual({
    required: true,
    content: { 'application/json': { schema: { description: 'other cannot describe this: no such keyword' } } },
  });
});

it('finds the keys and the objects of a query behind names, null and unions', async () => {
  const near = t.object({ lat: t.number() }).named('Point').nullable();
  const union = z.union([z.object({ by: z.literal('id'), id: z.string() }), z.object({ by: z.literal('all') })]);
  const { paths } = await documentOf((router) => {
    router.get('/near', { query: t.object({ near }) }, action);
    router.get('/union', { query: union }, action);
  });
  expect(paths['/near'].get.parameters).toMatchObject([{ name: 'near', style: 'deepObject' }]);
  expect(paths['/union'].get.parameters).toMatchObject([
    { name: 'by', required: true, schema: { anyOf: [{ const: 'id' }, { const: 'all' }] } },
    { name: 'id', required: false },
  ]);
});
