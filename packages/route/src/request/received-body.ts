import { type HttpError, tooLarge } from '../errors/http-error.js';
import type { Route } from '../routing/route.js';
import type { Exchange } from '../server/exchange.js';
import type { HttpRequest } from './request-types.js';
import type { Spool } from './spool.js';

type Limit = 'body' | 'multipart';

/** The bytes of a body, held to their limit as they were sent and again as they unpack. A multipart body waits on disk. */
export class ReceivedBody {
  readonly #request: HttpRequest;
  readonly #exchange: Exchange;
  readonly #limit: Limit;
  readonly #coding: string | undefined;
  #candidates: readonly Route[] | undefined;
  #refusal: HttpError | undefined;
  #size = 0;
  #unpackedSize = 0;
  #firstByte = 0;
  #sent: Promise<Buffer> | undefined;
  #unpacked: Promise<Buffer> | undefined;
  #spool: Promise<Spool> | undefined;

  constructor(request: HttpRequest, exchange: Exchange, isMultipart: boolean) {
    const coding = exchange.headers['content-encoding']?.toLowerCase();
    this.#request = request;
    this.#exchange = exchange;
    this.#limit = isMultipart ? 'multipart' : 'body';
    this.#coding = coding === '' || coding === 'identity' ? undefined : coding;
  }

  /** Set where the body was read before its route was known, and has turned out too large for it. */
  get refusal(): HttpError | undefined {
    return this.#refusal;
  }

  /** The bytes as they were sent. `checkUpload` must pass before more of a multipart body than `limits.body` is loaded. */
  async sent(checkUpload: () => Promise<unknown>): Promise<Buffer> {
    if (this.#refusal !== undefined) throw this.#refusal;
    if (this.#limit === 'body') return this.#buffered();
    const spool = await this.spool();
    const limit = this.#bytesAllowed('body');
    if (this.#size > limit) await checkUpload().catch(() => Promise.reject(tooLarge('The body', limit)));
    return spool.bytes();
  }

  /** The whole content in memory, and so within `limits.body` whatever its label. */
  unpacked(): Promise<Buffer> {
    if (this.#refusal !== undefined) return Promise.reject(this.#refusal);
    this.#unpacked ??= this.#coding === undefined && this.#limit === 'body' ? this.#buffered() : this.#collect();
    return this.#unpacked;
  }

  /** The content, piece by piece. */
  async *chunks(kind: Limit): AsyncGenerator<Buffer> {
    const limit = this.#bytesAllowed(kind);
    if (Number(this.#exchange.headers['content-length']) > limit) throw tooLarge('The body', limit);
    const source = this.#limit === 'body' ? [await this.#buffered()] : (await this.spool()).chunks();
    if (this.#size > limit) throw tooLarge('The body', limit);
    if (this.#size === 0) return;
    if (this.#coding === undefined) return yield* source;
    const { decompress } = await import('./content-coding.js');
    const sent = { coding: this.#coding, size: this.#size, firstByte: this.#firstByte };
    let size = 0;
    for await (const chunk of decompress(source, sent, limit)) {
      size += chunk.length;
      yield chunk;
    }
    this.#unpackedSize = size;
  }

  spool(): Promise<Spool> {
    this.#spool ??= import('./spool.js').then(({ Spool }) => {
      const spool = new Spool();
      this.#request.onFinished(() => spool.remove());
      return this.#receive(
        (chunk) => spool.write(chunk),
        () => spool,
      );
    });
    return this.#spool;
  }

  /** Allows as much as the most generous of these routes does, until the body has said which it is for. */
  allowFor(candidates: readonly Route[]): void {
    this.#candidates = candidates;
  }

  /** Holds what has been read to the limit of the route that it turned out to be for. */
  settleOn(route: Route | undefined): void {
    this.#candidates = route && [route];
    const limit = this.#bytesAllowed(this.#limit);
    if (Math.max(this.#size, this.#unpackedSize) > limit) this.#refusal = tooLarge('The body', limit);
  }

  #bytesAllowed(kind: Limit): number {
    const usual = this.#request.dispatcher.settings.limits[kind];
    if (this.#candidates === undefined) return this.#request.route?.declaration.bodyLimit ?? usual;
    return Math.max(...this.#candidates.map(({ declaration }) => declaration.bodyLimit ?? usual));
  }

  async #collect(): Promise<Buffer> {
    const chunks: Buffer[] = [];
    for await (const chunk of this.chunks('body')) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  #buffered(): Promise<Buffer> {
    const chunks: Buffer[] = [];
    this.#sent ??= this.#receive(
      (chunk) => void chunks.push(chunk),
      () => (chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)),
    );
    return this.#sent;
  }

  #receive<T>(take: (chunk: Buffer) => undefined | Promise<void>, result: () => T): Promise<T> {
    const limit = this.#bytesAllowed(this.#limit);
    if (Number(this.#exchange.headers['content-length']) > limit) return Promise.reject(tooLarge('The body', limit));
    return this.#exchange.read((chunk) => {
      if (this.#size === 0) this.#firstByte = chunk[0] ?? 0;
      this.#size += chunk.length;
      if (this.#size > limit) throw tooLarge('The body', limit);
      return take(chunk);
    }, result);
  }
}
