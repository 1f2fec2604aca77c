import type { Reservation } from '../driver.js';

/** The jobs of one claim, which share a lease. */
export interface Claim {
  readonly token: string;
  /** Those of its jobs that the server may still have under it. */
  open: number;
}

export interface Held extends Reservation {
  readonly field: string;
  readonly claim: Claim;
  isClosed: boolean;
}

export function close(held: Held): void {
  if (!held.isClosed) held.claim.open--;
  held.isClosed = true;
}

/** The entry of a job that goes back to its queue. */
export function releasedEntry({ id, body, attempts, wasInterrupted }: Held, delay: number, refund: boolean): string {
  return `${refund && wasInterrupted ? '0' : ''}${attempts - Number(refund)} ${Date.now() + delay} ${id} ${body}`;
}

/** An entry that Keelson did not write becomes a job's body as it is, and so goes to the failed jobs whole. */
export function toHeld(entry: string, queue: string, claim: Claim, place: number): Held {
  const field = `${claim.token}:${place}`;
  const afterAttempts = entry.indexOf(' ');
  const beforeId = entry.indexOf(' ', afterAttempts + 1);
  const afterId = entry.indexOf(' ', beforeId + 1);
  const attempts = Number(entry.slice(0, afterAttempts)) + 1;
  if (beforeId === -1 || afterId === -1 || !Number.isInteger(attempts)) {
    return { id: crypto.randomUUID(), queue, body: entry, attempts: 1, field, claim, isClosed: false };
  }
  return {
    id: entry.slice(beforeId + 1, afterId),
    queue,
    body: entry.slice(afterId + 1),
    attempts,
    wasInterrupted: afterAttempts > 1 && entry[0] === '0',
    field,
    claim,
    isClosed: false,
  };
}
