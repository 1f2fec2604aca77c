import { types } from 'node:util';
import type { Key } from '@keelson/contracts';
import { type Binding, EMPTY } from './binding.js';
import { construct, gather, injectListOf } from './construct.js';
import type { Dependency } from './dependency.js';
import { needsAsync, notSupplied, unresolvable } from './errors.js';
import { type Frame, pathTo } from './frame.js';
import type { Holder } from './holder.js';
import { assertKey, isKey, nameOf } from './keys.js';
import type { Create, Plan, PlanSource } from './plan.js';
import { Registry } from './registry.js';
import { callWithin, runningFrame, runPlan } from './run-plan.js';

/** Gives one entry of `inject`, in a scope and as part of a build. */
type Supply = (scope: Holder | undefined, parent: Frame | undefined, wait: boolean) => unknown;

/** Turns one container's bindings into plans, and keeps them until a binding changes. */
export class Planner implements PlanSource {
  readonly registry: Registry;
  readonly holder: Holder;
  readonly resolverFor: (frame: Frame) => object;
  readonly #parent: Planner | undefined;
  readonly #plans = new Map<Key, Plan>();
  #revision = 0;

  constructor(holder: Holder, parent: Planner | undefined, resolverFor: (frame: Frame) => object) {
    this.registry = new Registry(parent?.registry);
    this.holder = holder;
    this.resolverFor = resolverFor;
    this.#parent = parent;
  }

  planFor(key: Key): Plan {
    const { revision } = this.registry;
    if (revision !== this.#revision) {
      this.#plans.clear();
      this.#revision = revision;
    }
    return this.#plans.get(key) ?? this.#add(key);
  }

  /** The plan for a key as `consumer` sees it. */
  planWithin(consumer: Key | undefined, key: Key): Plan {
    const contextual = consumer === undefined ? undefined : this.registry.contextual(consumer, key);
    return contextual === undefined ? this.planFor(key) : this.#plan(contextual);
  }

  supply(entry: Dependency, consumer: Key | undefined, role: string): Supply {
    if (typeof entry === 'object' && entry?.kind === 'lazy') return this.#lazily(entry.key, consumer, role);
    const isOptional = typeof entry === 'object' && entry?.kind === 'optional';
    const key = isOptional ? entry.key : entry;
    assertKey(key, role);
    const isGiven = consumer !== undefined && this.registry.contextual(consumer, key) !== undefined;
    if (isOptional && !isGiven && !this.registry.has(key)) return () => undefined;
    const plan = this.planWithin(consumer, key);
    return (scope, parent, wait) => runPlan(plan, scope, parent, wait);
  }

  link(plan: Plan, first: Frame): Create {
    const { source } = plan.binding;
    switch (source.kind) {
      case 'class': {
        const entries = injectListOf(source.type, first);
        const plans = entries.map((entry) => (isKey(entry) ? this.planWithin(source.type, entry) : undefined));
        if (plans.every((part) => part !== undefined)) plan.parts = plans;
        const parts = entries.map((entry, index): Create => {
          if (plans[index] !== undefined) return partOf(plans[index]);
          const supply = this.supply(entry as Dependency, source.type, `${nameOf(source.type)}.inject[${index}]`);
          return (frame, wait) => supply(frame.scope, frame, wait);
        });
        return construct(source.type, parts);
      }
      case 'factory': {
        const isAsync = types.isAsyncFunction(source.create);
        return (frame, wait) => {
          if (isAsync && !wait) throw needsAsync(pathTo(frame));
          return callWithin(frame, () => source.create(this.resolverFor(frame) as never));
        };
      }
      case 'key':
      case 'alias':
        return partOf(this.planFor(source.target));
      case 'tag':
        return gather(
          this.registry.tagged(source.tag).map((key) => partOf(this.planFor(key))),
          (values) => values,
        );
      case 'decorator':
        return gather([partOf(this.#plan(source.inner))], ([inner], frame) =>
          callWithin(frame, () => source.decorate(inner as never, this.resolverFor(frame) as never)),
        );
      case 'resolver':
        return (frame) => (frame.scope ?? this.holder).resolver;
      default:
        throw (source.kind === 'supplied' ? notSupplied : unresolvable)(pathTo(first));
    }
  }

  #add(key: Key): Plan {
    assertKey(key);
    const plan = this.#plan(this.registry.find(key));
    // A name that is not bound may have come from outside, and must not fill the map.
    if (plan.binding.source.kind !== 'missing') this.#plans.set(key, plan);
    return plan;
  }

  #plan(binding: Binding): Plan {
    // A parent's singleton is built from the parent's bindings, whichever child asks first.
    if (binding.lifetime === 'singleton' && binding.owner !== this.registry && this.#parent !== undefined) {
      return this.#parent.#plan(binding);
    }
    const { kind } = binding.source;
    const hooks = kind === 'decorator' ? [] : this.registry.hooks(binding.key);
    return {
      binding,
      planner: this,
      hooks: hooks.length === 0 ? undefined : hooks,
      create: undefined,
      parts: undefined,
      builds: 0,
      shortcut: undefined,
      mayDispose: kind !== 'resolver' && (kind !== 'key' || binding.dispose !== undefined),
    };
  }

  #lazily(target: Key | (() => Key), consumer: Key | undefined, role: string): Supply {
    return (scope, parent) => {
      let value: unknown = EMPTY;
      return () => {
        if (value !== EMPTY) return value;
        const key: unknown = typeof target === 'function' && !isKey(target) ? target() : target;
        assertKey(key, role);
        value = runPlan(
          this.planWithin(consumer, key),
          scope,
          parent?.isDone === false ? parent : runningFrame(),
          false,
        );
        return value;
      };
    };
  }
}

function partOf(plan: Plan): Create {
  return (frame, wait) => runPlan(plan, frame.scope, frame, wait);
}
