import type { Exchange } from './driver.js';

type GiveBack = (token: string, queues: readonly string[]) => Promise<void>;

interface Unanswered {
  readonly token: string;
  readonly queues: readonly string[];
  dueAt: number;
}

/**
 * A claim whose answer was lost may hold jobs that nobody will start. They are given back uncounted before the next
 * claim, and once more a little later, in case the claim itself was still on its way.
 */
export class UnansweredClaims {
  readonly #lease: number;
  readonly #giveBack: GiveBack;
  readonly #claims = new Set<Unanswered>();

  constructor(lease: number, giveBack: GiveBack) {
    this.#lease = lease;
    this.#giveBack = giveBack;
  }

  /** Makes a claim under a new token. */
  async claim<T>({ queues, limit }: Exchange<unknown>, send: (token: string) => Promise<T>): Promise<T> {
    if (this.#claims.size > 0) await this.#giveBackDue();
    const token = crypto.randomUUID().slice(-12);
    try {
      return await send(token);
    } catch (error) {
      if (limit > 0) this.#claims.add({ token, queues, dueAt: 0 });
      throw error;
    }
  }

  async #giveBackDue(): Promise<void> {
    for (const claim of [...this.#claims]) {
      const { token, queues, dueAt } = claim;
      if (dueAt > performance.now()) continue;
      await this.#giveBack(token, queues);
      if (dueAt === 0) claim.dueAt = performance.now() + this.#lease / 3;
      else this.#claims.delete(claim);
    }
  }
}
