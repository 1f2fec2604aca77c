import { type ErrorCode, type Issue, isKeelsonError, KeelsonError } from '@keelson/contracts';

export interface Violation {
  readonly table: string;
  readonly columns: readonly string[];
  readonly constraint?: string | undefined;
  readonly cause?: unknown;
}

const CODES = new Set<unknown>([
  'E_UNIQUE_VIOLATION',
  'E_FOREIGN_KEY_VIOLATION',
  'E_NOT_NULL_VIOLATION',
  'E_CHECK_VIOLATION',
]);

/** What a client is told of a violation that its input can cause. */
interface Refusal {
  readonly clientMessage: string;
  /** Said of each column. */
  readonly issue?: Omit<Issue, 'path'>;
}

const REFUSALS: Partial<Record<ErrorCode, Refusal>> = {
  E_UNIQUE_VIOLATION: {
    clientMessage: 'A value has already been taken.',
    issue: { code: 'unique', message: 'has already been taken' },
  },
  E_FOREIGN_KEY_VIOLATION: { clientMessage: 'A related record does not exist, or is still in use.' },
  E_CHECK_VIOLATION: { clientMessage: 'A value is not allowed.', issue: { code: 'check', message: 'is not allowed' } },
};

/** A write that broke a constraint. The message names the table and columns, and never a value. A client learns no table. */
export class ConstraintError extends KeelsonError {
  /** The table that declares the constraint. */
  readonly table: string;
  /** The columns that it covers, by their names in the database. */
  readonly columns: readonly string[];
  /** Its name, where the database tells. */
  readonly constraint: string | undefined;
  /** For a form: one for each column of a unique index or a check. After a model's write, under the fields' names. */
  declare readonly issues?: readonly Issue[];

  constructor(code: ErrorCode, problem: string, violation: Violation, status?: number) {
    const { table, columns, constraint, cause } = violation;
    const { clientMessage, issue } = REFUSALS[code] ?? {};
    const message = `${table}${columns.length > 0 ? ` (${columns.join(', ')})` : ''} ${problem}.`;
    super(code, message, { cause, status, clientMessage });
    const paths = columns.length > 0 ? columns.map((column) => [column]) : [[]];
    if (issue !== undefined) this.issues = paths.map((path) => ({ path, ...issue }));
    this.table = table;
    this.columns = columns;
    this.constraint = constraint;
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this === ConstraintError) return isKeelsonError(value) && CODES.has(value.code);
    return KeelsonError[Symbol.hasInstance].call(this, value);
  }
}

/** A duplicate in a primary key or a unique index. Over HTTP it is a 409. */
export class UniqueViolationError extends ConstraintError {
  static override readonly code = 'E_UNIQUE_VIOLATION';

  constructor(violation: Violation) {
    super(UniqueViolationError.code, 'must be unique, and the value is taken', violation, 409);
  }
}

/** A reference to a row that is missing, or that was about to be deleted. Over HTTP it is a 409. */
export class ForeignKeyViolationError extends ConstraintError {
  static override readonly code = 'E_FOREIGN_KEY_VIOLATION';

  constructor(violation: Violation) {
    super(ForeignKeyViolationError.code, 'would refer to a row that does not exist', violation, 409);
  }
}

/** A null in a column that allows none. */
export class NotNullViolationError extends ConstraintError {
  static override readonly code = 'E_NOT_NULL_VIOLATION';

  constructor(violation: Violation) {
    super(NotNullViolationError.code, 'cannot be null', violation);
  }
}

/** A row that fails a CHECK constraint. Over HTTP it is a 422. */
export class CheckViolationError extends ConstraintError {
  static override readonly code = 'E_CHECK_VIOLATION';

  constructor(violation: Violation) {
    super(CheckViolationError.code, 'fails a check', violation, 422);
  }
}
