import type { BatchResultErrorEntry, Message, SQS } from '@aws-sdk/client-sqs';
import { KeelsonError } from '@keelson/contracts';
import { importPeer, sleep } from '@keelson/contracts/runtime';
import { partsOf } from '../driver.js';
import type { SqsQueueConfig } from './config.js';
import { type SqsJob, toEntry } from './sqs-message.js';

const MESSAGES_PER_BATCH = 10;
const BYTES_PER_BATCH = 1024 * 1024;
const DEADLINE = 10_000;
const RESENDS = 3;

type Receipted = { readonly receipt: string };

export const isFifo = (queue: string): boolean => queue.endsWith('.fifo');

/** The calls of SQS that the driver needs, within the service's limits. */
export class SqsApi {
  readonly #config: SqsQueueConfig;
  readonly #urls = new Map<string, string>();
  #client: Promise<SQS> | undefined;

  constructor(config: SqsQueueConfig) {
    this.#config = config;
  }

  async send(queue: string, jobs: readonly SqsJob[]): Promise<void> {
    let batch: ReturnType<typeof toEntry>[] = [];
    let bytes = 0;
    for (const job of jobs) {
      const entry = toEntry(job, isFifo(queue));
      const size = Buffer.byteLength(entry.MessageBody ?? '');
      if (batch.length === MESSAGES_PER_BATCH || (batch.length > 0 && bytes + size > BYTES_PER_BATCH)) {
        await this.#sendBatch(queue, batch);
        [batch, bytes] = [[], 0];
      }
      batch.push(entry);
      bytes += size;
    }
    if (batch.length > 0) await this.#sendBatch(queue, batch);
  }

