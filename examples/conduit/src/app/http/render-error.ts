import {
  BindingNotFoundError,
  HttpError,
  HttpResponse,
  isKeelsonError,
  type KeelsonError,
  t,
  UnauthenticatedError,
  UniqueViolationError,
  ValidationError,
} from '@keelson/foundation';

export const ErrorBody = t.object({ errors: t.record(t.list(t.string())) }).named('Errors');

/** A refusal that names what it is about. */
export class ApiError extends HttpError {
  readonly subject: string;

  constructor(status: number, subject: string, message: string) {
    super(status, message);
    this.subject = subject;
  }
}

/** RealWorld's clients expect `{ errors: { subject: [messages] } }`. Any other error stays a logged 500. */
export function renderError(error: unknown): HttpResponse | undefined {
  if (!isKeelsonError(error) || error.status === undefined) return undefined;
  const errors = new Map<string, string[]>();
  for (const [subject, message] of complaints(error)) errors.set(subject, [...(errors.get(subject) ?? []), message]);
  const headers = error instanceof HttpError ? error.headers : {};
  return HttpResponse.json({ errors: Object.fromEntries(errors) }, { status: error.status, headers });
}

function complaints(error: KeelsonError): [subject: string, message: string][] {
  if (error instanceof ApiError) return [[error.subject, error.message]];
  if (error instanceof UnauthenticatedError) return [['token', 'is missing']];
  if (error instanceof BindingNotFoundError) return [[error.parameter, 'not found']];
  if (error instanceof UniqueViolationError) return error.columns.map((name) => [name, 'has already been taken']);
  if (error instanceof ValidationError) {
    return error.issues.map(({ path, message }) => [
      path.findLast((key) => typeof key === 'string') ?? 'body',
      message,
    ]);
  }
  return [['request', error.clientMessage ?? error.message]];
}
