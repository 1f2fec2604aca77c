import { startTimer } from '@keelson/contracts/runtime';

const CHECKS_PER_TIMEOUT = 5;
/** An answer that was sent just before the server was asked about it has this long to arrive. */
const CHECKS_OF_GRACE = 2;

/** How long a connection may be silent. */
export interface Patience {
  readonly timeout: number;
  /** Its statements may take any time, so silence is only a reason to ask the server. */
  readonly allowsSlow: boolean;
}

export interface Watched {
  bytesRead(): number;
  /** Whether the server may still be working on the answer. Never rejects. */
  mayBeWorking(): Promise<boolean>;
  giveUp(timeout: number): void;
}

/**
 * Notices that an awaited answer is not coming. It counts checks that found nothing new, not time: sockets are read
 * between any two of them, so a blocked event loop is not taken for silence. A statement costs no timer of its own.
 */
export class SilenceWatch {
  readonly #watched: Watched;
  #patience: Patience | undefined;
  #interval = 0;
  #cancel: (() => void) | undefined;
  /** The present stretch of silence. */
  #silence: { readonly bytes: number; checksLeft: number; isExcusable: boolean } | undefined;

  constructor(watched: Watched) {
    this.#watched = watched;
  }

  start(patience: Patience): void {
    this.#patience = patience;
    this.#silence = undefined;
    const interval = patience.timeout / CHECKS_PER_TIMEOUT;
    if (this.#cancel !== undefined && interval === this.#interval) return;
    this.#cancel?.();
    this.#interval = interval;
    this.#schedule();
  }

  stop(): void {
    this.#patience = undefined;
  }

  #schedule(): void {
    this.#cancel = startTimer(this.#interval, () => void this.#check(), { unref: true });
  }

  async #check(): Promise<void> {
    this.#cancel = undefined;
    const patience = this.#patience;
    if (patience === undefined) return;
    this.#schedule();
    const bytes = this.#watched.bytesRead();
    const silence = this.#silence;
    if (silence?.bytes !== bytes) {
      this.#silence = { bytes, checksLeft: CHECKS_PER_TIMEOUT, isExcusable: patience.allowsSlow };
      return;
    }
    if (--silence.checksLeft !== 0) return;
    if (!silence.isExcusable) return this.#watched.giveUp(patience.timeout);
    silence.isExcusable = await this.#watched.mayBeWorking();
    silence.checksLeft = silence.isExcusable ? CHECKS_PER_TIMEOUT : CHECKS_OF_GRACE;
  }
}
