import type { IncomingHttpHeaders } from 'node:http';
import type { Dispatcher } from '../dispatch/dispatcher.js';
import type { MiddlewareList } from '../middleware/middleware.js';
import type { AttributeValue } from '../request/attribute.js';
import type { HttpRequest } from '../request/request-types.js';
import { TypedRequest } from '../request/typed-request.js';
import { BodyStream } from '../response/body-stream.js';
import type { HttpResponse } from '../response/http-response.js';
import { type Exchange, frame, requestAborted } from './exchange.js';

/** What a socket, or earlier middleware, would have known about a request. */
export interface FetchOptions {
  /** The address that the request comes from, as a socket would give it. `127.0.0.1` by default. */
  readonly ip?: string | undefined;
  /** Attributes that the request starts with: `[CurrentUser.with(user)]`. */
  readonly attributes?: readonly AttributeValue[] | undefined;
  /** Middleware that this one request skips, or `true` for all of it. */
  readonly withoutMiddleware?: true | MiddlewareList | undefined;
}

class FetchExchange implements Exchange {
  readonly method: string;
  readonly target: string;
  readonly headers: IncomingHttpHeaders;
  readonly socketAddress: string;
  readonly isEncrypted: boolean;
  readonly #request: Request;
  readonly #hangUp = new AbortController();
  readonly #abort = (): void => this.#hangUp.abort();

  constructor(request: Request, socketAddress: string) {
    const url = new URL(request.url);
    this.#request = request;
    this.method = request.method.toUpperCase();
    this.target = url.pathname + url.search;
    this.headers = { host: url.host, ...Object.fromEntries(request.headers) };
    this.socketAddress = socketAddress;
    this.isEncrypted = url.protocol === 'https:';
    if (request.signal.aborted) this.hangUp();
    else request.signal.addEventListener('abort', this.#abort, { once: true });
  }

  get signal(): AbortSignal {
    return this.#hangUp.signal;
  }

  hangUp(): void {
    this.#abort();
  }

  async read<T>(take: (chunk: Buffer) => undefined | Promise<void>, result: () => T): Promise<T> {
    if (this.#request.body === null) return result();
    const source = new BodyStream(this.#request.body);
    // The sender is no longer listening, so there is nobody to tell if its stream will not stop.
    const stop = (): void => source.cancel(() => undefined);
    this.signal.addEventListener('abort', stop);
    try {
      while (!this.signal.aborted) {
        const chunk = await source.next().catch((cause: unknown) => Promise.reject(requestAborted(cause)));
        if (chunk !== undefined) await take(Buffer.from(chunk));
        else if (!this.signal.aborted) return result();
      }
      throw requestAborted();
    } finally {
      stop();
    }
  }
}

export async function answerFetch(dispatcher: Dispatcher, incoming: Request, options: FetchOptions): Promise<Response> {
  const exchange = new FetchExchange(incoming, options.ip ?? '127.0.0.1');
  const request: HttpRequest = new TypedRequest(dispatcher, exchange, options.attributes);
  if (options.withoutMiddleware === true) request.skips = () => true;
  else if (options.withoutMiddleware) request.skipMiddleware(...options.withoutMiddleware);
  const response = await dispatcher.dispatch(request);
  const body = frame(response, request.method);

  const headers = new Headers();
  for (let index = 0; index < response.fields.length; index += 2) {
    headers.append(response.fields[index] as string, response.fields[index + 1] as string);
  }
  const init = { status: response.status, headers };
  if (body instanceof BodyStream) return new Response(toWebStream(body, exchange, request, response), init);
  await request.finish(response);
  // As bytes, because Fetch gives a string a content type of its own.
  return new Response(typeof body === 'string' ? Buffer.from(body) : body, init);
}

function toWebStream(
  body: BodyStream,
  exchange: FetchExchange,
  request: HttpRequest,
  response: HttpResponse,
): ReadableStream<Uint8Array> {
  let finished: Promise<void> | undefined;
  const finish = (): Promise<void> => {
    finished ??= Promise.resolve(request.finish(response));
    return finished;
  };
  return new ReadableStream({
    start(controller): void {
      const abort = (): void => {
        controller.error(exchange.signal.reason);
        void finish();
      };
      if (exchange.signal.aborted) abort();
      else exchange.signal.addEventListener('abort', abort);
    },
    async pull(controller): Promise<void> {
      const chunk = await body.next().catch(async (error: unknown) => {
        if (!request.wasAbortedBy(error)) request.report(error, 'A streamed response failed');
        await finish();
        throw error;
      });
      if (chunk === undefined) await finish();
      if (exchange.signal.aborted) return;
      if (chunk === undefined) controller.close();
      else controller.enqueue(chunk);
    },
    cancel(): Promise<void> {
      exchange.hangUp();
      return finish();
    },
  });
}
