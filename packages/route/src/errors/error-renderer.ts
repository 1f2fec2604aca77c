import { type Issue, isKeelsonError, type KeelsonError, ValidationError } from '@keelson/contracts';
import type { HttpRequest } from '../request/request-types.js';
import { HttpResponse } from '../response/http-response.js';
import type { HttpError } from './http-error.js';

/**
 * Turns an error into a response. `fallback` gives what the renderer before this one would, for this error or for
 * another. Returning nothing does the same.
 */
export type ErrorRenderer = (
  error: unknown,
  request: HttpRequest,
  fallback: (error?: unknown) => HttpResponse | Promise<HttpResponse>,
) => HttpResponse | undefined | Promise<HttpResponse | undefined>;

const CAUSES_SHOWN = 5;
const CONSTRAINTS_WITH_ISSUES = ['E_UNIQUE_VIOLATION', 'E_CHECK_VIOLATION'];

/** The status that an error asks for. Only Keelson's errors can ask: another library's `status` is about its own call. */
export function statusOf(error: unknown): number | undefined {
  const status = isKeelsonError(error) ? error.status : undefined;
  return status !== undefined && Number.isInteger(status) && status >= 200 && status <= 599 ? status : undefined;
}

/** `Allow`, `Retry-After` and the like, which belong on the response whoever renders it. */
export function headersOf(error: unknown): Readonly<Record<string, string>> {
  return (statusOf(error) !== undefined && (error as Partial<HttpError>).headers) || {};
}

export function renderDefault(error: unknown, debug: boolean): HttpResponse {
  const status = statusOf(error);
  const body: Record<string, unknown> =
    status === undefined ? { message: 'Internal Server Error' } : clientView(error as KeelsonError);
  if (debug && (status ?? 500) >= 500) body.error = detail(error, CAUSES_SHOWN);
  return HttpResponse.json(body, { status: status ?? 500, headers: headersOf(error) });
}

function clientView(error: KeelsonError & { readonly issues?: readonly Issue[] }): Record<string, unknown> {
  const message = error.clientMessage ?? error.message;
  const hasIssues = error instanceof ValidationError || CONSTRAINTS_WITH_ISSUES.includes(error.code);
  return hasIssues ? { message, errors: messagesByPath(error.issues ?? []) } : { message };
}

function messagesByPath(issues: readonly Issue[]): Record<string, string[]> {
  const messages: Record<string, string[]> = Object.create(null);
  for (const { path, message } of issues) {
    const key = path.join('.');
    messages[key] ??= [];
    messages[key].push(message);
  }
  return messages;
}

function detail(error: unknown, causesLeft: number): Record<string, unknown> {
  if (!(error instanceof Error)) return { message: process.getBuiltinModule('node:util').inspect(error) };
  return {
    name: error.name,
    message: error.message,
    ...(isKeelsonError(error) && { code: error.code, hint: error.hint }),
    stack: error.stack?.match(/(?<=^\s+)at .*/gm) ?? [],
    cause: error.cause === undefined || causesLeft === 0 ? undefined : detail(error.cause, causesLeft - 1),
  };
}
