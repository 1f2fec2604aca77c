import { mkdirSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isKeelsonError } from '@keelson/contracts';
import type BetterSqlite3 from 'better-sqlite3';
import type { DriverSettings } from '../../driver/driver.js';
import { badUrl, unreachable } from '../../errors.js';
import { whileBusy } from './busy.js';
import { BUSY_TIMEOUT, SqliteConnection } from './connection.js';
import { loadSqlite } from './library.js';
import { SharedFile } from './shared-file.js';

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
  const Sqlite = loadSqlite();
  const handles: BetterSqlite3.Database[] = [];
  const connect = async (): Promise<SqliteConnection> => {
    const handle = new Sqlite(path ?? ':memory:', { timeout: BUSY_TIMEOUT });
    handles.push(handle);
    await whileBusy(timeout, () => handle.exec(`pragma journal_mode = wal; pragma foreign_keys = on; ${durability}`));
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
