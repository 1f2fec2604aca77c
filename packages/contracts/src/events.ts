import { type ClassKey, type Token, token } from './key.js';

/** Tells listeners that something happened. */
export interface EventDispatcherContract {
  /** Runs the listeners in order. Gives false when one of them stopped the rest by returning false. */
  dispatch(event: object): Promise<boolean>;
  dispatch(name: string, payload: unknown): Promise<boolean>;
  /** Lets a hot path skip building an event that nobody would hear. */
  hasListeners(event: ClassKey<object> | string): boolean;
}

export const EventDispatcherContract: Token<EventDispatcherContract> = token('EventDispatcherContract');
