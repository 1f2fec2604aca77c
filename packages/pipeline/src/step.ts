import { KeelsonError, type Key } from '@keelson/contracts';
import { isThenable } from '@keelson/contracts/runtime';
import type { NextPipe, Pipe, PipeFunction, PipeResolver } from './pipe.js';

type Methods<T, R> = Record<string, PipeFunction<T, R>>;

/** Joins one pipe to the rest of its chain. The kind of pipe is decided here, once, and not on each run. */
export function createStep<T, R>(
  pipe: Pipe<T, R>,
  next: NextPipe<T, R>,
  method: string,
  scope: (passable: T) => PipeResolver,
): NextPipe<T, R> {
  if (isKey(pipe, method)) {
    return (passable) => {
      const resolved = scope(present(passable)).make<unknown>(pipe);
      if (typeof resolved === 'function') return resolved(passable, next);
      return (withMethod<T, R>(resolved, method, pipe)[method] as PipeFunction<T, R>)(passable, next);
    };
  }
  if (typeof pipe === 'function') return (passable) => (pipe as PipeFunction<T, R>)(present(passable), next);
  const target = withMethod<T, R>(pipe, method, pipe);
  return (passable) => (target[method] as PipeFunction<T, R>)(present(passable), next);
}

/** Calls back however the step ends, and stays synchronous if both do. */
export function withFinally<T, R>(step: NextPipe<T, R>, callback: (passable: T) => unknown): NextPipe<T, R> {
  const finish = (passable: T, outcome: () => R): R | Promise<R> => {
    const finished = callback(passable);
    return isThenable(finished) ? Promise.resolve(finished).then(outcome) : outcome();
  };
  return (passable) => {
    let result: R | Promise<R>;
    try {
      result = step(passable);
    } catch (error) {
      return finish(passable, () => {
        throw error;
      });
    }
    if (isThenable(result)) return Promise.resolve(result).finally(() => callback(passable));
    return finish(passable, () => result as R);
  };
}

/** Catches `next()` with no argument, as Koa and Express would have it. */
export function present<T>(passable: T): T {
  if (passable !== undefined) return passable;
  throw new KeelsonError('E_NO_PASSABLE', 'The pipeline has nothing to pass to its next step.', {
    hint: 'call send(value) before running it, and next(value) rather than next() in each pipe.',
  });
}

function isKey(pipe: unknown, method: string): pipe is Key {
  if (typeof pipe === 'function') {
    // The source text is the only sign of a class whose method is an instance field.
    return typeof pipe.prototype?.[method] === 'function' || /^class[\s{]/.test(Function.prototype.toString.call(pipe));
  }
  return typeof pipe === 'string' || (pipe as { kind?: unknown } | null | undefined)?.kind === 'token';
}

function withMethod<T, R>(target: unknown, method: string, pipe: unknown): Methods<T, R> {
  if (typeof (target as Methods<T, R> | null | undefined)?.[method] === 'function') return target as Methods<T, R>;
  throw new KeelsonError('E_INVALID_PIPE', `The pipe ${describe(pipe)} has no ${method}() method.`, {
    hint: `a pipe is a function (passable, next), or an object or a class with ${method}(passable, next).`,
  });
}

function describe(pipe: unknown): string {
  if (typeof pipe === 'string') return `"${pipe}"`;
  if (Object(pipe) !== pipe) return String(pipe);
  return (pipe as { name?: string }).name ?? (pipe as object).constructor?.name ?? 'Object';
}
