import { importModule, listModules } from '@keelson/contracts/runtime';
import { EventDiscovery } from '@keelson/events';
import { isModelClass, type ModelClass } from '@keelson/model';
import { isJobClass } from '@keelson/queue';
import type { Application } from './application.js';
import { type ConsoleCommand, isConsoleCommand } from './console/command.js';

export interface Discovered {
  readonly models: readonly ModelClass[];
  readonly commands: readonly ConsoleCommand[];
}

/** Imports the usual folders under `app/`, and registers what they export. */
export async function discover(app: Application): Promise<Discovered> {
  const exportsOf = async (folder: string): Promise<unknown[]> => {
    const found = new Set<unknown>();
    for (const file of await listModules(app.paths.base('app', folder))) {
      for (const value of Object.values(await importModule(file))) found.add(value);
    }
    return [...found];
  };

  const models = (await exportsOf('models')).filter(isModelClass);
  app.queue.registerJobs(...(await exportsOf('jobs')).filter(isJobClass), ...(app.options.jobs ?? []));

  const events = new EventDiscovery(app.events);
  await events.discover(app.paths.base('app/events'));
  await events.discover(app.paths.base('app/listeners'));

  const commands = await exportsOf('commands');
  app.bus.register(...commands.filter(isQueuedBusCommand));
  return { models, commands: [...new Set([...commands.filter(isConsoleCommand), ...(app.options.commands ?? [])])] };
}

function isQueuedBusCommand(value: unknown): value is Parameters<Application['bus']['register']>[0] {
  return typeof value === 'function' && 'queue' in value && Boolean(value.queue) && !isJobClass(value);
}
