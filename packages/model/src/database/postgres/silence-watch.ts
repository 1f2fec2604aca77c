import { startTimer } from '@keelson/contracts/runtime';

const CHECKS_PER_TIMEOUT = 5;

/**
 * Notices that an awaited answer is not coming. It counts checks that found nothing new, not time: sockets are read
 * between any two of them, so a blocked event loop is not taken for silence. A statement costs no timer of its own.
 */
export class SilenceWatch {
  readonly #bytesRead: () => number;
  readonly #onSilence: (timeout: number) => void;
  #timeout = 0;
  #isWaiting = false;
  #cancel: (() => void) | undefined;
  #lastBytes = -1;
  #quietChecks = 0;

  constructor(bytesRead: () => number, onSilence: (timeout: number) => void) {
    this.#bytesRead = bytesRead;
    this.#onSilence = onSilence;
  }

  start(timeout: number): void {
    this.#isWaiting = true;
    this.#lastBytes = -1;
    if (this.#cancel !== undefined && timeout === this.#timeout) return;
    this.#cancel?.();
    this.#timeout = timeout;
    this.#schedule();
  }

  stop(): void {
    this.#isWaiting = false;
  }

  #schedule(): void {
    this.#cancel = startTimer(this.#timeout / CHECKS_PER_TIMEOUT, () => this.#check(), { unref: true });
  }

  #check(): void {
    this.#cancel = undefined;
    if (!this.#isWaiting) return;
    const bytes = this.#bytesRead();
    this.#quietChecks = bytes === this.#lastBytes ? this.#quietChecks + 1 : 0;
    this.#lastBytes = bytes;
    this.#schedule();
    if (this.#quietChecks < CHECKS_PER_TIMEOUT) return;
    this.#quietChecks = 0;
    this.#onSilence(this.#timeout);
  }
}
