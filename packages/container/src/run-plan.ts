import { EMPTY, type Slot } from './binding.js';
import { captive, circular, disposed, needsAsync, outsideScope } from './errors.js';
import { chainOf, Frame, keysOf, pathTo, waitingChain } from './frame.js';
import { disposerOf, type Holder } from './holder.js';
import { Pending } from './pending.js';
import type { Plan } from './plan.js';
import { shortcutFor } from './shortcut.js';

/** Generating a function costs more than a few builds do. */
const BUILDS_BEFORE_SHORTCUT = 8;

interface SharedBuild {
  readonly frame: Frame;
  readonly result: Pending;
}

/** The frame whose factory is running, so that one which uses the container itself stays part of the path. */
let running: Frame | undefined;

export function runningFrame(): Frame | undefined {
  return running;
}

/** Calls a user's factory, decorator or hook. A promise comes back as a `Pending`. */
export function callWithin(frame: Frame, callback: () => unknown): unknown {
  const outer = running;
  running = frame;
  try {
    return Pending.from(callback());
  } finally {
    running = outer;
  }
}

/** Gives the plan's instance. Only with `wait` may that be a `Pending`. */
export function runPlan(plan: Plan, scope: Holder | undefined, parent: Frame | undefined, wait: boolean): unknown {
  const { binding, planner } = plan;
  if (binding.value !== EMPTY) return binding.value;
  if (plan.shortcut !== undefined && !(scope ?? planner.holder).isDisposed) return plan.shortcut();
  if (binding.lifetime === 'transient') {
    const result = build(plan, new Frame(binding, planner, scope, parent), undefined, wait);
    if (!(result instanceof Pending) && ++plan.builds === BUILDS_BEFORE_SHORTCUT)
      plan.shortcut = shortcutFor(plan, readSingleton);
    return result;
  }
  if (binding.lifetime === 'singleton')
    return share(plan, new Frame(binding, planner, undefined, parent), binding, wait);
  if (scope === undefined) throw noScope(new Frame(binding, planner, scope, parent));
  const slot = scope.slotFor(binding);
  return slot.value === EMPTY ? share(plan, new Frame(binding, planner, scope, parent), slot, wait) : slot.value;
}

function readSingleton(plan: Plan): unknown {
  return runPlan(plan, undefined, undefined, false);
}

function share(plan: Plan, frame: Frame, slot: Slot, wait: boolean): unknown {
  const underWay = slot.pending as SharedBuild | undefined;
  if (underWay === undefined) return build(plan, frame, slot, wait);
  const { parent } = frame;
  const chain = parent && waitingChain(underWay.frame, parent);
  if (chain !== undefined) throw circular(keysOf([...chainOf(underWay.frame.parent), ...chain, frame]));
  if (!wait) throw needsAsync(pathTo(frame));
  if (parent !== undefined) {
    underWay.frame.joiners ??= [];
    underWay.frame.joiners.push(parent);
  }
  return underWay.result;
}

function build(plan: Plan, frame: Frame, slot: Slot | undefined, wait: boolean): unknown {
  for (let above = frame.parent; above !== undefined; above = above.parent) {
    if (above.binding === frame.binding && above.planner === frame.planner) throw circular(pathTo(frame));
  }
  const holder = frame.scope ?? plan.planner.holder;
  if (holder.isDisposed) throw disposed(pathTo(frame));

  let result: unknown;
  try {
    plan.create ??= plan.planner.link(plan, frame);
    result = plan.create(frame, wait);
    result = result instanceof Pending ? adoptLater(result, plan, frame, holder) : adopt(result, plan, frame, holder);
  } catch (error) {
    frame.isDone = true;
    throw error;
  }
  if (result instanceof Pending) return finishLater(result, frame, slot, wait);
  frame.isDone = true;
  if (slot !== undefined) slot.value = result;
  return result;
}

/** Notes a new instance for disposal, and runs its hooks. */
function adopt(instance: unknown, plan: Plan, frame: Frame, holder: Holder): unknown {
  if (plan.mayDispose) {
    const dispose = plan.binding.dispose ?? disposerOf(instance);
    if (dispose !== undefined) holder.hold(plan.binding, instance, dispose);
    else if (plan.binding.source.kind === 'class') plan.mayDispose = false;
  }
  return plan.hooks === undefined ? instance : runHooks(instance, plan, frame, 0);
}

function adoptLater(result: Pending, plan: Plan, frame: Frame, holder: Holder): Pending {
  return result.map((instance) => {
    if (!holder.isDisposed) return adopt(instance, plan, frame, holder);
    // It arrived too late for the disposal that it would have been part of.
    const dispose = plan.binding.dispose ?? disposerOf(instance);
    if (dispose !== undefined) holder.hold(plan.binding, instance, dispose);
    return new Pending(Promise.resolve(holder.dispose()).then(() => Promise.reject(disposed(pathTo(frame)))));
  });
}

function runHooks(instance: unknown, plan: Plan, frame: Frame, index: number): unknown {
  const hook = plan.hooks?.[index];
  if (hook === undefined) return instance;
  const result = callWithin(frame, () => hook(instance as never, plan.planner.resolverFor(frame) as never));
  const next = (): unknown => runHooks(instance, plan, frame, index + 1);
  return result instanceof Pending ? result.map(next) : next();
}

/** A shared build that has begun is kept even for a caller who cannot wait, so that it never runs twice. */
function finishLater(building: Pending, frame: Frame, slot: Slot | undefined, wait: boolean): Pending {
  const result = building
    .map((instance) => {
      if (slot !== undefined) slot.value = instance;
      return instance;
    })
    .finally(() => {
      frame.isDone = true;
      if (slot !== undefined) slot.pending = undefined;
    });
  if (slot !== undefined) slot.pending = { frame, result } satisfies SharedBuild;
  if (!wait) throw needsAsync(pathTo(frame));
  return result;
}

function noScope(frame: Frame): Error {
  const singleton = chainOf(frame).findLast(({ binding }) => binding.lifetime === 'singleton');
  return singleton === undefined ? outsideScope(pathTo(frame)) : captive(pathTo(frame), singleton.binding.key);
}
