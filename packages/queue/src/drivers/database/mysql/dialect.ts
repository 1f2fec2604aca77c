import { isKeelsonError } from '@keelson/contracts';
import type { QueueDialect } from '../dialect.js';
import { jobSteps } from './jobs.js';
import { ledgerSteps } from './ledger.js';
import { outboxSteps } from './outbox.js';
import { LISTED_TEXT, tablePart } from './sql.js';

const BAD_DATA = ['E_INVALID_VALUE', 'E_UNIQUE_VIOLATION', 'E_NOT_NULL_VIOLATION', 'E_CHECK_VIOLATION'] as const;

/** MySQL and MariaDB. */
export const mysqlQueue: QueueDialect = {
  ...jobSteps,
  ledgerSteps,
  outboxSteps,
  now: "(timestampdiff(microsecond, '1970-01-01', utc_timestamp(3)) div 1000)",
  skipLocked: 'for update skip locked',
  forUpdate: 'for update',
  materialized: '',
  hasOneWriter: false,
  deadlocksAlone: true,
  outboxOrder: 'seq',
  eachText: `json_table(?, '$[*]' columns (value ${LISTED_TEXT} path '$')) as listed`,
  placeholder: () => '?',
  spell: (sql) => sql.replaceAll('"', '`').replaceAll(' as bigint)', ' as signed)'),
  // A change of the schema would commit a transaction.
  installAlone: {
    versions: (table) => tablePart(table, 'name varchar(255) primary key, version integer not null'),
    orReplace: 'on duplicate key update version = values(version)',
  },
  lockInstall: () => [],
  isLockTimeout: () => false,
  isBadData: (error) =>
    BAD_DATA.some((code) => isKeelsonError(error, code)) || /max_allowed_packet/.test((error as Error)?.message),
  find: (part) => [
    'select 1 from information_schema.tables where table_schema = database() and table_name = ?',
    Object.values(part),
  ],
  outboxOrderSchema: () => [],
};
