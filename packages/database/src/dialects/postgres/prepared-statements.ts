import { nodeCrypto } from '@keelson/contracts/runtime';
import type { DriverSettings } from '../../driver/driver.js';
import type { PostgresConnection } from './connection.js';
import type { Connector } from './connector.js';
import type { Prepared } from './request.js';
import { isMisplaced } from './stale-statements.js';

const MOST_STATEMENTS = 1_000;

/** Which statements are kept prepared on the server, and under which names. */
export class PreparedStatements {
  readonly #connector: Connector;
  readonly #settings: DriverSettings;
  readonly #bySql = new Map<string, Prepared>();
  #isOff: boolean;
  #comment = '';

  constructor(connector: Connector, settings: DriverSettings) {
    this.#connector = connector;
    this.#settings = settings;
    this.#isOff = settings.prepare === false;
  }

  /** Undefined where the statement should be sent whole. */
  of(sql: string, connection: PostgresConnection): Prepared | undefined {
    if (this.#isOff || (connection.isPooled && this.#settings.prepare !== true)) return undefined;
    let prepared = this.#bySql.get(sql);
    if (prepared === undefined) {
      if (this.#bySql.size === MOST_STATEMENTS) this.#forget();
      const text = sql + this.#comment;
      // Behind a pooler other processes' statements are within reach, so a name must never mean two texts.
      prepared = { text, name: `keelson_${nodeCrypto().createHash('sha256').update(text).digest('hex').slice(0, 40)}` };
      this.#bySql.set(sql, prepared);
    }
    return prepared;
  }

  /** Hears that a statement failed with `error` only because it was prepared. */
  blame(sql: string, prepared: Prepared, error: unknown): void {
    if (!isMisplaced(error)) {
      // Many connections find out at once, and the first is enough.
      if (this.#bySql.get(sql) === prepared) this.renew();
    } else if (!this.#isOff) {
      this.#isOff = true;
      const hint = 'behind a pooler that does not track them, set prepare: false.';
      this.#settings.logger.warn({ hint }, 'The database lost a prepared statement, so no more are prepared');
    }
  }

  /** Has every statement prepared afresh. The text changes too, because a pooler may share statements by their text. */
  renew(): void {
    this.#comment = `\n/* ${nodeCrypto().randomUUID()} */`;
    if (this.#bySql.size > 0) this.#forget();
  }

  /** A connection keeps its statements until it closes. */
  #forget(): void {
    this.#bySql.clear();
    this.#connector.retireAll();
  }
}
