import type ProxyAddr from 'proxy-addr';

/** The headers that proxies write: `X-Forwarded-For`, `-Host` and `-Proto`, or the `Forwarded` of RFC 7239. */
export type ForwardedHeaders = 'x-forwarded' | 'forwarded';

/** What trusted proxies say about the request that the client sent. */
export interface Forwarding {
  readonly ip: string;
  readonly host: string | undefined;
  readonly isEncrypted: boolean | undefined;
}

interface HasHeaders {
  header(name: string): string | undefined;
}

/** What one proxy says about the request that it received. */
type Hop = Partial<Record<'for' | 'host' | 'proto', string | undefined>>;

/** Decides whose forwarded headers to believe, and reads them. */
export class TrustedProxies {
  readonly #trusts: (address: string, hop: number) => boolean;
  readonly #hopsOf: (request: HasHeaders) => Hop[];
  readonly #isIP = process.getBuiltinModule('node:net').isIP;

  constructor(addresses: readonly string[], headers: ForwardedHeaders = 'x-forwarded') {
    // Loaded here, as only an application behind a proxy needs it.
    const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);
    this.#trusts = (require('proxy-addr') as typeof ProxyAddr).compile([addresses].flat());
    this.#hopsOf = headers === 'forwarded' ? forwardedHops : xForwardedHops;
  }

  trusts(address: string): boolean {
    return this.#trusts(address, 0);
  }

  /** Goes back to the nearest address that is not a trusted proxy. What lies beyond it, the client wrote itself. */
  read(socketIp: string, request: HasHeaders): Forwarding | undefined {
    if (!this.trusts(socketIp)) return undefined;
    let ip = socketIp;
    let host: string | undefined;
    let proto: string | undefined;
    for (const hop of this.#hopsOf(request).reverse()) {
      host = hop.host || host;
      proto = hop.proto || proto;
      const address = this.#addressIn(hop.for ?? '');
      // A proxy that does not name its client, as with `unknown`, is the last party that is known.
      if (address === undefined) break;
      ip = address;
      if (!this.trusts(ip)) break;
    }
    return { ip, host, isEncrypted: proto === undefined ? undefined : /^(https|wss)$/i.test(proto) };
  }

  /** Azure's and Amazon's load balancers can add the client's port, which differs from one connection to the next. */
  #addressIn(node: string): string | undefined {
    const address = this.#isIP(node) ? node : node.replace(/:[\w.-]+$/, '').replace(/^\[(.*)\]$/, '$1');
    return this.#isIP(address) ? withoutMapping(address.toLowerCase()) : undefined;
  }
}

/** A dual-stack socket reports an IPv4 client as `::ffff:203.0.113.9`. */
export function withoutMapping(address: string): string {
  return address.startsWith('::ffff:') && address.includes('.') ? address.slice('::ffff:'.length) : address;
}

/** Most proxies set the host and the protocol, and add only to the addresses. So the three lists do not line up. */
function xForwardedHops(request: HasHeaders): Hop[] {
  const first = (name: string): string | undefined => request.header(name)?.split(',', 1)[0]?.trim();
  const nodes = (request.header('x-forwarded-for') ?? '').split(',').map((node) => node.trim());
  const hops: Hop[] = nodes.filter(Boolean).map((node) => ({ for: node }));
  const nearest = { for: hops.pop()?.for, host: first('x-forwarded-host'), proto: first('x-forwarded-proto') };
  return [...hops, nearest];
}

/** No address, host or protocol holds a comma. Honouring quotes would let a client's open one hide the proxy's part. */
function forwardedHops(request: HasHeaders): Hop[] {
  const elements = (request.header('forwarded') ?? '').split(',').filter((element) => element.trim() !== '');
  return elements.map((element) => {
    const hop: Hop = {};
    for (const pair of element.split(';')) {
      const [, name, value] = /^(for|host|proto)="?([^"]*)"?$/i.exec(pair.trim()) ?? [];
      if (name !== undefined) hop[name.toLowerCase() as keyof Hop] = value;
    }
    return hop;
  });
}
