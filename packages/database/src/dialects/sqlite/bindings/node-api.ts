import type { FunctionOptions } from './handle.js';

/** The part of `node:sqlite` that is used here. Node.js 20's typings lack it. */
export interface NodeSqlite {
  readonly DatabaseSync: new (path: string, options: { timeout: number; defensive: boolean }) => NodeDatabase;
}

export interface NodeDatabase {
  readonly isOpen: boolean;
  readonly isTransaction: boolean;
  exec(script: string): void;
  prepare(sql: string): NodeStatement;
  function(name: string, options: FunctionOptions & { useBigIntArguments: boolean }, compute: unknown): void;
  close(): void;
}

export interface NodeStatement {
  setReadBigInts(enabled: boolean): void;
  setReturnArrays(enabled: boolean): void;
  columns(): { readonly name: string }[];
  all(...values: unknown[]): unknown[][];
  iterate(...values: unknown[]): IterableIterator<unknown[]>;
  run(...values: unknown[]): { changes: bigint; lastInsertRowid: bigint };
}

/** What a library with that API gets wrong. */
export interface Flaws {
  /** `all()` counts the columns before SQLite notices a changed table, so `select *` misses a new one once. */
  readonly countsColumnsEarly?: boolean;
  /** It binds a positive number below `Number.EPSILON` as 0. */
  readonly losesTinyNumbers?: boolean;
  /** A connection lives on after `close()` until its statements are collected. */
  readonly closesLate?: boolean;
}
