import { once } from 'node:events';
import { connect } from 'node:net';
import { Router, serve } from '@keelson/route';
import { onTestFinished } from 'vitest';

export function makeRouter(options = {}) {
  const logged = [];
  const log = (fields, message) => logged.push({ ...fields, message });
  const router = new Router({
    logger: { debug: log, info: log, warn: log, error: log },
    key: 'k'.repeat(32),
    ...options,
  });
  return { router, logged };
}

export async function listen(router, options = {}) {
  const server = await serve(router, { port: 0, host: '127.0.0.1', ...options });
  onTestFinished(() => server.close());
  return server;
}

/** The two ways to a router, each as a function that gives a `fetch`. */
export const TRANSPORTS = {
  'router.fetch': async (router) => (path, init) => router.fetch(new Request(new URL(path, 'http://localhost'), init)),
  'a socket': async (router) => {
    const { url } = await listen(router);
    return (path, init) => fetch(url + path, { redirect: 'manual', ...init });
  },
};

export const json = (body, method = 'POST') => ({
  method,
  headers: { 'content-type': 'application/json' },
  body: typeof body === 'string' ? body : JSON.stringify(body),
});

/** A bare connection, for what `fetch` will not send. */
export async function rawSocket({ port }) {
  const socket = connect(port, '127.0.0.1').setEncoding('latin1');
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  const raw = { socket, received: '', closed: new Promise((resolve) => socket.on('close', resolve)) };
  socket.on('data', (text) => (raw.received += text)).on('error', () => undefined);
  return raw;
}
