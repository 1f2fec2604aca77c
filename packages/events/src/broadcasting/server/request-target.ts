import type { IncomingMessage } from 'node:http';
import { unescape as decodeLeniently } from 'node:querystring';

const SOCKET_PATH = /^\/app\/([^/?]+)(?:\?|$)/;

/** The path is left as it was sent, because that is what a signature covers. */
export function readTarget({ url = '' }: IncomingMessage): { path: string; query: URLSearchParams } {
  const mark = url.includes('?') ? url.indexOf('?') : url.length;
  return { path: url.slice(0, mark), query: new URLSearchParams(url.slice(mark)) };
}

/** The key in `/app/{key}`, where the request asks for a WebSocket there. */
export function socketKeyOf({ url = '', headers }: IncomingMessage): string | undefined {
  const key = headers.upgrade?.toLowerCase() === 'websocket' ? SOCKET_PATH.exec(url)?.[1] : undefined;
  return key && decodeLeniently(key);
}
