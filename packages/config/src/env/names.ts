const NAME = String.raw`[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_.-]*`;

/** Built on first use, since each mention of a Unicode class costs its table, and many processes have no `.env`. */
function lazily(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}

export const wholeName: () => RegExp = lazily(`^${NAME}$`, 'u');
/** At the start of a statement, where it may be quoted. */
export const leadingName: () => RegExp = lazily(`(["']?)(${NAME})\\1`, 'uy');
/** Within `${…}`, with any fallback. */
export const referredName: () => RegExp = lazily(`^(${NAME})(?::-(.*))?$`, 'su');
