import {
  type BookkeepingOptions,
  type CacheContract,
  type Duration,
  KeelsonError,
  type LoggerContract,
  toMilliseconds,
} from '@keelson/contracts';
import { stderrLogger } from '@keelson/contracts/runtime';
import type { DriverSettings, LaneSettings } from '../driver/driver.js';
import { badUrl } from '../errors.js';

/** Which database, and how it is reached. */
export interface DatabaseOptions {
  /** `sqlite:path/to/file`, `sqlite::memory:`, `postgres://user:password@host:port/name`, or the same with `mysql:`. */
  readonly url: string;
  /** Where `remember()` keeps the results of queries. */
  readonly cache?: CacheContract | undefined;
  /** Hears of lost connections and failed callbacks. Defaults to standard error. */
  readonly logger?: LoggerContract | undefined;
  /** Whether the server keeps frequent statements prepared. By default it does, except through a pooler. */
  readonly prepare?: boolean | undefined;
  /** On SQLite, `'full'` makes each commit outlast a power cut, by waiting for the disk. Defaults to `'normal'`. */
  readonly synchronous?: 'normal' | 'full' | undefined;
  /** The most connections to a server for queries and transactions. Defaults to 10. */
  readonly poolSize?: number | undefined;
  /** The longest wait for a connection, a turn to write, or a sign of life from the server. Defaults to 30 seconds. */
  readonly timeout?: Duration | undefined;
}

export function settingsFrom(options: DatabaseOptions): DriverSettings {
  // A line break from a secrets file or a Windows editor must not become part of a name.
  const url = typeof options?.url === 'string' ? options.url.trim() : '';
  if (url === '') throw badUrl('is missing');
  const { logger = stderrLogger, prepare, synchronous = 'normal', poolSize = 10 } = options;
  const timeout = toMilliseconds(options.timeout ?? '30s');
  checkLimits('poolSize', poolSize, timeout);
  if (synchronous !== 'normal' && synchronous !== 'full') {
    throw new KeelsonError('E_DATABASE_CONFIG', `"synchronous" must be 'normal' or 'full', not "${synchronous}".`);
  }
  return { url, logger, prepare, synchronous, poolSize, timeout };
}

export function laneSettingsFrom({ name, size, timeout }: BookkeepingOptions, database: DriverSettings): LaneSettings {
  const shortest = Math.min(timeout ?? database.timeout, database.timeout);
  checkLimits('size', size, shortest);
  return { name, size, timeout: shortest };
}

function checkLimits(sizeOption: string, size: number, timeout: number): void {
  if (!Number.isInteger(size) || size < 1) {
    throw new KeelsonError('E_DATABASE_CONFIG', `"${sizeOption}" must be a whole number above 0, not ${size}.`);
  }
  if (!(timeout > 0)) throw new KeelsonError('E_DATABASE_CONFIG', '"timeout" must be longer than 0.');
}
