/** What a terminal obeys and does not show, but for the line feed and the tab. */
const UNPRINTABLE = /(?![\n\t])[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Spells out the characters that could move a terminal's cursor, or reorder a line. */
export function escapeControls(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Indents all lines of a log entry but the first, so that none can pass for an entry of its own. */
export function indentEntry(entry: string): string {
  return entry.replace(/\n(?!$| {4})/g, '\n    ');
}