  async receive(
    queue: string,
    limit: number,
    hideFor: number,
    waitFor: number,
    signal?: AbortSignal,
  ): Promise<Message[]> {
    const abortSignal = AbortSignal.any([AbortSignal.timeout(waitFor * 1_000 + DEADLINE), ...(signal ? [signal] : [])]);
    try {
      const { Messages = [] } = await this.#call(queue, (sqs, QueueUrl) =>
        sqs.receiveMessage(
          {
            QueueUrl,
            MaxNumberOfMessages: Math.min(limit, MESSAGES_PER_BATCH),
            VisibilityTimeout: hideFor,
            WaitTimeSeconds: waitFor,
            MessageSystemAttributeNames: ['ApproximateReceiveCount', 'SentTimestamp'],
          },
          { abortSignal },
        ),
      );
      return Messages;
    } catch (error) {
      if (signal?.aborted) return [];
      throw error;
    }
  }

  /** Gives the messages whose receipts SQS no longer takes. */
  delete<Held extends Receipted>(queue: string, held: readonly Held[]): Promise<Held[]> {
    return this.#forReceipts(queue, held, (sqs, QueueUrl, Entries) =>
      sqs.deleteMessageBatch({ QueueUrl, Entries }, inTime()),
    );
  }

  /** Gives the messages whose receipts SQS no longer takes. */
  hide<Held extends Receipted>(queue: string, held: readonly Held[], VisibilityTimeout: number): Promise<Held[]> {
    return this.#forReceipts(queue, held, (sqs, QueueUrl, entries) =>
      sqs.changeMessageVisibilityBatch(
        { QueueUrl, Entries: entries.map((entry) => ({ ...entry, VisibilityTimeout })) },
        inTime(),
      ),
    );
  }

  async counts(queue: string): Promise<{ waiting: number; delayed: number; reserved: number }> {
    const { Attributes = {} } = await this.#call(queue, (sqs, QueueUrl) =>
      sqs.getQueueAttributes({ QueueUrl, AttributeNames: ['All'] }, inTime()),
    );
    return {
      waiting: Number(Attributes.ApproximateNumberOfMessages ?? 0),
      delayed: Number(Attributes.ApproximateNumberOfMessagesDelayed ?? 0),
      reserved: Number(Attributes.ApproximateNumberOfMessagesNotVisible ?? 0),
    };
  }

  async purge(queue: string): Promise<void> {
    await this.#call(queue, (sqs, QueueUrl) => sqs.purgeQueue({ QueueUrl }, inTime()));
  }

  async queues(): Promise<string[]> {
    const { prefix = '' } = this.#config;
    const { QueueUrls = [] } = await (await this.#open()).listQueues(
      { QueueNamePrefix: prefix || undefined },
      inTime(),
    );
    return QueueUrls.map((url) => url.slice(url.lastIndexOf('/') + 1 + prefix.length));
  }

  async close(): Promise<void> {
    const [client] = await Promise.allSettled([this.#client]);
    if (client.status === 'fulfilled') client.value?.destroy();
  }

  /** An answer of 200 can still hold entries that failed. */
  async #sendBatch(queue: string, batch: ReturnType<typeof toEntry>[]): Promise<void> {
    let Entries = batch.map((entry, place) => ({ ...entry, Id: String(place) }));
    for (let resends = 0; ; resends++) {
      const { Failed = [] } = await this.#call(queue, (sqs, QueueUrl) =>
        sqs.sendMessageBatch({ QueueUrl, Entries }, inTime()),
      );
      if (Failed.length === 0) return;
      const final = Failed.find(({ SenderFault }) => SenderFault || resends === RESENDS);
      if (final !== undefined) throw failure(queue, final.Message ?? final.Code);
      Entries = Entries.filter((entry) => Failed.some(({ Id }) => Id === entry.Id));
      await sleep(50 * 2 ** resends);
    }
  }

  async #forReceipts<Held extends Receipted>(
    queue: string,
    held: readonly Held[],
    send: (
      sqs: SQS,
      url: string,
      entries: { Id: string; ReceiptHandle: string }[],
    ) => Promise<{ Failed?: BatchResultErrorEntry[] | undefined }>,
  ): Promise<Held[]> {
    const refused = await Promise.all(
      Array.from(partsOf(held, MESSAGES_PER_BATCH), async (part) => {
        const entries = part.map(({ receipt }, place) => ({ Id: String(place), ReceiptHandle: receipt }));
        const { Failed = [] } = await this.#call(queue, (sqs, url) => send(sqs, url, entries));
        const ours = Failed.find(({ SenderFault }) => !SenderFault);
        if (ours !== undefined) throw failure(queue, ours.Message ?? ours.Code);
        return Failed.map(({ Id }) => part[Number(Id)] as Held);
      }),
    );
    return refused.flat();
  }

  async #call<T>(queue: string, send: (sqs: SQS, url: string) => Promise<T>): Promise<T> {
    const sqs = await this.#open();
    try {
      const url = this.#urls.get(queue) ?? (await this.#findUrl(sqs, queue));
      this.#urls.set(queue, url);
      return await send(sqs, url);
    } catch (cause) {
      throw failure(queue, (cause as Error).message || (cause as Error).name, cause);
    }
  }

  async #findUrl(sqs: SQS, queue: string): Promise<string> {
    const QueueName = (this.#config.prefix ?? '') + queue;
    const { QueueUrl } = await sqs.getQueueUrl({ QueueName }, inTime()).catch((error: Error) => {
      if (error.name !== 'QueueDoesNotExist' || !this.#config.createQueues) throw error;
      return sqs.createQueue({ QueueName, Attributes: isFifo(queue) ? { FifoQueue: 'true' } : undefined }, inTime());
    });
    return QueueUrl as string;
  }

  #open(): Promise<SQS> {
    const { region, endpoint, credentials } = this.#config;
    // With an endpoint of its own, requests go there and never to the host that a queue's URL names.
    const settings = { region, endpoint, credentials, useQueueUrlAsEndpoint: false };
    this.#client ??= importPeer('@aws-sdk/client-sqs', 'The SQS queue', () => import('@aws-sdk/client-sqs')).then(
      ({ SQS }) => new SQS(settings),
    );
    return this.#client;
  }
}

function inTime(): { abortSignal: AbortSignal } {
  return { abortSignal: AbortSignal.timeout(DEADLINE) };
}

function failure(queue: string, reason: string | undefined, cause?: unknown): KeelsonError {
  return new KeelsonError('E_QUEUE_FAILED', `SQS failed the queue "${queue}": ${reason}`, { cause });
}
