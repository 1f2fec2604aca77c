import { scheduler } from 'node:timers/promises';

/** Lets the event loop go round. Fake timers replace `setImmediate`, under each of its names, and leave this alone. */
export function nextTurn(): Promise<void> {
  return scheduler.yield();
}
