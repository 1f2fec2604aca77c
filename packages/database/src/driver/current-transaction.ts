import { AsyncLocalStorage } from 'node:async_hooks';
import { neverCapture } from '@keelson/contracts/runtime';

type ByDatabase = ReadonlyMap<object, object>;

// On Node.js 20 each storage in use slows every promise. So all databases share this one,
// and nothing enters it before the first transaction.
let storage: AsyncLocalStorage<ByDatabase | undefined> | undefined;

export function currentTransaction<Transaction>(database: object): Transaction | undefined {
  return storage?.getStore()?.get(database) as Transaction | undefined;
}

export function inTransactionOfOther(database: object): boolean {
  const current = storage?.getStore();
  return current !== undefined && current.size > (current.has(database) ? 1 : 0);
}

export function runInside<T>(database: object, transaction: object, work: () => T): T {
  storage ??= neverCapture(new AsyncLocalStorage<ByDatabase | undefined>());
  return storage.run(new Map(storage.getStore()).set(database, transaction), work);
}

/** Runs `work` outside this database's transaction. Those of other databases stay current. */
export function runOutside<T>(database: object, work: () => T): T {
  const current = storage?.getStore();
  if (storage === undefined || !current?.has(database)) return work();
  const others = new Map(current);
  others.delete(database);
  return storage.run(others, work);
}

/** Runs `work` outside every transaction: for callbacks whose context is an accident of who opened a socket. */
export function runDetached<T>(work: () => T): T {
  return storage === undefined ? work() : storage.run(undefined, work);
}
