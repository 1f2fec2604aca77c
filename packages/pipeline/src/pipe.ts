import type { ClassKey, ContainerContract, Token } from '@keelson/contracts';

/** The rest of a pipeline. It gives a promise only if something further down does. */
export type NextPipe<T, R = unknown> = (passable: T) => R | Promise<R>;

/** Calls `next` to go on, or returns without calling it to stop early. */
export type PipeFunction<T, R = unknown> = (passable: T, next: NextPipe<T, R>) => R | Promise<R>;

/** A pipe with a method. `handle` is optional here only because `via` can name another. */
export type PipeObject<T, R = unknown> =
  | Readonly<Record<string, PipeFunction<T, R>>>
  | (object & {
      readonly handle?: PipeFunction<T, R>;
      /** Keeps a function or a class of the wrong type from passing as an object. */
      readonly [Symbol.hasInstance]?: never;
    });

/** A function, an object, another pipeline, or a class, token or string that a container resolves. */
export type Pipe<T, R = unknown> =
  | PipeFunction<T, R>
  | PipeObject<T, R>
  | ClassKey<PipeObject<T, R>>
  | Token<PipeFunction<T, R> | PipeObject<T, R>>
  | string;

/** What class, token and string pipes are resolved from: a container, a scope, a request or a job's context. */
export type PipeResolver = Pick<ContainerContract, 'make'>;

/** How a compiled pipeline resolves and wraps its pipes. */
export interface PipelineCompileOptions<T, R = unknown> {
  /** Where this run's class, token and string pipes come from. Without it, the pipeline's container. */
  readonly scope?: ((passable: T) => PipeResolver) | undefined;
  /** Decorates each pipe's step, and the destination (whose `pipe` is undefined). Called while compiling only. */
  readonly wrap?: ((step: NextPipe<T, R>, pipe: Pipe<T, R> | undefined) => NextPipe<T, R>) | undefined;
}
