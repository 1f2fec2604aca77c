import { KeelsonError } from '@keelson/contracts';
import { canSpan, matchHost, matchPattern, type Pattern, type Slot } from '../matching/pattern.js';
import { decodePath } from '../matching/request-path.js';
import { isBindable } from './declaration.js';
import type { Route } from './route.js';

/** Values for a route's parameters, or the records that they bind to. All other keys go into the query. */
export type UrlParameters = Readonly<Record<string, unknown>>;

export interface UrlParts {
  /** Only for a route with a domain. */
  readonly host: string | undefined;
  readonly path: string;
  readonly query: URLSearchParams;
}

export function buildUrl(route: Route, values: UrlParameters): UrlParts {
  const texts = new Map<string, string>();
  for (const { name, field } of route.placeholders) {
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    if (value !== undefined && value !== null) texts.set(name, textOf(route, name, field, value));
  }
  const { paths, domain } = route.patterns();
  // The shortest form that has a place for every value given.
  const holds = (pattern: Pattern, name: string): boolean => pattern.some((part) => (part as Slot).name === name);
  const pattern = paths.findLast((path) =>
    [...texts.keys()].every((name) => holds([...(domain ?? []), ...path], name)),
  );

  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(values)) {
    if (!route.placeholders.some((placeholder) => placeholder.name === name)) appendQuery(query, name, value);
  }
  return { host: domain && fillHost(route, domain, texts), path: fillPath(route, pattern as Pattern, texts), query };
}

export function formatUrl({ host, path, query }: UrlParts, baseUrl: URL | undefined): string {
  const port = baseUrl?.port ? `:${baseUrl.port}` : '';
  const origin = host === undefined ? (baseUrl?.origin ?? '') : `${baseUrl?.protocol ?? 'https:'}//${host}${port}`;
  return `${origin}${baseUrl?.pathname.replace(/\/$/, '') ?? ''}${path}${query.size > 0 ? `?${query}` : ''}`;
}

function textOf(route: Route, name: string, field: string | undefined, value: unknown): string {
  if (typeof value !== 'object' || value instanceof Date) return scalarText(value);
  const binding = route.bindings[name];
  if (isBindable(binding) && binding.routeKeyOf !== undefined) return binding.routeKeyOf(value, field);
  const key = (value as Record<string, unknown>)[field ?? 'id'];
  if (key === undefined || key === null) throw unfit(route, name, `is an object with no "${field ?? 'id'}"`);
  return scalarText(key);
}

function scalarText(value: unknown): string {
  return value instanceof Date ? value.toISOString() : String(value);
}

function fillPath(route: Route, pattern: Pattern, texts: ReadonlyMap<string, string>): string {
  const pieces = pattern.map((part) => {
    if (typeof part === 'string') return encodeURI(part);
    const text = required(route, part, texts);
    if (/\p{Surrogate}/u.test(text)) throw unfit(route, part.name, 'is not valid Unicode');
    const encoded = encodeURIComponent(text);
    // A slash at either end stays encoded: a leading one could name another host, and a trailing one is ignored.
    return canSpan(part) ? encoded.replace(/(?<!^)%2F(?!$)/g, '/') : encoded;
  });
  const path = pieces.join('') || '/';
  if (/\/\.\.?(\/|$)/.test(path)) throw unfit(route, [...texts.keys()].join('" or "'), 'makes a "." or ".." segment');
  const { text, shape } = decodePath(path);
  checkRoundTrip(route, pattern, texts, matchPattern(pattern, text, shape));
  return path;
}

function fillHost(route: Route, pattern: Pattern, texts: ReadonlyMap<string, string>): string {
  const lowered = new Map([...texts].map(([name, text]) => [name, text.toLowerCase()]));
  const pieces = pattern.map((part) => {
    const text = typeof part === 'string' ? part : required(route, part, lowered);
    if (typeof part !== 'string' && !/^[\w.-]+$/.test(text)) throw unfit(route, part.name, 'cannot be in a host name');
    return text;
  });
  checkRoundTrip(route, pattern, lowered, matchHost(pattern, pieces.join('')));
  return pieces.join('');
}

function required(route: Route, { name, constraint }: Slot, texts: ReadonlyMap<string, string>): string {
  const text = texts.get(name);
  if (text === undefined || (text === '' && constraint?.spans !== true)) {
    throw new KeelsonError('E_MISSING_URL_PARAMETER', `A URL for "${route.path}" needs the parameter "${name}".`);
  }
  if (constraint?.expression.test(text) === false) throw unfit(route, name, 'breaks its constraint');
  return text;
}

/** A link that would be read back with other values is worse than no link. */
function checkRoundTrip(
  route: Route,
  pattern: Pattern,
  texts: ReadonlyMap<string, string>,
  read: Record<string, string> | undefined,
): void {
  for (const part of pattern) {
    if (typeof part === 'string' || read?.[part.name] === texts.get(part.name)) continue;
    throw unfit(route, part.name, 'would be read back differently, as it holds the text that ends it');
  }
}

function appendQuery(query: URLSearchParams, key: string, value: unknown): void {
  if (value === undefined || value === null) return;
  if (typeof value !== 'object' || value instanceof Date || value instanceof URL) {
    query.append(key, scalarText(value));
  } else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) {
      appendQuery(query, typeof item === 'object' ? `${key}[${index}]` : key, item);
    }
  } else {
    for (const [name, item] of Object.entries(value)) appendQuery(query, `${key}[${name}]`, item);
  }
}

function unfit(route: Route, name: string, problem: string): KeelsonError {
  return new KeelsonError(
    'E_INVALID_URL_PARAMETER',
    `In a URL for "${route.path}", the value of "${name}" ${problem}.`,
  );
}
