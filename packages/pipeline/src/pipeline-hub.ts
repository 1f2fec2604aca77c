import { chosen } from '@keelson/contracts/runtime';
import type { Pipe, PipeResolver } from './pipe.js';
import { Pipeline } from './pipeline.js';

/** Adds pipes to the pipeline that it is given, or returns another pipeline. */
type Configure<T> = (pipeline: Pipeline<T>) => unknown;

/** Pipelines by name. Each use builds its own, so no run sees another's. */
export class PipelineHub {
  readonly #container: PipeResolver | undefined;
  readonly #definitions: Record<string, unknown> = Object.create(null);
  readonly #defaults: Pipe<never>[] = [];

  constructor(container?: PipeResolver) {
    this.#container = container;
  }

  /** Names a list of pipes, or a function that sets a pipeline up. It replaces an earlier one of that name. */
  define<T>(name: string, pipes: readonly Pipe<T>[] | Configure<T>): this {
    const configure: Configure<T> = typeof pipes === 'function' ? pipes : (pipeline) => pipeline.through(pipes);
    this.#definitions[name] = configure;
    return this;
  }

  /** Appends pipes that run before those of every pipeline. */
  defaults<T>(pipes: readonly Pipe<T>[]): this {
    this.#defaults.push(...(pipes as Pipe<never>[]));
    return this;
  }

  has(name: string): boolean {
    return name in this.#definitions;
  }

  /** A new pipeline with the named pipes. Without a name, it has only the default ones. */
  pipeline<T = unknown>(name?: string): Pipeline<T> {
    const blank = new Pipeline<T>(this.#container);
    const configure =
      name === undefined
        ? undefined
        : (chosen('E_UNKNOWN_PIPELINE', 'pipeline', name, this.#definitions) as Configure<T>);
    const result = configure?.(blank);
    const own = result instanceof Pipeline ? (result as Pipeline<T>) : blank;
    if (this.#defaults.length === 0) return own;
    return new Pipeline<T>(this.#container).through([...(this.#defaults as Pipe<T>[]), own]);
  }

  /** Sends a value through a named pipeline, to a destination or back out. */
  async run<T, R = T>(name: string, passable: T, destination?: (passable: T) => R | Promise<R>): Promise<R> {
    return this.pipeline<T>(name)
      .send(passable)
      .then(destination ?? ((value) => value as unknown as R));
  }
}
