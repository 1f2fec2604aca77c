import { scheduler } from 'node:timers/promises';

/**
 * Resolves once the event loop has dealt with the input that is ready now. Fake timers replace `setImmediate`, under
 * each of its names, and leave this alone.
 */
export function nextTurn(): Promise<void> {
  return scheduler.yield();
}
