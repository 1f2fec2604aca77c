import type { MigrationSchema } from './migration-schema.js';

/** SQL among a call's arguments. */
export class SqlArgument {
  readonly sql: string;

  constructor(sql: string) {
    this.sql = sql;
  }
}

export type Call = readonly [method: string, ...args: unknown[]];

/** One statement in a table's callback, such as `table.text('title').notNullable()`. */
export type Chain = readonly Call[];

/** A call on the schema builder, as data: it can be run, or printed as the code that does the same. */
export interface Operation {
  readonly method: 'createTable' | 'alterTable' | 'dropTable' | 'raw';
  /** The table, or for `raw` the SQL. */
  readonly subject: string;
  readonly chains?: readonly Chain[];
}

type Builder = Record<string, (...args: unknown[]) => unknown>;

export function alterTable(subject: string, chain: Chain): Operation {
  return { method: 'alterTable', subject, chains: [chain] };
}

export async function applyOperations(schema: MigrationSchema, operations: readonly Operation[]): Promise<void> {
  const invoke = (builder: unknown, [method, ...args]: Call): unknown =>
    (builder as Builder)[method]?.(...args.map((arg) => (arg instanceof SqlArgument ? schema.sql(arg.sql) : arg)));

  for (const { method, subject, chains } of operations) {
    const build = (table: unknown): void => {
      for (const chain of chains ?? []) chain.reduce(invoke, table);
    };
    await invoke(schema, chains === undefined ? [method, subject] : [method, subject, build]);
  }
}

export function printOperation({ method, subject, chains }: Operation): string[] {
  if (chains === undefined) return [`await schema.${method}(${print(subject)});`];
  const printCall = ([name, ...args]: Call): string => `.${name}(${args.map(print).join(', ')})`;
  const body = chains.map((chain) => `  table${chain.map(printCall).join('')};`);
  return [`await schema.${method}(${print(subject)}, (table) => {`, ...body, '});'];
}

function print(value: unknown): string {
  if (value instanceof SqlArgument) return `schema.sql(${print(value.sql)})`;
  if (Array.isArray(value)) return `[${value.map(print).join(', ')}]`;
  if (typeof value === 'string') return printString(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const entries = Object.entries(value).map(([key, entry]) => `${key}: ${print(entry)}`);
  return `{ ${entries.join(', ')} }`;
}

export function printString(text: string): string {
  const json = JSON.stringify(text);
  return text.includes("'") ? json : `'${json.slice(1, -1).replaceAll('\\"', '"')}'`;
}
