import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';

/** The path of an installed program. Debian keeps PostgreSQL's servers off the PATH, and PgBouncer off a user's. */
export function findBinary(name: string): string | undefined {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
  const newestFirst = versions
    .sort((a, b) => Number(b) - Number(a))
    .map((version) => join(DEBIAN_POSTGRES, version, 'bin'));
  return [...(process.env.PATH ?? '').split(delimiter), ...newestFirst, '/usr/sbin']
    .map((directory) => join(directory, name))
    .find((path) => existsSync(path));
}

/** The path of a program that a test cannot do without. */
export function requireBinary(name: string): string {
  const path = findBinary(name);
  if (path === undefined) throw new Error(`${name} is not installed.`);
  return path;
}
