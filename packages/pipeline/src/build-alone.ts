import type { Key } from '@keelson/contracts';
import { missingOption } from '@keelson/contracts/runtime';
import type { PipeResolver } from './pipe.js';

/** Stands in for a container. It builds the classes that need nothing, and names the option for all else. */
export function buildAlone(owner: string): PipeResolver {
  return {
    make<T>(key: Key<T>): T {
      const needsNothing = typeof key === 'function' && key.length === 0 && dependencyCount(key) === 0;
      if (needsNothing) return new (key as new () => T)();
      throw missingOption(owner, 'container', `Resolving ${typeof key === 'string' ? `"${key}"` : key.name}`);
    },
  };
}

function dependencyCount(key: object): number {
  return (key as { inject?: readonly unknown[] }).inject?.length ?? 0;
}
