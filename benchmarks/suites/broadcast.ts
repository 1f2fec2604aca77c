// Holds many sockets on one channel, and measures the time for a broadcast to reach them all and the server's memory
// per socket. Bare `ws`, writing one prepared frame to every socket, is the floor. Usage: broadcast.ts [sockets]
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { BroadcastServer, LocalBroadcaster } from '@keelson/events/broadcasting';
import { WebSocket, WebSocketServer } from 'ws';

const HOST = '127.0.0.1';
const KEY = 'benchmark';
const CHANNEL = 'news';
const WARM_UP_ROUNDS = 10;
const ROUNDS = 41;
const CONNECTING_AT_ONCE = 100;
const DEADLINE = 300_000;

interface Contender {
  readonly port: number;
  broadcast(data: object): unknown;
}

interface Memory {
  readonly heap: number;
  readonly resident: number;
}

const contenders: Record<string, () => Promise<Contender>> = {
  async Keelson() {
    const server = new BroadcastServer({ appId: 'app', key: KEY, secret: crypto.randomUUID() });
    const broadcaster = new LocalBroadcaster({ server });
    const { port } = await server.listen({ port: 0, host: HOST });
    return { port, broadcast: (data) => broadcaster.broadcast([CHANNEL], 'tick', data) };
  },

  async 'bare ws'() {
    const server = new WebSocketServer({ port: 0, host: HOST });
    server.on('connection', (socket) => socket.on('message', () => socket.send('subscription_succeeded')));
    await once(server, 'listening');
    const broadcast = (data: object): void => {
      const frame = Buffer.from(frameOf(data));
      for (const socket of server.clients) socket.send(frame, { binary: false });
    };
    return { port: (server.address() as AddressInfo).port, broadcast };
  },
};

function frameOf(data: object): string {
  return JSON.stringify({ event: 'tick', channel: CHANNEL, data: JSON.stringify(data) });
}

/** A server has a process of its own, so that the clients are no part of its memory. */
async function serve(name: string): Promise<void> {
  process.on('disconnect', () => process.exit());
  const { port, broadcast } = await (contenders[name] as () => Promise<Contender>)();
  process.on('message', (order: 'memory' | object) => {
    if (order !== 'memory') return broadcast(order);
    (gc as () => void)();
    const { heapUsed, external, rss } = process.memoryUsage();
    return process.send?.({ heap: heapUsed + external, resident: rss } satisfies Memory);
  });
  process.send?.(port);
}

async function memoryOf(server: ChildProcess): Promise<Memory> {
  server.send('memory');
  return (await once(server, 'message'))[0];
}

function subscribe(port: number): Promise<WebSocket> {
  return new Promise((resolve, reject) => {
    const socket = new WebSocket(`ws://${HOST}:${port}/app/${KEY}?protocol=7`).on('error', reject);
    socket.on('open', () => socket.send(JSON.stringify({ event: 'pusher:subscribe', data: { channel: CHANNEL } })));
    socket.on('message', (frame) => {
      if (String(frame).includes('subscription_succeeded')) resolve(socket.removeAllListeners('message'));
    });
  });
}

/** Gives the milliseconds from the order to broadcast until every socket has read the right frame. */
async function timeRound(server: ChildProcess, sockets: WebSocket[], round: number): Promise<number> {
  const data = { round, title: 'Order shipped', body: 'x'.repeat(150) };
  const expected = Buffer.from(frameOf(data));
  let waiting = sockets.length;
  const reached = new Promise<void>((resolve, reject) => {
    const hear = (frame: Buffer): void => {
      if (!frame.equals(expected)) reject(new Error(`Round ${round} brought the wrong frame: ${frame}`));
      else if (--waiting === 0) resolve();
    };
    for (const socket of sockets) socket.once('message', hear);
  });
  const start = performance.now();
  server.send(data);
  await reached;
  return performance.now() - start;
}

async function start(name: string, count: number) {
  const server = fork(import.meta.filename, ['--serve', name], { execArgv: [...process.execArgv, '--expose-gc'] });
  const [port] = await once(server, 'message');
  const before = await memoryOf(server);
  const sockets: WebSocket[] = [];
  while (sockets.length < count) {
    const length = Math.min(CONNECTING_AT_ONCE, count - sockets.length);
    sockets.push(...(await Promise.all(Array.from({ length }, () => subscribe(port)))));
  }
  return { name, server, sockets, before, after: await memoryOf(server), times: [] as number[] };
}

async function compare(count: number): Promise<void> {
  if (!Number.isInteger(count) || count < 1) throw new Error('The number of sockets must be a whole number above 0.');
  setTimeout(() => {
    throw new Error(`The benchmark did not finish within ${DEADLINE / 1_000} s.`);
  }, DEADLINE).unref();

  const runs = [];
  for (const name of Object.keys(contenders)) runs.push(await start(name, count));
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const { server, sockets, times } of runs) {
      const time = await timeRound(server, sockets, round);
      if (round >= 0) times.push(time);
    }
  }
  for (const { server, sockets } of runs) {
    for (const socket of sockets) socket.terminate();
    server.disconnect();
  }

  const rounded = (value: number): number => Number(value.toFixed(1));
  const rows = runs.map(({ name, before, after, times }) => {
    const perSocket = (kind: keyof Memory): number => rounded((after[kind] - before[kind]) / count / 1_024);
    const figures = {
      'median ms': rounded(times.toSorted((a, b) => a - b)[ROUNDS >> 1] as number),
      'slowest ms': rounded(Math.max(...times)),
      'heap KiB a socket': perSocket('heap'),
      'resident KiB a socket': perSocket('resident'),
    };
    return [name, figures];
  });
  console.log(`Reaching ${count} sockets on one channel, ${ROUNDS} rounds in turns, on Node.js ${process.version}`);
  console.table(Object.fromEntries(rows));
}

const [first, second = ''] = process.argv.slice(2);
await (first === '--serve' ? serve(second) : compare(Number(first ?? 5_000)));
