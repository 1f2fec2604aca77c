import type {
  ClassKey,
  CommandBusContract,
  ContainerContract,
  DatabaseContract,
  Key,
  QueueContract,
} from '@keelson/contracts';
import { buildAlone } from '../build-alone.js';
import type { Pipe, PipeResolver } from '../pipe.js';
import { Pipeline } from '../pipeline.js';
import { authorization, resolverFor, validation } from './bus-pipes.js';
import { HandlerNotFoundError } from './errors.js';
import { QueuedCommands } from './queued-commands.js';

/** A bus's collaborators. Each is needed only by the features that use it. */
export interface CommandBusOptions {
  /** Builds handlers and class pipes, in one scope for each command. */
  readonly container?: ContainerContract | undefined;
  readonly queue?: QueueContract | undefined;
  /** For the `transaction` pipe. */
  readonly database?: DatabaseContract | undefined;
}

/** What one dispatch knows besides its command. */
export interface CommandOptions {
  /** Who the command's `authorize` is asked about. */
  readonly actor?: unknown;
}

interface Handler<Command = never> {
  handle(command: Command): unknown;
}

/** What the handler that a command names gives. */
export type CommandResult<Command> = Command extends {
  readonly handler: ClassKey<{ handle(command: never): infer Result }>;
}
  ? Awaited<Result>
  : unknown;

/** The pipeline that takes a command to its handler. */
export class BusPipeline extends Pipeline<object> {}

/** Sends each command through the same pipes to its one handler. */
export class CommandBus implements CommandBusContract {
  readonly #options: CommandBusOptions;
  readonly #pipes: Pipe<object>[] = [];
  readonly #handlers = new Map<unknown, Key<Handler>>();
  readonly #interceptors = new Set<(command: object) => unknown>();
  readonly #queued: QueuedCommands;

  constructor(options: CommandBusOptions = {}) {
    this.#options = options;
    this.#queued = new QueuedCommands(options.queue, (command, scope) => this.#run(command, scope, undefined));
  }

  /** Appends pipes, such as `validation`, `authorization` and `transaction`. */
  pipeThrough<Command extends object = object>(pipes: readonly (Pipe<Command> | Pipe<object>)[]): this {
    this.#pipes.push(...(pipes as Pipe<object>[]));
    return this;
  }

  /** Puts pipes before all others. */
  prependPipes<Command extends object = object>(pipes: readonly (Pipe<Command> | Pipe<object>)[]): this {
    this.#pipes.unshift(...(pipes as Pipe<object>[]));
    return this;
  }

  /** Gives a class of commands, and its subclasses, a handler. It wins over a command's own. */
  map<Command extends object>(Command: ClassKey<Command>, handler: Key<Handler<NoInfer<Command>>>): this {
    this.#handlers.set(Command.prototype, handler as Key<Handler>);
    return this;
  }

  /** Lets this process's workers run these commands. One that the process has dispatched itself is known already. */
  register(...commands: ClassKey<object>[]): this {
    for (const Command of commands) this.#queued.pusherFor(Command);
    return this;
  }

  /** Sees each command first, for tests and tracing, and swallows it by giving false. Returns the way to stop. */
  intercept(interceptor: (command: object) => unknown): () => void {
    this.#interceptors.add(interceptor);
    return () => void this.#interceptors.delete(interceptor);
  }

  /** Runs the command and gives its result. One with `static queue` is queued, and gives its job's id instead. */
  dispatch<Command extends object>(command: Command, options?: CommandOptions): Promise<CommandResult<Command>> {
    const isQueued = Boolean((command?.constructor as { queue?: unknown } | undefined)?.queue);
    return (isQueued ? this.dispatchToQueue(command, options) : this.dispatchNow(command, options)) as never;
  }

  /** Runs the command here, whatever it says about queues. */
  dispatchNow<Command extends object>(command: Command, options: CommandOptions = {}): Promise<CommandResult<Command>> {
    if (this.#isSwallowed(command)) return Promise.resolve(undefined as never);
    return this.#inScope((scope) => this.#run(command, scope, options)) as never;
  }

  /** Validates and authorizes the command now, where the bus has those pipes, and queues it. Gives the job's id. */
  async dispatchToQueue(command: object, options: CommandOptions = {}): Promise<string> {
    if (this.#isSwallowed(command)) return '';
    this.#handlerOf(command);
    const push = this.#queued.pusherFor(command.constructor as ClassKey<object>);
    const checks = this.#pipes.filter((pipe) => pipe === validation || pipe === authorization);
    return this.#pipeline(buildAlone('CommandBus'), options, checks).send(command).then(push);
  }

  /** A pipeline of the bus's pipes, with no actor. */
  pipeline(): BusPipeline {
    return this.#pipeline(this.#options.container ?? buildAlone('CommandBus'), {}, this.#pipes);
  }

  /** No options means a worker's run. */
  async #run(command: object, scope: PipeResolver, options: CommandOptions | undefined): Promise<unknown> {
    this.#handlerOf(command);
    const handle = (arrived: object): unknown => scope.make(this.#handlerOf(arrived)).handle(arrived as never);
    return this.#pipeline(scope, options, this.#pipes).compile(handle)(command);
  }

  #pipeline(scope: PipeResolver, options: CommandOptions | undefined, pipes: readonly Pipe<object>[]): BusPipeline {
    const run = { actor: options?.actor, isAuthorized: options === undefined, database: this.#options.database };
    return new BusPipeline(resolverFor(run, scope)).through(pipes);
  }

  async #inScope(work: (scope: PipeResolver) => Promise<unknown>): Promise<unknown> {
    const scope = this.#options.container?.createScope();
    try {
      return await work(scope ?? buildAlone('CommandBus'));
    } finally {
      await scope?.dispose();
    }
  }

  #isSwallowed(command: object): boolean {
    return [...this.#interceptors].some((intercept) => intercept(command) === false);
  }

  #handlerOf(command: object): Key<Handler> {
    for (let level = Object(command); level !== null; level = Object.getPrototypeOf(level)) {
      const mapped = this.#handlers.get(level);
      if (mapped !== undefined) return mapped;
    }
    // Never a string: data that was spread into a command must not choose what the container builds.
    const own = (command as { handler?: unknown } | null)?.handler;
    if (typeof own === 'function') return own as Key<Handler>;
    throw new HandlerNotFoundError(command?.constructor?.name ?? String(command));
  }
}
