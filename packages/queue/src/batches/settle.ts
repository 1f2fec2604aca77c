import type { Connection } from '../connection.js';
import { resetLines } from '../middleware/waiting-line.js';
import { settingsOf } from './batch-settings.js';

/** A job, as its batch knows it. */
export interface Member {
  readonly batch: string;
  readonly id: string;
  /** Whether it has failed for good before. */
  readonly isRetry: boolean;
}

/** Counts a job's end, and pushes the callbacks that this earns. It does no harm to repeat it. */
export async function settle(
  connection: Connection,
  { batch, id, isRetry }: Member,
  hasFailed: boolean,
): Promise<void> {
  const { driver, sender, outbox } = connection;
  const { ledger } = driver;
  let state = await ledger.settleInBatch(batch, id, hasFailed, outbox !== undefined);
  // Either may earn a callback, which has to heed what has been committed.
  if (
    outbox !== undefined &&
    state !== undefined &&
    (state.pending <= 1 || (hasFailed && (await outbox.isEnding(batch))))
  ) {
    await outbox.count(batch);
    state = await ledger.settleInBatch(batch, id, hasFailed);
  }
  if (state === undefined) return;
  // A job that was counted as done stays so, whatever becomes of a second delivery.
  if (hasFailed && state.failed > 0 && !settingsOf(state).allowsFailures) {
    await ledger.cancelBatch(batch);
    if (state.pending > 0) await resetLines(connection.shared);
  }
  if (hasFailed || state.pending === 0) await sender.sendCallbacks(state, isRetry);
}

/** The same for jobs that have succeeded and are no retries, on a ledger that counts them in one step. */
export async function settleTogether(connection: Connection, batch: string, ids: readonly string[]): Promise<void> {
  const { driver, sender, outbox } = connection;
  let state = await driver.ledger.completeInBatch?.(batch, ids, outbox !== undefined);
  if (outbox !== undefined && state !== undefined && state.pending <= ids.length) {
    await outbox.count(batch);
    state = await driver.ledger.completeInBatch?.(batch, ids, false);
  }
  if (state?.pending === 0) await sender.sendCallbacks(state, false);
}

export function memberOf(id: string, envelope: { batch?: string; member?: string } | undefined): Member | undefined {
  if (envelope?.batch === undefined) return undefined;
  return { batch: envelope.batch, id: envelope.member ?? id, isRetry: envelope.member !== undefined };
}
