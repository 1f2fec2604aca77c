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
export interface Edit {
  readonly kind: 'addColumn' | 'alterColumn' | 'alterNullable' | 'dropColumn' | 'addConstraint' | 'dropConstraint';
  /** The columns of this table that it concerns. */
  readonly columns: readonly string[];
  readonly calls: readonly Call[];
  /** The calls that say the same at the end of its column's definition, where there are any. */
  readonly modifiers?: readonly Call[] | undefined;
  /** What the reader has to know, written above it. */
  readonly warning?: string | undefined;
}

/** A call on the schema builder, as data: it can be run, or printed as the code that does the same. */
export interface Operation {
  readonly method: 'createTable' | 'alterTable' | 'dropTable' | 'createSchemaIfNotExists';
  /** Or the schema. */
  readonly table: string;
  /** None for a method that takes no callback. */
  readonly edits: readonly Edit[];
  /** It is skipped where the table has rows. */
  readonly ifEmpty?: boolean;
}

type Builder = Record<string, (...args: unknown[]) => unknown>;

export function alterTable(table: string, edit: Edit): Operation {
  return { method: 'alterTable', table, edits: [edit] };
}

export async function applyOperations(schema: MigrationSchema, operations: readonly Operation[]): Promise<void> {
  const invoke = (builder: unknown, [method, ...args]: Call): unknown =>
    (builder as Builder)[method]?.(...args.map((arg) => (arg instanceof SqlArgument ? schema.sql(arg.sql) : arg)));

  for (const { method, table, edits, ifEmpty } of operations) {
    if (ifEmpty && (await schema.hasRows(table))) continue;
    const build = (builder: unknown): void => {
      for (const { calls } of edits) calls.reduce(invoke, builder);
    };
    await (method === 'dropTable' || method === 'createSchemaIfNotExists'
      ? schema[method](table)
      : schema[method](table, build));
  }
}

/** The body of a function that applies the operations. */
export function printOperations(operations: readonly Operation[]): string {
  const lines = operations.flatMap((operation, index) => {
    const previous = operations[index - 1];
    const isApart = previous !== undefined && (previous.method !== 'dropTable' || operation.method !== 'dropTable');
    return [...(isApart ? [''] : []), ...printOperation(operation).map((line) => `  ${line}`)];
  });
  return lines.map((line) => `${line}\n`).join('');
}

export function printString(text: string): string {
  const json = JSON.stringify(text);
  return text.includes("'") ? json : `'${json.slice(1, -1).replaceAll('\\"', '"')}'`;
}

function printOperation({ method, table, edits, ifEmpty }: Operation): string[] {
  if (edits.length === 0) return [`await schema.${method}(${print(table)});`];
  if (ifEmpty) {
    const lines = printOperation({ method, table, edits }).map((line) => `  ${line}`);
    return [`if (!(await schema.hasRows(${print(table)}))) {`, ...lines, '}'];
  }
  const printCall = ([name, ...args]: Call): string => `.${name}(${args.map(print).join(', ')})`;
  const body = edits.flatMap(({ calls, warning }) => [
    ...(warning === undefined ? [] : [`  // ${warning.replace(/\s+/g, ' ')}`]),
    `  table${calls.map(printCall).join('')};`,
  ]);
  return [`await schema.${method}(${print(table)}, (table) => {`, ...body, '});'];
}

function print(value: unknown): string {
  if (value instanceof SqlArgument) return `schema.sql(${print(value.sql)})`;
  if (Array.isArray(value)) return `[${value.map(print).join(', ')}]`;
  if (typeof value === 'string') return printString(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const entries = Object.entries(value).map(([key, entry]) => `${key}: ${print(entry)}`);
  return `{ ${entries.join(', ')} }`;
}
