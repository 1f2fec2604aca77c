import type { BatchResultErrorEntry, SQS } from '@aws-sdk/client-sqs';
import { sleep } from '@keelson/contracts/runtime';
import { groupedBy, partsOf } from '../driver.js';
import { isFifo } from './queue-names.js';
import { type CallOptions, failure, type SqsClient, type Waiting } from './sqs-client.js';
import { type Entry, fromMessage, MARK, type Received, type SqsJob, sizeOfEntry, toEntry } from './sqs-message.js';

export const MESSAGES_PER_BATCH = 10;
const BYTES_PER_BATCH = 1024 * 1024;
const QUEUES_PER_PAGE = 1_000;
const PARALLEL_SENDS = 8;
const RESENDS = 3;

type ForReceipts = (
  sqs: SQS,
  request: { QueueUrl: string; Entries: { Id: string; ReceiptHandle: string }[] },
  options: CallOptions,
) => Promise<{ Failed?: BatchResultErrorEntry[] | undefined }>;

/** The calls of SQS that the driver needs, within the service's limits. */
export class SqsApi {
  readonly #client: SqsClient;

  constructor(client: SqsClient) {
    this.#client = client;
  }

  async send(queue: string, jobs: readonly SqsJob[]): Promise<void> {
    // The lanes share the generator, which ends for all of them when one fails.
    const batches = batchesOf(jobs, isFifo(queue));
    const lane = async (): Promise<void> => {
      for (const batch of batches) await this.#sendBatch(queue, batch);
    };
    const lanes = await Promise.allSettled(Array.from({ length: isFifo(queue) ? 1 : PARALLEL_SENDS }, lane));
    for (const result of lanes) if (result.status === 'rejected') throw result.reason;
  }

  /** Sent first, so that a crash in between leaves two messages, and never none. */
  async replace(queue: string, messages: readonly Received[]): Promise<void> {
    await this.send(queue, messages);
    await this.delete(messages);
  }

  async receive(queue: string, limit: number, hideFor: number, waiting: Waiting): Promise<Received[]> {
    try {
      const { Messages = [] } = await this.#client.callFor(
        queue,
        (sqs, QueueUrl, options) =>
          sqs.receiveMessage(
            {
              QueueUrl,
              MaxNumberOfMessages: Math.min(limit, MESSAGES_PER_BATCH),
              VisibilityTimeout: hideFor,
              WaitTimeSeconds: waiting.seconds,
              MessageSystemAttributeNames: ['ApproximateReceiveCount', 'SentTimestamp'],
              MessageAttributeNames: [MARK],
            },
            options,
          ),
        waiting,
      );
      return Messages.map((message) => fromMessage(message, queue));
    } catch (error) {
      if (waiting.signal?.aborted) return [];
      throw error;
    }
  }

  delete(messages: readonly Received[]): Promise<void> {
    return this.#forReceipts(messages, (sqs, request, options) => sqs.deleteMessageBatch(request, options));
  }

  hide(messages: readonly Received[], VisibilityTimeout: number): Promise<void> {
    return this.#forReceipts(messages, (sqs, { QueueUrl, Entries }, options) =>
      sqs.changeMessageVisibilityBatch(
        { QueueUrl, Entries: Entries.map((entry) => ({ ...entry, VisibilityTimeout })) },
        options,
      ),
    );
  }

  /** All of a queue's messages, and those that SQS itself delays. */
  async counts(queue: string): Promise<{ total: number; delayed: number }> {
    const { Attributes = {} } = await this.#client.callFor(queue, (sqs, QueueUrl, options) =>
      sqs.getQueueAttributes({ QueueUrl, AttributeNames: ['All'] }, options),
    );
    const visible = Number(Attributes.ApproximateNumberOfMessages ?? 0);
    const hidden = Number(Attributes.ApproximateNumberOfMessagesNotVisible ?? 0);
    const delayed = Number(Attributes.ApproximateNumberOfMessagesDelayed ?? 0);
    return { total: visible + hidden + delayed, delayed };
  }

  async queues(NextToken?: string): Promise<string[]> {
    const { prefix } = this.#client.location;
    const page = await this.#client.call((sqs, options) =>
      sqs.listQueues({ QueueNamePrefix: prefix || undefined, MaxResults: QUEUES_PER_PAGE, NextToken }, options),
    );
    const names = (page.QueueUrls ?? []).map((url) => url.slice(url.lastIndexOf('/') + 1 + prefix.length));
    return page.NextToken ? names.concat(await this.queues(page.NextToken)) : names;
  }

  /** An answer of 200 can still hold entries that failed. */
  async #sendBatch(queue: string, batch: readonly Entry[]): Promise<void> {
    let Entries = batch.map((entry, place) => ({ ...entry, Id: String(place) }));
    for (let resends = 0; ; resends++) {
      const { Failed = [] } = await this.#client.callFor(queue, (sqs, QueueUrl, options) =>
        sqs.sendMessageBatch({ QueueUrl, Entries }, options),
      );
      if (Failed.length === 0) return;
      const final = Failed.find(({ SenderFault }) => SenderFault || resends === RESENDS);
      if (final !== undefined) throw failure(queue, final.Message ?? final.Code, final.SenderFault === true);
      Entries = Entries.filter((entry) => Failed.some(({ Id }) => Id === entry.Id));
      await sleep(50 * 2 ** resends);
    }
  }

  /** A receipt that SQS no longer takes is no error: its message comes again, and the job's row says what to do with it. */
  async #forReceipts(messages: readonly Received[], send: ForReceipts): Promise<void> {
    const sendPart = async (queue: string, part: readonly Received[]): Promise<void> => {
      const Entries = part.map(({ receipt }, place) => ({ Id: String(place), ReceiptHandle: receipt }));
      const { Failed = [] } = await this.#client.callFor(queue, (sqs, QueueUrl, options) =>
        send(sqs, { QueueUrl, Entries }, options),
      );
      const fault = Failed.find(({ SenderFault }) => !SenderFault);
      if (fault !== undefined) throw failure(queue, fault.Message ?? fault.Code, false);
    };
    await Promise.all(
      [...groupedBy(messages, ({ queue }) => queue)].flatMap(([queue, own]) =>
        Array.from(partsOf(own, MESSAGES_PER_BATCH), (part) => sendPart(queue, part)),
      ),
    );
  }
}

function* batchesOf(jobs: readonly SqsJob[], isForFifo: boolean): Generator<Entry[]> {
  let [batch, bytes]: [Entry[], number] = [[], 0];
  for (const job of jobs) {
    const entry = toEntry(job, isForFifo);
    const size = sizeOfEntry(entry);
    if (batch.length === MESSAGES_PER_BATCH || (batch.length > 0 && bytes + size > BYTES_PER_BATCH)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(entry);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}
