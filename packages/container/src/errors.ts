import { KeelsonError, type Key } from '@keelson/contracts';
import { nameOf } from './keys.js';

/** The keys from the one that was asked for down to the one that failed. */
type Path = readonly Key[];

function cannotBuild(path: Path, problem: string): string {
  const names = path.map(nameOf);
  return `Cannot build ${names[0]}: ${names.join(' > ')} ${problem}.`;
}

function last(path: Path): string {
  return nameOf(path.at(-1) as Key);
}

export function unresolvable(path: Path): KeelsonError {
  return new KeelsonError('E_UNRESOLVABLE_DEPENDENCY', cannotBuild(path, 'has no binding'), {
    hint: `bind it in a service provider, e.g. container.singleton(${last(path)}, factoryOrClass).`,
  });
}

export function notSupplied(path: Path): KeelsonError {
  return new KeelsonError('E_UNRESOLVABLE_DEPENDENCY', cannotBuild(path, 'has no value in this scope'), {
    hint: `give it one with scope.instance(${last(path)}, value).`,
  });
}

export function injectMismatch(path: Path, takes: number, listed: number): KeelsonError {
  const problem = `takes ${takes} constructor argument${takes === 1 ? '' : 's'}, but its inject lists ${listed}`;
  return new KeelsonError('E_INJECT_MISMATCH', cannotBuild(path, problem), {
    hint: `list them in "static inject = [...] as const", give the rest default values, or bind ${last(path)} to a factory.`,
  });
}

export function circular(path: Path): KeelsonError {
  return new KeelsonError('E_CIRCULAR_DEPENDENCY', cannotBuild(path, 'is a cycle'), {
    hint: 'move what they share into a class of its own, or inject one of them with lazy().',
  });
}

export function needsAsync(path: Path): KeelsonError {
  return new KeelsonError('E_ASYNC_DEPENDENCY', cannotBuild(path, 'is built asynchronously'), {
    hint: `use await makeAsync(${nameOf(path[0] as Key)}).`,
  });
}

export function outsideScope(path: Path): KeelsonError {
  return new KeelsonError('E_NO_SCOPE', cannotBuild(path, 'is scoped, and was resolved outside a scope'), {
    hint: 'resolve it from the request, the job or container.createScope().',
  });
}

export function captive(path: Path, singleton: Key): KeelsonError {
  const problem = `is scoped, and the singleton ${nameOf(singleton)} would keep it past its scope`;
  return new KeelsonError('E_SCOPED_IN_SINGLETON', cannotBuild(path, problem), {
    hint: `make ${nameOf(singleton)} scoped too, or pass ${last(path)} to its methods.`,
  });
}

export function disposed(path: Path): KeelsonError {
  return new KeelsonError('E_DISPOSED', cannotBuild(path, 'was asked of a scope or container that has been disposed'), {
    hint: 'await the work before its scope ends, or give it a scope of its own.',
  });
}

export function invalidBinding(key: Key, problem: string): KeelsonError {
  return new KeelsonError('E_INVALID_BINDING', `Cannot bind ${nameOf(key)}: ${problem}.`);
}
