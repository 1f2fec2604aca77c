import { type Key, type Token, token } from './key.js';

/** Resolves keys to instances. */
export interface ContainerContract {
  /** Resolves a key. An unbound class is built anew. */
  make<T>(key: Key<T>): T;
  /** Resolves a key whose graph has asynchronous factories. */
  makeAsync<T>(key: Key<T>): Promise<T>;
  /** Whether the key is bound. */
  has(key: Key): boolean;
  /** Opens a scope for one request, job or command. */
  createScope(): ScopeContract;
}

/** Holds the scoped instances of one request, job or command. */
export interface ScopeContract extends ContainerContract {
  /** Disposes of what the scope built. Need not return a promise when there is nothing to wait for. */
  dispose(): void | Promise<void>;
}

export const ContainerContract: Token<ContainerContract> = token('ContainerContract');
