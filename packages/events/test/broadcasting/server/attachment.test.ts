import { once } from 'node:events';
import { Agent, createServer, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { BroadcastServer } from '@keelson/events/broadcasting';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { connectPusher, connectRaw, credentials, host, join, sdkFor } from '../../support/clients.js';

async function startApplication() {
  const seen: string[] = [];
  const http = createServer(async (incoming, response) => {
    seen.push(incoming.url);
    response.end(`${incoming.method} ${incoming.url} ${await text(incoming)}`);
  });
  await once(http.listen(0, host), 'listening');
  const server = new BroadcastServer(credentials);
  onTestFinished(async () => {
    await server.close();
    http.close().closeAllConnections();
  });
  return { http, server, seen, port: http.address().port };
}

describe('a server that is attached to an application', () => {
  it('serves sockets and its API, which the application never sees', async () => {
    const { http, server, seen, port } = await startApplication();
    void server.attach(http);
    const { heard } = await join(connectPusher(port), 'private-a');

    await sdkFor(port).trigger('private-a', 'tick', {});

    await expect.poll(() => heard).toEqual([['tick', {}]]);
    expect(seen).toEqual([]);
  });

  it.each(['/', '/app/public-key', '/apps/app/events', '/apps/other/events?auth_signature=1'])(
    'leaves %s to the application',
    async (path) => {
      const { http, server, port } = await startApplication();
      await server.attach(http);
      const response = await fetch(`http://${host}:${port}${path}`, { method: 'POST', body: 'hello' });
      expect(await response.text()).toBe(`POST ${path} hello`);
    },
  );

  it('leaves a request that offers another protocol to the application, body and connection too', async () => {
    const { http, server, port } = await startApplication();
    await server.attach(http);
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    onTestFinished(() => agent.destroy());
    const headers = { connection: 'Upgrade, keep-alive', upgrade: 'h2c' };

    for (const body of ['short', 'x'.repeat(300_000), '']) {
      const [response] = await once(request({ host, port, method: 'POST', headers, agent }).end(body), 'response');
      expect(await text(response)).toBe(`POST / ${body}`);
    }
  });

  it("shares the port with the application's own WebSockets", async () => {
    const { http, server, port } = await startApplication();
    await server.attach(http);
    new WebSocketServer({ server: http, path: '/live' }).on('connection', (socket) => socket.close(4321));

    const [code] = await once(new WebSocket(`ws://${host}:${port}/live`), 'close');
    const ours = await connectRaw(port);
    await ours.settle();

    expect(code).toBe(4321);
  });

  it('tells a Pusher client that its key is wrong', async () => {
    const { http, server, port } = await startApplication();
    await server.attach(http);
    const [code] = await once(new WebSocket(`ws://${host}:${port}/app/wrong?protocol=7`), 'close');
    expect(code).toBe(4001);
  });

  it('gives the server back as it was when it closes', async () => {
    const { http, server, seen, port } = await startApplication();
    const { emit } = http;
    await server.attach(http);
    const client = await connectRaw(port);

    await server.close();
    await sdkFor(port).get({ path: '/channels' });

    expect(await client.closed).toBe(4101);
    expect(seen).toHaveLength(1);
    expect([http.emit, http.listenerCount('upgrade')]).toEqual([emit, 0]);
  });
});
