import { once } from 'node:events';
import { constants } from 'node:os';
import type { Scope } from '@keelson/container';
import type { Application } from '../application.js';
import type { CommandContext, ConsoleCommand } from '../console/command.js';
import type { Terminal } from './program.js';
import type { CommandInput } from './signature.js';

/** The commands that run where there is no application yet. */
export const NO_APPLICATION = new WeakSet<ConsoleCommand>();

/** Boots as far as the command asks, runs it in a scope of its own, and gives its exit code. */
export async function runCommand(
  command: ConsoleCommand,
  input: CommandInput,
  app: Application | undefined,
  { output, signal }: Terminal,
): Promise<number> {
  let scope: Scope | undefined;
  let handlesSignal = false;
  const context: CommandContext = {
    ...input,
    output,
    app: app as Application,
    get signal() {
      handlesSignal = true;
      return signal;
    },
    make: (key) => {
      scope ??= (app as Application).container.createScope();
      return scope.make(key);
    },
  };

  const run = async (): Promise<unknown> => {
    if (command.boot !== 'none') await app?.boot({ offline: command.boot === 'offline' });
    return command.handle(context as never);
  };
  try {
    const running = run();
    const cutShort = aborted(signal).then(() =>
      handlesSignal ? running : 128 + constants.signals[signal.reason as 'SIGINT'],
    );
    const result = await Promise.race([running, cutShort]);
    return typeof result === 'number' ? result : 0;
  } finally {
    await scope?.dispose();
  }
}

/** Resolves once the signal aborts, and keeps the process alive until then. */
export async function untilStopped(signal: AbortSignal): Promise<void> {
  const alive = setInterval(() => undefined, 2 ** 30);
  await aborted(signal);
  clearInterval(alive);
}

async function aborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, 'abort');
}
