import type { Client, Deployment, OpenOptions } from './ioredis.js';
import { isReply } from './replies.js';
import type { Target } from './target.js';
import { tlsFor } from './tls.js';

/** ioredis's check needs INFO, which an ACL may forbid. A server that is still loading says so to any command. */
export const NO_READY_CHECK = { enableReadyCheck: false };

/** One server, or one address that leads to whichever server is the primary. */
export function openServer({ url, main, tls }: Target, { ioredis, clientOptions }: OpenOptions): Deployment {
  const client = new ioredis.Redis(url, {
    ...clientOptions,
    ...NO_READY_CHECK,
    ...(main.isSecure && { tls: tlsFor(main.host, tls) }),
  });
  return { client, isOnPrimary: () => isPrimary(client) };
}

/** HELLO tells the role as INFO and ROLE do, and no ACL can forbid it. A proxy that does not tell is taken at its word. */
export async function isPrimary(server: Client): Promise<boolean> {
  const fields = await server
    .call('hello')
    .catch(() => server.call('ping'))
    .catch((error: Error) => {
      if (!isReply(error)) throw error;
    });
  return !Array.isArray(fields) || fields[fields.indexOf('role') + 1] !== 'replica';
}
