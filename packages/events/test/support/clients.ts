import { once } from 'node:events';
import { BroadcastServer, type BroadcastServerOptions } from '@keelson/events/broadcasting';
import Echo from 'laravel-echo';
import PusherSdk from 'pusher';
import PusherJs from 'pusher-js';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { recordingLogger } from './logger.js';

export const host = '127.0.0.1';
export const credentials = { appId: 'app', key: 'public-key', secret: 'test-secret' };

export async function startServer(options: Partial<BroadcastServerOptions> = {}, port = 0) {
  const logger = recordingLogger();
  const server = new BroadcastServer({ ...credentials, logger, ...options });
  onTestFinished(() => server.close());
  return { server, logger, ...(await server.listen({ port, host })) };
}

export function sdkFor(port: number, overrides = {}) {
  return new PusherSdk({ ...credentials, host, port: String(port), useTLS: false, ...overrides });
}

type Authorize = (socketId: string, channel: string) => unknown;

/** Signs with the official SDK, so that the server is checked against signatures that are not its own. */
export function signAs(userId: string, secret = credentials.secret): Authorize {
  const member = { user_id: userId, user_info: { name: userId } };
  return (socketId, channel) =>
    sdkFor(1, { secret }).authorizeChannel(socketId, channel, channel.startsWith('presence-') ? member : undefined);
}

function clientOptions(port: number, authorize: Authorize) {
  return {
    cluster: '',
    wsHost: host,
    wsPort: port,
    wssPort: port,
    httpHost: host,
    statsHost: host,
    forceTLS: false,
    enableStats: false,
    enabledTransports: ['ws'],
    channelAuthorization: {
      customHandler: ({ socketId, channelName }, callback) =>
        Promise.resolve()
          .then(() => authorize(socketId, channelName))
          .then(
            (grant) => callback(null, grant),
            (error) => callback(error, null),
          ),
    },
  };
}

export function connectPusher(port: number, authorize = signAs('someone'), key = credentials.key) {
  const client = new PusherJs(key, clientOptions(port, authorize));
  onTestFinished(() => client.disconnect());
  return client;
}

export function connectEcho(port: number, authorize = signAs('someone')) {
  const options = { broadcaster: 'pusher', Pusher: PusherJs, key: credentials.key, namespace: false };
  const echo = new Echo({ ...options, ...clientOptions(port, authorize), withoutInterceptors: true });
  onTestFinished(() => echo.disconnect());
  return echo;
}

/** Subscribes with pusher-js, and records all that the channel then hears. */
export async function join(client, name: string) {
  const channel = client.subscribe(name);
  await expect.poll(() => channel.subscribed).toBe(true);
  const heard: [string, unknown][] = [];
  channel.bind_global((event, data) => heard.push([event, data]));
  return { channel, heard, memberIds: () => Object.keys(channel.members.members).sort() };
}

/** A bare WebSocket, for frames that no real client would send. */
export async function connectRaw(port: number, options = {}, query = 'protocol=7') {
  const socket = new WebSocket(`ws://${host}:${port}/app/${credentials.key}?${query}`, options);
  onTestFinished(() => socket.terminate());
  const frames: { event: string; channel?: string; data; user_id?: string }[] = [];
  socket.on('message', (bytes) => {
    const frame = JSON.parse(String(bytes));
    frames.push({ ...frame, data: typeof frame.data === 'string' ? JSON.parse(frame.data) : frame.data });
  });
  const closed = new Promise<number>((resolve) => socket.on('close', resolve));
  await once(socket, 'message');

  const id: string = frames[0]?.data.socket_id;
  const send = (event: string, data: unknown, channel?: string) =>
    socket.send(JSON.stringify({ event, data, channel }));
  const named = (event: string) => frames.filter((frame) => frame.event === event);
  /** Resolves once the server has answered all that was sent before. */
  const settle = async () => {
    const pongs = named('pusher:pong').length;
    send('pusher:ping', {});
    await expect.poll(() => named('pusher:pong').length).toBe(pongs + 1);
  };
  const subscribe = async (channel: string, authorize = signAs('someone')) => {
    const before = named('pusher_internal:subscription_succeeded').length;
    send('pusher:subscribe', { channel, ...(await authorize(id, channel)) });
    await expect.poll(() => named('pusher_internal:subscription_succeeded').length).toBe(before + 1);
  };
  return { socket, id, frames, closed, send, named, settle, subscribe };
}
