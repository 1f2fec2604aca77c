import { isThenable } from '@keelson/contracts/runtime';
import { withBlameSettled } from '../errors/blame.js';
import { type ErrorRenderer, headersOf, renderDefault, statusOf } from '../errors/error-renderer.js';
import type { HttpRequest } from '../request/request-types.js';
import { HttpResponse } from '../response/http-response.js';
import { toResponse } from '../response/to-response.js';
import type { Settings } from '../settings.js';

/** What nginx logs for a client that hung up. No client ever reads it. */
const CLIENT_CLOSED = 499;

/** Renders errors, and logs those that are the server's fault. */
export class ErrorHandler {
  readonly #settings: Settings;
  readonly #renderers: ErrorRenderer[] = [];

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  push(renderer: ErrorRenderer): void {
    this.#renderers.push(renderer);
  }

  /** Never throws or rejects. */
  handle(thrown: unknown, request: HttpRequest): HttpResponse | Promise<HttpResponse> {
    const error = withBlameSettled(thrown, request);
    if (request.wasAbortedBy(error)) return toResponse(HttpResponse.empty(CLIENT_CLOSED), request);

    const finish = (rendered: HttpResponse): HttpResponse => {
      const response = toResponse(rendered, request);
      if (response.status === statusOf(error)) {
        for (const [name, value] of Object.entries(headersOf(error))) {
          if (response.getHeader(name) === undefined) response.header(name, value);
        }
      }
      // A renderer that makes a 4xx of another library's error has said that it is the client's fault.
      if (response.status >= 500) request.report(error, 'A request failed');
      return response;
    };
    const giveUp = (failure: unknown): HttpResponse => {
      request.report(error, 'A request failed');
      request.report(failure, 'An error could not be rendered');
      return toResponse(
        renderDefault(new Error('The error could not be rendered.', { cause: failure }), this.#settings.debug),
        request,
      );
    };
    try {
      const rendered = this.#render(error, request, this.#renderers.length - 1);
      return rendered instanceof Promise ? rendered.then(finish).catch(giveUp) : finish(rendered);
    } catch (failure) {
      return giveUp(failure);
    }
  }

  #render(error: unknown, request: HttpRequest, index: number): HttpResponse | Promise<HttpResponse> {
    const renderer = this.#renderers[index];
    if (renderer === undefined) return renderDefault(error, this.#settings.debug);
    const fallback = (other: unknown = error): HttpResponse | Promise<HttpResponse> =>
      this.#render(other, request, index - 1);
    const rendered = renderer(error, request, fallback);
    return isThenable(rendered)
      ? Promise.resolve(rendered).then((value) => value ?? fallback())
      : (rendered ?? fallback());
  }
}
