import type { Route } from '../routing/route.js';
import { canSpan, matchPattern, type Pattern, segmentsOf } from './pattern.js';

interface Reach {
  readonly route: Route;
  readonly paths: readonly (readonly Pattern[])[];
  readonly domain: Pattern | undefined;
}

const ANYTHING = /^\^\(\?:\.[*+]\)\$$/;

/**
 * For each route that can never match, the earlier routes that take its requests. It never accuses a route that can
 * match, and may miss one whose constraint is merely narrower than an earlier one's.
 */
export function findShadows(routes: readonly Route[]): Map<Route, Route[]> {
  const shadows = new Map<Route, Route[]>();
  const earlier: Reach[] = [];
  for (const route of routes) {
    const { paths, domain } = route.patterns();
    const reach = { route, paths: paths.map(segmentsOf), domain };
    const rivals = earlier.filter(
      (other) =>
        (route.isFallback || other.route.isFallback ? isSameFallback(route, other.route) : true) &&
        (other.domain === undefined || (domain !== undefined && covers(other.domain, domain, '.'))),
    );
    const takers = route.methods.flatMap((method) =>
      reach.paths.map(
        (path) =>
          rivals.find(
            (other) => other.route.methods.includes(method) && other.paths.some((wide) => coversPath(wide, path)),
          )?.route,
      ),
    );
    if (takers.every((taker) => taker !== undefined)) shadows.set(route, [...new Set(takers)]);
    earlier.push(reach);
  }
  return shadows;
}

function isSameFallback(one: Route, other: Route): boolean {
  return one.isFallback === other.isFallback && one.path === other.path;
}

function coversPath(wide: readonly Pattern[], narrow: readonly Pattern[]): boolean {
  const last = wide.at(-1)?.length === 1 ? wide.at(-1)?.[0] : undefined;
  const takesRest = typeof last === 'object' && ANYTHING.test(last.constraint?.expression.source ?? '');
  if (takesRest ? narrow.length < wide.length : narrow.length !== wide.length) return false;
  // A spanning parameter can be empty, which only the same parameter is sure to take.
  if (takesRest && narrow.length === wide.length && narrow.at(-1)?.some(canSpan)) {
    return wide.every((segment, depth) => covers(segment, narrow[depth] as Pattern, '/'));
  }
  return wide
    .slice(0, takesRest ? -1 : undefined)
    .every((segment, depth) => covers(segment, narrow[depth] as Pattern, '/'));
}

function covers(wide: Pattern, narrow: Pattern, separator: string): boolean {
  const [first] = wide;
  if (narrow.length === 1 && typeof narrow[0] === 'string') {
    if (wide.length === 1 && typeof first === 'string') return first === narrow[0];
    return matchPattern(wide, narrow[0], narrow[0], separator) !== undefined;
  }
  if (separator === '/' && wide.length === 1 && typeof first === 'object' && first.constraint === undefined) {
    return !narrow.some(canSpan);
  }
  return (
    wide.length === narrow.length &&
    wide.every((part, index) => {
      const other = narrow[index] as Pattern[number];
      if (typeof part === 'string' || typeof other === 'string') return part === other;
      if (part.constraint === undefined) return !canSpan(other);
      return String(part.constraint.expression) === String(other.constraint?.expression);
    })
  );
}
