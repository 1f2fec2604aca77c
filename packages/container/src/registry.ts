import type { Key } from '@keelson/contracts';
import { Binding, type Callback } from './binding.js';
import { circular } from './errors.js';
import type { Constructor } from './keys.js';

interface Decorator {
  readonly decorate: Callback;
  /** One wrapper for each binding that it has met, so that a decorated singleton stays one. */
  readonly wrappers: WeakMap<Binding, Binding>;
}

const unboundClasses = new WeakMap<object, Binding>();

/** What one container has been told, and the rules by which a key finds its binding there or in a parent. */
export class Registry {
  readonly #parent: Registry | undefined;
  readonly #bindings = new Map<Key, Binding>();
  readonly #swaps = new Map<Key, Binding>();
  readonly #contextual = new Map<Key, Map<Key, Binding>>();
  readonly #decorators = new Map<Key, Decorator[]>();
  readonly #tags = new Map<Key, Set<Key>>();
  readonly #hooks: (readonly [Key, Callback])[] = [];
  readonly #loaders: ((key: Key) => void)[] = [];
  readonly #loading = new Set<Key>();
  #changes = 0;

  constructor(parent: Registry | undefined) {
    this.#parent = parent;
  }

  /** Grows with every change here or in a parent, which is how plans go out of date. */
  get revision(): number {
    return this.#parent === undefined ? this.#changes : this.#changes + this.#parent.revision;
  }

  add(binding: Binding): void {
    this.#bindings.set(binding.key, binding);
    this.#changes++;
  }

  addContextual(consumer: Key, binding: Binding): void {
    this.#contextual.set(consumer, (this.#contextual.get(consumer) ?? new Map()).set(binding.key, binding));
    this.#changes++;
  }

  addDecorator(key: Key, decorate: Callback): void {
    this.#decorators.set(key, [...(this.#decorators.get(key) ?? []), { decorate, wrappers: new WeakMap() }]);
    this.#changes++;
  }

  addTag(tag: Key, keys: readonly Key[]): void {
    this.#tags.set(tag, new Set([...(this.#tags.get(tag) ?? []), ...keys]));
    this.#changes++;
  }

  addHook(key: Key, hook: Callback): void {
    this.#hooks.push([key, hook]);
    this.#changes++;
  }

  addLoader(loader: (key: Key) => void): void {
    this.#loaders.push(loader);
    this.#changes++;
  }

  swap(binding: Binding): void {
    this.#swaps.set(binding.key, binding);
    this.#changes++;
  }

  restore(key: Key | undefined): void {
    if (key === undefined) this.#swaps.clear();
    else this.#swaps.delete(key);
    this.#changes++;
  }

  /** Whether the key is bound, once the loaders have had their chance to bind it. */
  has(key: Key): boolean {
    if (this.#declared(key) !== undefined) return true;
    this.#load(key);
    return this.#declared(key) !== undefined;
  }

  /** The binding that a key resolves through: aliases followed, decorators applied. */
  find(key: Key, aliases: readonly Key[] = []): Binding {
    if (aliases.includes(key)) throw circular([...aliases, key]);
    this.has(key);
    return this.#decorated(key, (target) => this.find(target, [...aliases, key]));
  }

  /** The binding that a key was given, whatever is swapped in for it, with no loader called. */
  peek(key: Key): Binding | undefined {
    const target = this.#unaliased(key);
    return this.#bindings.get(target) ?? this.#parent?.peek(target);
  }

  /** What `consumer` gets for `key` in place of its usual binding. A swap overrides that too. */
  contextual(consumer: Key, key: Key): Binding | undefined {
    const binding = this.#contextual.get(consumer)?.get(key) ?? this.#parent?.contextual(consumer, key);
    return binding === undefined || this.#isSwapped(key) ? undefined : binding;
  }

  tagged(tag: Key): Key[] {
    return [...new Set([...(this.#parent?.tagged(tag) ?? []), ...(this.#tags.get(tag) ?? [])])];
  }

  hooks(key: Key): Callback[] {
    const own = this.#hooks.filter(([hooked]) => this.#unaliased(hooked) === key).map(([, hook]) => hook);
    return [...(this.#parent?.hooks(key) ?? []), ...own];
  }

  #declared(key: Key): Binding | undefined {
    const own = this.#swaps.get(key) ?? this.#bindings.get(key);
    return own !== undefined || this.#parent === undefined ? own : this.#parent.#declared(key);
  }

  #isSwapped(key: Key): boolean {
    if (this.#swaps.has(key)) return true;
    return this.#parent === undefined ? false : this.#parent.#isSwapped(key);
  }

  #unaliased(key: Key): Key {
    const seen = new Set<Key>();
    let current = key;
    while (!seen.has(current)) {
      seen.add(current);
      const source = this.#declared(current)?.source;
      if (source?.kind === 'alias') current = source.target;
    }
    return current;
  }

  #decorated(key: Key, follow: (target: Key) => Binding): Binding {
    const swapped = this.#swaps.get(key);
    if (swapped !== undefined) return swapped;
    let binding = this.#bindings.get(key);
    binding ??= this.#parent === undefined ? unbound(key) : this.#parent.#decorated(key, follow);
    if (binding.source.kind === 'alias') binding = follow(binding.source.target);
    for (const { decorate, wrappers } of this.#decorators.get(key) ?? []) {
      const inner: Binding = binding;
      binding = wrappers.get(inner) ?? new Binding(key, inner.lifetime, { kind: 'decorator', inner, decorate }, this);
      wrappers.set(inner, binding);
    }
    return binding;
  }

  #load(key: Key): void {
    // A loader may well ask about the key that it is loading, through bindIf().
    if (this.#loading.has(key)) return;
    this.#loading.add(key);
    try {
      for (const loader of this.#loaders) if (this.#declared(key) === undefined) loader(key);
      if (this.#parent !== undefined && this.#declared(key) === undefined) this.#parent.#load(key);
    } finally {
      this.#loading.delete(key);
    }
  }
}

function unbound(key: Key): Binding {
  if (typeof key !== 'function') return new Binding(key, 'transient', { kind: 'missing' });
  const binding = unboundClasses.get(key) ?? new Binding(key, 'transient', { kind: 'class', type: key as Constructor });
  unboundClasses.set(key, binding);
  return binding;
}
