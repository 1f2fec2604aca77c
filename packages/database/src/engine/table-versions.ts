import { writesIn } from '../driver/sql-writes.js';

const SELECT = /^\s*select\b/i;
const CHANGES_TABLES = /\b(truncate|merge\s+into|(alter|drop)\s+table)\b/i;
const MOST_REMEMBERED = 1_000;
const LONGEST_REMEMBERED = 10_000;
/** Stands for every table. No table can have this name. */
const ANY = '\0';

/** Counts the writes to each table, so that what was read from it earlier can be known to be stale. */
export class TableVersions {
  readonly #versions = new Map<string, number>();
  readonly #tablesBySql = new Map<string, readonly string[]>();
  readonly #writtenBy = new WeakMap<object, Set<string>>();

  of(table: string): number {
    const name = table.slice(table.lastIndexOf('.') + 1).toLowerCase();
    return (this.#versions.get(name) ?? 0) + (this.#versions.get(ANY) ?? 0);
  }

  record(sql: string, transaction: object | undefined): void {
    if (SELECT.test(sql)) return;
    for (const table of this.#tablesIn(sql)) {
      this.#bump(table);
      if (transaction === undefined) continue;
      this.#writtenBy.set(transaction, (this.#writtenBy.get(transaction) ?? new Set()).add(table));
    }
  }

  /** A commit shows a transaction's writes to others, and a rollback takes them back. */
  settle(transaction: object): void {
    for (const table of this.#writtenBy.get(transaction) ?? []) this.#bump(table);
  }

  #bump(table: string): void {
    this.#versions.set(table, (this.#versions.get(table) ?? 0) + 1);
  }

  #tablesIn(sql: string): readonly string[] {
    let tables = this.#tablesBySql.get(sql);
    if (tables !== undefined) return tables;
    tables = CHANGES_TABLES.test(sql) ? [ANY] : writesIn(sql).map(({ table }) => table.toLowerCase());
    if (this.#tablesBySql.size === MOST_REMEMBERED) this.#tablesBySql.clear();
    if (sql.length <= LONGEST_REMEMBERED) this.#tablesBySql.set(sql, tables);
    return tables;
  }
}
