import { type QueueHandlerOptions, toMilliseconds } from '@keelson/contracts';
import { checkedQueue, invalidJob } from '../errors.js';

const FIRST_BACKOFF = 1_000;
const LONGEST_BACKOFF = 3_600_000;

/** Where a job goes and how it is tried, checked and with its defaults. */
export interface Policy {
  readonly connection: string | undefined;
  readonly queue: string | undefined;
  readonly tries: number;
  readonly timeout: number;
  /** The wait after the attempt of that number. */
  backoff(attempts: number): number;
}

export function policyOf(
  name: string,
  { connection, queue, tries = 3, timeout = '60s', backoff }: QueueHandlerOptions,
): Policy {
  if (typeof name !== 'string' || !/^[^\p{Cc}\p{Surrogate}]{1,200}$/u.test(name)) {
    throw invalidJob(
      'A job needs a name of up to 200 printable characters.',
      "give it first: job('send-mail', { ... }).",
    );
  }
  if (!(tries >= 1) || Math.floor(tries) !== tries)
    throw invalidJob(`"tries" of ${name} must be a whole number above 0, and is ${tries}.`);
  if (toMilliseconds(timeout) === 0) throw invalidJob(`"timeout" of ${name} must be longer than 0.`);
  const waits = [backoff ?? []].flat().map((wait) => Math.ceil(toMilliseconds(wait)));
  return {
    connection,
    queue: queue === undefined ? undefined : checkedQueue(queue),
    tries,
    timeout: toMilliseconds(timeout),
    backoff: (attempts) => waits[attempts - 1] ?? waits.at(-1) ?? exponential(attempts),
  };
}

/** The jitter keeps jobs that failed together from coming back together. */
function exponential(attempts: number): number {
  return Math.ceil(Math.min(LONGEST_BACKOFF, FIRST_BACKOFF * 2 ** (attempts - 1)) * (0.5 + Math.random() / 2));
}
