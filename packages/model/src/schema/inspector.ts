import type { Engine } from '../database/engine.js';
import type { TableShape } from './table-shape.js';

/** What differs between databases when reading and creating tables. */
export interface Inspector {
  /** Whether a new table may refer to one that does not exist yet. */
  readonly allowsForwardReferences: boolean;
  readTable(engine: Engine, name: string): Promise<TableShape | undefined>;
}

export async function selectRows<Row>(engine: Engine, sql: string, ...bindings: unknown[]): Promise<Row[]> {
  return (await engine.runRaw(sql, bindings)).rows as Row[];
}
