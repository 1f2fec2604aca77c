import { type Duration, type JsonSchema, toMilliseconds } from '@keelson/contracts';
import { isThenable } from '@keelson/contracts/runtime';
import type { IssueCode, IssueParams } from '../compile/messages.js';
import { compareDecimals, isDecimal } from '../scalars/decimal.js';
import { isEmail } from '../scalars/email.js';
import type { Annotation } from '../structure/annotation.js';
import { invalidType, type Node } from './definition.js';

/** A built-in condition on a value of the right type. */
export interface Rule {
  readonly code: IssueCode;
  readonly passes: (value: never) => boolean;
  readonly message: string | undefined;
  readonly params: IssueParams;
  readonly schema: JsonSchema;
}

/** A condition that the user wrote. It sees only values that passed every rule, and answers with its complaint. */
export interface Check {
  readonly code: 'refine' | 'custom';
  readonly run: (value: never) => string | undefined;
  readonly path: readonly (string | number)[];
}

/** What a value is compared with: a length, a size, or a value of its own kind. */
export type Limit = number | bigint | string | Date;

type Comparison = 'min' | 'max' | 'gt' | 'lt';
type Ordered = number | bigint | string;

const COMPARISONS: Record<Comparison, (limit: Ordered) => (value: Ordered) => boolean> = {
  min: (limit) => (value) => value >= limit,
  max: (limit) => (value) => value <= limit,
  gt: (limit) => (value) => value > limit,
  lt: (limit) => (value) => value < limit,
};
const VALUE_KEYWORDS = { min: 'minimum', max: 'maximum', gt: 'exclusiveMinimum', lt: 'exclusiveMaximum' };

export function limitRule(node: Node, code: Comparison, limit: Limit, message: string | undefined): Rule {
  const rule = (passes: Rule['passes'], params: IssueParams, schema: JsonSchema = {}): Rule => {
    return { code, passes, message, params, schema };
  };
  const compare = COMPARISONS[code];
  const expect = (isRight: boolean, what: string): void => {
    if (!isRight) throw invalidType(`${code}() on t.${node.kind}() takes ${what}, not ${String(limit)}.`);
  };
  switch (node.kind) {
    case 'int':
    case 'number':
      expect(Number.isFinite(limit), 'a number');
      return rule(compare(limit as number), { limit: limit as number }, { [VALUE_KEYWORDS[code]]: limit });
    case 'duration':
      return rule(compare(toMilliseconds(limit as Duration)), { limit: String(limit) });
    case 'bigint':
      expect(typeof limit === 'bigint' || Number.isInteger(limit), 'an integer');
      return rule(compare(limit as bigint), { limit: String(limit) });
    case 'decimal': {
      const bound = String(limit);
      const holds = compare(0);
      expect(isDecimal(bound), 'a decimal');
      return rule((value: string) => holds(compareDecimals(value, bound)), { limit: bound });
    }
    case 'date':
      expect(node.scalar.is(limit), "a day, such as '2024-01-31'");
      return rule(compare(limit as string), { limit: limit as string, unit: 'time' });
    case 'dateTime': {
      expect(node.scalar.is(limit), 'a Date');
      const holds = compare((limit as Date).getTime());
      return rule((value: Date) => holds(value.getTime()), { limit: (limit as Date).toISOString(), unit: 'time' });
    }
    default:
      expect(Number.isSafeInteger(limit) && (limit as number) >= 0, 'a count');
      if (code === 'gt' || code === 'lt') throw unfit(code, node);
      return { code, message, ...sizeRule(node, code, limit as number) };
  }
}

