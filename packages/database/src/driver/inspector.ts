import type { LiveColumn, LiveTable } from '../tables/live-table.js';
import type { ColumnType } from '../tables/table-description.js';
import type { Outcome } from './driver.js';

/** What an inspector asks its questions of. */
export interface Catalogue {
  runRaw(sql: string, bindings: readonly unknown[]): Promise<Outcome>;
}

/** What differs between databases when reading and creating tables. */
export interface Inspector {
  /** Whether a new table may refer to one that does not exist yet. */
  readonly allowsForwardReferences: boolean;
  /** Whether the two ends of a reference must have like types. */
  readonly checksReferenceTypes: boolean;
  /** What all the names that mean one column have in common. */
  foldName(name: string): string;
  /** The same for a reference's actions, where two of them are one. */
  foldAction?(action: string): string;
  /** Whether the column can store a field of that type as it is. */
  holds(column: Pick<LiveColumn, 'type' | 'nearest'>, field: ColumnType): boolean;
  readTable(catalogue: Catalogue, name: string): Promise<LiveTable | undefined>;
  /** The names that a new index of this table cannot have. Absent where each table has names of its own. */
  readonly namesBeside?: (catalogue: Catalogue, table: string) => Promise<string[]>;
  /** The schema in a table's name, if it has to be created first. */
  missingSchema(catalogue: Catalogue, table: string): Promise<string | undefined>;
}

export async function selectRows<Row>(catalogue: Catalogue, sql: string, ...bindings: unknown[]): Promise<Row[]> {
  return (await catalogue.runRaw(sql, bindings)).rows as Row[];
}
