import { KeelsonError } from '@keelson/contracts';
import { injectMismatch } from './errors.js';
import { type Frame, pathTo } from './frame.js';
import { type Constructor, nameOf } from './keys.js';
import { Pending } from './pending.js';
import type { Create } from './plan.js';

type AnyArguments = new (...args: unknown[]) => unknown;

/** A class's `inject`, once it is known to cover the constructor. */
export function injectListOf(type: Constructor, frame: Frame): readonly unknown[] {
  const { inject = [] } = type as { inject?: unknown };
  if (!Array.isArray(inject)) {
    throw new KeelsonError('E_INJECT_MISMATCH', `${nameOf(type)}.inject is not an array.`, {
      hint: 'write it as "static inject = [First, Second] as const".',
    });
  }
  const takes = arityOf(type);
  if (takes > inject.length) throw injectMismatch(pathTo(frame), takes, inject.length);
  return inject;
}

/** A class with no constructor of its own has a length of 0, whatever its parent takes. */
function arityOf(type: Constructor): number {
  if (type.length > 0) return type.length;
  const parent: Constructor = Object.getPrototypeOf(type);
  const source = (of: Constructor): string => Function.prototype.toString.call(of);
  const inherits = source(parent).startsWith('class') && !/\bconstructor\s*\(/.test(source(type));
  return inherits ? arityOf(parent) : 0;
}

/** Resolves every part, side by side where they are asynchronous, and hands the values on. */
export function gather(parts: readonly Create[], finish: (values: unknown[], frame: Frame) => unknown): Create {
  return (frame, wait) => {
    const values = parts.map((part) => part(frame, wait));
    if (!wait || !values.some((value) => value instanceof Pending)) return finish(values, frame);
    return Pending.all(values).map((ready) => finish(ready as unknown[], frame));
  };
}

/** Calls a constructor with its dependencies. Up to three of them need no array. */
export function construct(type: Constructor, parts: readonly Create[]): Create {
  const Type = type as AnyArguments;
  const general = gather(parts, (values) => new Type(...values));
  const [a, b, c] = parts as [Create, Create, Create];
  switch (parts.length) {
    case 0:
      return () => new Type();
    case 1:
      return (frame, wait) => (wait ? general(frame, wait) : new Type(a(frame, wait)));
    case 2:
      return (frame, wait) => (wait ? general(frame, wait) : new Type(a(frame, wait), b(frame, wait)));
    case 3:
      return (frame, wait) => (wait ? general(frame, wait) : new Type(a(frame, wait), b(frame, wait), c(frame, wait)));
    default:
      return general;
  }
}
