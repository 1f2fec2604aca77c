import { HttpError, tooLarge } from '../errors/http-error.js';
import type { Exchange } from '../server/exchange.js';
import { charsetOf, decodeText } from './charset.js';
import { type FormFields, parseUrlEncoded } from './fields.js';
import type { HttpRequest } from './request-types.js';
import type { Spool } from './spool.js';

type Kind = 'json' | 'urlencoded' | 'multipart' | 'other';

export interface BodyDecoders {
  json(value: unknown): unknown;
  form(fields: FormFields): unknown;
  empty(): unknown;
}

const JSON_TYPE = /^application\/(?:[\w.-]+\+)?json\s*(?:;|$)/i;
const URLENCODED_TYPE = /^application\/x-www-form-urlencoded\s*(?:;|$)/i;
const MULTIPART_TYPE = /^multipart\/form-data\s*(?:;|$)/i;

/** A request's body. It comes off the wire once, and can be read any number of times, in any form. */
export class RequestContent {
  readonly kind: Kind;
  readonly #request: HttpRequest;
  readonly #exchange: Exchange;
  readonly #contentType: string;
  #bytes: Promise<Buffer> | undefined;
  #spool: Promise<Spool> | undefined;
  #form: Promise<FormFields> | undefined;

  constructor(request: HttpRequest, exchange: Exchange) {
    this.#request = request;
    this.#exchange = exchange;
    this.#contentType = exchange.headers['content-type'] ?? '';
    this.kind = kindOf(this.#contentType);
  }

  bytes(): Promise<Buffer> {
    this.#bytes ??= this.kind === 'multipart' ? this.#spooled().then((spool) => spool.bytes()) : this.#buffer();
    return this.#bytes;
  }

  async text(): Promise<string> {
    return decodeText(await this.bytes(), charsetOf(this.#contentType));
  }

  async json(): Promise<unknown> {
    return this.#parseJson(await this.bytes());
  }

  form(): Promise<FormFields> {
    this.#form ??= this.#readForm();
    return this.#form;
  }

  /** Reads the body as its content type says, and hands it to the decoder for that. */
  decode(decoders: BodyDecoders): Promise<unknown> {
    if (this.kind === 'multipart') return this.form().then(decoders.form);
    return this.bytes().then((bytes) => {
      if (bytes.length === 0) return decoders.empty();
      if (this.kind === 'json') return decoders.json(this.#parseJson(bytes));
      if (this.kind === 'urlencoded') return this.form().then(decoders.form);
      throw this.#unsupported('application/json, application/x-www-form-urlencoded or multipart/form-data');
    });
  }

  async #readForm(): Promise<FormFields> {
    const { limits } = this.#request.dispatcher.settings;
    if (this.kind === 'multipart') {
      const [spool, { parseMultipart }] = await Promise.all([this.#spooled(), import('./multipart.js')]);
      return parseMultipart(spool, this.#contentType, limits);
    }
    const text = await this.text();
    if (this.kind !== 'urlencoded' && text !== '') {
      throw this.#unsupported('application/x-www-form-urlencoded or multipart/form-data');
    }
    // A line break in a value is always escaped, so a bare one at the end is that of the file that the body came from.
    const end = text.length - (text.endsWith('\r\n') ? 2 : Number(text.endsWith('\n')));
    return parseUrlEncoded(text.slice(0, end), 'The form', limits.keys, charsetOf(this.#contentType));
  }

  #parseJson(bytes: Buffer): unknown {
    const text = decodeText(bytes, charsetOf(this.#contentType));
    try {
      return JSON.parse(text);
    } catch (cause) {
      // The parser's own message quotes the body, which can hold a password.
      const position = /at position \d+/.exec((cause as Error).message)?.[0];
      const where = text.includes('\0') ? '. It looks like UTF-16: send UTF-8' : position ? ` ${position}` : '';
      throw new HttpError(400, `The body is not valid JSON${where}.`, { code: 'E_INVALID_JSON' });
    }
  }

  #buffer(): Promise<Buffer> {
    const chunks: Buffer[] = [];
    return this.#receive(
      this.#request.dispatcher.settings.limits.body,
      (chunk) => void chunks.push(chunk),
      () => (chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)),
    );
  }

  #spooled(): Promise<Spool> {
    this.#spool ??= import('./spool.js').then(({ Spool }) => {
      const { limits } = this.#request.dispatcher.settings;
      const spool = new Spool();
      this.#request.onFinished(() => spool.remove());
      return this.#receive(
        limits.multipart,
        (chunk) => spool.write(chunk),
        () => spool,
      );
    });
    return this.#spool;
  }

  #receive<T>(usualLimit: number, take: (chunk: Buffer) => undefined | Promise<void>, result: () => T): Promise<T> {
    const limit = this.#request.route?.declaration.bodyLimit ?? usualLimit;
    const { 'content-length': length, 'content-encoding': encoding } = this.#exchange.headers;
    if (encoding !== undefined && encoding.toLowerCase() !== 'identity') {
      const message = `A body with the Content-Encoding "${encoding}" cannot be read. Send it uncompressed.`;
      return Promise.reject(new HttpError(415, message, { code: 'E_UNSUPPORTED_MEDIA_TYPE' }));
    }
    if (Number(length) > limit) return Promise.reject(tooLarge('The body', limit));
    let size = 0;
    return this.#exchange.read((chunk) => {
      size += chunk.length;
      if (size > limit) throw tooLarge('The body', limit);
      return take(chunk);
    }, result);
  }

  #unsupported(expected: string): HttpError {
    const found = this.#contentType === '' ? 'has no Content-Type' : `is ${this.#contentType.split(';')[0]}`;
    return new HttpError(415, `The body ${found}. Send ${expected}.`, { code: 'E_UNSUPPORTED_MEDIA_TYPE' });
  }
}

function kindOf(contentType: string): Kind {
  if (contentType === 'application/json' || JSON_TYPE.test(contentType)) return 'json';
  if (URLENCODED_TYPE.test(contentType)) return 'urlencoded';
  return MULTIPART_TYPE.test(contentType) ? 'multipart' : 'other';
}
