import { inspect, parseArgs } from 'node:util';
import { isKeelsonError, KeelsonError } from '@keelson/contracts';
import { Command, CommanderError } from 'commander';
import type { Application } from '../application.js';
import type { ConsoleCommand } from '../console/command.js';
import type { Output } from '../console/output.js';
import { redactText } from '../logging/redact.js';
import { VERSION } from '../version.js';
import { BUILT_IN } from './commands/index.js';
import { loadApp } from './load-app.js';
import { NO_APPLICATION, runCommand } from './run-command.js';
import { addCommand } from './signature.js';

export interface Terminal {
  readonly output: Output;
  readonly signal: AbortSignal;
}

/** Runs one command line, and gives its exit code. It closes the application, unless it was given one. */
export async function runProgram(argv: readonly string[], terminal: Terminal, given?: Application): Promise<number> {
  const { output } = terminal;
  const { values, positionals } = parseArgs({ args: [...argv], options: { app: { type: 'string' } }, strict: false });
  let loaded: Application | undefined;
  const app = async (): Promise<Application> => {
    loaded ??= given ?? (await loadApp(typeof values.app === 'string' ? values.app : undefined));
    return loaded;
  };
  const failure = (error: unknown): number => {
    if (error instanceof CommanderError) return error.exitCode;
    output.error(redactText(describe(error, values.trace === true)));
    return 1;
  };

  let code = 0;
  try {
    const needsOwn = !values.version && !BUILT_IN.some(({ name }) => name === positionals[0]);
    const own = needsOwn ? await ownCommands(app, output, positionals[0]) : [];
    const program = createProgram(output);
    for (const command of [...BUILT_IN, ...own]) {
      addCommand(program, command, async (input) => {
        code = await runCommand(command, input, NO_APPLICATION.has(command) ? undefined : await app(), terminal);
      });
    }
    await program.parseAsync(argv.length === 0 ? ['--help'] : argv, { from: 'user' });
  } catch (error) {
    code = failure(error);
  }
  if (given === undefined) await loaded?.close().catch((error) => (code = failure(error)));
  return code;
}

function createProgram(output: Output): Command {
  return new Command('keelson')
    .description("Laravel's way of building back ends, for TypeScript")
    .version(VERSION, '--version')
    .option('--app <file>', 'the module that exports the application (default: src/app.ts)')
    .option('--trace', 'show the stack trace of an error')
    .configureHelp({ showGlobalOptions: true, sortSubcommands: true })
    .configureOutput({
      writeOut: (text) => output.line(text.trimEnd()),
      writeErr: (text) => output.error(text.trimEnd()),
    })
    .exitOverride();
}

/** Help still works without an application, and with one that cannot start. */
async function ownCommands(
  app: () => Promise<Application>,
  output: Output,
  wanted: string | undefined,
): Promise<readonly ConsoleCommand[]> {
  let commands: readonly ConsoleCommand[] = [];
  try {
    ({ commands } = await (await app()).boot({ offline: true }));
  } catch (error) {
    if (isKeelsonError(error, 'E_APP_NOT_FOUND')) return [];
    if (wanted !== undefined && wanted !== 'help') throw error;
    output.warn(`The application's own commands are missing here. ${redactText(describe(error, false))}`);
  }
  const names = [...BUILT_IN, ...commands].map(({ name }) => name);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice === undefined) return commands;
  throw new KeelsonError('E_INVALID_COMMAND', `Two commands are named "${twice}".`);
}

function describe(error: unknown, withTrace: boolean): string {
  if (withTrace) return inspect(error, { depth: 4 });
  return isKeelsonError(error) ? String(error) : `${String(error)}\nHint: add --trace to see where it came from.`;
}
