import type { Key } from '@keelson/contracts';
import type { Binding } from './binding.js';
import type { Holder } from './holder.js';

/** One instance being built. The chain of parents gives errors their path, and shows cycles. */
export class Frame {
  isDone = false;
  /** Other builds that wait for this one, besides its parent. */
  joiners: Frame[] | undefined;
  readonly binding: Binding;
  readonly planner: object;
  readonly scope: Holder | undefined;
  readonly parent: Frame | undefined;

  constructor(binding: Binding, planner: object, scope: Holder | undefined, parent: Frame | undefined) {
    this.binding = binding;
    this.planner = planner;
    this.scope = scope;
    this.parent = parent;
  }
}

/** The frames from the outermost down to this one. */
export function chainOf(frame: Frame | undefined): Frame[] {
  const chain: Frame[] = [];
  for (let current = frame; current !== undefined; current = current.parent) chain.push(current);
  return chain.reverse();
}

/** The keys of some frames. A decorator shares its key with what it wraps, and is left out. */
export function keysOf(frames: readonly Frame[]): Key[] {
  const wrapsNext = ({ binding: { source } }: Frame, index: number): boolean =>
    source.kind === 'decorator' && source.inner === frames[index + 1]?.binding;
  return frames.filter((frame, index) => !wrapsNext(frame, index)).map((frame) => frame.binding.key);
}

export function pathTo(frame: Frame): Key[] {
  return keysOf(chainOf(frame));
}

/** The builds through which `target` waits for `frame`, if it does. `frame` must then not wait for `target`. */
export function waitingChain(target: Frame, frame: Frame, seen = new Set<Frame>()): Frame[] | undefined {
  if (frame === target) return [frame];
  if (frame.isDone || seen.has(frame)) return undefined;
  seen.add(frame);
  for (const waiter of [frame.parent, ...(frame.joiners ?? [])]) {
    const chain = waiter && waitingChain(target, waiter, seen);
    if (chain !== undefined) return [...chain, frame];
  }
  return undefined;
}
