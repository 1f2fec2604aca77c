import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import type { BroadcastCredentials } from '../signer.js';
import { readTarget, socketKeyOf } from './request-target.js';

export interface Endpoints {
  request(request: IncomingMessage, response: ServerResponse): void;
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
}

/**
 * Takes the sockets for our key and the signed calls to our API out of an application's server, and returns the
 * function that undoes it. It stands in front of `emit`, since a listener cannot keep a request from the others.
 */
export function attachTo(server: Server, { appId, key }: BroadcastCredentials, endpoints: Endpoints): () => void {
  const apiRoot = `/apps/${appId}/`;
  const emit = server.emit as (event: string | symbol, ...args: unknown[]) => boolean;
  let isAttached = true;

  const claim = (event: string | symbol, args: unknown[]): boolean => {
    const request = args[0] as IncomingMessage;
    if (event === 'request' && request.url?.startsWith(apiRoot) && readTarget(request).query.has('auth_signature')) {
      endpoints.request(request, args[1] as ServerResponse);
    } else if (event === 'upgrade' && socketKeyOf(request) === key) {
      endpoints.upgrade(request, args[1] as Duplex, args[2] as Buffer);
    } else {
      return false;
    }
    return true;
  };
  const intercept: typeof emit = (event, ...args) =>
    (isAttached && claim(event, args)) || emit.call(server, event, ...args);

  const onUnclaimedUpgrade: Endpoints['upgrade'] = (request, socket, head) => {
    if (server.listeners('upgrade').at(-1) !== onUnclaimedUpgrade || !server.listeners('upgrade').every(isOurs)) return;
    // A Pusher client with the wrong key is told so. It would otherwise retry for ever.
    const isPusherClient = socketKeyOf(request) !== undefined && readTarget(request).query.has('protocol');
    if (isPusherClient) endpoints.upgrade(request, socket, head);
    else replayAsRequest(server, request, socket, head);
  };

  fallbacks.add(onUnclaimedUpgrade);
  server.on('upgrade', onUnclaimedUpgrade);
  server.emit = intercept;
  return () => {
    isAttached = false;
    server.off('upgrade', onUnclaimedUpgrade);
    if (server.emit === intercept) server.emit = emit;
  };
}

/** The `upgrade` listeners of every attachment, so that two on one server do not each leave a request to the other. */
const fallbacks = new WeakSet<object>();

function isOurs(listener: object): boolean {
  return fallbacks.has(listener);
}

/**
 * Node.js serves a request with an Upgrade header, as clients that offer HTTP/2 send, like any other, but only while
 * nothing listens for upgrades. So the request is fed to the server again without that header.
 */
function replayAsRequest(server: Server, request: IncomingMessage, socket: Duplex, head: Buffer): void {
  const { method, url, httpVersion, rawHeaders } = request;
  let text = `${method} ${url} HTTP/${httpVersion}\r\n`;
  for (let index = 0; index < rawHeaders.length; index += 2) {
    if (rawHeaders[index]?.toLowerCase() !== 'upgrade') text += `${rawHeaders[index]}: ${rawHeaders[index + 1]}\r\n`;
  }
  socket.unshift(Buffer.concat([Buffer.from(`${text}\r\n`, 'latin1'), head]));
  server.emit('encrypted' in socket ? 'secureConnection' : 'connection', socket);
}
