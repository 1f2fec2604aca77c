import { KeelsonError } from '@keelson/contracts';
import type { SqsQueueConfig } from './config.js';

const LONGEST_NAME = 80;
const NAME = /^[\w-]+(\.fifo)?$/;
const ACCOUNT_PATH = /^\/(\d{12})(?:\/([\w-]*))?$/;
const REGION_IN_HOST = /(?:^|\.)sqs(?:-fips)?\.([a-z]+(?:-[a-z]+)+-\d+)\./;

/** Where a connection's queues are. */
export interface Location {
  readonly region: string | undefined;
  readonly endpoint: string | undefined;
  /** The account that owns them, where that may not be the caller's. */
  readonly account: string | undefined;
  /** Goes before each name. */
  readonly prefix: string;
}

export const isFifo = (queue: string): boolean => queue.endsWith('.fifo');

/** Reads `prefix`, which is the start of a queue's name or, as in Laravel, of its URL. */
export function locationOf({ region, endpoint, prefix = '' }: SqsQueueConfig): Location {
  if (/^[\w-]*$/.test(prefix)) return { region, endpoint, account: undefined, prefix };
  const url = /^https?:\/\/[^@?#]+$/.test(prefix) && URL.canParse(prefix) ? new URL(prefix) : undefined;
  const [, account, start = ''] = ACCOUNT_PATH.exec(url?.pathname ?? '') ?? [];
  if (url === undefined || account === undefined) {
    throw new KeelsonError('E_QUEUE_CONFIG', 'The "prefix" of an SQS connection cannot start a queue\'s name or URL.', {
      hint: "use letters, digits, hyphens and underscores, or a URL that ends in an account's 12 digits.",
    });
  }
  return {
    region: REGION_IN_HOST.exec(url.hostname)?.[1] ?? region,
    endpoint: endpoint ?? url.origin,
    account,
    prefix: start,
  };
}

export function checkName(name: string): void {
  if (NAME.test(name) && name.length <= LONGEST_NAME) return;
  throw new KeelsonError('E_QUEUE_CONFIG', `SQS cannot have a queue named "${name}".`, {
    hint: `use up to ${LONGEST_NAME} letters, digits, hyphens and underscores, counting the prefix and any ".fifo" at the end.`,
  });
}
