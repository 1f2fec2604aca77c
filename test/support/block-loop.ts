/** Starts the work, and blocks the event loop before any answer to it can be read. */
export function whileBlocked<T>(milliseconds: number, work: () => Promise<T>): Promise<T> {
  return new Promise((resolve) => {
    setImmediate(() => resolve(work()));
    setImmediate(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds));
  });
}
