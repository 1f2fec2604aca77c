import { createRequire } from 'node:module';
import { KeelsonError } from '@keelson/contracts';
import { requirePeer } from '@keelson/contracts/runtime';
import { reasonOf } from '../../../errors.js';
import { betterSqlite3 } from './better-sqlite3.js';
import type { SqliteBinding } from './handle.js';
import { nodeSqlite } from './node-handle.js';

const BETTER = 'better-sqlite3';
const BUILT_IN = 'node:sqlite';
/** It has prebuilt binaries for every Node.js from 20 on. Later releases need 22. */
const PREBUILT = '@photostructure/sqlite';

/** How each library becomes a binding, once it is loaded. */
export const BINDINGS = {
  [BETTER]: betterSqlite3,
  [BUILT_IN]: (library) => nodeSqlite(library, { countsColumnsEarly: true }),
  [PREBUILT]: (library) => nodeSqlite(library, { losesTinyNumbers: true, closesLate: true }),
} satisfies Record<string, (library: never) => SqliteBinding>;

type Library = keyof typeof BINDINGS;

interface Versions {
  readonly node: string;
  readonly napi?: string | undefined;
}

let binding: SqliteBinding | undefined;

export function loadSqlite(): SqliteBinding {
  binding ??= loadBinding(createRequire(import.meta.url), process.versions);
  return binding;
}

export function loadBinding(require: NodeJS.Require, versions: Versions): SqliteBinding {
  const load = (name: Library): SqliteBinding =>
    BINDINGS[name](requirePeer(name, 'A SQLite database', () => require(name)) as never);
  const [first, second] = usableLibraries(require, versions);
  try {
    return load(first);
  } catch (error) {
    if (second === undefined) throw error;
    process.emitWarning(`${first} does not load, so ${second} is used: ${reasonOf(error).split('\n')[0]}`);
    return load(second);
  }
}

/** The libraries to try, best first. A wrong release of better-sqlite3 does not throw: it takes the process down. */
export function usableLibraries(require: NodeJS.Require, { node, napi }: Versions): [Library, ...Library[]] {
  const isFrom = (version: string): boolean => node.localeCompare(version, 'en', { numeric: true }) >= 0;
  // Earlier ones warn that it is experimental, or cut text at a NUL character.
  const hasBuiltIn = isFrom('26') || (isFrom('24.16') && !isFrom('25'));
  const other = hasBuiltIn ? BUILT_IN : isInstalled(require, PREBUILT) ? PREBUILT : undefined;
  const hint = `run: npm install ${PREBUILT}@1`;

  if (!isInstalled(require, BETTER)) {
    if (other !== undefined) return [other];
    const message = `A SQLite database needs the package "${PREBUILT}" on Node.js ${node}, and it is not installed.`;
    throw new KeelsonError('E_MISSING_PEER', message, { hint });
  }
  const is12 = Number.parseInt(require(`${BETTER}/package.json`).version, 10) < 13;
  const isSafe = is12 ? !isFrom('24.19') : Number(napi) >= 10;
  if (other !== undefined) return isSafe ? [BETTER, other] : [other];
  if (!isSafe && !is12) {
    throw new KeelsonError('E_MISSING_PEER', `${BETTER} 13 and later crash Node.js ${node}.`, { hint });
  }
  // A prebuilt binary of 12 predates the headers that cause this, so it is no reason to refuse.
  if (!isSafe)
    process.emitWarning(`${BETTER} 12 aborts Node.js ${node} if it was compiled for it. Run: npm install ${BETTER}@13`);
  return [BETTER];
}

function isInstalled(require: NodeJS.Require, name: string): boolean {
  try {
    require.resolve(name);
    return true;
  } catch {
    return false;
  }
}
