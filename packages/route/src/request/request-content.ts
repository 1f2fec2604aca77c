import { HttpError } from '../errors/http-error.js';
import type { Exchange } from '../server/exchange.js';
import { charsetOf, decodeText } from './charset.js';
import type { Form, FormFields } from './fields.js';
import { isJsonType, parseJson } from './json.js';
import { ReceivedBody } from './received-body.js';
import type { HttpRequest } from './request-types.js';
import { parseFormBody } from './url-encoded.js';

type Kind = 'json' | 'urlencoded' | 'multipart' | 'other';

export interface BodyDecoders {
  json(value: unknown, request: HttpRequest): unknown;
  form(form: Form, request: HttpRequest): unknown;
  empty(): unknown;
}

const URLENCODED_TYPE = /^application\/x-www-form-urlencoded\s*(?:;|$)/i;
const MULTIPART_TYPE = /^multipart\/form-data\s*(?:;|$)/i;

/** A request's body. It comes off the wire once, and can be read any number of times, in any form. */
export class RequestContent {
  readonly kind: Kind;
  readonly received: ReceivedBody;
  readonly #request: HttpRequest;
  readonly #contentType: string;
  #form: Promise<Form> | undefined;

  constructor(request: HttpRequest, exchange: Exchange) {
    this.#request = request;
    this.#contentType = exchange.headers['content-type'] ?? '';
    this.kind = kindOf(this.#contentType);
    this.received = new ReceivedBody(request, exchange, this.kind === 'multipart');
  }

  bytes(): Promise<Buffer> {
    return this.received.sent(() => this.#parsedForm());
  }

  async text(): Promise<string> {
    return decodeText(await this.received.unpacked(), charsetOf(this.#contentType));
  }

  async json(): Promise<unknown> {
    return this.#parseJson(await this.received.unpacked());
  }

  async form(): Promise<FormFields> {
    return (await this.#parsedForm()).fields;
  }

  /** A top-level field of a form or of JSON, for middleware. */
  async field(name: string): Promise<unknown> {
    if (this.kind === 'other') return undefined;
    if (this.kind !== 'json') return (await this.form())[name];
    const mayHaveIt = (await this.text()).includes(`"${name}"`);
    return mayHaveIt ? ((await this.json()) as Record<string, unknown> | null)?.[name] : undefined;
  }

  /** Reads the body as its content type says, and hands it to the decoder for that. */
  decode(decoders: BodyDecoders): Promise<unknown> {
    const fromForm = (): Promise<unknown> => this.#parsedForm().then((form) => decoders.form(form, this.#request));
    if (this.kind === 'multipart') return fromForm();
    return this.received.unpacked().then((bytes) => {
      if (bytes.length === 0) return decoders.empty();
      if (this.kind === 'json') return decoders.json(this.#parseJson(bytes), this.#request);
      if (this.kind === 'urlencoded') return fromForm();
      throw this.#unsupported('application/json, application/x-www-form-urlencoded or multipart/form-data');
    });
  }

  #parsedForm(): Promise<Form> {
    if (this.received.refusal !== undefined) return Promise.reject(this.received.refusal);
    this.#form ??= this.#readForm();
    return this.#form;
  }

  async #readForm(): Promise<Form> {
    const { limits } = this.#request.dispatcher.settings;
    if (this.kind === 'multipart') {
      const [spool, { parseMultipart }] = await Promise.all([this.received.spool(), import('./multipart/parse.js')]);
      return parseMultipart(this.received.chunks('multipart'), this.#contentType, spool, limits);
    }
    const text = await this.text();
    if (this.kind !== 'urlencoded' && text !== '') {
      throw this.#unsupported('application/x-www-form-urlencoded or multipart/form-data');
    }
    return { fields: parseFormBody(text, limits.keys, charsetOf(this.#contentType)) };
  }

  #parseJson(bytes: Buffer): unknown {
    return parseJson(decodeText(bytes, charsetOf(this.#contentType)), 'The body');
  }

  #unsupported(expected: string): HttpError {
    const found = this.#contentType === '' ? 'has no Content-Type' : `is ${this.#contentType.split(';')[0]}`;
    return new HttpError(415, `The body ${found}. Send ${expected}.`, { code: 'E_UNSUPPORTED_MEDIA_TYPE' });
  }
}

function kindOf(contentType: string): Kind {
  if (isJsonType(contentType)) return 'json';
  if (URLENCODED_TYPE.test(contentType)) return 'urlencoded';
  return MULTIPART_TYPE.test(contentType) ? 'multipart' : 'other';
}
