import type { ContainerContract, Key, ScopeContract, Token } from '@keelson/contracts';
import type { Dependency, InjectedAll } from './dependency.js';
import { disposed, invalidBinding } from './errors.js';
import type { Frame } from './frame.js';
import { Holder, leaveToUser } from './holder.js';
import type { CheckedKey } from './inject-check.js';
import { Pending } from './pending.js';
import type { Planner } from './planner.js';
import { runningFrame, runPlan } from './run-plan.js';

/** Resolves keys. A container is one, a scope is one, and a factory is given one. */
export class Resolver implements ContainerContract {
  readonly #planner: Planner;
  readonly #scope: Holder | undefined;
  readonly #frame: Frame | undefined;

  /** @internal */
  constructor(planner: Planner, scope?: Holder, frame?: Frame) {
    this.#planner = planner;
    this.#scope = scope;
    this.#frame = frame;
  }

  /** Resolves a key. An unbound class is built anew each time. */
  make<T, K = unknown>(key: CheckedKey<K, Key<T> & K>): T {
    return this.#resolve(key as Key, false) as T;
  }

  /** Resolves a key whose graph has asynchronous factories. */
  async makeAsync<T, K = unknown>(key: CheckedKey<K, Key<T> & K>): Promise<T> {
    const result = this.#resolve(key as Key, true);
    return (result instanceof Pending ? (await result.box)[0] : result) as T;
  }

  /** Whether the key is bound. An unbound class is not, though `make` builds it. */
  has(key: Key): boolean {
    return this.#planner.registry.has(key);
  }

  /** Resolves every key with this tag, in the order in which they were tagged. */
  tagged<T = unknown>(tag: Token<T> | string): T[] {
    return this.#planner.registry.tagged(tag).map((key) => this.#resolve(key, false) as T);
  }

  /** Calls a function with the listed dependencies as its arguments. */
  call<const List extends readonly Dependency[], Result>(
    callback: (...args: InjectedAll<List>) => Result,
    dependencies: List,
  ): Result {
    const values = dependencies.map((entry, index) => {
      const supply = this.#planner.supply(entry, this.#frame?.binding.key, `Dependency ${index} of call()`);
      return supply(this.#scope, this.#parent(), false);
    });
    return callback(...(values as InjectedAll<List>));
  }

  /** Opens a scope for one request, job or command. It shares no scoped instance with any other. */
  createScope(): Scope {
    return new Scope(this.#planner, new Holder());
  }

  #resolve(key: Key, wait: boolean): unknown {
    const planner = this.#planner;
    if (planner.holder.isEmptied) throw disposed([key]);
    return runPlan(planner.planWithin(this.#frame?.binding.key, key), this.#scope, this.#parent(), wait);
  }

  /** A factory may keep its resolver. What it resolves after it has returned is no part of that build. */
  #parent(): Frame | undefined {
    return this.#frame?.isDone === false ? this.#frame : runningFrame();
  }
}

/** Holds the scoped instances of one request, job or command. */
export class Scope extends Resolver implements ScopeContract {
  readonly #planner: Planner;
  readonly #holder: Holder;

  /** @internal */
  constructor(planner: Planner, holder: Holder) {
    super(planner, holder);
    this.#planner = planner;
    this.#holder = holder;
    holder.resolver = this;
  }

  /** Gives a scoped key its value in this scope. The scope does not dispose of it. */
  instance<T>(key: Key<T>, value: NoInfer<T>): this {
    this.has(key);
    const binding = this.#planner.registry.peek(key);
    if (binding?.lifetime !== 'scoped') throw invalidBinding(key, 'a scope takes values only for scoped() keys');
    leaveToUser(value);
    this.#holder.slotFor(binding).value = value;
    return this;
  }

  /** Disposes of what the scope built, newest first. Gives no promise when there is nothing to dispose of. */
  dispose(): void | Promise<void> {
    return this.#holder.dispose();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.dispose();
  }
}
