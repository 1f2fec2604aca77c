import type { KeelsonError } from '@keelson/contracts';
import {
  CheckViolationError,
  ForeignKeyViolationError,
  NotNullViolationError,
  UniqueViolationError,
  type Violation,
} from '../../constraint-errors.js';
import { NAME, unquote, writesIn } from '../../driver/sql-writes.js';
import { InvalidValueError, QueryError, reasonOf } from '../../errors.js';
import { pluck, type SqliteHandle } from './bindings/handle.js';
import { countOrphans, type ForeignKey, foreignKeysOf, watchOrphans } from './foreign-keys.js';

interface Attempt {
  readonly handle: SqliteHandle;
  readonly sql: string;
  readonly values: readonly unknown[];
}

/** Turns the driver's error into Keelson's. SQLite says little about a violation, so this asks the schema. */
export function translateSqliteError(cause: unknown, attempt: Attempt): KeelsonError {
  if (cause instanceof InvalidValueError) return cause;
  const message = reasonOf(cause);
  const subject = message.slice(message.indexOf(': ') + 2);
  switch ((cause as { code?: unknown }).code) {
    case 'SQLITE_CONSTRAINT_UNIQUE':
    case 'SQLITE_CONSTRAINT_PRIMARYKEY':
    case 'SQLITE_CONSTRAINT_ROWID':
      return new UniqueViolationError({ ...namedColumns(subject, attempt), cause });
    case 'SQLITE_CONSTRAINT_NOTNULL':
      return new NotNullViolationError({ ...namedColumns(subject, attempt), cause });
    case 'SQLITE_CONSTRAINT_CHECK':
      return new CheckViolationError({ ...checkedColumns(subject, attempt), cause });
    case 'SQLITE_TOOBIG':
      return new InvalidValueError('is too long for its column', cause);
    case 'SQLITE_MISMATCH':
    case 'SQLITE_CONSTRAINT_DATATYPE':
      return new InvalidValueError('is not valid for its type', cause);
  }
  // By message, because ON DELETE RESTRICT has the code of a trigger.
  if (message === 'FOREIGN KEY constraint failed') {
    const { table, columns } = brokenKey(attempt) ?? { table: writtenTable(attempt.sql), columns: [] };
    return new ForeignKeyViolationError({ table, columns, cause });
  }
  if (cause instanceof RangeError && message.includes('too big')) {
    return new InvalidValueError('is out of range for its type', cause);
  }
  if (message === 'too many terms in compound SELECT') {
    const hint = "on SQLite, db.table().insert() takes 500 rows at a time. A model's createMany() takes any number.";
    return new QueryError(message, attempt.sql, { cause, hint });
  }
  return new QueryError(message, attempt.sql, { cause });
}

/** Reads `users.a, users.b`, or `index 'name'` for an index on an expression. */
function namedColumns(subject: string, { handle }: Attempt): Violation {
  const constraint = /^index '(.*)'$/s.exec(subject)?.[1];
  if (constraint !== undefined) {
    const [table] = pluck(handle, 'select tbl_name from sqlite_schema where name = ?', constraint);
    return { table: String(table), columns: [], constraint };
  }
  const table = subject.slice(0, subject.indexOf('.'));
  return { table, columns: subject.slice(table.length + 1).split(`, ${table}.`) };
}

/** The subject is the constraint's name, or its expression if it has none. */
function checkedColumns(subject: string, { handle, sql }: Attempt): Violation {
  const table = writtenTable(sql);
  const [definition] = pluck(handle, 'select sql from sqlite_schema where name = ? collate nocase', table);
  const clauses = String(definition).matchAll(new RegExp(`constraint\\s+(${NAME})\\s+check\\s*(?=(\\(.*))`, 'gisu'));
  const named = [...clauses].find((clause) => unquote(clause[1] as string) === subject);
  const expression = (named?.[2] ?? `(${subject})`).replace(/'[^']*'/g, '');
  const words = (firstBracket(expression).match(new RegExp(NAME, 'gu')) ?? []).map((word) =>
    unquote(word).toLowerCase(),
  );
  const columns = pluck(handle, 'select name from pragma_table_info(?)', table) as string[];
  return {
    table,
    columns: columns.filter((column) => words.includes(column.toLowerCase())),
    constraint: named === undefined ? undefined : subject,
  };
}

function brokenKey(attempt: Attempt): ForeignKey | undefined {
  const { handle, sql } = attempt;
  const all = foreignKeysOf(handle);
  const verb = writesIn(sql)[0]?.verb;
  // A failed COMMIT leaves the transaction open, with the offending rows still there.
  if (verb === undefined) return all.find((key) => countOrphans(handle, key) > 0);

  const written = writtenTable(sql).toLowerCase();
  const own = all.filter(({ table }) => table.toLowerCase() === written);
  const incoming = all.filter(({ parent }) => parent.toLowerCase() === written);
  // A delete can cascade and break a key anywhere.
  const suspects = verb === 'insert' ? own : verb === 'update' ? [...own, ...incoming] : all;
  return suspects.length === 1 ? suspects[0] : replay(attempt, suspects);
}

/** Runs the statement again with its checks put off, sees which key it breaks, and undoes it. */
function replay({ handle, sql, values }: Attempt, suspects: ForeignKey[]): ForeignKey | undefined {
  const [wasDeferred] = pluck(handle, 'pragma defer_foreign_keys');
  const undo = handle.inTransaction ? 'rollback to keelson_replay; release keelson_replay' : 'rollback';
  handle.exec('savepoint keelson_replay; pragma defer_foreign_keys = on');
  try {
    const newlyBroken = watchOrphans(handle, () => suspects);
    const statement = handle.prepare(sql);
    if (statement.givesRows) statement.arrays(values);
    else statement.run(values);
    return newlyBroken();
  } catch {
    // The violation is still reported, without its columns.
    return undefined;
  } finally {
    if (handle.inTransaction) handle.exec(undo);
    handle.exec(`pragma defer_foreign_keys = ${wasDeferred}`);
  }
}

function writtenTable(sql: string): string {
  return writesIn(sql)[0]?.table ?? '';
}

function firstBracket(text: string): string {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '(') depth++;
    else if (text[index] === ')' && --depth === 0) return text.slice(0, index);
  }
  return text;
}
