import { isKeelsonError, KeelsonError, type LoggerContract } from '@keelson/contracts';
import type { DatabaseError } from 'pg';
import {
  CheckViolationError,
  ForeignKeyViolationError,
  NotNullViolationError,
  UniqueViolationError,
  type Violation,
} from '../../constraint-errors.js';
import { writesIn } from '../../driver/sql-writes.js';
import { InvalidValueError, QueryError, reasonOf } from '../../errors.js';
import type { PostgresConnection } from './connection.js';
import type { Connector } from './connector.js';

const INVALID_VALUES = new Map([
  ['22001', 'is too long for its column'],
  ['22003', 'is out of range for its type'],
  ['22007', 'is not a valid date or time'],
  ['22008', 'is out of range for a date or time'],
  ['22021', 'contains a character that text cannot hold'],
  ['22P02', 'is not valid for its type'],
  ['22P05', 'contains a character that text cannot hold'],
]);

const CONSTRAINT_COLUMNS = `
  select a.attname from pg_constraint c
  cross join unnest(c.conkey) with ordinality as k (number, position)
  join pg_attribute a on a.attrelid = c.conrelid and a.attnum = k.number
  where c.conrelid = to_regclass(format('%I.%I', $1::text, $2::text)) and c.conname = $3
  order by k.position`;

/** The columns of a table that have a domain, a domain over it, or an array of either. */
const DOMAIN_COLUMNS = `
  with recursive types (id) as (
    select to_regtype(format('%I.%I', $1::text, $2::text))::oid
    union select t.oid from pg_type t join types on id in (t.typbasetype, t.typelem)
  )
  select distinct a.attname from pg_attribute a join pg_class c on c.oid = a.attrelid
  where c.relname = $3 and a.atttypid in (select id from types) order by 1`;

export function connectionLost(cause: unknown): KeelsonError {
  if (isKeelsonError(cause)) return cause;
  return new KeelsonError('E_DATABASE_CONNECTION_LOST', `The database connection was lost: ${reasonOf(cause)}`, {
    cause,
  });
}

/** Turns the server's errors into Keelson's. */
export class PostgresErrorTranslator {
  readonly #connector: Connector;
  readonly #logger: LoggerContract;
  readonly #columnsByConstraint = new Map<string, Promise<string[]>>();

  constructor(connector: Connector, logger: LoggerContract) {
    this.#connector = connector;
    this.#logger = logger;
  }

  async translate(error: unknown, sql: string, connection: PostgresConnection): Promise<KeelsonError> {
    if (connection.lostBy !== undefined) return connectionLost(connection.lostBy);
    const cause = error as DatabaseError;
    const { code = '', table = '', column, constraint } = cause;
    const violation = { table, constraint, cause };

    const problem = INVALID_VALUES.get(code);
    if (problem !== undefined) return new InvalidValueError(problem, cause);
    switch (code) {
      case '23505':
        return new UniqueViolationError({ ...violation, columns: keyColumns(cause) });
      case '23502':
        if (cause.dataType !== undefined) return new NotNullViolationError(await this.#inDomain(cause, sql));
        return new NotNullViolationError({ ...violation, columns: column === undefined ? [] : [column] });
      case '23001':
      case '23503':
        return new ForeignKeyViolationError({ ...violation, columns: await this.#columnsOf(cause) });
      case '23514':
        if (cause.dataType !== undefined) return new CheckViolationError(await this.#inDomain(cause, sql));
        return new CheckViolationError({ ...violation, columns: await this.#columnsOf(cause) });
      case '40001':
      case '40P01':
        return new KeelsonError('E_TRANSACTION_CONFLICT', `The transaction lost to another: ${cause.message}`, {
          hint: 'let it run again: db.transaction(work, { retries: 3 }).',
          cause,
        });
      case '25006': {
        const hint = 'unless the transaction is meant to be read-only, check that the URL leads to the primary server.';
        return new QueryError(cause.message, sql, { cause, hint });
      }
      default:
        return new QueryError(reasonOf(cause), sql, { cause });
    }
  }

  /** The server names the domain, and no table. Where the statement writes to none, the domain stands in for it. */
  async #inDomain(cause: DatabaseError, sql: string): Promise<Violation> {
    const { schema, dataType = '', constraint } = cause;
    const table = writesIn(sql)[0]?.table ?? /^\s*alter table (?:"[^"]+"\.)?"([^"]+)"/i.exec(sql)?.[1];
    const columns = table === undefined ? [] : await this.#remembered(DOMAIN_COLUMNS, [schema, dataType, table]);
    return { table: table ?? dataType, columns, constraint, cause };
  }

  async #columnsOf(error: DatabaseError): Promise<string[]> {
    const name = [error.schema, error.table, error.constraint];
    // A row that fits no partition breaks no constraint with a name, and a trigger can raise any code.
    const columns = name.includes(undefined) ? [] : await this.#remembered(CONSTRAINT_COLUMNS, name);
    return columns.length > 0 ? columns : keyColumns(error);
  }

  async #remembered(sql: string, name: unknown[]): Promise<string[]> {
    const key = JSON.stringify([sql, name]);
    const lookUp = this.#columnsByConstraint.get(key) ?? this.#lookUp(sql, name);
    this.#columnsByConstraint.set(key, lookUp);
    const columns = await lookUp;
    if (columns.length === 0) this.#columnsByConstraint.delete(key);
    return columns;
  }

  /** Asks on a connection of its own: the failed one may be in an aborted transaction, and the pool may be full. */
  async #lookUp(sql: string, bindings: unknown[]): Promise<string[]> {
    try {
      const { rows } = await this.#connector.ask({ sql, bindings, prepare: false, rowsAs: 'arrays' });
      return rows.flat() as string[];
    } catch (err) {
      this.#logger.warn({ err }, 'Could not look up the columns of a violated constraint');
      return [];
    }
  }
}

/** Reads `Key (a, "B")=(1, 2) …`, whose shape is the same in every language. An expression is no column. */
function keyColumns({ detail = '' }: DatabaseError): string[] {
  const list = /\((.*?)\)=\(/s.exec(detail)?.[1] ?? '';
  const names = list.match(/"(?:[^"]|"")*"|[^", ][^,]*/g) ?? [];
  if (names.some((name) => !name.startsWith('"') && name.includes('('))) return [];
  return names.map((name) => (name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name));
}
