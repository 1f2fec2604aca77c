import { buildAlone } from './build-alone.js';
import type { NextPipe, Pipe, PipelineCompileOptions, PipeResolver } from './pipe.js';
import { createStep, present, withFinally } from './step.js';

/** Each pipe holds stack frames until the chain unwinds, so after this many the chain goes on from a fresh stack. */
const PIPES_PER_STACK = 500;

/** The declared result where there is one, and otherwise the destination's. */
type Outcome<Declared, Inferred> = unknown extends Declared ? Inferred : Declared;

/** Sends a `T` through pipes to a destination. Declare `R` to type what `next` gives back to each pipe. */
export class Pipeline<T = unknown, R = unknown> {
  readonly #container: PipeResolver | undefined;
  readonly #pipes: Pipe<T, R>[] = [];
  readonly #finalizers: ((passable: T) => unknown)[] = [];
  #method = 'handle';
  #passable: T | undefined;

  constructor(container?: PipeResolver) {
    this.#container = container;
  }

  /** Sets what goes through the pipes: any value but `undefined`. */
  send(passable: T): this {
    this.#passable = passable;
    return this;
  }

  /** Appends pipes. */
  through(pipes: readonly Pipe<T, R>[]): this {
    for (const pipe of Array.isArray(pipes) ? pipes : [pipes]) this.#pipes.push(pipe);
    return this;
  }

  /** Appends pipes. */
  pipe(...pipes: readonly Pipe<T, R>[]): this {
    return this.through(pipes.flat() as Pipe<T, R>[]);
  }

  /** Removes every pipe. */
  clear(): this {
    this.#pipes.length = 0;
    return this;
  }

  /** Names the method to call on object and class pipes, in place of `handle`. */
  via(method: string): this {
    this.#method = method;
    return this;
  }

  /** Configures the pipeline if the condition, or what it returns if it is a function, is truthy. */
  when(condition: unknown, configure: (pipeline: this) => unknown, otherwise?: (pipeline: this) => unknown): this {
    (this.#holds(condition) ? configure : otherwise)?.(this);
    return this;
  }

  /** The opposite of `when`. */
  unless(condition: unknown, configure: (pipeline: this) => unknown, otherwise?: (pipeline: this) => unknown): this {
    return this.when(!this.#holds(condition), configure, otherwise);
  }

  /** Calls back with what was sent after each run, whether it succeeded or not. */
  finally(callback: (passable: T) => unknown): this {
    this.#finalizers.push(callback);
    return this;
  }

  /** Runs the pipes, and then the destination. Given two functions, as `await` does, it settles as `thenReturn()`. */
  // biome-ignore lint/suspicious/noThenProperty: this is Laravel's name for it, and being awaited is handled.
  async then<D extends R>(
    destination: (passable: T) => D | Promise<D>,
    onRejected?: (error: unknown) => D | Promise<D>,
  ): Promise<Outcome<R, D>> {
    if (typeof onRejected !== 'function') return this.compile(destination)(present(this.#passable) as T);
    return (this.thenReturn() as Promise<T>).then(destination, onRejected) as Promise<Outcome<R, D>>;
  }

  /** Runs the pipes, with a destination that returns what reaches it. */
  thenReturn(): Promise<Outcome<R, T>> {
    return this.then((passable) => passable as T & R) as Promise<Outcome<R, T>>;
  }

  /**
   * Builds the chain once, as a function that is safe to call concurrently. It is synchronous when its pipes and
   * destination are (up to 500 pipes). Later changes to the pipeline do not affect it.
   */
  compile<D extends R>(
    destination: (passable: T) => D | Promise<D>,
    options: PipelineCompileOptions<T, R> = {},
  ): NextPipe<T, Outcome<R, D>> {
    const last: NextPipe<T, R> = (passable) => destination(present(passable));
    const chain = this.#link(options.wrap?.(last, undefined) ?? last, options, { pipes: 0 });
    return chain as NextPipe<T, Outcome<R, D>>;
  }

  /** Links the pipes from the last to the first. `linked` counts them across nested pipelines. */
  #link(last: NextPipe<T, R>, options: PipelineCompileOptions<T, R>, linked: { pipes: number }): NextPipe<T, R> {
    const container = this.#container ?? buildAlone('Pipeline');
    const scope = options.scope ?? ((): PipeResolver => container);
    const inherited = this.#container === undefined ? options : { ...options, scope };
    let next = last;
    for (const pipe of this.#pipes.toReversed()) {
      if (pipe instanceof Pipeline) {
        next = pipe.#link(next, pipe.#container === undefined ? inherited : options, linked);
        continue;
      }
      if (linked.pipes > 0 && linked.pipes % PIPES_PER_STACK === 0) next = onFreshStack(next);
      linked.pipes += 1;
      const step = createStep(pipe, next, this.#method, scope);
      next = options.wrap?.(step, pipe) ?? step;
    }
    return this.#finalizers.reduce<NextPipe<T, R>>(withFinally, next);
  }

  #holds(condition: unknown): boolean {
    return Boolean(typeof condition === 'function' ? condition(this) : condition);
  }
}

function onFreshStack<T, R>(next: NextPipe<T, R>): NextPipe<T, R> {
  // The passable stays out of the promise, which would unwrap one that is itself a thenable.
  return (passable) => Promise.resolve().then(() => next(passable));
}
