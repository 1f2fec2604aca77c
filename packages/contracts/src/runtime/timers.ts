/** `setTimeout` fires at once when asked to wait longer than this. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;
const STEPS_PER_DEADLINE = 10;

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

/**
 * As `startTimer`, for giving up on an answer. After a blocked event loop, timers fire before sockets are read, so a single
 * one would miss an answer that came long ago. This waits in steps, and a block of any length uses up only one of them.
 */
export function startDeadline(
  milliseconds: number,
  callback: () => void,
  options?: { readonly unref?: boolean },
): () => void {
  const step = Math.ceil(milliseconds / STEPS_PER_DEADLINE);
  let left = milliseconds;
  let cancel: () => void;
  const wait = (): void => {
    cancel = left > step ? startTimer(step, wait, options) : startTimer(left, callback, options);
    left -= step;
  };
  wait();
  return () => cancel();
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

/** Settles as `work` does, or rejects with `timedOut()` at a `startDeadline`. The work itself is not stopped. */
export function withDeadline<T>(work: PromiseLike<T>, milliseconds: number, timedOut: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = startDeadline(milliseconds, () => reject(timedOut()));
    Promise.resolve(work).then(resolve, reject).finally(cancel);
  });
}
