import { isKeelsonError, KeelsonError } from '@keelson/contracts';
import {
  CheckViolationError,
  ForeignKeyViolationError,
  NotNullViolationError,
  UniqueViolationError,
  type Violation,
} from '../../constraint-errors.js';
import type { Catalogue } from '../../driver/inspector.js';
import { NAME, unquote, writesIn } from '../../driver/sql-writes.js';
import { connectionLost, InvalidValueError, QueryError, reasonOf, transactionConflict } from '../../errors.js';
import { checkIn, indexIn } from './flavors.js';
import { readIndexes } from './indexes.js';
import { namesIn } from './sql-text.js';
import { readDefinition } from './table-definition.js';

type ServerError = Error & { readonly errno?: number };

const INVALID_VALUES = new Map<unknown, string>([
  [1264, 'is out of range for its type'],
  [1265, 'is not valid for its type'],
  [1292, 'is not valid for its type'],
  [1366, 'is not valid for its type'],
  [1367, 'is not valid for its type'],
  [1406, 'is too long for its column'],
  [1525, 'is not a valid date or time'],
  [1690, 'is out of range for its type'],
  [1916, 'is out of range for its type'],
  [3140, 'is not valid JSON'],
  [3988, 'contains a character that its column cannot hold'],
]);

const TARGET = new RegExp(`^\\s*(?:insert\\s+into|update|alter\\s+table)\\s+((?:(?:${NAME})\\.)?(${NAME}))`, 'iu');

export function isReadOnly(error: unknown): boolean {
  const { errno, message } = (error ?? {}) as ServerError;
  return errno === 1836 || (errno === 1290 && /read.only/.test(message));
}

/** Turns the server's errors into Keelson's. What they leave out is asked of the connection, which a failure leaves usable. */
export async function translateError(
  error: unknown,
  sql: string,
  connection: Catalogue & { readonly lostBy: unknown },
): Promise<KeelsonError> {
  if (connection.lostBy !== undefined) return connectionLost(connection.lostBy);
  if (isKeelsonError(error)) return error;
  const cause = error as ServerError;
  const { errno, message } = cause;
  const problem = INVALID_VALUES.get(errno);
  if (problem !== undefined) return new InvalidValueError(problem, cause);
  if (isReadOnly(cause)) {
    return new QueryError(message, sql, { cause, hint: 'check that the URL leads to the primary server.' });
  }

  const [, path, name] = TARGET.exec(sql) ?? [];
  const table = name === undefined ? writesIn(sql)[0]?.table : unquote(name);
  const pathOf = (other: string): string =>
    other === table && path !== undefined ? (path.match(new RegExp(NAME, 'gu')) ?? []).map(unquote).join('.') : other;
  switch (errno) {
    case 1062: {
      const index = indexIn(message, table);
      // The violation is the news, whether or not its columns can be read.
      const indexes = await readIndexes(connection, pathOf(index.table)).catch(() => []);
      const columns = indexes.find((each) => each.name === index.name)?.columns ?? [];
      return new UniqueViolationError({ table: index.table, columns, constraint: index.name, cause });
    }
    case 1048:
    case 1138:
    case 1364:
      return new NotNullViolationError({
        table: table ?? '',
        columns: /'(.*)' /s.exec(message)?.slice(1) ?? [],
        cause,
      });
    case 1216:
    case 1217:
    case 1451:
    case 1452:
      return new ForeignKeyViolationError(reference(cause, table));
    case 3819:
    case 4025: {
      const check = checkIn(message);
      const owner = check.table ?? table ?? '';
      const definition = await readDefinition(connection, pathOf(owner)).catch(() => undefined);
      const columns = [...new Set(namesIn(definition?.checks.get(check.name) ?? ''))];
      return new CheckViolationError({ table: owner, columns, constraint: check.name, cause });
    }
    case 1020:
    case 1213:
      return transactionConflict(cause);
    case 1205:
      return new KeelsonError(
        'E_DATABASE_TIMEOUT',
        'The server gave up waiting for a lock that another transaction holds.',
        {
          hint: "shorten that transaction, or raise the server's innodb_lock_wait_timeout.",
          cause,
        },
      );
    case 1461: {
      const hint = 'raise that setting, or pass { prepare: false } so that this process keeps none.';
      return new QueryError(message, sql, { cause, hint });
    }
    default:
      return new QueryError(reasonOf(cause), sql, { cause });
  }
}

/** Reads (`db`.`table`, CONSTRAINT `name` FOREIGN KEY (`a`, `b`) REFERENCES …, which a user without rights is not told. */
function reference(cause: ServerError, written: string | undefined): Violation {
  const [, table = written ?? '', constraint, ...columns] = namesIn(cause.message.split(') REFERENCES ')[0] ?? '');
  return { table: table.startsWith('#sql') ? (written ?? table) : table, columns, constraint, cause };
}
