import { KeelsonError, type KeelsonErrorOptions } from '@keelson/contracts';

/** Thrown by a job that no further attempt could help. The job fails for good. */
export class UnrecoverableError extends KeelsonError {
  static override readonly code = 'E_JOB_UNRECOVERABLE';

  constructor(message: string, options: Pick<KeelsonErrorOptions, 'cause' | 'hint'> = {}) {
    super(UnrecoverableError.code, message, options);
  }
}

export function invalidJob(message: string, hint?: string): KeelsonError {
  return new KeelsonError('E_INVALID_JOB', message, { hint });
}

export function checkedQueue(name: string): string {
  if (typeof name === 'string' && /^[\w.:-]{1,80}$/.test(name)) return name;
  throw new KeelsonError('E_QUEUE_CONFIG', `${JSON.stringify(name)} cannot be the name of a queue.`, {
    hint: 'use up to 80 letters, digits, dots, colons, hyphens and underscores.',
  });
}

export function wholeNumber(name: string, value: number, least: number): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new KeelsonError('E_QUEUE_CONFIG', `"${name}" must be a whole number, ${least} or more, and is ${value}.`);
}
