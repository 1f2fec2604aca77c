import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createDatabase, startPgBouncer } from '@test/support';
import { onTestFinished } from 'vitest';

/** The URL of an empty database, with no pooler in front. */
export async function directDatabase() {
  const { directUrl, drop } = await createDatabase('postgres');
  onTestFinished(drop);
  return directUrl;
}

/** The same database through a PgBouncer of the test's own. */
export async function behindPooler(url, settings = {}) {
  const pooler = await startPgBouncer(url, settings);
  onTestFinished(() => pooler.destroy());
  return pooler.url;
}

/** A network path to a server. `rewriter` makes, for each connection, the function that its requests pass through. */
export async function pathTo(address, rewriter = () => (chunk) => chunk) {
  const url = new URL(address);
  const target = { host: url.hostname, port: Number(url.port || 5432), noDelay: true };
  const links = [];
  let isHostGone = false;
  const listener = createServer({ noDelay: true }, (client) => {
    const server = connect(target);
    const link = { sockets: [client, server], isSilent: isHostGone };
    const rewrite = rewriter();
    links.push(link);
    client.on('data', (chunk) => link.isSilent || server.write(rewrite(chunk)));
    server.on('data', (chunk) => link.isSilent || client.write(chunk));
    client.on('error', () => undefined).on('close', () => link.isSilent || server.end());
    server.on('error', () => undefined).on('close', () => link.isSilent || client.end());
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    listener.close();
    for (const socket of links.flatMap(({ sockets }) => sockets)) socket.destroy();
  });
  url.host = `127.0.0.1:${listener.address().port}`;
  return {
    url: url.href,
    /** The open connections pass nothing on, and neither end is told. With `newOnesToo`, the host is gone. */
    silence({ newOnesToo = false } = {}) {
      isHostGone = newOnesToo;
      for (const link of links) link.isSilent = true;
    },
  };
}

/**
 * Does what PgBouncer does from 1.21 on, which Debian 12 lacks: all clients share one prepared statement for each text,
 * whatever they name it. There is one server connection.
 */
export async function behindSharingPooler(url) {
  const shared = new Map();
  const rewriter = () => {
    const own = new Map([['', '']]);
    return eachMessage((type, body) => {
      if (type !== 'P' && type !== 'B') return body;
      const [first, second, ...rest] = body.split('\0');
      if (type === 'B') return [first, own.get(second), ...rest].join('\0');
      if (first === '') return body;
      const isKnown = shared.has(second);
      if (!isKnown) shared.set(second, `shared_${shared.size}`);
      own.set(first, shared.get(second));
      // An empty statement gets the client the answer that it waits for.
      return (isKnown ? ['', '', ...rest] : [shared.get(second), second, ...rest]).join('\0');
    });
  };
  return (await pathTo(await behindPooler(url, { default_pool_size: '1' }), rewriter)).url;
}

/** Splits a client's bytes into messages: a type, a length and a body. The first has no type. */
function eachMessage(rewrite) {
  let pending = Buffer.alloc(0);
  let start = 0;
  return (chunk) => {
    pending = Buffer.concat([pending, chunk]);
    const parts = [];
    while (pending.length >= start + 4 && pending.length >= start + pending.readInt32BE(start)) {
      const end = start + pending.readInt32BE(start);
      const head = Buffer.from(pending.subarray(0, start + 4));
      const body = rewrite(head.toString('latin1', 0, start), pending.toString('latin1', start + 4, end));
      head.writeInt32BE(body.length + 4, start);
      parts.push(head, Buffer.from(body, 'latin1'));
      pending = pending.subarray(end);
      start = 1;
    }
    return Buffer.concat(parts);
  };
}
