import { invalidRoute } from '../errors/invalid-route.js';

/** `{name}`, `{name?}` or `{name:field}`. */
export interface Placeholder {
  readonly name: string;
  readonly field: string | undefined;
  readonly optional: boolean;
}

/** A path or a domain as literal text and placeholders. Two placeholders are never neighbours. */
export type Template = readonly (string | Placeholder)[];

const PLACEHOLDER = /^\{([A-Za-z_][\w-]*)(?::([A-Za-z_]\w*))?(\?)?\}$/;

/** Joins paths into one that starts with a slash, and has no doubled or trailing one. */
export function joinPaths(...paths: readonly string[]): string {
  const segments = paths.flatMap((path) => path.split('/')).filter((segment) => segment !== '');
  return `/${segments.join('/')}`;
}

/** The root path gives the empty template, as a request's path is matched without its trailing slash. */
export function parseTemplate(source: string): Template {
  const pieces = source === '/' ? [] : source.split(/(\{[^{}]*\})/).filter((piece) => piece !== '');
  const template = pieces.map((piece) => parsePiece(piece, source));
  const firstOptional = template.findIndex((part) => typeof part !== 'string' && part.optional);
  template.forEach((part, index) => {
    const next = template[index + 1];
    if (typeof part !== 'string' && typeof next === 'object') {
      throw invalidRoute(source, `has nothing between {${part.name}} and {${next.name}}`);
    }
    if (firstOptional === -1 || index <= firstOptional) return;
    if (typeof part === 'string' ? part.length > 1 || next === undefined : !part.optional) {
      throw invalidRoute(source, 'goes on after an optional parameter', 'put optional parameters last.');
    }
  });
  return template;
}

function parsePiece(piece: string, source: string): string | Placeholder {
  const [, name, field, mark] = PLACEHOLDER.exec(piece) ?? [];
  if (name !== undefined && name !== '__proto__') return { name, field, optional: mark !== undefined };
  if (/[{}?#\0]|\/:[A-Za-z_]|\/\*$/.test(piece)) {
    const hint = "write {name}, {name?} or {name:field}, and a constraint or a wildcard as .where('name', '.*').";
    throw invalidRoute(source, `cannot be read at "${piece}"`, hint);
  }
  return piece;
}

export function placeholdersOf(template: Template): Placeholder[] {
  return template.filter((part) => typeof part !== 'string');
}

/** As a literal, it would load its Unicode classes whenever the package is imported. */
const LAST_SEPARATOR = '[^\\p{L}\\p{N}]$';

/** The template itself, and then each shorter one that leaves out one more optional parameter with its separator. */
export function variantsOf(template: Template): Template[] {
  const last = template.at(-1);
  if (typeof last !== 'object' || !last.optional) return [template];
  const literal = ((template.at(-2) as string | undefined) ?? '').replace(new RegExp(LAST_SEPARATOR, 'u'), '');
  const shorter = literal === '' ? template.slice(0, -2) : [...template.slice(0, -2), literal];
  return [template, ...variantsOf(shorter)];
}
