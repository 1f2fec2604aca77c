import { isKeelsonError } from '@keelson/contracts';
import type { BeginOptions, Outcome, Statement } from '../../driver/driver.js';
import { MysqlSession, type SessionHost } from './session.js';
import { committingVerb } from './sql-text.js';

const CHANGES_NOTHING = /^\s*(select|show|set|do|savepoint|release)\b[^;]*$/i;
const SAVEPOINT = /^(savepoint|release savepoint|rollback to savepoint) (\w+)$/;

/**
 * Each change of the schema commits itself and all before it, and a new transaction then begins. This reports what has
 * been committed, so that a failure can say how far it got. Its connection is not lent again, whatever it has set.
 */
export class MigrationSession extends MysqlSession {
  readonly #onCommitted: BeginOptions['onCommitted'];
  #pending: string[] = [];
  /** Those that no commit has ended, each with the number of statements that were pending before it. */
  readonly #savepoints = new Map<string, number>();

  constructor(host: SessionHost, onCommitted: BeginOptions['onCommitted']) {
    super(host);
    this.#onCommitted = onCommitted;
  }

  protected override async send(statement: Statement): Promise<Outcome> {
    const { sql } = statement;
    const [, action, name = ''] = SAVEPOINT.exec(sql) ?? [];
    if (action === 'savepoint') this.#savepoints.set(name, this.#pending.length);
    else if (action !== undefined && !this.#savepoints.has(name)) return this.#leaveLostSavepoint(action);

    let outcome: Outcome;
    try {
      outcome = await this.host.query(statement);
    } catch (error) {
      await this.#failed(sql, error);
      throw error;
    }
    if (action === 'rollback to savepoint') this.#pending.length = this.#savepoints.get(name) as number;
    else if (!CHANGES_NOTHING.test(sql)) this.#pending.push(sql);
    if (committingVerb(sql) !== undefined || /^\s*commit\b/i.test(sql)) this.#committed();
    return outcome;
  }

  async #failed(sql: string, error: unknown): Promise<void> {
    if (await this.isStillOpen()) return;
    // A change of the schema commits what came before it, even where it then fails.
    if (committingVerb(sql) !== undefined && this.host.connection.lostBy === undefined) this.#committed();
    else if (this.#pending.length > 0 || isKeelsonError(error, 'E_TRANSACTION_CONFLICT')) this.endedBy = error;
  }

  #committed(): void {
    for (const sql of this.#pending.splice(0)) this.#onCommitted?.(sql);
    this.#savepoints.clear();
  }

  /** The commit that ended the savepoint came after all that preceded it, so whatever is pending is its own. */
  async #leaveLostSavepoint(action: string): Promise<Outcome> {
    if (action === 'release savepoint') return { rows: [], rowCount: 0, detail: undefined };
    this.#pending = [];
    return this.host.query({ sql: 'rollback', bindings: [], prepare: false, rowsAs: 'arrays' });
  }
}
