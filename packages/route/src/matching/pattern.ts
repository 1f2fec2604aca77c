import { HttpError } from '../errors/http-error.js';
import type { Constraint } from './constraint.js';
import type { Placeholder, Template } from './template.js';

export interface Slot extends Placeholder {
  readonly constraint: Constraint | undefined;
}

/** A template whose placeholders know their constraints. */
export type Pattern = readonly (string | Slot)[];

export type RawParams = Record<string, string>;

/** Only several constrained parameters that compete for one long stretch of text come near this. */
const STEPS_ALLOWED = 4_000_000;
const STEPS_PER_ATTEMPT = 40;
const NO_MATCH = -1;

export function toPattern(template: Template, constraints: ReadonlyMap<string, Constraint>): Pattern {
  return template.map((part) =>
    typeof part === 'string' ? part : { ...part, constraint: constraints.get(part.name) },
  );
}

/** A path's pattern, cut at its slashes. */
export function segmentsOf(pattern: Pattern): Pattern[] {
  const segments: (string | Slot)[][] = [];
  for (const part of pattern) {
    const [first, ...rest] = typeof part === 'string' ? part.split('/') : [part];
    if (first) segments.at(-1)?.push(first);
    for (const literal of rest) segments.push(literal === '' ? [] : [literal]);
  }
  return segments;
}

export function canSpan(part: string | Slot): boolean {
  return typeof part !== 'string' && part.constraint?.spans === true;
}

/**
 * Matches a whole text. A parameter takes the shortest value that lets the rest match, or the longest if its
 * constraint spans separators. A regular expression would do that in polynomial time; this takes linear time.
 */
export function matchPattern(pattern: Pattern, text: string, shape = text, separator = '/'): RawParams | undefined {
  const { length } = shape;
  const ends = new Map<number, number>();
  const exhausted: ({ from: number; to: number } | undefined)[] = [];
  let stepsLeft = STEPS_ALLOWED + 4 * STEPS_PER_ATTEMPT * pattern.length * length;

  function spend(steps: number): void {
    stepsLeft -= steps;
    if (stepsLeft >= 0) return;
    throw new HttpError(414, 'The path takes too many steps to match.', { code: 'E_PATH_TOO_COMPLEX' });
  }

  function matchesFrom(index: number, start: number): boolean {
    const part = pattern[index];
    if (part === undefined) return start === length;
    if (typeof part === 'string') return shape.startsWith(part, start) && matchesFrom(index + 1, start + part.length);
    // A free parameter that found no end from an earlier start has no new end to try from a later one.
    const tried = exhausted[index];
    if (tried !== undefined && start >= tried.from && start <= tried.to) return false;
    const key = start * pattern.length + index;
    if (!ends.has(key)) ends.set(key, findEnd(part, index, start));
    return ends.get(key) !== NO_MATCH;
  }

  function findEnd(slot: Slot, index: number, start: number): number {
    const spans = canSpan(slot);
    const boundary = spans ? -1 : shape.indexOf(separator, start);
    const latest = boundary === -1 ? length : boundary;
    const earliest = spans && !slot.optional ? start : start + 1;
    if (index === pattern.length - 1)
      return latest === length && latest >= earliest && fits(slot, start, latest) ? latest : NO_MATCH;
    for (let end = spans ? latest : earliest; end >= earliest && end <= latest; end += spans ? -1 : 1) {
      spend(STEPS_PER_ATTEMPT);
      if (matchesFrom(index + 1, end) && fits(slot, start, end)) return end;
    }
    if (slot.constraint === undefined) exhausted[index] = { from: start, to: latest };
    return NO_MATCH;
  }

  function fits({ constraint }: Slot, start: number, end: number): boolean {
    if (constraint === undefined) return true;
    spend(end - start);
    return constraint.expression.test(text.slice(start, end));
  }

  if (!matchesFrom(0, 0)) return undefined;
  const params: RawParams = {};
  let start = 0;
  pattern.forEach((part, index) => {
    const end = typeof part === 'string' ? start + part.length : (ends.get(start * pattern.length + index) as number);
    if (typeof part !== 'string') params[part.name] = text.slice(start, end);
    start = end;
  });
  return params;
}

/** Matches a `Host` header, whatever its case and port. */
export function matchHost(pattern: Pattern, host: string): RawParams | undefined {
  const name = hostName(host);
  return matchPattern(pattern, name, name, '.');
}

export function hostName(host: string): string {
  return host.toLowerCase().replace(/\.?(:\d*)?$/, '');
}
