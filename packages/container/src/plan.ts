import type { Binding, Callback } from './binding.js';
import type { Frame } from './frame.js';
import type { Holder } from './holder.js';

/** Makes the instance, or a `Pending`. `wait` says whether the caller can wait for one. */
export type Create = (frame: Frame, wait: boolean) => unknown;

/** How one container builds one binding, worked out once. */
export interface Plan {
  readonly binding: Binding;
  readonly planner: PlanSource;
  readonly hooks: readonly Callback[] | undefined;
  /** Linked on first use, so that a cycle or a mistake is met with the path that led to it. */
  create: Create | undefined;
  /** False once a class has shown that its instances have nothing to dispose of. */
  mayDispose: boolean;
  /** The plans of a class's dependencies, where each is a plain key. */
  parts: readonly Plan[] | undefined;
  builds: number;
  shortcut: (() => unknown) | undefined;
}

/** What running a plan needs from the container that made it. */
export interface PlanSource {
  readonly holder: Holder;
  link(plan: Plan, frame: Frame): Create;
  /** The resolver to give to a factory, decorator or hook. */
  resolverFor(frame: Frame): object;
}
