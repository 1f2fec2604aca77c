import { canSpan, matchPattern, type Pattern, type RawParams, segmentsOf } from './pattern.js';

/**
 * Reads the parameters out of a path whose literal segments the tree has compared, or refuses the path.
 * `slashes` holds the offset before each segment, and then the path's length.
 */
export type Extractor = (text: string, shape: string, slashes: readonly number[]) => RawParams | undefined;

/** Most routes have their parameters where many others do. One function for all of those stays hot. */
const shared = new Map<string, Extractor>();

export function compileExtractor(pattern: Pattern): Extractor {
  const segments = segmentsOf(pattern);
  if (pattern.some(canSpan) || segments.some((segment) => segment.length > 1)) {
    // The root has lost its only slash, which `/{anything}` needs in order to match it.
    return (text, shape) => matchPattern(pattern, text || '/', shape || '/');
  }

  const expressions: (RegExp | undefined)[] = [];
  const statements: string[] = [];
  const properties: string[] = [];
  segments.forEach(([slot], depth) => {
    if (typeof slot !== 'object') return;
    statements.push(`const v${depth} = text.slice(slashes[${depth}] + 1, slashes[${depth + 1}]);`);
    properties.push(`${JSON.stringify(slot.name)}: v${depth}`);
    expressions[depth] = slot.constraint?.expression;
    if (slot.constraint !== undefined) statements.push(`if (!expressions[${depth}].test(v${depth})) return;`);
  });
  // Generated, because one object literal per route is several times faster than assigning computed keys.
  const body = `return (text, shape, slashes) => { ${statements.join(' ')} return { ${properties.join(', ')} }; };`;
  if (expressions.some(Boolean)) return new Function('expressions', body)(expressions);
  const extractor = shared.get(body) ?? new Function(body)();
  shared.set(body, extractor);
  return extractor;
}