function sizeRule(node: Node, code: 'min' | 'max', limit: number): Pick<Rule, 'passes' | 'params' | 'schema'> {
  const holds = COMPARISONS[code](limit);
  const sized = (passes: Rule['passes'], unit: IssueParams['unit'] & string, keyword?: string) => {
    return { passes, params: { limit, unit }, schema: keyword === undefined ? {} : { [code + keyword]: limit } };
  };
  switch (node.kind) {
    case 'string':
      return sized(code === 'min' ? hasAtLeast(limit) : hasAtMost(limit), 'characters', 'Length');
    case 'list':
      return sized((value: unknown[]) => holds(value.length), 'items', 'Items');
    case 'set':
      return sized((value: Set<unknown>) => holds(value.size), 'items', 'Items');
    case 'map':
      return sized((value: Map<unknown, unknown>) => holds(value.size), 'items');
    case 'record':
      return sized((value: object) => holds(Object.keys(value).length), 'items', 'Properties');
    case 'bytes':
      return sized((value: Uint8Array) => holds(value.length), 'bytes');
    case 'file':
      return sized((value: File) => holds(value.size), 'bytes');
    default:
      throw unfit(code, node);
  }
}

// Characters are code points, as JSON Schema and SQL count them. Each takes one or two units of `length`.
function hasAtLeast(limit: number): (text: string) => boolean {
  return (text) => text.length >= 2 * limit - 1 || countCharacters(text) >= limit;
}

function hasAtMost(limit: number): (text: string) => boolean {
  return (text) => text.length <= limit || (text.length <= 2 * limit && countCharacters(text) <= limit);
}

function countCharacters(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  return count;
}

export function signRule(node: Node, code: 'positive' | 'negative', message: string | undefined): Rule {
  if (!['int', 'number', 'bigint', 'decimal', 'duration'].includes(node.kind)) throw unfit(code, node);
  return { ...limitRule(node, code === 'positive' ? 'gt' : 'lt', 0, message), code };
}

export function notBlankRule(node: Node, message: string | undefined): Rule {
  return textRule(node, 'notBlank', isNotBlank, message, { pattern: '\\S' });
}

function isNotBlank(text: string): boolean {
  const first = text.charCodeAt(0);
  return (first > 32 && first < 127) || text.trim() !== '';
}

export function emailRule(node: Node, message: string | undefined): Rule {
  return textRule(node, 'email', isEmail, message, { format: 'email' });
}

export function patternRule(node: Node, pattern: RegExp, message: string | undefined): Rule {
  // A global or sticky expression would remember where it last matched.
  const stateless = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  const schema = isPortable(stateless) ? { pattern: stateless.source } : {};
  const rule = textRule(node, 'pattern', (text) => stateless.test(text), message, schema);
  return { ...rule, params: { expected: String(stateless) } };
}

/** JSON Schema reads a pattern with the `u` flag and no other. */
function isPortable(pattern: RegExp): boolean {
  try {
    return /^u?$/.test(pattern.flags) && new RegExp(pattern.source, 'u').unicode;
  } catch {
    return false;
  }
}

function textRule(
  node: Node,
  code: IssueCode,
  passes: (text: string) => boolean,
  message: string | undefined,
  schema: JsonSchema,
): Rule {
  if (!['string', 'uuid', 'date', 'decimal'].includes(node.kind)) throw unfit(code, node);
  return { code, passes, message, params: {}, schema };
}

/** Where a refinement of a whole object reports its issue. */
export interface RefineOptions {
  readonly path?: readonly (string | number)[];
}

export function refinement(test: (value: never) => boolean, message: string, { path = [] }: RefineOptions): Check {
  const run = (value: never): string | undefined => {
    const passes = test(value);
    if (isThenable(passes)) throw invalidType('A refine() function returned a promise.', 'rules are synchronous.');
    return passes ? undefined : message;
  };
  return { code: 'refine', run, path };
}

export function annotationChecks(
  annotations: readonly Annotation[],
  method: 'validateField' | 'validateClass',
): Check[] {
  return annotations
    .filter((annotation) => typeof annotation[method] === 'function')
    .map((annotation) => ({ code: 'custom', run: (value) => annotation[method]?.(value), path: [] }));
}

function unfit(rule: string, node: Node): Error {
  return invalidType(`${rule}() does not apply to t.${node.kind}().`, 'use refine() for a rule of your own.');
}
