import { createRequire } from 'node:module';
import { KeelsonError } from '@keelson/contracts';
import { requirePeer } from '@keelson/contracts/runtime';
import type BetterSqlite3 from 'better-sqlite3';

const NAME = 'better-sqlite3';
/**
 * No release of it is safe on every Node.js, so foundation installs 12, and 13 under this name. It must not be declared
 * as a peer: a package manager would look the name up in the registry, where anyone could take it.
 */
const ALIAS = 'better-sqlite3-13';

let library: typeof BetterSqlite3 | undefined;

export function loadSqlite(): typeof BetterSqlite3 {
  library ??= requirePeer(NAME, 'A SQLite database', () => {
    const require = createRequire(import.meta.url);
    return require(chooseSqlite(require, process.versions));
  });
  return library as typeof BetterSqlite3;
}

/** The package to load. A wrong one does not throw: it takes the process down. */
export function chooseSqlite(require: NodeJS.Require, { node, napi }: { node: string; napi?: string }): string {
  const canRun13 = Number(napi) >= 10;
  if (canRun13 && isInstalled(require, ALIAS)) return ALIAS;
  if (!isInstalled(require, NAME)) return NAME;

  const is12 = Number.parseInt(require(`${NAME}/package.json`).version, 10) < 13;
  if (!is12 && !canRun13) {
    throw new KeelsonError('E_MISSING_PEER', `${NAME} 13 and later crash Node.js ${node}.`, {
      hint: `run: npm install ${NAME}@12`,
    });
  }
  // A prebuilt binary of 12 predates the headers that cause this, so it is no reason to refuse.
  if (is12 && node.localeCompare('24.19', 'en', { numeric: true }) >= 0) {
    process.emitWarning(`${NAME} 12 aborts Node.js ${node} if it was compiled for it. Run: npm install ${NAME}@13`);
  }
  return NAME;
}

function isInstalled(require: NodeJS.Require, name: string): boolean {
  try {
    require.resolve(name);
    return true;
  } catch {
    return false;
  }
}
