import type { Message, SendMessageBatchRequestEntry } from '@aws-sdk/client-sqs';
import type { Reservation } from '../driver.js';

/** SQS delays a message by at most this many seconds. */
const LONGEST_DELAY = 900;
const HEADER = /^keelson1 (\d+) (\d+) (\S+) /;
const LONGEST_HEADER = 80;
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

export interface HeldMessage extends Reservation, SqsJob {
  readonly receipt: string;
  readonly receives: number;
  /** SQS may honour a receipt whose lease has lapsed, so the holder keeps the time too. */
  leasedUntil: number;
}

export function toEntry({ id, body, spent, dueAt }: SqsJob, isFifo: boolean): Omit<SendMessageBatchRequestEntry, 'Id'> {
  const MessageBody = `keelson1 ${spent} ${dueAt} ${id} ${escaped(body)}`;
  // A FIFO queue has no delay for one message. There the receiver hides it, in a group of its own so that it blocks no other.
  if (isFifo)
    return { MessageBody, MessageGroupId: dueAt === 0 ? 'keelson' : id, MessageDeduplicationId: crypto.randomUUID() };
  return { MessageBody, DelaySeconds: Math.min(LONGEST_DELAY, secondsUntil(dueAt)) };
}

/** A message that Keelson did not send becomes a job's body as it is, and so goes to the failed jobs whole. */
export function fromMessage(
  { Body = '', MessageId = '', ReceiptHandle = '', Attributes }: Message,
  queue: string,
  leasedUntil: number,
): HeldMessage {
  const [header = '', spent = 0, dueAt = 0, id = MessageId] = HEADER.exec(Body) ?? [];
  const receives = Number(Attributes?.ApproximateReceiveCount ?? 1);
  const waited = Math.max(0, Date.now() - Math.max(Number(dueAt), Number(Attributes?.SentTimestamp ?? Date.now())));
  const job = { id, body: Body.slice(header.length), spent: Number(spent), dueAt: Number(dueAt) };
  return { ...job, queue, attempts: job.spent + receives, waited, receipt: ReceiptHandle, receives, leasedUntil };
}

export function secondsUntil(time: number): number {
  return Math.max(0, Math.ceil((time - Date.now()) / 1_000));
}
