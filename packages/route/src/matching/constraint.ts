/** What a parameter's decoded text must be. */
export interface Constraint {
  /** Anchored at both ends. */
  readonly expression: RegExp;
  /** Whether it can match a slash, and so take several segments. */
  readonly spans: boolean;
}

/** The parts of an expression that can stand for a slash: a class, an escape, a dot, or the slash itself. */
const ATOMS = /\[(?:\\.|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|u\w{4}|x\w{2}|[^k])|[./]/gs;

export function parseConstraint(pattern: string | RegExp): Constraint {
  const source = typeof pattern === 'string' ? pattern : pattern.source;
  // A decoded value can hold a line break, which `.*` should take and which must not satisfy an anchor.
  const flags = `s${typeof pattern === 'string' ? '' : pattern.flags.replace(/[^iuv]/g, '')}`;
  const atomFlags = flags.replace('v', 'u');
  const matchesSlash = (atom: string): boolean => !/^\\[1-9bB]/.test(atom) && new RegExp(atom, atomFlags).test('/');
  return {
    expression: new RegExp(`^(?:${new RegExp(source, flags).source})$`, flags),
    spans: (source.match(ATOMS) ?? []).some(matchesSlash),
  };
}
