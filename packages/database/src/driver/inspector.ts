import type { TableShape } from '../tables/table-shape.js';
import type { Outcome } from './driver.js';

/** What an inspector asks its questions of. */
export interface Catalogue {
  runRaw(sql: string, bindings: readonly unknown[]): Promise<Outcome>;
}

/** What differs between databases when reading and creating tables. */
export interface Inspector {
  /** Whether a new table may refer to one that does not exist yet. */
  readonly allowsForwardReferences: boolean;
  readTable(catalogue: Catalogue, name: string): Promise<TableShape | undefined>;
}

export async function selectRows<Row>(catalogue: Catalogue, sql: string, ...bindings: unknown[]): Promise<Row[]> {
  return (await catalogue.runRaw(sql, bindings)).rows as Row[];
}
