import { KeelsonError } from './keelson-error.js';

const ISSUES_IN_MESSAGE = 3;
const LONGEST_PATH_IN_MESSAGE = 200;
/** The characters of path and message that any issue may have. */
const ORDINARY_ISSUE = 256;
/** The characters past that, over all issues. Each repeats its whole path, whose keys the sender of the value chose. */
const MOST_EXCESS = 16_384;

/** One thing that is wrong with a value. */
export interface Issue {
  /** The keys and indices that lead to it. Empty for the value as a whole. */
  readonly path: (string | number)[];
  /** Which check failed, such as `required` or `email`. */
  readonly code: string;
  /** What is wrong, worded to follow the field's name: "must be a string". */
  readonly message: string;
}

/** What a `ValidationError` can have besides its issues. */
export interface ValidationErrorOptions {
  readonly cause?: unknown;
  /**
   * Whose mistake it is: by default the `client`'s, which is a 422. The `program`'s has no status. `either` is a 422
   * only for a request with input that its route does not declare, since that may have been passed on unchecked.
   */
  readonly blame?: 'client' | 'program' | 'either' | undefined;
}

/** A value that breaks its type or its rules. Over HTTP it is a 422, unless the program is to blame. */
export class ValidationError extends KeelsonError {
  static override readonly code = 'E_VALIDATION';

  /** Where paths are very long, only the first issues are kept. The message counts them all. */
  readonly issues: readonly Issue[];
  /** Absent where it is the client's mistake. */
  declare readonly blame?: 'program' | 'either';

  constructor(issues: readonly Issue[], { cause, blame = 'client' }: ValidationErrorOptions = {}) {
    super(ValidationError.code, summarize(issues), { cause, status: blame === 'program' ? undefined : 422 });
    this.issues = inProportion(issues);
    if (blame !== 'client') this.blame = blame;
  }
}

function inProportion(issues: readonly Issue[]): readonly Issue[] {
  let excess = 0;
  for (const [index, { path, message }] of issues.entries()) {
    const size = path.reduce<number>((sum, step) => sum + String(step).length + 1, String(message).length);
    excess += Math.max(0, size - ORDINARY_ISSUE);
    if (excess > MOST_EXCESS) return issues.slice(0, index + 1);
  }
  return issues;
}

function placeOf(path: Issue['path']): string {
  if (path.length === 0) return 'The value';
  const place = path.join('.');
  const half = LONGEST_PATH_IN_MESSAGE / 2;
  return place.length > LONGEST_PATH_IN_MESSAGE ? `${place.slice(0, half)}…${place.slice(-half)}` : place;
}

function summarize(issues: readonly Issue[]): string {
  const shown = issues.slice(0, ISSUES_IN_MESSAGE).map(({ path, message }) => `${placeOf(path)} ${message}`);
  const rest = issues.length - shown.length;
  return rest > 0 ? `${shown.join('; ')} (and ${rest} more)` : shown.join('; ');
}
