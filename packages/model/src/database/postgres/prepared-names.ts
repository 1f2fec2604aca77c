const MOST_STATEMENTS = 1_000;

/**
 * The names under which statements are prepared. A connection keeps its statements until it closes, so forgetting
 * the names starts a generation, and connections of an older one are retired.
 */
export class PreparedNames {
  generation = 0;
  readonly #bySql = new Map<string, string>();
  readonly #retireConnections: () => void;

  constructor(retireConnections: () => void) {
    this.#retireConnections = retireConnections;
  }

  nameOf(sql: string): string {
    let name = this.#bySql.get(sql);
    if (name === undefined) {
      if (this.#bySql.size === MOST_STATEMENTS) this.forget();
      name = `keelson_${this.generation}_${this.#bySql.size}`;
      this.#bySql.set(sql, name);
    }
    return name;
  }

  forget(): void {
    if (this.#bySql.size === 0) return;
    this.#bySql.clear();
    this.generation++;
    this.#retireConnections();
  }
}
