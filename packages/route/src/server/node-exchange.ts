import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { KeelsonError } from '@keelson/contracts';
import type { Dispatcher } from '../dispatch/dispatcher.js';
import type { HttpRequest } from '../request/request-types.js';
import { TypedRequest } from '../request/typed-request.js';
import type { HttpResponse } from '../response/http-response.js';
import { type Exchange, requestAborted } from './exchange.js';
import { writeResponse } from './node-response.js';
import { Traffic } from './traffic.js';

const SLASH = 47;

class NodeExchange implements Exchange {
  readonly method: string;
  readonly target: string;
  readonly #incoming: IncomingMessage;
  readonly #outgoing: ServerResponse;
  #signal: AbortSignal | undefined;

  constructor(incoming: IncomingMessage, outgoing: ServerResponse) {
    const url = incoming.url as string;
    this.method = incoming.method as string;
    // A client that takes the server for a proxy sends the whole URL.
    this.target = url.charCodeAt(0) === SLASH ? url : url.replace(/^https?:\/\/[^/?]*\/?/i, '/');
    this.#incoming = incoming;
    this.#outgoing = outgoing;
  }

  get authority(): string | undefined {
    const url = this.#incoming.url as string;
    return url.charCodeAt(0) === SLASH ? undefined : /^https?:\/\/([^/?]+)/i.exec(url)?.[1];
  }

  get headers(): IncomingHttpHeaders {
    return this.#incoming.headers;
  }

  get socketAddress(): string {
    return this.#incoming.socket.remoteAddress ?? '';
  }

  get isEncrypted(): boolean {
    return 'encrypted' in this.#incoming.socket;
  }

  get signal(): AbortSignal {
    if (this.#signal === undefined) {
      const hangUp = new AbortController();
      const abortIfCut = (): void => {
        if (!this.#outgoing.writableEnded) hangUp.abort();
      };
      if (this.#incoming.socket.destroyed) abortIfCut();
      else this.#outgoing.once('close', abortIfCut);
      this.#signal = hangUp.signal;
    }
    return this.#signal;
  }

  read<T>(take: (chunk: Buffer) => undefined | Promise<void>, result: () => T): Promise<T> {
    const incoming = this.#incoming;
    return new Promise((resolve, reject) => {
      if (incoming.readableDidRead || incoming.readableEnded) throw alreadyRead();
      if (incoming.destroyed) throw requestAborted();
      let writing: Promise<void> | undefined;
      const fail = (error: unknown): void => {
        // What is left is read and dropped, because a client that cannot finish sending may never see the refusal.
        incoming.off('data', onData).resume();
        reject(error);
      };
      const onData = (chunk: Buffer): void => {
        try {
          writing = take(chunk);
          if (writing === undefined) return;
          incoming.pause();
          writing.then(() => incoming.resume(), fail);
        } catch (error) {
          fail(error);
        }
      };
      incoming.on('data', onData);
      incoming.on('end', () => resolve(writing === undefined ? result() : writing.then(result)));
      incoming.on('error', (cause) => reject(requestAborted(cause)));
    });
  }
}

export function createListener(
  dispatcher: Dispatcher,
  traffic: Traffic = new Traffic(),
): (incoming: IncomingMessage, outgoing: ServerResponse) => void {
  const done = (): void => {
    traffic.unfinished -= 1;
  };
  const send = (request: HttpRequest, response: HttpResponse, outgoing: ServerResponse): void => {
    const writing = writeResponse(request, response, outgoing, traffic);
    const finishing = writing === undefined ? request.finish(response) : writing.then(() => request.finish(response));
    if (finishing === undefined) done();
    else void finishing.then(done);
  };
  return (incoming, outgoing) => {
    traffic.unfinished += 1;
    const request: HttpRequest = new TypedRequest(dispatcher, new NodeExchange(incoming, outgoing));
    const response = dispatcher.dispatch(request);
    if (response instanceof Promise) void response.then((settled) => send(request, settled, outgoing));
    else send(request, response, outgoing);
  };
}

function alreadyRead(): KeelsonError {
  return new KeelsonError('E_BODY_CONSUMED', "The request's body was read before the router could read it.", {
    hint: 'mount router.listener before any body parser, and read the body before the response is sent.',
  });
}
