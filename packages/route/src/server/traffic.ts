/** What a server's requests and its `close()` need to know about each other. */
export class Traffic {
  isClosing = false;
  /** Requests that have not finished, their clean-up included, whether or not their client is still there. */
  unfinished = 0;
  /** A function for each response that would never end by itself, which ends it. */
  readonly endless = new Set<() => void>();
}
