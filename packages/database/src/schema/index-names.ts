import type { Engine } from '../engine/engine.js';
import type { IndexShape, TableShape } from '../tables/table-shape.js';
import { freeName, indexName, primaryKeyName } from './builder-calls.js';

/**
 * Names new indexes where a whole schema shares one set of names. The usual name may be that of another table's index:
 * a table keeps its indexes' names when it is renamed, and `a_b (c)` is spelt like `a (b_c)`.
 */
export class IndexNames {
  readonly #engine: Engine;
  readonly #taken = new Map<string, string[]>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** A table that is yet to be created. */
  async ofNew(table: TableShape): Promise<TableShape> {
    const taken = await this.#takenBeside(table.name);
    const usual = primaryKeyName(table.name);
    let name = usual;
    for (let count = 2; taken.includes(name); count++) name = primaryKeyName(table.name, count);
    const indexes = await this.ofAdded(table.name, table.indexes, [], []);
    return { ...table, indexes, primaryKeyName: name === usual ? undefined : name };
  }

  /** The `wanted` indexes of a table. Those that are `kept` need no name, and those that are `dropped` free theirs. */
  async ofAdded(
    table: string,
    wanted: readonly IndexShape[],
    kept: readonly IndexShape[],
    dropped: readonly IndexShape[],
  ): Promise<IndexShape[]> {
    const taken = await this.#takenBeside(table);
    const freed = new Set(dropped.map(({ name }) => name));
    return wanted.map((index) => {
      if (kept.includes(index)) return index;
      const others = taken.filter((name) => !freed.has(name));
      const isFree = !others.includes(indexName(table, index));
      const suffix = index.unique ? 'unique' : 'index';
      const named = isFree ? index : { ...index, name: freeName(table, index.columns, suffix, others) };
      taken.push(indexName(table, named));
      freed.delete(indexName(table, named));
      return named;
    });
  }

  async #takenBeside(table: string): Promise<string[]> {
    const schema = table.slice(0, table.lastIndexOf('.') + 1);
    const { namesBeside } = this.#engine.dialect.inspector;
    if (namesBeside === undefined) return [];
    const taken = this.#taken.get(schema) ?? (await namesBeside(this.#engine, table));
    this.#taken.set(schema, taken);
    return taken;
  }
}
