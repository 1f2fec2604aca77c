import type { Message, SendMessageBatchRequestEntry } from '@aws-sdk/client-sqs';
import { isFifo } from './queue-names.js';

/** SQS delays a message by at most this many seconds. */
export const LONGEST_DELAY = 900;
const HEADER = /^keelson1 (\d{1,9}) (\d{1,17}) (\S{1,200}) /;
/** With the mark, which SQS counts too. */
const LONGEST_HEADER = 80;
/** The attribute of a message whose attempts are counted in the database. Format 1 counted its receipts. */
export const MARK = 'keelson';
const MARKED = { [MARK]: { DataType: 'Number', StringValue: '2' } };
const MARK_SIZE = `${MARK}Number2`.length;
/**
 * JSON leaves these alone, and SQS refuses U+FFFE and U+FFFF, as emulators of it do surrogate pairs. They can only
 * stand in a string, where an escape means the same.
 */
const REFUSED = /[\ud800-\udfff\ufffe\uffff]/g;

function escaped(body: string): string {
  return body.replace(REFUSED, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

export function messageSize(body: string): number {
  return LONGEST_HEADER + Buffer.byteLength(escaped(body));
}

/** A job as a message holds it. */
export interface SqsJob {
  readonly id: string;
  readonly body: string;
  /** The attempts that were spent before this message was sent. */
  readonly spent: number;
  /** When it may start, or 0 for at once. */
  readonly dueAt: number;
}

export interface Received extends SqsJob {
  readonly queue: string;
  readonly receipt: string;
  readonly receives: number;
  readonly sentAt: number;
  /** For a message of format 1, its earlier receipts that were attempts. */
  readonly unrecorded: number | undefined;
}

export type Entry = Omit<SendMessageBatchRequestEntry, 'Id'>;

export function toEntry({ id, body, spent, dueAt }: SqsJob, isForFifo: boolean): Entry {
  const message = { MessageBody: `keelson1 ${spent} ${dueAt} ${id} ${escaped(body)}`, MessageAttributes: MARKED };
  // A FIFO queue has no delay for one message. There the receiver hides it, in a group of its own so that it blocks no other.
  if (isForFifo)
    return { ...message, MessageGroupId: dueAt === 0 ? 'keelson' : id, MessageDeduplicationId: crypto.randomUUID() };
  return { ...message, DelaySeconds: Math.min(LONGEST_DELAY, secondsUntil(dueAt)) };
}

export function sizeOfEntry({ MessageBody = '' }: Entry): number {
  return MARK_SIZE + Buffer.byteLength(MessageBody);
}

/** A message that Keelson did not send becomes a job's body as it is, and so goes to the failed jobs whole. */
export function fromMessage(
  { Body = '', MessageId = '', ReceiptHandle = '', Attributes, MessageAttributes }: Message,
  queue: string,
): Received {
  const [header = '', spent = 0, dueAt = 0, id = MessageId] = HEADER.exec(Body) ?? [];
  const job = { id, queue, body: Body.slice(header.length), spent: Number(spent), dueAt: Number(dueAt) };
  const receives = Number(Attributes?.ApproximateReceiveCount ?? 1);
  const sentAt = Number(Attributes?.SentTimestamp ?? Date.now());
  const unrecorded = MessageAttributes?.[MARK] ? undefined : isSetAside(job) ? 0 : receives - 1;
  return { ...job, receipt: ReceiptHandle, receives, sentAt, unrecorded };
}

/** Whether it waits for its time in a FIFO group of its own. */
export function isSetAside({ queue, dueAt }: Pick<Received, 'queue' | 'dueAt'>): boolean {
  return isFifo(queue) && dueAt > 0;
}

export function secondsUntil(time: number): number {
  return Math.max(0, Math.ceil((time - Date.now()) / 1_000));
}
