import { type AsyncLocalStorage, AsyncResource } from 'node:async_hooks';

/** Runs work in the asynchronous context that was captured. */
export type CapturedContext = <T>(work: () => T) => T;

const uncaptured: AsyncLocalStorage<unknown>[] = [];

/** Keeps the values of every `AsyncLocalStorage` for work that another party starts later, such as a streamed body. */
export function captureContext(): CapturedContext {
  const resource = new AsyncResource('KeelsonContext');
  return <T>(work: () => T): T => {
    let run = work;
    for (const storage of uncaptured) {
      const [current, inner] = [storage.getStore(), run];
      run = () => storage.run(current, inner);
    }
    return resource.runInAsyncScope(run);
  };
}

/** For a value that ends with its scope, as a transaction does. Work that is resumed has that of whoever resumes it. */
export function neverCapture<Storage extends AsyncLocalStorage<unknown>>(storage: Storage): Storage {
  uncaptured.push(storage);
  return storage;
}
