import type { LoggerContract } from '@keelson/contracts';
import { parseTemplate, placeholdersOf } from '../matching/template.js';
import { checkParameters } from './check-declaration.js';
import type { ParameterDeclarations } from './declaration.js';
import type { Group } from './group.js';
import type { Route } from './route.js';

/**
 * A misspelt key would leave its parameter as text, and unchecked, on each of the group's routes. But a key may also be
 * for a route that is switched off, so it is refused only where it seems meant for a parameter that has no declaration.
 */
export function checkGroupParameters(
  params: ParameterDeclarations,
  group: Group,
  routes: readonly Route[],
  logger: LoggerContract,
): void {
  // With no routes, nothing says which parameters they would have had.
  if (routes.length === 0) return;
  const path = `${group.domain ?? ''}${group.prefix}`;
  const shared = [group.domain ?? '', group.prefix]
    .flatMap((template) => placeholdersOf(parseTemplate(template)))
    .map(({ name }) => name);
  const names = [...shared, ...routes.flatMap(({ placeholders }) => placeholders.map(({ name }) => name))];
  const undeclared = routes.flatMap(({ placeholders, bindings, paramsSchema }) =>
    paramsSchema ? [] : placeholders.map(({ name }) => name).filter((name) => bindings[name] === undefined),
  );

  for (const [key, source] of Object.entries(params)) {
    if (names.includes(key) || undeclared.some((name) => shared.includes(name) || looksLike(name, key))) {
      checkParameters({ [key]: source }, names, path, 'group');
    } else {
      logger.warn({}, `The group "${path}" declares the parameter "${key}", which none of its routes has.`);
    }
  }
}

function looksLike(name: string, key: string): boolean {
  const slips = Math.max(name.length, key.length) < 4 ? 1 : 2;
  return isWithin(slips, name.toLowerCase(), key.toLowerCase());
}

/** Whether adding, dropping or changing that many letters turns one into the other. */
function isWithin(edits: number, one: string, other: string): boolean {
  if (one === other) return true;
  const [oneRest, otherRest] = [one.slice(1), other.slice(1)];
  if (one[0] === other[0]) return isWithin(edits, oneRest, otherRest);
  if (edits === 0) return false;
  return (
    isWithin(edits - 1, oneRest, other) ||
    isWithin(edits - 1, one, otherRest) ||
    isWithin(edits - 1, oneRest, otherRest)
  );
}
