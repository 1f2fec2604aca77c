import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { projectsIn } from '../../scripts/workspace.mjs';

const packages = projectsIn('packages').map((project) => ({
  ...project,
  entries: Object.entries(project.manifest.exports)
    .filter(([, target]) => target.types)
    .map(([entry, target]) => [join(project.manifest.name, entry), join(project.directory, target.types)]),
}));
const program = ts.createProgram(
  packages.flatMap(({ entries }) => entries.map(([, file]) => file)),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isIn = (directory, symbol) =>
  symbol.declarations?.[0].getSourceFile().fileName.startsWith(join(directory, 'dist/'));
const exportsOf = (file) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(original);
const byName = (a, b) => (a.name < b.name ? -1 : 1);
const print = ({ declarations }) =>
  declarations
    .map((node) =>
      printer
        .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
        .replace(/^(export )?(declare )?|^ *#private;\n/gm, ''),
    )
    .join('\n');

/** The package's top-level declarations that these name, directly or not. A user's program depends on those too. */
function reachedFrom(symbols, directory) {
  const reached = new Set(symbols);
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const found = symbol && original(symbol);
    if (found && isIn(directory, found) && ts.isSourceFile(found.declarations[0].parent)) reached.add(found);
    ts.forEachChild(node, visit);
  };
  for (const symbol of reached) symbol.declarations.forEach(visit);
  return [...reached].filter((symbol) => !symbols.includes(symbol));
}

describe.each(packages)('the API of $name', ({ directory, entries }) => {
  const own = entries.map(([entry, file]) => [
    entry,
    exportsOf(file)
      .filter((symbol) => isIn(directory, symbol))
      .sort(byName),
  ]);
  const exported = own.flatMap(([, symbols]) => symbols);

  it('is what its report says. Update that with: npx vitest run test/packaging/api -u', async () => {
    const sections = [
      ...own,
      ['Not exported, and part of the types above', reachedFrom(exported, directory).sort(byName)],
    ];
    const text = sections
      .filter(([, symbols]) => symbols.length > 0)
      .map(([title, symbols]) => `// ${title}\n\n${symbols.map(print).join('\n')}\n`);
    await expect(text.join('\n')).toMatchFileSnapshot(join(directory, 'api.txt'));
  });

  it('has a doc comment on every export', () => {
    expect(
      exported.filter((symbol) => symbol.getDocumentationComment(checker).length === 0).map(({ name }) => name),
    ).toEqual([]);
  });
});

it('no two packages export different things under one name', () => {
  const all = new Set(packages.flatMap(({ entries }) => entries.flatMap(([, file]) => exportsOf(file))));
  const names = [...all].map(({ name }) => name);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
