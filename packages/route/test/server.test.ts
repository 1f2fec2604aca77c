import { createHook } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { CacheManager } from '@keelson/cache';
import { Container } from '@keelson/container';
import { HttpResponse, StartSession, securityHeaders, VerifyCsrfToken } from '@keelson/route';
import { t } from '@keelson/serialize';
import { has, launchBrowser } from '@test/support';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { listen, makeRouter, rawSocket } from './support.js';

const GET = (path) => `GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`;

describe('the server', () => {
  it('refuses an oversized chunked body before it ends', async () => {
    const { router } = makeRouter({ limits: { body: 1000 } });
    router.post('/', { body: t.json() }, () => 'read');
    const raw = await rawSocket(await listen(router));
    raw.socket.write(
      'POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nTransfer-Encoding: chunked\r\n\r\n',
    );
    for (const _ of [1, 2, 3]) raw.socket.write(`200\r\n${' '.repeat(512)}\r\n`);
    await expect.poll(() => raw.received).toMatch(/^HTTP\/1.1 413.*1,?000/s);
  });

  it('on closing finishes a slow request, and lets go of an idle and a busy keep-alive client', async () => {
    const { router } = makeRouter();
    let finish;
    router.get('/slow', () => new Promise((resolve) => (finish = resolve)));
    router.get('/quick', () => 'quick');
    const server = await listen(router, { shutdownTimeout: '1h' });
    const [slow, idle, busy] = await Promise.all([1, 2, 3].map(() => rawSocket(server)));
    slow.socket.write(GET('/slow'));
    for (const { socket } of [idle, busy]) socket.write(GET('/quick'));
    busy.socket.on('data', () => busy.socket.writable && busy.socket.write(GET('/quick')));
    await expect.poll(() => Boolean(finish && idle.received && busy.received)).toBe(true);

    const closing = server.close();
    await Promise.all([idle.closed, busy.closed]);
    finish('done');
    await Promise.all([closing, slow.closed]);
    expect(slow.received).toMatch(/^HTTP\/1.1 200.*connection: close.*done$/is);
  });

  it('cuts off a request that outlasts the deadline, and a client that never finishes its headers', async () => {
    const { router } = makeRouter();
    let signal;
    router.get('/', (request) => once((signal = request.signal), 'abort'));
    const server = await listen(router, { shutdownTimeout: 50, headersTimeout: 100 });
    const [stuck, slow] = [await rawSocket(server), await rawSocket(server)];
    stuck.socket.write(GET('/'));
    slow.socket.write('GET / HTTP/1.1\r\n');
    await slow.closed;
    await server.close();
    await expect.poll(() => [slow.received.slice(0, 12), signal.aborted]).toEqual(['HTTP/1.1 408', true]);
  });

  it('stops a stream when its client hangs up, and ends event streams on closing', async () => {
    const { router } = makeRouter();
    let stopped = 0;
    async function* forever(signal) {
      try {
        yield { data: 'first' };
        await once(signal, 'abort');
      } finally {
        stopped++;
      }
    }
    router.get('/', () => HttpResponse.events(forever));
    const server = await listen(router, { shutdownTimeout: '1h' });
    const clients = [await rawSocket(server), await rawSocket(server)];
    for (const { socket } of clients) socket.write(GET('/'));
    await expect.poll(() => clients.every(({ received }) => received.includes('first'))).toBe(true);
    clients[0].socket.destroy();
    await expect.poll(() => stopped).toBe(1);
    await server.close();
    await expect.poll(() => stopped).toBe(2);
  });

  it('mounts in a server of your own', async () => {
    const { router } = makeRouter();
    router.any('/', ({ method }) => method);
    const server = createServer(router.listener).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    expect(await (await fetch(`http://127.0.0.1:${server.address().port}`, { method: 'PATCH' })).text()).toBe('PATCH');
  });

  it('makes no promise and no scope for a request whose steps are synchronous', async () => {
    const container = new Container();
    const createScope = vi.spyOn(container, 'createScope');
    const { router } = makeRouter({ container });
    router
      .get('/{id}', { params: { id: t.int() }, response: t.object({ id: t.int() }) }, ({ params }) => params)
      .middleware(securityHeaders());
    const { url, httpServer } = await listen(router);
    let promises = 0;
    const hook = createHook({ init: (_id, type) => type === 'PROMISE' && promises++ });
    httpServer.prependListener('request', () => hook.enable()).on('request', () => hook.disable());
    expect([await (await fetch(`${url}/7`)).json(), promises, createScope.mock.calls.length]).toEqual([
      { id: 7 },
      0,
      0,
    ]);
  });

  it.skipIf(!has.chromium)("takes a browser's form with its CSRF token, and refuses it without", async () => {
    const { router } = makeRouter({ cache: new CacheManager() });
    router.pushMiddleware(StartSession, VerifyCsrfToken);
    router.get('/', ({ session }) =>
      HttpResponse.html(
        `<p>${session.get('status', 'new')}</p><form method="post"><input type="hidden" name="_token" value="${session.csrfToken}"><button>Save</button></form>`,
      ),
    );
    router.post('/', ({ session }) => session.flash('status', 'saved') && HttpResponse.redirect('/', 303));
    const [{ url }, browser] = await Promise.all([listen(router), launchBrowser()]);
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(url);
    await page.click('button');
    await page.getByText('saved').waitFor();
    await page.evaluate('document.querySelector("input").remove()');
    const [refused] = await Promise.all([page.waitForResponse(`${url}/`), page.click('button')]);
    expect(refused.status()).toBe(419);
  });
});
