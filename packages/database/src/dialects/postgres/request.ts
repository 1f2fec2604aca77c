import type { Connection, CustomTypesConfig, FieldDef, Query, QueryResult } from 'pg';
import type { Outcome, Statement } from '../../driver/driver.js';
import { toPostgresValue } from './values.js';

/** A statement as the server keeps it. */
export interface Prepared {
  readonly name: string;
  readonly text: string;
}

/**
 * Statements that go ahead of another in its round trip. Their values are scalars, and nobody reads their rows. The
 * server skips all that follows one that fails.
 */
export interface Escort {
  readonly statements: readonly Statement[];
  /** How many of them have succeeded. */
  completed: number;
}

export type Answer = QueryResult | QueryResult[];

export type RequestClass = new (
  statement: Statement,
  prepared: Prepared | undefined,
  escort: Escort | undefined,
  answered: (error: Error | null | undefined, answer: Answer) => void,
) => Query & { outcomeOf(answer: Answer): Outcome };

/** How pg's client talks to a query, which its typings leave out. */
interface Submitted extends Query {
  name: string | undefined;
  queryMode: 'extended' | undefined;
  prepare(connection: Connection): void;
  handleRowDescription(message: { readonly fields: readonly FieldDef[] }): void;
  handleDataRow(message: { readonly fields: unknown[] }): void;
  handleCommandComplete(message: unknown, connection: Connection): void;
  handleEmptyQuery(connection: Connection): void;
}

type Parser = (text: unknown) => unknown;

/**
 * One round trip, as a query of pg's. It is made from text, since pg copies settings slowly, and so reads rows as arrays
 * by itself, with the `stored` parsers. Objects are left to pg and its client's parsers.
 */
export function requestClass(Base: typeof Query, stored: CustomTypesConfig): RequestClass {
  return class Request extends (Base as unknown as new (...args: unknown[]) => Submitted) {
    readonly #escort: Escort | undefined;
    readonly #givesArrays: boolean;
    #parsers: Parser[] = [];
    #arriving: unknown[][] = [];
    /** Those of the last statement that has ended. */
    #arrays: unknown[][] = [];

    constructor(...[{ sql, bindings, rowsAs }, prepared, escort, answered]: ConstructorParameters<RequestClass>) {
      super(prepared?.text ?? sql, bindings.map(toPostgresValue), answered);
      this.name = prepared?.name;
      this.queryMode = escort && 'extended';
      this.#escort = escort;
      this.#givesArrays = rowsAs === 'arrays';
    }

    outcomeOf(answer: Answer): Outcome {
      const { rows: objects, rowCount, command } = Array.isArray(answer) ? (answer.at(-1) as QueryResult) : answer;
      const rows = this.#givesArrays ? this.#arrays : objects;
      return { rows, rowCount: rowCount ?? rows.length, detail: command };
    }

    override prepare(connection: Connection): void {
      for (const { sql, bindings } of this.#escort?.statements ?? []) {
        connection.parse({ name: '', text: sql, types: [] }, true);
        connection.bind({ values: bindings.map((value) => (value === null ? null : String(value))) }, true);
        connection.execute({}, true);
      }
      super.prepare(connection);
    }

    override handleRowDescription(message: { readonly fields: readonly FieldDef[] }): void {
      if (this.#givesArrays) this.#parsers = message.fields.map(({ dataTypeID }) => stored.getTypeParser(dataTypeID));
      else super.handleRowDescription(message);
    }

    override handleDataRow(message: { readonly fields: unknown[] }): void {
      if (this.#isEscortsTurn) return;
      if (this.#givesArrays) this.#arriving.push(this.#parsed(message.fields));
      else super.handleDataRow(message);
    }

    override handleCommandComplete(message: unknown, connection: Connection): void {
      if (this.#isEscortsTurn) return void (this.#escort as Escort).completed++;
      this.#arrays = this.#arriving;
      this.#arriving = [];
      super.handleCommandComplete(message, connection);
    }

    override handleEmptyQuery(connection: Connection): void {
      if (this.#isEscortsTurn) (this.#escort as Escort).completed++;
      else super.handleEmptyQuery(connection);
    }

    #parsed(fields: unknown[]): unknown[] {
      for (let place = 0; place < fields.length; place++)
        if (fields[place] !== null) fields[place] = (this.#parsers[place] as Parser)(fields[place]);
      return fields;
    }

    get #isEscortsTurn(): boolean {
      return this.#escort !== undefined && this.#escort.completed < this.#escort.statements.length;
    }
  };
}
