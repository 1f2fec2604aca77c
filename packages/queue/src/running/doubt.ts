import { startDeadline } from '@keelson/contracts/runtime';

/**
 * Whether the renewals of a lease are going unanswered. Only then does its holder go by the clock: after a blocked event
 * loop, a lease that has lapsed is often still there, and the server can say so.
 */
export class Doubt {
  readonly #patience: number;
  readonly #onCutOff: () => void;
  #cancel: (() => void) | undefined;
  #isCutOff = false;

  constructor(lease: number, onCutOff: () => void) {
    this.#patience = lease / 6;
    this.#onCutOff = onCutOff;
  }

  get isCutOff(): boolean {
    return this.#isCutOff;
  }

  /** Call as a renewal is sent. */
  raise(): void {
    const cutOff = (): void => {
      this.#isCutOff = true;
      this.#onCutOff();
    };
    this.#cancel ??= startDeadline(this.#patience, cutOff, { unref: true });
  }

  /** Call when one is answered, or nothing is left to renew. */
  clear(): void {
    this.#cancel?.();
    this.#cancel = undefined;
    this.#isCutOff = false;
  }
}
