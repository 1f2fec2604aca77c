import ts from 'typescript';

/**
 * Options for tsup under which classes and functions have the names that the source gives them.
 *
 * esbuild renames what collides, and a class that mentions itself. Its `keepNames` mends that with a call for every
 * function and class, which would run for each closure on a hot path. Only the calls that change a name that a user
 * can see are kept.
 */
export const sourceNames = {
  keepNames: true,
  plugins: [{ name: 'source-names', renderChunk: (code) => ({ code: withoutNeedlessNaming(code) }) }],
};

function withoutNeedlessNaming(code) {
  const file = ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest, true);
  const edits = [];
  const visit = (node) => {
    if (ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === '__name') {
      edits.push(...editsFor(node));
    }
    ts.forEachChild(node, visit);
  };
  visit(file);

  let done = 0;
  let result = '';
  for (const [start, end, text = ''] of edits.sort(([a], [b]) => a - b)) {
    result += code.slice(done, start) + text;
    done = end;
  }
  return result + code.slice(done);
}

/** Each edit is a start, an end, and what replaces that. */
function editsFor(call) {
  const [target, { text: name }] = call.arguments;
  if (target.kind === ts.SyntaxKind.ThisKeyword) return editsForClass(call.parent.parent.parent, name);
  if (ts.isIdentifier(target)) return target.text === name ? [[call.parent.pos, call.parent.end]] : [];

  const holder = call.parent;
  const isTopLevel = ts.isVariableDeclaration(holder) && ts.isSourceFile(holder.parent.parent.parent);
  const own = target.name ?? (isTopLevel ? holder.name : undefined);
  if (own !== undefined && own.text !== name) return [];
  // From the start of the trivia, which holds the call's mark of purity.
  return [
    [call.pos, target.getStart(), ' '],
    [target.end, call.end],
  ];
}

/** `var Name = class _Name { static { __name(this, 'Name') } }` becomes `var Name = class Name {}`. */
function editsForClass(block, name) {
  const Class = block.parent;
  const variable = ts.isVariableDeclaration(Class.parent) ? Class.parent.name.text : undefined;
  const removal = [block.pos, block.end];
  if ((Class.name?.text ?? variable) === name) return [removal];
  if (variable !== name) return [];

  const edits = [removal];
  const visit = (node) => {
    if (ts.isIdentifier(node) && node.text === Class.name.text) edits.push([node.getStart(), node.end, name]);
    ts.forEachChild(node, visit);
  };
  visit(Class);
  return edits;
}
