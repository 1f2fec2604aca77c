import type { Attribute } from '../declaration/attribute.js';
import type { Declaration } from '../declaration/declaration.js';
import { engineOf } from '../declaration/settings.js';
import type { Instance } from '../instance/state.js';
import type { Fragment, SqlWriter } from '../sql/writer.js';
import { type Assignment, atomically, checkValues, runWrite } from './statement.js';

const ROWS_PER_STATEMENT = 1_000;
const BINDINGS_OF_ENDING = 500;

interface Chunk {
  readonly columns: readonly Attribute[];
  readonly rows: unknown[][];
}

/** Rows that are valid, in the statements that they need. */
export interface InsertPlan {
  readonly declaration: Declaration;
  readonly chunks: readonly Chunk[];
}

interface InsertParts {
  /** What follows the values. */
  readonly ending?: Fragment;
  /** Writes a row's values, where binding them is not enough. */
  readonly values?: (writer: SqlWriter, row: readonly unknown[], columns: readonly Attribute[]) => string[];
}

export interface Inserted {
  /** The rows as stored, in the order given, where they were asked for. */
  readonly rows: unknown[][];
  readonly count: number;
}

/** Inserts all of the rows, or none. */
export function runInsert({ declaration, chunks }: InsertPlan, parts: InsertParts): Promise<Inserted> {
  const insertAll = async (): Promise<Inserted> => {
    const stored: unknown[][] = [];
    let count = 0;
    for (const { columns, rows } of chunks) {
      const outcome = await runWrite(declaration, (writer) => {
        // Each length is another statement, and only the usual ones are worth keeping prepared.
        writer.isRepeatable = rows.length <= 10 || rows.length === ROWS_PER_STATEMENT;
        const tuples = rows.map(
          (row) => `(${(parts.values?.(writer, row, columns) ?? row.map(writer.bind)).join(', ')})`,
        );
        const values =
          columns.length === 0 ? writer.sql.emptyRow : `(${writer.names(columns)}) values ${tuples.join(', ')}`;
        return `insert into ${writer.tableName(declaration.table)} ${values} ${parts.ending?.(writer) ?? ''}`;
      });
      stored.push(...outcome.rows);
      count += outcome.rowCount;
    }
    return { rows: stored, count };
  };
  return chunks.length > 1 ? atomically(declaration, insertAll) : insertAll();
}

/**
 * Gives new models their timestamps, and validates them. Neighbours that give the same columns share a statement: SQLite
 * has no DEFAULT keyword with which to mix them. `spare` is how many more bindings than columns a row may need.
 */
export function planInsert(declaration: Declaration, models: readonly Instance[], spare = 0): InsertPlan {
  const { attributes, createdAt, updatedAt } = declaration;
  const { maxBindings } = engineOf(declaration).dialect;
  const now = Date.now();
  const chunks: Chunk[] = [];
  for (const [place, model] of models.entries()) {
    for (const stamp of [createdAt, updatedAt]) if (stamp !== undefined) model[stamp.property] ??= new Date(now);
    const columns = attributes.filter((each) => !each.isFilledByDatabase || model[each.property] !== undefined);
    const values = columns.map((attribute): Assignment => [attribute, model[attribute.property]]);
    checkValues(values, models.length > 1 ? place : undefined);

    const row = values.map(([attribute, value]) => attribute.store(value));
    const last = chunks.at(-1);
    const room =
      columns.length === 0
        ? 1
        : Math.min(ROWS_PER_STATEMENT, Math.floor((maxBindings - BINDINGS_OF_ENDING) / (columns.length + spare)));
    const fits =
      last?.columns.length === columns.length && last.columns.every((each, index) => each === columns[index]);
    if (fits && last.rows.length < room) last.rows.push(row);
    else chunks.push({ columns, rows: [row] });
  }
  return { declaration, chunks };
}
