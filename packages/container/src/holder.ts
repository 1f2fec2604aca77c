import { KeelsonError, type Key } from '@keelson/contracts';
import { isThenable } from '@keelson/contracts/runtime';
import { type Binding, EMPTY, type Slot } from './binding.js';
import { nameOf } from './keys.js';

type Disposer = (instance: never) => unknown;

interface Held {
  readonly key: Key;
  readonly instance: unknown;
  dispose: Disposer;
}

/**
 * Who disposes of each instance: the first to hold it, or nobody (null) for one that the user supplied. A factory may
 * hand on what another built, and a scope must not dispose of a singleton that way.
 */
const claims = new WeakMap<object, Held | null>();

/** The instance's own way to be disposed of, if it has one. */
export function disposerOf(instance: unknown): Disposer | undefined {
  if (instance === null || instance === undefined) return undefined;
  const methods = instance as Record<string | symbol, unknown>;
  const method = methods[Symbol.asyncDispose] ?? methods[Symbol.dispose] ?? methods.dispose;
  return typeof method === 'function' ? () => method.call(instance) : undefined;
}

/** Leaves an instance's disposal to whoever supplied it. */
export function leaveToUser(instance: unknown): void {
  if (isObject(instance) && !claims.has(instance)) claims.set(instance, null);
}

/** What a scope or a container has built. It allocates nothing until there is something to keep. */
export class Holder {
  isDisposed = false;
  /** True once disposal has ended. Until then, what exists can still be resolved by what is being disposed of. */
  isEmptied = false;
  /** The scope or container that it belongs to. */
  resolver: object | undefined;
  #slots: Map<Binding, Slot> | undefined;
  #held: Held[] | undefined;
  #disposing: Promise<void> | undefined;

  slotFor(binding: Binding): Slot {
    this.#slots ??= new Map();
    let slot = this.#slots.get(binding);
    if (slot === undefined) {
      slot = { value: EMPTY, pending: undefined };
      this.#slots.set(binding, slot);
    }
    return slot;
  }

  hold({ key, dispose: chosen }: Binding, instance: unknown, dispose: Disposer): void {
    const held = { key, instance, dispose };
    if (isObject(instance)) {
      const claim = claims.get(instance);
      if (claim && chosen !== undefined && this.#held?.includes(claim)) claim.dispose = chosen;
      if (claim !== undefined) return;
      claims.set(instance, held);
    }
    this.#held ??= [];
    this.#held.push(held);
  }

  /** Disposes of all that is held, newest first. Gives no promise when there is nothing to wait for. */
  dispose(): Promise<void> | undefined {
    this.isDisposed = true;
    const held = this.#held;
    if (held === undefined) {
      if (this.#disposing === undefined) this.#empty();
      return this.#disposing;
    }
    this.#held = undefined;
    this.#disposing = disposeAll(held).finally(() => this.#empty());
    return this.#disposing;
  }

  #empty(): void {
    this.isEmptied = true;
    this.#slots = undefined;
    this.#disposing = undefined;
  }
}

async function disposeAll(held: readonly Held[]): Promise<void> {
  const names: string[] = [];
  const errors: unknown[] = [];
  for (const { key, instance, dispose } of held.toReversed()) {
    try {
      const result = dispose(instance as never);
      if (isThenable(result)) await result;
    } catch (error) {
      names.push(nameOf(key));
      errors.push(error);
    }
    if (isObject(instance)) claims.delete(instance);
  }
  if (errors.length === 0) return;
  const reasons = errors.map((error, index) => `${names[index]} (${error instanceof Error ? error.message : error})`);
  throw new KeelsonError('E_DISPOSE_FAILED', `Could not dispose of ${reasons.join(', ')}.`, {
    cause: new AggregateError(errors),
  });
}

function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}
