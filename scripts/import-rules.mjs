import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';

/** Which packages each one may import, besides `contracts`. docs/architecture.md explains the layers. */
const MAY_IMPORT = {
  contracts: [],
  container: [],
  config: [],
  pipeline: [],
  typeforge: [],
  serialize: [],
  cache: [],
  events: [],
  route: ['pipeline'],
  database: [],
  model: ['database', 'serialize'],
  queue: ['pipeline', 'serialize'],
  foundation: [
    'container',
    'config',
    'pipeline',
    'typeforge',
    'serialize',
    'cache',
    'events',
    'route',
    'database',
    'model',
    'queue',
  ],
};

/** The folders and files of a package, from the lowest up. Each runs code only from its own row and from earlier ones. */
const LAYERS = {
  database: [
    ['errors', 'constraint-errors', 'tables'],
    ['driver'],
    ['dialects'],
    ['engine'],
    ['schema'],
    ['database'],
    ['migrations'],
    ['diff'],
    ['index', 'extend'],
  ],
  model: [
    ['errors', 'inference', 'casts'],
    ['declaration'],
    ['instance'],
    ['sql'],
    ['query'],
    ['reading'],
    ['writing'],
    ['builders'],
    ['active-record', 'route-binding', 'factory', 'model', 'index'],
  ],
};

/** Every breach of the import rules in the given packages and examples, as a sentence. */
export function importProblems({ packages, examples }) {
  return [
    ...packages.flatMap((project) => {
      const allowed = MAY_IMPORT[project.name];
      if (allowed === undefined) return [`${project.name} has no entry in the import rules`];
      return projectProblems(project, project.name === 'contracts' ? allowed : ['contracts', ...allowed]);
    }),
    ...examples.flatMap((project) => projectProblems(project, ['foundation'])),
  ];
}

function projectProblems({ name, directory, manifest }, allowedPackages) {
  const source = join(directory, 'src');
  const label = (file) => join(name, relative(directory, file));
  const graph = new Map();
  const problems = [];

  for (const entry of readdirSync(source, { recursive: true }).filter((path) => path.endsWith('.ts'))) {
    const file = join(source, entry);
    graph.set(file, []);
    for (const found of importsOf(file)) {
      const target = found.specifier.startsWith('.') && join(dirname(file), found.specifier.replace(/\.js$/, '.ts'));
      const problem = target
        ? fileProblem(found, LAYERS[name], relative(source, file), relative(source, target))
        : packageProblem(found, manifest, allowedPackages);
      if (problem) problems.push(`${label(file)} imports ${found.specifier}, which ${problem}`);
      if (target && found.kind === 'static') graph.get(file).push(target);
      if (found.isStar && name !== 'foundation') problems.push(`${label(file)} uses export *; name each export`);
    }
  }

  // An application's models name each other in their relations, so only the packages are held to this.
  const cycle = manifest.private ? undefined : findCycle(graph);
  return cycle === undefined ? problems : [...problems, `import cycle: ${cycle.map(label).join(' > ')}`];
}

function fileProblem({ kind }, layers, file, target) {
  if (target.startsWith('..')) return 'is outside its src folder';
  if (layers === undefined) return undefined;
  const [own, other] = [file, target].map((path) =>
    layers.findIndex((names) => names.includes(path.split(sep)[0].replace(/\.ts$/, ''))),
  );
  if (other === -1) return 'is in no layer';
  return other > own && kind !== 'type' ? 'is in a later layer' : undefined;
}

function packageProblem({ specifier, kind }, manifest, allowedPackages) {
  if (specifier.startsWith('node:')) return undefined;
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
  if (name.startsWith('@keelson/') && !allowedPackages.includes(name.slice('@keelson/'.length))) {
    return 'its layer may not use';
  }
  if (manifest.dependencies?.[name] !== undefined) return undefined;
  if (manifest.peerDependencies?.[name] === undefined) return 'its package.json does not declare';
  return kind === 'static' ? 'is an optional peer and must load lazily' : undefined;
}

function importsOf(file) {
  const found = [];
  const visit = (node) => {
    if ((ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier !== undefined) {
      found.push({
        specifier: node.moduleSpecifier.text,
        kind: node.isTypeOnly || node.importClause?.isTypeOnly ? 'type' : 'static',
        isStar: ts.isExportDeclaration(node) && node.exportClause === undefined,
      });
    } else if (ts.isImportTypeNode(node)) {
      found.push({ specifier: node.argument.literal.text, kind: 'type' });
    } else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      if (ts.isStringLiteral(node.arguments[0])) found.push({ specifier: node.arguments[0].text, kind: 'dynamic' });
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));
  return found;
}

function findCycle(graph) {
  const cleared = new Set();
  const search = (files, trail) => {
    for (const file of files) {
      if (trail.includes(file)) return [...trail.slice(trail.indexOf(file)), file];
      const cycle = cleared.has(file) ? undefined : search(graph.get(file) ?? [], [...trail, file]);
      if (cycle !== undefined) return cycle;
      cleared.add(file);
    }
    return undefined;
  };
  return search(graph.keys(), []);
}
