import { readFileSync } from 'node:fs';
import { KeelsonError } from '@keelson/contracts';
import type { ConnectionOptions, SslOptions } from 'mysql2';
import { badUrl } from '../../errors.js';

const PARAMETERS = ['ssl-mode', 'ssl-ca', 'ssl-cert', 'ssl-key', 'socket', 'allowPublicKeyRetrieval'];

const SSL_MODES = new Map<string, SslOptions | undefined>([
  ['DISABLED', undefined],
  ['REQUIRED', { rejectUnauthorized: false }],
  ['VERIFY_CA', { rejectUnauthorized: true }],
  ['VERIFY_IDENTITY', { rejectUnauthorized: true, verifyIdentity: true }],
]);

/** Where a URL leads. */
export interface Address {
  /** The same for all URLs of one database that spell its host alike. */
  readonly id: string;
  /** Reads the files that the URL names. */
  options(): ConnectionOptions;
}

export function parseUrl(text: string): Address {
  if (!/^[a-z]+:\/\//i.test(text) || !URL.canParse(text)) throw badUrl('is malformed');
  const { hostname, port, username, password, pathname, search, searchParams, hash } = new URL(text);
  // An unescaped "/", "?" or "#" ends the authority early, and the rest of the password would be shown as a name.
  if (`${pathname}${search.split('=')[0]}${hash}`.includes('@')) throw badUrl('is malformed');
  // The driver ignores what it does not know, and would send in the clear what a misspelt option meant to encrypt.
  const unknown = [...searchParams.keys()].find((name) => !PARAMETERS.includes(name));
  if (unknown !== undefined) throw badOption(`has the unknown option "${unknown}"`, PARAMETERS);
  const hasFiles = ['ssl-ca', 'ssl-cert'].some((name) => searchParams.has(name));
  const mode = searchParams.get('ssl-mode')?.toUpperCase() ?? (hasFiles ? 'VERIFY_IDENTITY' : 'DISABLED');
  if (!SSL_MODES.has(mode)) throw badOption(`has the unknown ssl-mode "${mode}"`, [...SSL_MODES.keys()]);

  const place = {
    host: hostname.replace(/^\[|\]$/g, ''),
    port: Number(port || 3306),
    socketPath: searchParams.get('socket') ?? undefined,
    database: decoded(pathname.slice(1)),
  };
  const account = { user: decoded(username), password: decoded(password) };
  const file = (name: string): Buffer | undefined => {
    const path = searchParams.get(name);
    return path === null ? undefined : readFileSync(path);
  };
  return {
    id: JSON.stringify(place),
    options() {
      const checks = SSL_MODES.get(mode);
      const ssl = checks && { ...checks, ca: file('ssl-ca'), cert: file('ssl-cert'), key: file('ssl-key') };
      const allowPublicKeyRetrieval = searchParams.get('allowPublicKeyRetrieval') === 'true';
      return { ...place, ...account, ssl, allowPublicKeyRetrieval } as ConnectionOptions;
    },
  };
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw badUrl('is malformed');
  }
}

function badOption(problem: string, choices: readonly string[]): KeelsonError {
  return new KeelsonError('E_DATABASE_URL', `The database URL ${problem}.`, {
    hint: `use one of: ${choices.join(', ')}.`,
  });
}
