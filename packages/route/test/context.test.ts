import { AsyncLocalStorage } from 'node:async_hooks';
import { Database } from '@keelson/database';
import { HttpResponse } from '@keelson/route';
import { createDatabase } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { makeRouter, TRANSPORTS } from './support.js';

const tenant = new AsyncLocalStorage();
const asTenant = (request, next) => tenant.run(request.query.tenant, () => next(request));

async function* rows() {
  yield `${tenant.getStore()}`;
  await new Promise(setImmediate);
  yield `${tenant.getStore()}`;
}

describe.each(Object.entries(TRANSPORTS))('through %s', (_, transport) => {
  it.each([
    ['a generator', rows, (name) => name + name],
    ['a stream', async () => HttpResponse.stream(rows()), (name) => name + name],
    ['events', () => HttpResponse.events(() => [{ data: tenant.getStore() }]), (name) => `data: ${name}\n\n`],
  ])("runs %s in its own request's context", async (_, action, expected) => {
    const { router } = makeRouter();
    router.get('/', action).middleware(asTenant);
    const send = await transport(router);
    const texts = await Promise.all(['a', 'b'].map(async (name) => (await send(`/?tenant=${name}`)).text()));
    expect(texts).toEqual(['a', 'b'].map(expected));
  });

  it('stops a stream and calls onFinished in that context too', async () => {
    const seen = [];
    const { router } = makeRouter();
    router.pushMiddleware(asTenant).get('/', (request) => {
      request.onFinished(() => seen.push(tenant.getStore()));
      return new ReadableStream({
        start: (controller) => controller.enqueue('first'),
        cancel: () => void seen.push(tenant.getStore()),
      });
    });
    await (await (await transport(router))('/?tenant=a')).body.cancel();
    await expect.poll(() => seen).toEqual(['a', 'a']);
  });

  it('runs a stream outside the transaction that ended with its action', async () => {
    const { url, drop } = await createDatabase('sqlite');
    const db = new Database({ url });
    onTestFinished(() => db.close().then(drop));
    const { router } = makeRouter();
    router
      .get('/', async function* () {
        await db.raw('select 1');
        yield* rows();
      })
      .middleware(asTenant, (request, next) => db.transaction(async () => next(request)));
    expect(await (await (await transport(router))('/?tenant=a')).text()).toBe('aa');
  });
});
