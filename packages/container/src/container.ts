import { ContainerContract, type Key, type Token } from '@keelson/contracts';
import { Binding, type BindingOptions, EMPTY, type Lifetime, type Source, valueBinding } from './binding.js';
import type { BindingSource, ContextualConsumer } from './contextual.js';
import { invalidBinding } from './errors.js';
import { Holder, leaveToUser } from './holder.js';
import type { CheckedClass } from './inject-check.js';
import { assertKey, type Constructor, isClass, isKey } from './keys.js';
import { Planner } from './planner.js';
import type { Registry } from './registry.js';
import { Resolver } from './resolver.js';

type OptionsFor<T> = BindingOptions<NoInfer<T>>;

/** Binds keys to the ways of building them, and resolves them. */
export class Container extends Resolver {
  readonly #planner: Planner;
  readonly #registry: Registry;

  /** Prefer `parent.createChild()` to passing a parent. */
  constructor(parent?: Container) {
    const planner: Planner = new Planner(
      new Holder(),
      parent === undefined ? undefined : parent.#planner,
      (frame) => new Resolver(planner, frame.scope, frame),
    );
    super(planner);
    planner.holder.resolver = this;
    this.#planner = planner;
    this.#registry = planner.registry;
    this.instance(Container, this);
    if (parent === undefined) this.#registry.add(new Binding(ContainerContract, 'transient', { kind: 'resolver' }));
  }

  /** Builds a new instance for every resolve. */
  bind<T, C = unknown>(key: Key<T>, source: BindingSource<NoInfer<T>, C>, options?: OptionsFor<T>): this;
  bind<T, K = unknown>(key: CheckedClass<K, Key<T> & K>, source?: undefined, options?: OptionsFor<T>): this;
  bind(key: Key, source?: unknown, options?: BindingOptions<never>): this {
    return this.#bind('transient', key, source, options);
  }

  /** Builds one instance, on first use. */
  singleton<T, C = unknown>(key: Key<T>, source: BindingSource<NoInfer<T>, C>, options?: OptionsFor<T>): this;
  singleton<T, K = unknown>(key: CheckedClass<K, Key<T> & K>, source?: undefined, options?: OptionsFor<T>): this;
  singleton(key: Key, source?: unknown, options?: BindingOptions<never>): this {
    return this.#bind('singleton', key, source, options);
  }

  /** Builds one instance for each scope. A token with no source takes its value from `scope.instance()`. */
  scoped<T, C = unknown>(key: Key<T>, source: BindingSource<NoInfer<T>, C>, options?: OptionsFor<T>): this;
  scoped<T, K = unknown>(key: CheckedClass<K, Key<T> & K>, source?: undefined, options?: OptionsFor<T>): this;
  scoped(key: Key, source?: unknown, options?: BindingOptions<never>): this {
    return this.#bind('scoped', key, source, options);
  }

  /** As `bind`, unless the key is bound. */
  bindIf<T, C = unknown>(key: Key<T>, source: BindingSource<NoInfer<T>, C>, options?: OptionsFor<T>): this;
  bindIf<T, K = unknown>(key: CheckedClass<K, Key<T> & K>, source?: undefined, options?: OptionsFor<T>): this;
  bindIf(key: Key, source?: unknown, options?: BindingOptions<never>): this {
    return this.has(key) ? this : this.#bind('transient', key, source, options);
  }

  /** As `singleton`, unless the key is bound. */
  singletonIf<T, C = unknown>(key: Key<T>, source: BindingSource<NoInfer<T>, C>, options?: OptionsFor<T>): this;
  singletonIf<T, K = unknown>(key: CheckedClass<K, Key<T> & K>, source?: undefined, options?: OptionsFor<T>): this;
  singletonIf(key: Key, source?: unknown, options?: BindingOptions<never>): this {
    return this.has(key) ? this : this.#bind('singleton', key, source, options);
  }

  /** Binds a key to a value that exists already. The container does not dispose of it. */
  instance<T>(key: Key<T>, value: NoInfer<T>): this {
    this.#registry.add(given(key, value));
    return this;
  }

