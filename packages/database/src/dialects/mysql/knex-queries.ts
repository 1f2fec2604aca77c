import { QueryError } from '../../errors.js';

type Clause = (statement: { value?: unknown; asColumn?: boolean }) => string;

/** The parts of knex's query compiler that are used here. Its typings leave them out. */
export interface QueryCompiler
  extends Record<'whereBasic' | 'whereIn' | 'whereBetween', Clause>,
    Record<'insert' | 'update' | 'del', () => unknown> {
  readonly tableName: string;
  readonly single: { readonly returning?: unknown; readonly onConflict?: unknown };
}

/** Keeps a query from meaning something else here than on other databases. */
export function withSameMeaning(compiler: QueryCompiler): QueryCompiler {
  const knex: QueryCompiler = Object.getPrototypeOf(compiler);
  for (const name of ['whereBasic', 'whereIn', 'whereBetween'] as const) {
    compiler[name] = (statement) =>
      knex[name].call(compiler, statement.asColumn ? statement : { ...statement, value: asText(statement.value) });
  }
  for (const name of ['insert', 'update', 'del'] as const) {
    compiler[name] = () => {
      checkWrite(compiler, `${name} ${compiler.tableName}`);
      return knex[name].call(compiler);
    };
  }
  return compiler;
}

/**
 * Compared with a number, text is read as one, so `token = 0` is true of every word. Compared with text, a number's
 * column reads the text as its own type, which is what is meant either way.
 */
function asText(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asText);
  if (typeof value === 'boolean') return value ? '1' : '0';
  return typeof value === 'bigint' || Number.isFinite(value) ? String(value) : value;
}

function checkWrite({ single: { returning, onConflict } }: QueryCompiler, sql: string): void {
  if (returning !== undefined) {
    throw new QueryError('MySQL has no returning()', sql, {
      hint: 'an insert gives the new id. Read anything else afterwards.',
    });
  }
  if (onConflict !== undefined && onConflict !== true) {
    throw new QueryError('MySQL cannot keep onConflict() to some columns', sql, {
      hint: "use a model's upsert(). onConflict() without columns acts on any unique index, and its ignore() on any error.",
    });
  }
}
