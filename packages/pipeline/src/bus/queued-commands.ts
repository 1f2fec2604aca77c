import {
  type ClassKey,
  type Duration,
  isTypeContract,
  KeelsonError,
  type QueueContract,
  type QueueHandlerOptions,
  type TypeContract,
} from '@keelson/contracts';
import { missingOption } from '@keelson/contracts/runtime';
import type { PipeResolver } from '../pipe.js';

/** A command's `static queue`. True takes every default. */
export interface CommandQueueSettings extends Omit<QueueHandlerOptions, 'queue'> {
  /** The name that its jobs are stored under. Defaults to `command:` and its serial name. */
  readonly name?: string | undefined;
  /** The queue that it goes to. */
  readonly on?: string | undefined;
  readonly delay?: Duration | undefined;
}

type Run = (command: object, scope: PipeResolver) => Promise<unknown>;

/** Makes commands into jobs, and jobs back into commands. */
export class QueuedCommands {
  readonly #queue: QueueContract | undefined;
  readonly #run: Run;
  readonly #pushers = new Map<object, (command: object) => Promise<string>>();

  constructor(queue: QueueContract | undefined, run: Run) {
    this.#queue = queue;
    this.#run = run;
  }

  /** Registers the class's job, once, and gives the function that pushes one. */
  pusherFor(Command: ClassKey<object>): (command: object) => Promise<string> {
    const known = this.#pushers.get(Command);
    if (known !== undefined) return known;
    const queue = this.#queue;
    if (queue === undefined) throw missingOption('CommandBus', 'queue', `Queueing ${Command.name}`);
    const codec = isTypeContract(Command) ? Command['~keelson'] : undefined;
    if (codec?.serialName === undefined) {
      throw new KeelsonError(
        'E_COMMAND_NOT_SERIALIZABLE',
        `${Command.name} cannot be queued, as it declares no fields.`,
        {
          hint: `make it a dataclass: class ${Command.name} extends dataclass('${Command.name}', { ... }).`,
        },
      );
    }

    const declared = (Command as { queue?: CommandQueueSettings | boolean }).queue;
    const {
      name = `command:${codec.serialName}`,
      on,
      delay,
      ...settings
    } = typeof declared === 'object' ? declared : ({} as CommandQueueSettings);
    const restore = async (payload: unknown): Promise<object> => (await codec.restore(payload)) as object;
    queue.register(name, {
      ...settings,
      queue: on,
      types: () => [Command as unknown as TypeContract],
      handle: async (payload, context) => {
        // A payload that does not decode now never will.
        const command = await restore(payload).catch((error) => {
          if (error?.code !== 'E_VALIDATION') throw error;
          context.fail(error);
        });
        if (command !== undefined) await this.#run(command, context);
      },
      failed: async (payload, error) => {
        const command: { failed?: unknown } | undefined = await restore(payload).catch((refusal) => {
          if (refusal?.code !== 'E_VALIDATION') throw refusal;
          return undefined;
        });
        if (typeof command?.failed === 'function') await command.failed(error);
      },
    });
    const encode = codec.encoder({ audience: 'storage' });
    const push = (command: object): Promise<string> => queue.enqueue(name, encode(command), { delay });
    this.#pushers.set(Command, push);
    return push;
  }
}
