import type { HttpRequest } from '../request/request-types.js';
import type { HttpResponse } from './http-response.js';

const ENTITY_TAG = /(?:W\/)?"[^"]*"|[^\s,]+/g;
const IMF_FIXDATE = /^[A-Z][a-z]{2}, \d\d [A-Z][a-z]{2} \d{4} \d\d:\d\d:\d\d GMT$/;
const RFC_850_DATE = /^[A-Z][a-z]{2,5}day, (\d\d)-([A-Z][a-z]{2})-(\d\d) (\d\d:\d\d:\d\d) GMT$/;
const ASCTIME_DATE = /^[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d \d{4}$/;

/** The status that a GET or a HEAD has in place of 200, by its conditions, in the order of RFC 9110, 13.2.2. */
export function unmetCondition(request: HttpRequest, response: HttpResponse): 304 | 412 | undefined {
  const tag = response.getHeader('etag');
  const modifiedAt = Date.parse(response.getHeader('last-modified') ?? '');
  const [wanted, held] = ['if-match', 'if-none-match'].map((name) => tagsIn(request.header(name)));
  const hasChanged =
    wanted === undefined
      ? modifiedAt > parseHttpDate(request.header('if-unmodified-since'))
      : !wanted.some((each) => each === '*' || (each === tag && !isWeak(each)));
  if (hasChanged) return 412;
  const isCurrent =
    held === undefined
      ? modifiedAt <= parseHttpDate(request.header('if-modified-since'))
      : held.some((each) => each === '*' || each.replace(/^W\//, '') === tag?.replace(/^W\//, ''));
  return isCurrent ? 304 : undefined;
}

/** Whether `If-Range` lets a part be joined to what the client has. A weak tag does not promise the same bytes. */
export function mayResume(request: HttpRequest, response: HttpResponse): boolean {
  const condition = request.header('if-range');
  if (condition === undefined) return true;
  return !isWeak(condition) && ['etag', 'last-modified'].some((name) => response.getHeader(name) === condition);
}

function tagsIn(header: string | undefined): string[] | undefined {
  return header === undefined ? undefined : (header.match(ENTITY_TAG) ?? []);
}

function isWeak(tag: string): boolean {
  return tag.startsWith('W/');
}

/** NaN for anything but HTTP's three forms. `Date.parse` alone takes "9999" for a date, and asctime's for local time. */
function parseHttpDate(text = ''): number {
  if (IMF_FIXDATE.test(text)) return Date.parse(text);
  if (ASCTIME_DATE.test(text)) return Date.parse(`${text} GMT`);
  const [, day, month, shortYear, time] = RFC_850_DATE.exec(text) ?? [];
  if (shortYear === undefined) return Number.NaN;
  const latestYear = new Date().getUTCFullYear() + 50;
  return Date.parse(`${day} ${month} ${latestYear - ((latestYear - Number(shortYear)) % 100)} ${time} GMT`);
}
