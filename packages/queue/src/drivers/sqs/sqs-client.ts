import type { SQS } from '@aws-sdk/client-sqs';
import { KeelsonError } from '@keelson/contracts';
import { importPeer, startDeadline } from '@keelson/contracts/runtime';
import type { SqsQueueConfig } from './config.js';
import { isFifo, type Location, locationOf } from './queue-names.js';

const DEADLINE = 10_000;
/** What SQS says of one queue or message. Throttling and bad credentials hold for all, and so count as outages. */
const REFUSAL =
  /^(Queue(DoesNotExist|DeletedRecently)|Invalid(ParameterValue|MessageContents)|BatchRequestTooLong|UnsupportedOperation|AccessDenied|Kms(?!Throttled))/;

const refusals = new WeakSet<object>();

export interface CallOptions {
  readonly abortSignal: AbortSignal;
}

/** How long a call may wait on top of its deadline, and what ends it sooner. */
export interface Waiting {
  readonly seconds: number;
  readonly signal?: AbortSignal | undefined;
}

export function failure(queue: string, reason: string | undefined, isFinal: boolean, cause?: unknown): KeelsonError {
  const error = new KeelsonError('E_QUEUE_FAILED', `SQS failed the queue "${queue}": ${reason}`, { cause });
  if (isFinal) refusals.add(error);
  return error;
}

export function isRefusal(error: unknown): boolean {
  return refusals.has(error as object);
}

/** The SDK's client, loaded on first use. It finds each queue's URL, and gives every call a deadline. */
export class SqsClient {
  readonly location: Location;
  readonly #config: SqsQueueConfig;
  readonly #urls = new Map<string, Promise<string>>();
  readonly #calls = new Set<AbortController>();
  #sdk: Promise<SQS> | undefined;
  #isClosed = false;

  constructor(config: SqsQueueConfig) {
    this.location = locationOf(config);
    this.#config = config;
  }

  async callFor<T>(
    queue: string,
    send: (sqs: SQS, url: string, options: CallOptions) => Promise<T>,
    waiting?: Waiting,
  ): Promise<T> {
    await this.#open();
    try {
      return await this.call(async (sqs, options) => send(sqs, await this.#urlOf(queue), options), waiting);
    } catch (cause) {
      const { name, message } = cause as Error;
      if (name === 'QueueDoesNotExist') this.#urls.delete(queue);
      throw failure(queue, message || name, REFUSAL.test(name), cause);
    }
  }

  async call<T>(send: (sqs: SQS, options: CallOptions) => Promise<T>, waiting?: Waiting): Promise<T> {
    const sqs = await this.#open();
    const call = new AbortController();
    const abort = (): void => call.abort();
    const cancel = startDeadline(DEADLINE + (waiting?.seconds ?? 0) * 1_000, abort);
    if (this.#isClosed || waiting?.signal?.aborted) abort();
    waiting?.signal?.addEventListener('abort', abort);
    this.#calls.add(call);
    try {
      return await send(sqs, { abortSignal: call.signal });
    } finally {
      cancel();
      waiting?.signal?.removeEventListener('abort', abort);
      this.#calls.delete(call);
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    // The SDK would take a destroyed socket for a fault, and try again.
    for (const call of this.#calls) call.abort();
    const [sdk] = await Promise.allSettled([this.#sdk]);
    if (sdk.status === 'fulfilled') sdk.value?.destroy();
  }

  #urlOf(queue: string): Promise<string> {
    const known = this.#urls.get(queue);
    if (known !== undefined) return known;
    const finding = this.call((sqs, options) => this.#findUrl(sqs, queue, options));
    this.#urls.set(queue, finding);
    finding.catch(() => this.#urls.delete(queue));
    return finding;
  }

  async #findUrl(sqs: SQS, queue: string, options: CallOptions): Promise<string> {
    const { prefix, account } = this.location;
    const QueueName = prefix + queue;
    const { QueueUrl } = await sqs
      .getQueueUrl({ QueueName, QueueOwnerAWSAccountId: account }, options)
      .catch((error: Error) => {
        if (error.name !== 'QueueDoesNotExist' || !this.#config.createQueues) throw error;
        return sqs.createQueue({ QueueName, Attributes: isFifo(queue) ? { FifoQueue: 'true' } : undefined }, options);
      });
    return QueueUrl as string;
  }

  #open(): Promise<SQS> {
    const { region, endpoint } = this.location;
    // With an endpoint of its own, requests go there and never to the host that a queue's URL names.
    const settings = { region, endpoint, credentials: this.#config.credentials, useQueueUrlAsEndpoint: false };
    this.#sdk ??= importPeer('@aws-sdk/client-sqs', 'The SQS queue', () => import('@aws-sdk/client-sqs')).then(
      ({ SQS }) => new SQS(settings),
    );
    return this.#sdk;
  }
}