  /** Makes `alias` another name for `target`. */
  alias<T>(alias: Key<T>, target: Key<NoInfer<T>>): this {
    assertKey(alias);
    assertKey(target, 'The target');
    if (alias === target) throw invalidBinding(alias, 'it cannot be an alias of itself');
    this.#registry.add(new Binding(alias, 'transient', { kind: 'alias', target }));
    return this;
  }

  /** Adds keys to a tag. A token as the tag gives `tagged` its type. */
  tag<T>(keys: readonly Key<NoInfer<T>>[], tag: Token<T> | string): this {
    for (const key of keys) assertKey(key);
    this.#registry.addTag(tag, keys);
    return this;
  }

  /** Decorates what a key resolves to from now on. The decorated value has the key's lifetime. */
  extend<T>(key: Key<T>, decorate: (value: NoInfer<T>, resolver: Resolver) => NoInfer<T | Promise<T>>): this {
    assertKey(key);
    this.#registry.addDecorator(key, decorate);
    return this;
  }

  /** Calls back with each instance that is built for a key, before any decorator sees it. */
  resolving<T>(key: Key<T>, hook: (value: NoInfer<T>, resolver: Resolver) => unknown): this {
    assertKey(key);
    this.#registry.addHook(key, hook);
    return this;
  }

  /** Gives some consumers another binding for one of their dependencies. */
  when(...consumers: readonly Key[]): ContextualConsumer {
    for (const consumer of consumers) assertKey(consumer, 'The consumer');
    const add = (binding: Binding): void => {
      for (const consumer of consumers) this.#registry.addContextual(consumer, binding);
    };
    return {
      needs: (key) => {
        assertKey(key);
        return {
          give: (source) => add(new Binding(key, 'transient', sourceOf(key, source))),
          giveValue: (value) => add(given(key, value)),
          giveTagged: (tag) => add(new Binding(key, 'transient', { kind: 'tag', tag })),
        };
      },
    };
  }

  /** Calls back when a key has no binding, an unbound class included, so that it can be bound just in time. */
  onMissing(load: (key: Key) => void): this {
    this.#registry.addLoader(load);
    return this;
  }

  /** Whether a singleton or an instance exists for the key. It builds and loads nothing. */
  isResolved(key: Key): boolean {
    const binding = this.#registry.peek(key);
    return binding !== undefined && binding.value !== EMPTY;
  }

  /** For tests: resolves the key to this value, ahead of its binding, decorators and contextual bindings. */
  swap<T>(key: Key<T>, value: NoInfer<T>): this {
    this.#registry.swap(given(key, value));
    return this;
  }

  /** Undoes the swap of one key, or of all. */
  restore(key?: Key): this {
    this.#registry.restore(key);
    return this;
  }

  /** A container that sees this one's bindings, and never changes them. */
  createChild(): Container {
    return new Container(this);
  }

  /** Disposes of what this container built, newest first and past any error. Scopes and children are left alone. */
  async dispose(): Promise<void> {
    await this.#planner.holder.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  #bind(lifetime: Lifetime, key: Key, source: unknown, options: BindingOptions<never> | undefined): this {
    assertKey(key);
    const isSupplied = lifetime === 'scoped' && source === undefined && typeof key !== 'function';
    const from: Source = isSupplied ? { kind: 'supplied' } : sourceOf(key, source ?? key);
    this.#registry.add(new Binding(key, lifetime, from, this.#registry, options));
    return this;
  }
}

function given(key: Key, value: unknown): Binding {
  assertKey(key);
  leaveToUser(value);
  return valueBinding(key, value);
}

function sourceOf(key: Key, source: unknown): Source {
  if (typeof source === 'function') {
    if (source === key) return { kind: 'class', type: source as Constructor };
    return isClass(source) ? { kind: 'key', target: source } : { kind: 'factory', create: source as () => unknown };
  }
  if (source !== key && typeof source === 'object' && isKey(source)) return { kind: 'key', target: source };
  throw invalidBinding(key, 'it needs a factory, a class or a token. For a ready value, use instance() or giveValue()');
}
