import { KeelsonError } from '@keelson/contracts';
import { withDeadline } from '@keelson/contracts/runtime';

/**
 * Steps that no job depends on, such as hiding a message, deleting a copy or noting a push for a later clearing. One that
 * fails must not fail a push, hold up the jobs beside it, or cost them their leases.
 */
export class SideSteps {
  readonly #patience: number;
  #failure: unknown;

  constructor(patience: number) {
    this.#patience = patience;
  }

  /** Never rejects. */
  async take(step: Promise<unknown>): Promise<void> {
    const late = (): Error =>
      new KeelsonError('E_QUEUE_FAILED', `SQS or its database did not answer within ${this.#patience} ms.`);
    await withDeadline(step, this.#patience, late).catch((error) => {
      this.#failure ??= error;
    });
  }

  /** Throws the first failure since it was last called. */
  report(): void {
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure !== undefined) throw failure;
  }
}
