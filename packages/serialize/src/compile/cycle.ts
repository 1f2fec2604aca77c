/** A container that a walk was inside when it went too deep, and how many steps of the path lay below it. */
export type Visit = readonly [container: unknown, stepsBelow: number];

/**
 * Cycles cost nothing to watch for: a walk runs into the depth limit, and only then is its trail, innermost first,
 * searched for a container that came twice. Gives the path to the second time.
 */
export function pathToCycle<Step>(path: readonly Step[], trail: readonly Visit[]): Step[] | undefined {
  const seen = new Map<unknown, number>();
  for (const [container, stepsBelow] of trail.toReversed()) {
    if (typeof container !== 'object') continue;
    if ((seen.get(container) ?? stepsBelow) !== stepsBelow) return path.slice(0, path.length - stepsBelow);
    seen.set(container, stepsBelow);
  }
  return undefined;
}
