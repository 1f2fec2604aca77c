import { KeelsonError } from './keelson-error.js';

const ISSUES_IN_MESSAGE = 3;

/** One thing that is wrong with a value. */
export interface Issue {
  /** The keys and indices that lead to it. Empty for the value as a whole. */
  readonly path: (string | number)[];
  /** Which check failed, such as `required` or `email`. */
  readonly code: string;
  /** What is wrong, worded to follow the field's name: "must be a string". */
  readonly message: string;
}

/** A value that breaks its type or its rules. Over HTTP it is a 422. */
export class ValidationError extends KeelsonError {
  static override readonly code = 'E_VALIDATION';

  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[], options: { readonly cause?: unknown } = {}) {
    super(ValidationError.code, summarize(issues), { cause: options.cause, status: 422 });
    this.issues = issues;
  }
}

function summarize(issues: readonly Issue[]): string {
  const shown = issues
    .slice(0, ISSUES_IN_MESSAGE)
    .map(({ path, message }) => `${path.length === 0 ? 'The value' : path.join('.')} ${message}`);
  const rest = issues.length - shown.length;
  return rest > 0 ? `${shown.join('; ')} (and ${rest} more)` : shown.join('; ');
}
