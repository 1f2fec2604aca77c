import { invalidRoute } from '../errors/invalid-route.js';
import type { Placeholder } from '../matching/template.js';
import { DECLARATION_KEYS, isBindable, isSchema, type RouteDeclaration } from './declaration.js';

/** Refuses at registration what would otherwise skip a validation, or fail on the first request. */
export function checkDeclaration(
  declaration: RouteDeclaration,
  path: string,
  placeholders: readonly Placeholder[],
): void {
  const names = placeholders.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) throw invalidRoute(path, `has two parameters named "${repeated}"`);

  if (typeof declaration !== 'object' || Array.isArray(declaration)) {
    throw invalidRoute(path, 'has a declaration that is not an object', 'add middleware with .middleware().');
  }
  for (const key of Object.keys(declaration)) {
    if (DECLARATION_KEYS.includes(key)) continue;
    throw invalidRoute(path, `declares "${key}", which is unknown`, `use ${DECLARATION_KEYS.join(', ')}.`);
  }
  for (const key of ['query', 'body', 'response'] as const) {
    // A key that is present and undefined is usually a circular import, and must not turn validation off.
    if (!(key in declaration) || isSchema(declaration[key])) continue;
    throw invalidRoute(path, `declares a ${key} that is not a type`, 'use t.object({ ... }) or any Standard Schema.');
  }

  const { params = {}, status = 200, bodyLimit = 0 } = declaration;
  if (!Number.isInteger(status) || status < 200 || status > 599) throw invalidRoute(path, `has the status ${status}`);
  if (typeof bodyLimit !== 'number' || !(bodyLimit >= 0)) throw invalidRoute(path, 'has a bodyLimit that is no size');
  for (const [name, source] of isSchema(params) ? [] : Object.entries(params)) {
    if (!names.includes(name)) throw invalidRoute(path, `declares the parameter "${name}", and has no {${name}}`);
    if (isBindable(source) || isSchema(source) || typeof source === 'function') continue;
    throw invalidRoute(path, `declares the parameter "${name}" with neither a type, a model nor a function`);
  }
}
