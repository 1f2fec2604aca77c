import type { OutgoingJob } from '../drivers/driver.js';
import type { BatchState } from '../drivers/ledger.js';

/** What a batch was dispatched with, as the ledger keeps it in JSON. */
export interface BatchSettings {
  readonly v: 1;
  readonly name: string | undefined;
  readonly queue: string | undefined;
  readonly allowsFailures: boolean;
  readonly onSuccess: readonly OutgoingJob[];
  readonly onFailure: readonly OutgoingJob[];
  readonly onFinish: readonly OutgoingJob[];
}

export function settingsOf(state: BatchState): BatchSettings {
  return JSON.parse(state.settings);
}

/** The callbacks that a batch in this state has earned, whether or not they have been pushed. */
export function dueCallbacks(state: BatchState): OutgoingJob[] {
  const { pending, failed, cancelledAt } = state;
  if (pending > 0 && failed === 0) return [];
  const { onSuccess, onFailure, onFinish } = settingsOf(state);
  return [
    ...(failed > 0 ? onFailure : []),
    ...(pending === 0 && failed === 0 && cancelledAt === null ? onSuccess : []),
    ...(pending === 0 ? onFinish : []),
  ];
}
