import type { IncomingMessage } from 'node:http';
import type ProxyAddr from 'proxy-addr';

/** Decides whose `X-Forwarded-*` headers to believe. */
export class TrustedProxies {
  readonly #library: typeof ProxyAddr;
  readonly #trusts: (address: string, hop: number) => boolean;

  constructor(addresses: readonly string[]) {
    // Loaded here, as only an application behind a proxy needs it.
    this.#library = process.getBuiltinModule('node:module').createRequire(import.meta.url)('proxy-addr');
    this.#trusts = this.#library.compile([addresses].flat());
  }

  trusts(address: string): boolean {
    return this.#trusts(address, 0);
  }

  /** The nearest address in the chain that is not a trusted proxy. What lies beyond it, the client wrote itself. */
  clientAddress(socketAddress: string, forwardedFor: string | undefined): string {
    const message = { headers: { 'x-forwarded-for': forwardedFor }, socket: { remoteAddress: socketAddress } };
    return this.#library(message as unknown as IncomingMessage, this.#trusts);
  }
}
