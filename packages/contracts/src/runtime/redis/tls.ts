import type { PeerCertificate } from 'node:tls';
import type { RedisTlsOptions } from './connection-options.js';

export function isIpAddress(host: string): boolean {
  return process.getBuiltinModule('node:net').isIP(host) !== 0;
}

/**
 * What `tls.connect` needs for one host. It sends no server name unless it is given one, and an address may not be one.
 * A cluster tells of its nodes by address, while their certificates often bear only `alias`, the name in the URL.
 */
export function tlsFor(host: string, options: RedisTlsOptions | undefined, alias = host): object {
  const servername = options?.servername ?? [host, alias].find((name) => !isIpAddress(name));
  const given = Object.entries({ ...options, servername }).filter(([, value]) => value !== undefined);
  const settings = Object.fromEntries(given);
  if (options?.servername !== undefined || servername === undefined || servername === host) return settings;
  const { checkServerIdentity: mismatch } = process.getBuiltinModule('node:tls');
  return {
    ...settings,
    checkServerIdentity: (_name: string, certificate: PeerCertificate): Error | undefined =>
      mismatch(host, certificate) && mismatch(alias, certificate),
  };
}
