import {
  type ContainerContract,
  isKeelsonError,
  KeelsonError,
  type QueueContract,
  type QueueHandler,
  type QueueHandlerContext,
  type TypeContract,
} from '@keelson/contracts';
import { missingOption } from '@keelson/contracts/runtime';
import { codecOf, type EventCatalog } from './event-catalog.js';
import { classOf, displayName, type EventClass, type EventKey, isKindOf } from './event-key.js';
import { build, callMethod, type ListenerCall, type ListenerClass, type ListenerScope } from './listener.js';
import type { EventQueueSettings } from './queue-settings.js';

/** Failures to decode that another attempt cannot mend. */
const PERMANENT = ['E_VALIDATION', 'E_EVENT_FORMAT'] as const;

interface JobWork {
  handle(event: object, context: QueueHandlerContext): Promise<unknown>;
  failed?: QueueHandler['failed'];
}

interface Handling {
  readonly event: EventClass;
  readonly method: string;
}

/** Turns queued listeners and queued events into jobs, and runs those jobs in a worker. */
export class EventJobs {
  readonly #catalog: EventCatalog;
  readonly #queue: QueueContract | undefined;
  readonly #container: ContainerContract | undefined;
  readonly #eventJobs = new Set<string>();
  /** Outlives the registrations, so that a job that was pushed still runs after its listener is removed. */
  readonly #handlings = new Map<ListenerClass, Handling[]>();

  constructor(catalog: EventCatalog, queue: QueueContract | undefined, container: ContainerContract | undefined) {
    this.#catalog = catalog;
    this.#queue = queue;
    this.#container = container;
  }

  /** Gives a queued listener its job, and returns the call that pushes it. */
  addListener(event: EventKey, type: ListenerClass, method: string, settings: EventQueueSettings): ListenerCall {
    const { name } = settings;
    if (typeof name !== 'string' || name === '') {
      throw new KeelsonError('E_INVALID_LISTENER', `The queued listener ${displayName(type)} has no name.`, {
        hint: "give the name that its jobs are stored under: static queue = { name: 'send-mail' }.",
      });
    }
    const queue = this.#queueFor(type);
    this.#catalog.assertStorable(event);
    if (!this.#handlings.has(type)) {
      queue.register(name, this.#handler(settings, this.#listenerWork(type)));
      this.#handlings.set(type, []);
    }
    this.#handlings.get(type)?.push({ event, method });
    return (payload) => this.#push(queue, name, payload as object, settings);
  }

  /** Gives a queued event its job, which hands the decoded event to `run`. */
  addEvent(
    type: EventClass,
    settings: EventQueueSettings,
    run: (event: object, scope: ListenerScope | undefined) => Promise<unknown>,
  ): void {
    const queue = this.#queueFor(type);
    this.#catalog.assertStorable(type);
    const name = jobNameOf(type, settings);
    if (this.#eventJobs.has(name)) return;
    const work: JobWork = {
      handle: (event, context) => run(event, this.#scopeOf(context)),
      failed: async (payload, error) => {
        const event: { failed?: unknown } | undefined = await this.#catalog.restore(payload).catch((refusal) => {
          // A payload that does not decode has no instance to tell.
          if (!isPermanent(refusal)) throw refusal;
          return undefined;
        });
        if (typeof event?.failed === 'function') await event.failed(error);
      },
    };
    queue.register(name, this.#handler(settings, work));
    this.#eventJobs.add(name);
  }

  pushEvent(event: object, settings: EventQueueSettings): Promise<void> {
    const type = classOf(event);
    return this.#push(this.#queueFor(type), jobNameOf(type, settings), event, settings);
  }

  async #push(queue: QueueContract, name: string, event: object, settings: EventQueueSettings): Promise<void> {
    const { connection, on, delay } = settings;
    await queue.enqueue(name, this.#catalog.store(event), { connection, queue: on, delay });
  }

  #listenerWork(type: ListenerClass): JobWork {
    return {
      handle: async (event, context) => {
        const handlings = this.#handlings.get(type)?.filter((handling) => isKindOf(classOf(event), handling.event));
        if (!handlings?.length) {
          const message = `${displayName(type)} does not listen to ${displayName(classOf(event))} in this process.`;
          throw new KeelsonError('E_INVALID_LISTENER', message, { hint: 'register it in the worker too.' });
        }
        const listener = build(type, this.#scopeOf(context));
        for (const method of new Set(handlings.map(({ method }) => method))) {
          await callMethod(listener, method, event, context);
        }
      },
      failed: async (payload, error, context) => {
        const listener = build(type, this.#scopeOf(context));
        if ('failed' in listener) await callMethod(listener, 'failed', await this.#catalog.restore(payload), error);
      },
    };
  }

  #handler({ connection, on, tries, timeout, backoff }: EventQueueSettings, work: JobWork): QueueHandler {
    const handle = async (payload: unknown, context: QueueHandlerContext): Promise<void> => {
      const event = await this.#catalog.restore(payload).catch((error: unknown) => {
        if (!isPermanent(error)) throw error;
        context.fail(error);
      });
      if (event !== undefined) await work.handle(event, context);
    };
    const types = (): TypeContract[] => this.#catalog.types() as unknown as TypeContract[];
    return { connection, queue: on, tries, timeout, backoff, types, handle, failed: work.failed };
  }

  #scopeOf(context: ListenerScope): ListenerScope | undefined {
    return this.#container === undefined ? undefined : context;
  }

  #queueFor(type: EventClass): QueueContract {
    if (this.#queue === undefined) throw missingOption('EventDispatcher', 'queue', `Queueing ${displayName(type)}`);
    return this.#queue;
  }
}

function isPermanent(error: unknown): boolean {
  return PERMANENT.some((code) => isKeelsonError(error, code));
}

function jobNameOf(type: EventClass, settings: EventQueueSettings): string {
  return settings.name ?? `event:${codecOf(type)?.serialName}`;
}
