/** `setTimeout` fires at once when asked to wait longer than this. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Calls back after any number of milliseconds, and returns the function that cancels it. */
export function startTimer(
  milliseconds: number,
  callback: () => void,
  { unref = false }: { readonly unref?: boolean } = {},
): () => void {
  let timer: ReturnType<typeof setTimeout>;
  const arm = (remaining: number): void => {
    timer =
      remaining > LONGEST_TIMEOUT
        ? setTimeout(arm, LONGEST_TIMEOUT, remaining - LONGEST_TIMEOUT)
        : setTimeout(callback, remaining);
    if (unref) timer.unref();
  };
  arm(milliseconds);
  return () => clearTimeout(timer);
}

/** Resolves after the wait, or as soon as `signal` aborts. Never rejects. */
export function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  if (signal?.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const wake = (): void => {
      cancel();
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const cancel = startTimer(milliseconds, wake);
    signal?.addEventListener('abort', wake);
  });
}

/** Settles as `work` does, or rejects with `timedOut()` once the time is up. The work itself is not stopped. */
export function withDeadline<T>(work: PromiseLike<T>, milliseconds: number, timedOut: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = startTimer(milliseconds, () => reject(timedOut()));
    Promise.resolve(work).then(resolve, reject).finally(cancel);
  });
}
