import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** Picks a reply, given all that the client has sent since the reply before it. */
export type ReplyFilter = (request: string, reply: string) => boolean;

interface Link {
  readonly client: Socket;
  readonly server: Socket;
  request: string;
  /** What waits for a silence to end. */
  held: (() => void)[];
  isAbandoned: boolean;
}

/** Stands between clients and a server on loopback, and fails as a network does. */
export class FaultProxy {
  /** The server's port. Changing it moves new connections only, as a failover behind one address does. */
  target: number;
  port = 0;
  readonly #listener = createServer({ noDelay: true }, (client) => this.#accept(client));
  readonly #links = new Set<Link>();
  readonly #traps = new Set<{ filter: ReplyFilter; settle(wasLost: boolean): void }>();
  #silences = 0;
  #refusals = 0;

  constructor(target: number) {
    this.target = target;
  }

  async start(): Promise<this> {
    await once(this.#listener.listen(0, '127.0.0.1'), 'listening');
    this.port = (this.#listener.address() as AddressInfo).port;
    return this;
  }

  /** The server's URL, with the proxy's port. */
  through(url: string): string {
    return url.replace(/(127\.0\.0\.1):\d+/, `$1:${this.port}`);
  }

  /** How many clients have not closed their side. */
  get connections(): number {
    return this.#links.size;
  }

  /** Breaks every open connection. */
  cut(): void {
    for (const link of this.#links) this.#break(link);
  }

  /** Breaks every connection, new ones too, until the returned function is called. */
  refuse(): () => void {
    this.#refusals++;
    this.cut();
    return () => void this.#refusals--;
  }

  /** Passes nothing on until the returned function is called. What was sent meanwhile then arrives, late. */
  silence(): () => void {
    this.#silences++;
    return () => {
      if (--this.#silences > 0) return;
      for (const link of this.#links) for (const deliver of link.held.splice(0)) deliver();
    };
  }

  /**
   * Ends the open connections for the server, and tells their clients nothing. New connections work. The returned
   * function breaks those that a client still waits on, as its kernel would in the end.
   */
  abandon(): () => void {
    const links = [...this.#links];
    for (const link of links) {
      link.isAbandoned = true;
      link.server.destroy();
    }
    return () => {
      for (const link of links) this.#break(link);
    };
  }

  /** Breaks a connection in place of the next reply that the filter picks. False if the signal aborts first. */
  loseReply(filter: ReplyFilter = () => true, signal?: AbortSignal): Promise<boolean> {
    return new Promise((resolve) => {
      const trap = {
        filter,
        settle: (wasLost: boolean) => {
          this.#traps.delete(trap);
          resolve(wasLost);
        },
      };
      this.#traps.add(trap);
      if (signal?.aborted) trap.settle(false);
      signal?.addEventListener('abort', () => trap.settle(false));
    });
  }

  async close(): Promise<void> {
    for (const trap of this.#traps) trap.settle(false);
    this.cut();
    await new Promise((resolve) => this.#listener.close(resolve));
  }

  #accept(client: Socket): void {
    client.on('error', () => undefined);
    if (this.#refusals > 0) {
      client.resetAndDestroy();
      return;
    }
    const server = connect({ port: this.target, host: '127.0.0.1', noDelay: true }).on('error', () => undefined);
    const link: Link = { client, server, request: '', held: [], isAbandoned: false };
    this.#links.add(link);
    client.on('data', (chunk) => this.#pass(link, () => this.#request(link, chunk)));
    server.on('data', (chunk) => this.#pass(link, () => this.#reply(link, chunk)));
    server.on('close', () => this.#pass(link, () => client.end()));
    client.on('close', () => {
      this.#links.delete(link);
      // Ending, unlike destroying, still delivers the client's last words.
      server.end(() => server.destroy());
    });
  }

  #pass(link: Link, deliver: () => void): void {
    if (link.isAbandoned) return;
    if (this.#silences > 0) link.held.push(deliver);
    else deliver();
  }

  #request(link: Link, chunk: Buffer): void {
    if (!link.server.writable) return;
    if (this.#traps.size > 0) link.request += chunk.toString('latin1');
    link.server.write(chunk);
  }

  #reply(link: Link, chunk: Buffer): void {
    if (!link.client.writable) return;
    const { request } = link;
    link.request = '';
    const trap = [...this.#traps].find(({ filter }) => filter(request, chunk.toString('latin1')));
    if (trap === undefined) link.client.write(chunk);
    else this.#break(link);
    trap?.settle(true);
  }

  #break({ client, server }: Link): void {
    client.destroy();
    server.destroy();
  }
}

/** Starts a proxy on a free loopback port, for the server on that one. */
export function startFaultProxy(target: number): Promise<FaultProxy> {
  return new FaultProxy(target).start();
}
