import type { Issue } from '@keelson/contracts';
import type { Visit } from '../cycle.js';

export type Step = string | number;

/** An issue that has no path yet. */
export interface Complaint {
  readonly code: string;
  readonly message: string;
}

/** Reads a value that is `depth` containers down, or gives `FAILED`. */
export type Read = (value: unknown, depth: number) => unknown;

/** What a reader returns for bad input. Its caller at once collects the reasons with `takeFailure`. */
export const FAILED: unique symbol = Symbol('failed');

let raised: Failure | undefined;

/**
 * The issues of one container. Paths are built on the way out, so good input pays nothing for them.
 * A failure without issues means that a reference is waiting to be loaded.
 */
export class Failure {
  readonly issues: Issue[] = [];
  /** Set once there is no point in reading on. */
  isFinal = false;
  /** Set when the walk went too deep. That issue is then the only one. */
  trail: Visit[] | undefined;
  cause: unknown;
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  add(path: Step[], { code, message }: Complaint): this {
    if (!this.isFinal) this.isFinal = this.issues.push({ path, code, message }) >= this.#limit;
    return this;
  }

  /** Takes over what went wrong under `step`, or at this very place. */
  absorb(inner: Failure, step: Step | undefined): this {
    if (inner.trail !== undefined) {
      this.issues.length = 0;
      this.isFinal = false;
    }
    for (const issue of inner.issues) this.add(step === undefined ? issue.path : [step, ...issue.path], issue);
    this.cause ??= inner.cause;
    this.trail ??= inner.trail;
    this.isFinal ||= this.trail !== undefined;
    return this;
  }
}

export function raise(failure: Failure, container?: unknown): typeof FAILED {
  failure.trail?.push([container, (failure.issues[0] as Issue).path.length]);
  raised = failure;
  return FAILED;
}

export function takeFailure(): Failure {
  const failure = raised as Failure;
  raised = undefined;
  return failure;
}
