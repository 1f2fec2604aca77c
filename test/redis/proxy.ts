import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** An address in front of a server, as a load balancer or a DNS name is. */
export async function startProxy(port = 0) {
  const pairs = new Set<{ sockets: Socket[]; isSilent: boolean }>();
  const proxy = {
    url: '',
    port: 0,
    /** Where new connections lead. */
    target: port,
    /** Whether new connections are accepted and never answered. */
    isSilent: false,
    /** The next command that matches reaches the server, and its connection is cut in place of the reply. */
    loseReplyTo: undefined as RegExp | undefined,
    connections: () => pairs.size,
    /** The connections that are open carry nothing more, and stay open. */
    silenceOpen() {
      for (const pair of pairs) pair.isSilent = true;
    },
  };
  const server = createServer((client) => {
    const upstream = connect(proxy.target, '127.0.0.1');
    const pair = { sockets: [client, upstream], isSilent: proxy.isSilent };
    let losesReply = false;
    pairs.add(pair);
    for (const socket of pair.sockets) {
      socket.on('error', () => undefined);
      socket.on('close', () => [pairs.delete(pair), client.destroy(), upstream.destroy()]);
    }
    client.on('data', (bytes) => {
      if (proxy.loseReplyTo?.test(String(bytes))) [losesReply, proxy.loseReplyTo] = [true, undefined];
      if (!pair.isSilent) upstream.write(bytes);
    });
    upstream.on('data', (bytes) => (losesReply ? client.destroy() : pair.isSilent || client.write(bytes)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const { sockets } of pairs) sockets[0]?.destroy();
  });
  proxy.port = (server.address() as AddressInfo).port;
  proxy.url = `redis://127.0.0.1:${proxy.port}`;
  return proxy;
}
