import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { SQS } from '@aws-sdk/client-sqs';
import { buildApp } from 'fauxqs';

export const sqsSettings = (endpoint) => ({
  driver: 'sqs',
  endpoint,
  region: 'us-east-1',
  credentials: { accessKeyId: 'test', secretAccessKey: 'test' },
  createQueues: true,
});

/** An SQS emulator on loopback. Stopping closes only the door to it, so its messages last, as the service's would. */
export async function startSqs() {
  const app = buildApp({ logger: false });
  const requests = [];
  app.addHook('preHandler', async ({ headers, body }) => {
    if (requests.length < 10_000) requests.push({ action: headers['x-amz-target']?.split('.')[1], ...body });
    if (headers['x-amz-target']?.endsWith('SendMessageBatch') && server.sendDelay > 0) await sleep(server.sendDelay);
  });
  await app.listen({ host: '127.0.0.1', port: 0 });

  const sockets = new Set();
  const door = createServer({ noDelay: true }, (outer) => {
    const inner = connect({ port: app.server.address().port, host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [outer, inner],
      [inner, outer],
    ]) {
      sockets.add(from);
      from
        .on('error', () => undefined)
        .on('close', () => sockets.delete(from) && to.destroy())
        .pipe(to);
    }
  });
  await once(door.listen(0, '127.0.0.1'), 'listening');
  const { port } = door.address();
  const sqs = new SQS({ ...sqsSettings(`http://127.0.0.1:${port}`), useQueueUrlAsEndpoint: false });
  const stop = async () => {
    door.close();
    for (const socket of sockets) socket.destroy();
  };
  const server = {
    /** Makes each send this slow. */
    sendDelay: 0,
    url: `http://127.0.0.1:${port}`,
    requests,
    sqs,
    stop,
    start: () => once(door.listen(port, '127.0.0.1'), 'listening'),
    destroy: async () => {
      sqs.destroy();
      await stop();
      app.server.closeAllConnections();
      await app.close();
    },
  };
  return server;
}
