import { type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';

/** How long failed jobs and finished batches are kept: one time for both, or one for each. */
export type Retention = Duration | { readonly failed?: Duration | undefined; readonly batches?: Duration | undefined };

/** In milliseconds. What has no time is kept for ever. */
export interface Retained {
  readonly failed?: number | undefined;
  readonly batches?: number | undefined;
}

export function retainedFor(retention: Retention | undefined): Retained {
  if (retention === undefined) return {};
  if (typeof retention !== 'object' || retention === null)
    return retainedFor({ failed: toMilliseconds(retention), batches: retention });
  const { failed, batches, ...others } = retention;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined)
    throw new KeelsonError('E_QUEUE_CONFIG', `"retention" has no setting "${unknown}".`, {
      hint: 'use failed and batches.',
    });
  return {
    failed: failed === undefined ? undefined : toMilliseconds(failed),
    batches: batches === undefined ? undefined : toMilliseconds(batches),
  };
}
