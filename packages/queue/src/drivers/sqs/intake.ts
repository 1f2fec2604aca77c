import { groupedBy, type Reservation } from '../driver.js';
import type { Claim, MessageTable, Standing } from './message-table.js';
import type { SideSteps } from './side-steps.js';
import type { SqsApi } from './sqs-api.js';
import { isSetAside, LONGEST_DELAY, type Received, secondsUntil } from './sqs-message.js';

export interface HeldMessage extends Reservation, Received, Claim {}

/** Turns messages into reservations, and disposes of those whose jobs cannot start. */
export class Intake {
  readonly #api: SqsApi;
  readonly #table: MessageTable;
  readonly #aside: SideSteps;

  constructor(api: SqsApi, table: MessageTable, aside: SideSteps) {
    this.#api = api;
    this.#table = table;
    this.#aside = aside;
  }

  /** Takes the messages of one receive, with at most `interrupted` such jobs. */
  async reserve(messages: readonly Received[], token: string, interrupted: number): Promise<HeldMessage[]> {
    await this.#note(messages);
    const due = messages.filter((message) => message.dueAt <= Date.now() && !isSetAside(message));
    const claims = await this.#table.claim(due, 'ready', token);
    const standings = await this.#table.standings(messages.length > claims.length ? messages : []);
    const abandoned = due.filter(({ id }) => isAbandoned(standings.get(id)));
    claims.push(...(await this.#table.claim(abandoned.slice(0, interrupted), 'taken', token)));

    // Of two copies of a job, one is held and the other is left over.
    const unmatched = new Map(claims.map((claim) => [claim.id, claim]));
    const [held, left]: [HeldMessage[], Received[]] = [[], []];
    for (const message of messages) {
      const claim = due.includes(message) ? unmatched.get(message.id) : undefined;
      if (claim === undefined) left.push(message);
      else {
        unmatched.delete(message.id);
        const waited = Math.max(0, Date.now() - Math.max(message.dueAt, message.sentAt));
        held.push({ ...message, ...claim, waited, wasInterrupted: claim.token.endsWith('!') });
      }
    }
    const disposing = left.length > 0 ? this.#aside.take(this.#dispose(left, standings)) : undefined;
    // Leases that have begun do not wait for it.
    if (held.length === 0) await disposing;
    return held;
  }

  /** Makes messages visible again, with no attempt counted. */
  putBack(messages: readonly Received[]): Promise<void> {
    return this.#aside.take(Promise.all([this.#note(messages), this.#api.hide(messages, 0)]));
  }

  /** Deletes those whose jobs have ended or been cleared. */
  async dropEnded(messages: readonly Received[], standings: ReadonlyMap<string, Standing>): Promise<void> {
    await this.#api.delete(messages.filter(({ id }) => hasEnded(standings.get(id))));
    await this.#table.dismiss([...standings.values()].filter(({ state }) => state === 'cleared').map(({ id }) => id));
  }

  /** The receipts of a message of format 1 stop being attempts once it has a row. One that is early needs a row to be cleared. */
  #note(messages: readonly Received[]): Promise<void> {
    return this.#table.note(messages.filter(({ unrecorded, dueAt }) => unrecorded !== undefined || dueAt > Date.now()));
  }

  async #dispose(messages: readonly Received[], standings: ReadonlyMap<string, Standing>): Promise<void> {
    const open = messages
      .filter(({ id }) => !hasEnded(standings.get(id)))
      .map((message) => fateOf(message, standings.get(message.id)));
    await Promise.all([
      this.dropEnded(messages, standings),
      ...Array.from(
        groupedBy(open, ({ hideFor }) => hideFor),
        ([hideFor, fates]) => {
          const own = fates.map(({ message }) => message);
          return hideFor === undefined ? this.#api.replace(own[0]?.queue as string, own) : this.#api.hide(own, hideFor);
        },
      ),
    ]);
  }
}

const hasEnded = (row: Standing | undefined): boolean => row?.state === 'done' || row?.state === 'cleared';

const isAbandoned = (row: Standing | undefined): boolean => row?.state === 'taken' && row.leasedFor <= 0;

/** Seconds to hide a message for, or else the message to send in its place. */
function fateOf(message: Received, row: Standing | undefined): { message: Received; hideFor?: number } {
  const within = (seconds: number): number => Math.max(1, Math.min(seconds, LONGEST_DELAY));
  const dueAt = Math.max(message.dueAt, row?.dueAt ?? 0);
  const spent = Math.max(message.spent, row?.attempts ?? 0);
  // It may be the very message that the holder has, so it cannot be deleted.
  if (row !== undefined && row.leasedFor > 0) return { message, hideFor: within(Math.ceil(row.leasedFor / 1_000)) };
  if (dueAt > Date.now()) {
    // Hidden only once, so that neither the queue's retention nor its limit on receipts ends a long wait.
    if (isSetAside(message) && message.receives === 1) return { message, hideFor: within(secondsUntil(dueAt)) };
    return { message: { ...message, spent, dueAt } };
  }
  // Its time has come, so it joins the others' group, and runs in its turn.
  if (isSetAside(message)) return { message: { ...message, spent, dueAt: 0 } };
  return { message, hideFor: 1 };
}
