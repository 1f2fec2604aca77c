import type { Dialect } from '../driver/dialect.js';
import { badUrl } from '../errors.js';
import { mysql } from './mysql/dialect.js';
import { postgres } from './postgres/dialect.js';
import { sqlite } from './sqlite/dialect.js';

const BY_SCHEME = new Map([
  ['sqlite', sqlite],
  ['postgres', postgres],
  ['postgresql', postgres],
  ['mysql', mysql],
  ['mariadb', mysql],
]);

export function dialectForUrl(url: string): Dialect {
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(url)?.[1] ?? '';
  const dialect = BY_SCHEME.get(scheme.toLowerCase());
  if (dialect !== undefined) return dialect;
  // Without "//", what looks like a scheme may be the user name of a URL that lost its start.
  throw badUrl(url.startsWith(`${scheme}://`) ? `has the unknown scheme "${scheme}"` : 'has no known scheme');
}
