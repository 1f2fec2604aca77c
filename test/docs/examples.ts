import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@test/support';
import ts from 'typescript';

/** One module made from a page's code blocks. CONTRIBUTING.md describes the words that may follow the language. */
export interface Example {
  readonly file: string;
  code: string;
  runs: boolean;
  readonly needs: Set<string>;
}

const BLOCK = /^```ts(?: (.*))?\n([\s\S]*?)^```$/gm;
const KNOWN_WORD = /^(continued|compile-only|file=[\w./-]+|needs=(postgres|redis))$/;

/** Every Markdown page that users read, relative to the repository. */
export function pages(): string[] {
  const list = (folder: string, recursive = false) =>
    readdirSync(join(repositoryRoot, folder), { recursive, encoding: 'utf8' }).map((name) => join(folder, name));
  return [
    ...list('.'),
    ...list('docs', true),
    ...[...list('packages'), ...list('examples')].flatMap((path) => list(path)),
  ]
    .filter((path) => path.endsWith('.md'))
    .sort();
}

export function examplesOf(page: string): Example[] {
  const text = readFileSync(join(repositoryRoot, page), 'utf8');
  const examples: Example[] = [];
  for (const { 1: info = '', 2: code = '', index } of text.matchAll(BLOCK)) {
    const line = text.slice(0, index).split('\n').length;
    const words = info.split(' ').filter(Boolean);
    const unknown = words.find((word) => !KNOWN_WORD.test(word));
    if (unknown !== undefined) throw new Error(`${page}:${line}: unknown word "${unknown}" after \`\`\`ts`);
    const values = (name: string) =>
      words.filter((word) => word.startsWith(`${name}=`)).map((word) => word.slice(name.length + 1));

    if (!words.includes('continued')) {
      examples.push({ file: values('file')[0] ?? `line-${line}.ts`, code: '', runs: true, needs: new Set() });
    }
    const example = examples.at(-1);
    if (example === undefined) throw new Error(`${page}:${line}: there is no earlier block to continue`);
    // Padding keeps the page's line numbers in compiler errors and stack traces.
    example.code += '\n'.repeat(line + 1 - example.code.split('\n').length) + code;
    example.runs &&= !words.includes('compile-only');
    for (const need of values('needs')) example.needs.add(need);
  }
  return examples;
}

/** Turns each `expression; // => value` into an assertion. */
export function withAssertions(code: string): string {
  const edits: { start: number; end: number; text: string }[] = [];
  const visit = (node: ts.Node): void => {
    const claim = ts.isExpressionStatement(node) ? /^ *\/\/ => (.*)/.exec(code.slice(node.end)) : null;
    if (claim === null) return void ts.forEachChild(node, visit);
    const actual = (node as ts.ExpressionStatement).expression.getText();
    edits.push({
      start: node.getStart(),
      end: node.end + claim[0].length,
      text: `expectInDocs(${actual}).toEqual(${claim[1]});`,
    });
  };
  visit(ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true));

  const checked = edits.reduceRight((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), code);
  const unchecked = /\/\/ => .*/.exec(checked);
  if (unchecked !== null) throw new Error(`"${unchecked[0]}" follows no expression statement, so nothing checks it`);
  return `import { expect as expectInDocs } from 'vitest';${checked}`;
}
