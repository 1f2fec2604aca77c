import { KeelsonError, type Key } from '@keelson/contracts';
import type { Fields, Shape } from '@keelson/serialize';
import type { Application } from '../application.js';
import type { Output } from './output.js';

const BRAND = Symbol.for('keelson.command');

type None = Record<never, never>;

/** What a command runs with. */
export interface CommandContext<Args = None, Options = None> {
  readonly args: Shape<Args>;
  readonly options: Shape<Options>;
  readonly app: Application;
  readonly output: Output;
  /** Aborts on SIGINT and SIGTERM. A command that reads it is waited for, and any other is cut short. */
  readonly signal: AbortSignal;
  /** Resolves from the command's own container scope. */
  make<T>(key: Key<T>): T;
}

/** A command's name, input and work. */
export interface CommandDefinition<Args = None, Options = None> {
  /** Such as `reports:send`. */
  readonly name: string;
  readonly description: string;
  /** The positional arguments, in order. A list takes all that are left. */
  readonly args?: Args;
  /** `dryRun` is `--dry-run`. A boolean is a flag, a list can be repeated, and `.describe()` gives the help. */
  readonly options?: Options;
  /** How far the application starts first. `offline` connects to nothing, and `none` only gives `app.paths`. */
  readonly boot?: 'full' | 'offline' | 'none';
  /** A number that it gives is the exit code. */
  handle(context: CommandContext<Args, Options>): unknown;
}

/** A command of the `keelson` program. */
export type ConsoleCommand = CommandDefinition<Fields, Fields>;

/** Declares a command. Export it from a file in `app/commands`. */
export function defineCommand<Args extends Fields = None, Options extends Fields = None>(
  definition: CommandDefinition<Args, Options>,
): ConsoleCommand {
  if (!/^[a-z][\w:-]*$/i.test(definition.name ?? '')) {
    throw new KeelsonError('E_INVALID_COMMAND', `${JSON.stringify(definition.name)} cannot be a command's name.`, {
      hint: 'use letters, digits, colons and hyphens, as in "reports:send".',
    });
  }
  return { ...definition, [BRAND]: true } as unknown as ConsoleCommand;
}

export function isConsoleCommand(value: unknown): value is ConsoleCommand {
  return typeof value === 'object' && value !== null && BRAND in value;
}
