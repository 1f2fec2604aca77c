import { isKeelsonError, KeelsonError } from '@keelson/contracts';
import { pathToCycle, type Visit } from '../cycle.js';
import { messageFor } from '../messages.js';

type Step = string | number;

const origins = new WeakMap<object, Unencodable>();

/** Thrown inside a writer. Each container that it passes adds its step, and the outermost call reports it. */
export class Unencodable {
  readonly reason: string;
  readonly path: Step[];
  /** Set when the walk went too deep. */
  trail: Visit[] | undefined;
  cause: unknown;

  constructor(reason: string, path: Step[] = []) {
    this.reason = reason;
    this.path = path;
  }
}

export function mismatch(value: unknown, expected: string): never {
  throw new Unencodable(value === undefined ? 'is missing' : `must be ${expected}, but is ${kindOf(value)}`);
}

export function tooDeep(container: unknown, limit: number): never {
  const problem = new Unencodable(messageFor('depth', { limit }));
  problem.trail = [[container, 0]];
  throw problem;
}

/** Notes that an error came from under `step` of a container. Gives what to throw on. */
export function passing(error: unknown, step: Step | undefined, container: unknown): unknown {
  const problem = asUnencodable(error);
  if (problem === undefined) return error;
  if (step !== undefined) problem.path.unshift(step);
  problem.trail?.push([container, problem.path.length]);
  return problem;
}

/** The error that the caller of an encoder gets. */
export function encodingError(error: unknown, serialName: string | undefined): unknown {
  const problem = asUnencodable(error);
  if (problem === undefined) return error;
  const cycle = problem.trail && pathToCycle(problem.path, problem.trail);
  const path = cycle ?? problem.path;
  const reason = cycle === undefined ? problem.reason : messageFor('cycle', {});
  const message = `Cannot encode ${serialName ?? 'the value'}: ${path.length === 0 ? 'it' : path.join('.')} ${reason}.`;
  const reported = Object.assign(new KeelsonError('E_ENCODING', message, { cause: problem.cause }), {
    path: [...path],
  });
  origins.set(reported, problem);
  return reported;
}

/** Keelson's own errors explain themselves, unless their status would blame the client for the server's value. */
function asUnencodable(error: unknown): Unencodable | undefined {
  if (error instanceof Unencodable) return error;
  if (isKeelsonError(error) && error.status === undefined) return origins.get(error);
  const problem = new Unencodable(`could not be converted (${error instanceof Error ? error.message : String(error)})`);
  problem.cause = error;
  return problem;
}

/** Names a value's kind without quoting it, as it may be a secret. */
function kindOf(value: unknown): string {
  if (value === null || (typeof value === 'number' && !Number.isFinite(value))) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (value instanceof Date && Number.isNaN(value.getTime())) return 'an invalid Date';
  const name = Object.getPrototypeOf(value)?.constructor?.name;
  return name === undefined || name === 'Object' ? 'a plain object' : `an instance of ${name}`;
}
