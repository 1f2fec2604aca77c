import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { SQS } from '@aws-sdk/client-sqs';
import { buildApp } from 'fauxqs';
import { SqsStore } from '../../../../node_modules/fauxqs/dist/sqs/sqsStore.js';

export const sqsSettings = (endpoint) => ({
  driver: 'sqs',
  endpoint,
  region: 'us-east-1',
  credentials: { accessKeyId: 'test', secretAccessKey: 'test' },
  createQueues: true,
});

/** The emulator's store, which it takes as an option but does not export, with queues that deliver as Amazon's may. */
function createStore(repeats) {
  return new (class extends SqsStore {
    createQueue(...args) {
      const queue = super.createQueue(...args);
      const dequeue = queue.dequeue.bind(queue);
      const stored = ({ ReceiptHandle }) => queue.inflightMessages.get(ReceiptHandle).message;
      queue.dequeue = (most, ...rest) => {
        if (!queue.isFifo()) {
          const given = dequeue(most, ...rest);
          const fresh = repeats() ? given.map(stored).filter((message) => message.approximateReceiveCount === 1) : [];
          for (const message of fresh) queue.enqueue({ ...message });
          return given;
        }
        // A group is locked only after as many of its messages as were asked for have been given.
        const [given, opened] = [[], new Map()];
        while (given.length < most) {
          const [message] = dequeue(1, ...rest);
          if (message === undefined) break;
          given.push(message);
          const group = stored(message).messageGroupId;
          opened.set(group, (opened.get(group) ?? 0) + 1);
          queue.fifoLockedGroups.delete(group);
        }
        for (const [group, count] of opened) queue.fifoLockedGroups.set(group, count);
        return given;
      };
      return queue;
    }
  })();
}

/**
 * An SQS emulator on loopback. As on Amazon, names are restricted, a short poll can be falsely empty (here every other
 * one is), a FIFO group arrives together, and a long poll that its client has left still takes a message.
 * Stopping closes only the door to it, so its messages last, as the service's would.
 */
export async function startSqs() {
  const app = buildApp({ logger: false, stores: { sqsStore: createStore(() => server.repeats) } });
  const [requests, missed] = [[], new Set()];
  const strictAnswer = ({ action, QueueName, QueueUrl, WaitTimeSeconds }) => {
    if (action === 'CreateQueue' && !/^(?=.{1,80}$)[\w-]+(\.fifo)?$/.test(QueueName))
      return { error: 'InvalidParameterValue' };
    if (action !== 'ReceiveMessage' || WaitTimeSeconds > 0 || missed.delete(QueueUrl)) return undefined;
    missed.add(QueueUrl);
    return {};
  };
  app.addHook('preHandler', async ({ headers, body }, reply) => {
    const request = { action: headers['x-amz-target']?.split('.')[1], ...body };
    if (requests.length < 10_000) requests.push(request);
    if (request.action === 'SendMessageBatch' && server.sendDelay > 0) await sleep(server.sendDelay);
    const answer = (await server.intercept?.(request)) ?? strictAnswer(request);
    if (answer === undefined) return undefined;
    const { error, status = error ? 400 : 200, ...result } = answer;
    return reply
      .code(status)
      .type('application/x-amz-json-1.0')
      .send(JSON.stringify(error ? { __type: `com.amazonaws.sqs#${error}`, message: error } : result));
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
    /** Makes standard queues deliver each message twice. */
    repeats: false,
    /** Sees each request, and may answer in its place: with a result, or with `{ error, status }`. */
    intercept: undefined,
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
