import { KeelsonError } from '@keelson/contracts';
import { captureContext } from '@keelson/contracts/runtime';

/** A Node.js stream, a web stream, or any other asynchronous iterable of text or bytes. */
export type StreamSource = AsyncIterable<string | Uint8Array> | ReadableStream<string | Uint8Array>;

interface NodeStream {
  destroy?(): unknown;
  on?(event: 'error', listener: () => void): unknown;
}

/** A body that is sent as it is produced, and that can be stopped at any time. It runs in its maker's context. */
export class BodyStream {
  /** Whether it goes on for as long as the client listens, so that a server that closes should end it and not wait. */
  readonly isEndless: boolean;
  readonly #pull: () => Promise<{ done?: boolean | undefined; value?: unknown }>;
  readonly #release: () => unknown;
  readonly #inContext = captureContext();
  #peeked: Uint8Array | undefined;
  #interrupt: (() => void) | undefined;
  #isOver = false;

  constructor(source: StreamSource, isEndless = false) {
    this.isEndless = isEndless;
    if ('getReader' in source) {
      const reader = source.getReader();
      this.#pull = () => reader.read();
      this.#release = () => reader.cancel();
      return;
    }
    const iterator = source[Symbol.asyncIterator]();
    const stream = source as NodeStream;
    // A Node.js stream that fails before it is read would end the process. Reading it gives the same error later.
    stream.on?.('error', () => undefined);
    this.#pull = () => iterator.next();
    this.#release = () => (stream.destroy === undefined ? iterator.return?.() : stream.destroy());
  }

  /** The next chunk, or undefined at the end and once cancelled, even if the source is still waiting for something. */
  next(): Promise<Uint8Array | undefined> {
    const peeked = this.#peeked;
    this.#peeked = undefined;
    if (this.#isOver || peeked !== undefined) return Promise.resolve(this.#isOver ? undefined : peeked);
    return new Promise((resolve, reject) => {
      this.#interrupt = () => resolve(undefined);
      this.#inContext(this.#pull)
        .then(({ done, value }) => {
          this.#isOver ||= done === true;
          resolve(done ? undefined : toBytes(value));
        })
        .catch(reject);
    });
  }

  /** The first bytes, which `next` then gives too. It gives up when the signal aborts. */
  async peek(signal: AbortSignal): Promise<Uint8Array | undefined> {
    const giveUp = (): void => this.#interrupt?.();
    signal.addEventListener('abort', giveUp);
    try {
      while (!signal.aborted) {
        this.#peeked = await this.next();
        if (this.#peeked?.length !== 0) break;
      }
      return this.#peeked;
    } finally {
      signal.removeEventListener('abort', giveUp);
    }
  }

  /** Stops the source. It does not wait for that, as a generator only stops once its current `await` settles. */
  cancel(onError: (error: unknown) => void): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.#interrupt?.();
    new Promise((resolve) => resolve(this.#inContext(this.#release))).catch(onError);
  }
}

export function isStreamSource(value: object): value is StreamSource {
  return Symbol.asyncIterator in value;
}

function toBytes(chunk: unknown): Uint8Array {
  if (typeof chunk === 'string') return Buffer.from(chunk);
  if (chunk instanceof Uint8Array) return chunk;
  throw new KeelsonError('E_RESPONSE_ENCODING', `A streamed response gave a chunk of type ${typeof chunk}.`, {
    hint: 'yield strings or bytes, or use HttpResponse.events() for objects.',
  });
}
