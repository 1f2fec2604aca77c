import { KeelsonError } from '@keelson/contracts';
import { invalidRoute } from '../errors/invalid-route.js';
import type { Placeholder } from '../matching/template.js';
import { isMediaType } from '../response/media-type.js';
import {
  DECLARATION_KEYS,
  isBindable,
  isSchema,
  type ParameterDeclarations,
  type RouteDeclaration,
} from './declaration.js';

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

  if ('responses' in declaration) checkResponses(declaration, path);

  const { params = {}, status = 200, bodyLimit = 0 } = declaration;
  if (!Number.isInteger(status) || status < 200 || status > 599) throw invalidRoute(path, `has the status ${status}`);
  if (typeof bodyLimit !== 'number' || !(bodyLimit >= 0)) throw invalidRoute(path, 'has a bodyLimit that is no size');
  if (!isSchema(params)) checkParameters(params, names, path);
}

/** Refuses a key that is none of `names`, and a value that cannot give a parameter. */
export function checkParameters(
  params: ParameterDeclarations,
  names: readonly string[],
  path: string,
  kind = 'route',
): void {
  const refuse = (problem: string, hint?: string): KeelsonError =>
    new KeelsonError('E_INVALID_ROUTE', `The ${kind} "${path}" declares the parameter ${problem}.`, { hint });
  for (const [name, source] of Object.entries(params)) {
    if (!names.includes(name)) {
      const hint = names.length === 0 ? undefined : `its parameters are ${[...new Set(names)].join(', ')}.`;
      throw refuse(`"${name}", and has no {${name}}`, hint);
    }
    if (isBindable(source) || isSchema(source) || typeof source === 'function') continue;
    throw refuse(`"${name}" with neither a type, a model nor a function`);
  }
}

function checkResponses({ responses, response, status = 200 }: RouteDeclaration, path: string): void {
  const hint = "write { 200: t.object({ ... }), 202: mediaType('text/csv'), 204: null }.";
  if (typeof responses !== 'object' || responses === null || isSchema(responses)) {
    throw invalidRoute(path, 'declares responses that are not listed by status', hint);
  }
  for (const [key, body] of Object.entries(responses)) {
    if (!/^[2-5]\d\d$/.test(key)) throw invalidRoute(path, `declares a response for the status ${key}`, hint);
    if (response !== undefined && Number(key) === status) {
      throw invalidRoute(path, `declares its ${key} in both "response" and "responses"`);
    }
    const forms = body === null ? [] : [body].flat();
    if (!forms.every(isSchema)) throw invalidRoute(path, `declares a ${key} that is not a type`, hint);
    if (forms.filter((form) => !isMediaType(form)).length > 1) {
      throw invalidRoute(path, `declares several JSON types for its ${key}`, 'join them in a union.');
    }
    if (forms.length > 0 && ['204', '205', '304'].includes(key)) {
      throw invalidRoute(path, `declares a body for its ${key}, which has none`, `write ${key}: null.`);
    }
  }
}
