import { isThenable } from '@keelson/contracts/runtime';
import type { ListenerScope, Registration } from './listener.js';

const COMPLETED = Promise.resolve(true);
const STOPPED = Promise.resolve(false);

/**
 * Runs listeners in order, and gives false if one stopped the rest. Makes no promise until a listener returns one,
 * so it can throw as well as reject.
 */
export function runListeners(
  listeners: readonly Registration[],
  payload: unknown,
  name: string | undefined,
  scope: ListenerScope | undefined,
): Promise<boolean> {
  for (let index = 0; index < listeners.length; index++) {
    const listener = listeners[index] as Registration;
    if (!listener.isActive) continue;
    const result = listener.call(payload, name, scope);
    if (result === false) return STOPPED;
    if (isThenable(result)) return resume(result, index + 1, listeners, payload, name, scope);
  }
  return COMPLETED;
}

async function resume(
  pending: PromiseLike<unknown>,
  next: number,
  listeners: readonly Registration[],
  payload: unknown,
  name: string | undefined,
  scope: ListenerScope | undefined,
): Promise<boolean> {
  if ((await pending) === false) return false;
  for (let index = next; index < listeners.length; index++) {
    const listener = listeners[index] as Registration;
    if (!listener.isActive) continue;
    const result = listener.call(payload, name, scope);
    if ((isThenable(result) ? await result : result) === false) return false;
  }
  return true;
}

/** Runs listeners in order until one returns something other than null or undefined. */
export async function firstAnswer(
  listeners: readonly Registration[],
  payload: unknown,
  name: string | undefined,
  scope: ListenerScope | undefined,
): Promise<unknown> {
  for (const listener of listeners) {
    const answer = listener.isActive ? await listener.call(payload, name, scope) : undefined;
    if (answer !== undefined && answer !== null) return answer;
  }
  return undefined;
}
