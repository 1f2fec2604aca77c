import { mkdirSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isKeelsonError } from '@keelson/contracts';
import type { DriverSettings } from '../../driver/driver.js';
import { badUrl, unreachable } from '../../errors.js';
import { loadSqlite } from './bindings/choose-binding.js';
import type { SqliteHandle } from './bindings/handle.js';
import { whileBusy } from './busy.js';
import { BUSY_TIMEOUT, SqliteConnection } from './connection.js';
import { SharedFile } from './shared-file.js';

/** The libraries differ in their default page cache, so it is set: 16,000 KiB. */
const SETTINGS = 'pragma journal_mode = wal; pragma foreign_keys = on; pragma cache_size = -16000';

export interface OpenDatabase {
  readonly writer: SqliteConnection;
  /** Sees only what is committed, while the writer is in a transaction. A database in memory cannot have one. */
  readonly reader: SqliteConnection | undefined;
  readonly file: SharedFile;
}

/** The absolute path in a URL, or undefined for `sqlite::memory:`. */
export function pathInUrl(url: string): string | undefined {
  const path = url.replace(/^sqlite:(\/\/)?/i, '');
  if (path === '') throw badUrl('names no SQLite file');
  if (/\?\w+=/.test(path)) throw badUrl('has options after "?", which a SQLite URL does not take');
  return path === ':memory:' ? undefined : resolve(path);
}

export async function openDatabase(
  path: string | undefined,
  { timeout, synchronous }: DriverSettings,
): Promise<OpenDatabase> {
  // Without fullfsync, macOS leaves a synced write in the drive's cache.
  const durability = `pragma synchronous = ${synchronous}; pragma fullfsync = ${synchronous === 'full'}`;
  const open = loadSqlite();
  const handles: SqliteHandle[] = [];
  const connect = async (): Promise<SqliteConnection> => {
    const handle = open(path ?? ':memory:', BUSY_TIMEOUT);
    handles.push(handle);
    await whileBusy(timeout, () => handle.exec(`${SETTINGS}; ${durability}`));
    return new SqliteConnection(handle, timeout);
  };
  try {
    if (path === undefined) return { writer: await connect(), reader: undefined, file: SharedFile.join(undefined) };
    mkdirSync(dirname(path), { recursive: true });
    return { writer: await connect(), reader: await connect(), file: SharedFile.join(realpathSync(path)) };
  } catch (cause) {
    for (const handle of handles) handle.close();
    if (isKeelsonError(cause)) throw cause;
    const hint = 'check that the path is a SQLite file, in a folder that this user may write to.';
    throw unreachable(`the SQLite database ${path ?? 'in memory'}`, cause, hint);
  }
}
