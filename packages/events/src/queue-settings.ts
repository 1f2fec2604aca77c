import { type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';
import { displayName, type EventKey } from './event-key.js';

/** The `static queue` of an event or a listener. */
export interface EventQueueSettings {
  /** The name that its jobs are stored under. A listener must give one. */
  readonly name?: string | undefined;
  /** The queue to push to. */
  readonly on?: string | undefined;
  readonly connection?: string | undefined;
  readonly tries?: number | undefined;
  readonly timeout?: Duration | undefined;
  readonly backoff?: Duration | readonly Duration[] | undefined;
  readonly delay?: Duration | undefined;
}

const SETTINGS: readonly string[] = ['name', 'on', 'connection', 'tries', 'timeout', 'backoff', 'delay'];

/** Reads `static queue`. The compiler does not check a static member, so a misspelt setting is refused here. */
export function queueSettingsOf(type: EventKey): EventQueueSettings | undefined {
  const { queue } = type as { queue?: EventQueueSettings | boolean | string };
  if (!queue) return undefined;
  if (queue === true) return {};
  if (typeof queue === 'string') return { on: queue };
  const unknown = Object.keys(queue).find((setting) => !SETTINGS.includes(setting));
  if (unknown !== undefined) {
    const message = `The static queue of ${displayName(type)} has the unknown setting "${unknown}".`;
    throw new KeelsonError('E_EVENT_QUEUE_SETTING', message, { hint: `use any of: ${SETTINGS.join(', ')}.` });
  }
  // The queue checks the other settings at registration, but would see this one only at the first push.
  if (queue.delay !== undefined) toMilliseconds(queue.delay);
  return queue;
}
