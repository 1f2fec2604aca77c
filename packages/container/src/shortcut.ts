import type { Plan } from './plan.js';

type Shortcut = () => unknown;

let generated = 0;

/**
 * A function that calls the constructors directly, for a graph in which nothing is scoped, hooked, disposed of or made
 * by a factory. Such a graph has no use for frames once it has been built: its cycles and mistakes would have shown.
 */
export function shortcutFor(plan: Plan, readSingleton: (plan: Plan) => unknown): Shortcut | undefined {
  const { binding, parts, hooks, mayDispose } = plan;
  if (binding.source.kind !== 'class' || parts === undefined || hooks !== undefined || mayDispose) return undefined;
  const makers = parts.map((part) =>
    part.binding.lifetime === 'singleton' ? () => readSingleton(part) : part.shortcut,
  );
  if (makers.includes(undefined)) return undefined;
  // A function of its own for each class keeps every call site monomorphic. The number keeps equal texts apart.
  const names = makers.map((_, index) => `part${index}`);
  const source = `/* ${generated++} */ return () => new Type(${names.map((name) => `${name}()`).join(', ')});`;
  return new Function('Type', ...names, source)(binding.source.type, ...makers);
}
