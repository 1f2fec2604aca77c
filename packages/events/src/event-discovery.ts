import { fileURLToPath } from 'node:url';
import { importModule, listModules } from '@keelson/contracts/runtime';
import { codecOf } from './event-catalog.js';
import type { EventDispatcher } from './event-dispatcher.js';
import { type EventClass, isClass } from './event-key.js';
import { handledEvents } from './handles.js';

/** Finds listeners and events in the application's files. */
export class EventDiscovery {
  readonly #events: Pick<EventDispatcher, 'register'>;

  constructor(events: Pick<EventDispatcher, 'register'>) {
    this.#events = events;
  }

  /**
   * Imports the modules in and below a directory. Of their exports, it registers the listeners that are marked with
   * `handles` and the serializable events, and gives those classes.
   */
  async discover(directory: string | URL): Promise<EventClass[]> {
    const found = new Set<EventClass>();
    for (const file of await listModules(typeof directory === 'string' ? directory : fileURLToPath(directory))) {
      for (const exported of Object.values(await importModule(file))) {
        if (isClass(exported) && (handledEvents(exported).length > 0 || codecOf(exported))) found.add(exported);
      }
    }
    this.#events.register(...found);
    return [...found];
  }
}
