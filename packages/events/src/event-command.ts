import type { EventDispatchOptions } from './dispatch-options.js';
import { assertEvent } from './event-key.js';

interface Dispatcher {
  dispatch(event: object, options?: EventDispatchOptions): Promise<boolean>;
}

interface Guarded {
  validate?(): unknown;
  authorize?(actor: unknown): unknown;
}

class EventCommandHandler {
  handle(command: EventCommand): Promise<boolean> {
    return command.run();
  }
}

/** A command that dispatches an event, so that its listeners run inside the command bus's pipes. */
export class EventCommand<Event extends object = object> {
  readonly handler = EventCommandHandler;
  readonly event: Event;
  readonly #events: Dispatcher;
  readonly #options: EventDispatchOptions | undefined;

  constructor(event: Event, events: Dispatcher, options?: EventDispatchOptions) {
    assertEvent(event);
    this.event = event;
    this.#events = events;
    this.#options = options;
  }

  /** Lets the validation pipe reach the event's own `validate`. */
  validate(): unknown {
    return (this.event as Guarded).validate?.();
  }

  /** Lets the authorization pipe reach the event's own `authorize`. */
  authorize(actor: unknown): unknown {
    const event: Guarded = this.event;
    return event.authorize === undefined ? true : event.authorize(actor);
  }

  /** Dispatches the event. The bus calls this after the last pipe. */
  run(): Promise<boolean> {
    return this.#events.dispatch(this.event, this.#options);
  }
}
