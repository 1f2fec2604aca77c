import { KeelsonError } from '@keelson/contracts';

/** What differs between MySQL and MariaDB, once a connection has shown which it is. */
export interface Flavor {
  readonly name: 'MySQL' | 'MariaDB';
  readonly oldest: readonly [major: number, minor: number, patch: number];
  readonly sqlModes: readonly string[];
  /** What else makes it behave as the other does. */
  readonly settings: readonly string[];
}

/** A value that does not fit is refused, a zero date among them, and a key of 0 is stored as it is. */
const STRICT = [
  'STRICT_ALL_TABLES',
  'NO_ZERO_DATE',
  'NO_ZERO_IN_DATE',
  'ERROR_FOR_DIVISION_BY_ZERO',
  'NO_AUTO_VALUE_ON_ZERO',
  'NO_ENGINE_SUBSTITUTION',
];

const MYSQL: Flavor = {
  name: 'MySQL',
  // The first that names the table of a duplicate key, and has DROP CONSTRAINT.
  oldest: [8, 0, 19],
  // Left to round, it would store the last moment of a day in the next one.
  sqlModes: [...STRICT, 'TIME_TRUNCATE_FRACTIONAL', 'ONLY_FULL_GROUP_BY'],
  settings: ["transaction_isolation = 'READ-COMMITTED'"],
};

const MARIADB: Flavor = {
  name: 'MariaDB',
  // The first with SKIP LOCKED.
  oldest: [10, 6, 0],
  // Its ONLY_FULL_GROUP_BY refuses even the columns of a table that is grouped by its key.
  sqlModes: STRICT,
  settings: ['session transaction isolation level read committed'],
};

/** Refuses a server that is too old. */
export function flavorOf(version: string): Flavor {
  const flavor = /mariadb/i.test(version) ? MARIADB : MYSQL;
  const numbers = /(\d+)\.(\d+)\.(\d+)/.exec(version.replace(/^5\.5\.5-/, ''))?.slice(1) ?? [];
  const difference = flavor.oldest.map((part, at) => Number(numbers[at] ?? 0) - part).find((each) => each !== 0);
  if ((difference ?? 0) >= 0) return flavor;
  const needed = `${flavor.name} ${flavor.oldest.join('.')} or later`;
  throw new KeelsonError('E_DATABASE_VERSION', `The server's version is ${version}, and Keelson needs ${needed}.`, {
    hint: 'upgrade the server.',
  });
}

/** Makes a connection the same, however the server is configured. */
export function setUpSql({ sqlModes, settings }: Flavor): string {
  const shared = `sql_mode = '${sqlModes.join(',')}', time_zone = '+00:00', autocommit = 1, lc_messages = 'en_US'`;
  return [shared, ...settings].map((setting) => `set ${setting}`).join('; ');
}

// SQL is written before any connection is open. So it has both forms, each in a comment that only one server reads.
const onMysql = (sql: string): string => `/*!80000 ${sql} */`;
const onMariadb = (sql: string): string => `/*M! ${sql} */`;

/** MariaDB cannot name the table to lock, and locks the rows of joined tables too. */
export const lockOf = (alias: string): string => ` for update ${onMysql(`of ${alias}`)}`;

/** MariaDB's JSON is text, which `=` would compare as such. */
export const jsonEquals = (json: string, text: string): string =>
  `${onMariadb('json_equals')}(${json} ${onMariadb(',')} ${onMysql('= cast(')} ${text} ${onMysql('as json)')})`;

/** MariaDB's `json` is a `longtext` with this check. */
export const JSON_CHECK = /^check \(json_valid\(`(?:[^`]|``)+`\)\)$/i;

/** The name in a failed check's message. For a column's own check MariaDB gives `table.column`. */
export function checkIn(message: string): { readonly name: string; readonly table: string | undefined } {
  const [, name, table] = /^CONSTRAINT `(.*)` failed for `.*`\.`(.*)`$/s.exec(message) ?? [];
  if (name === undefined) return { name: /'(.*)'/s.exec(message)?.[1] ?? '', table };
  return { name: name.startsWith(`${table}.`) ? name.slice(`${table}.`.length) : name, table };
}

/** MySQL puts the table before the name of a duplicate's index. */
export function indexIn(message: string, table: string | undefined): { readonly name: string; readonly table: string } {
  const key = /.* for key '(.*)'$/s.exec(message)?.[1] ?? '';
  const dot = key.indexOf('.');
  return dot === -1 ? { name: key, table: table ?? '' } : { name: key.slice(dot + 1), table: key.slice(0, dot) };
}
