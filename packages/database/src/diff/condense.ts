import type { Edit, Operation } from '../schema/operation.js';

/** Says the same as a person would: one block for a run of changes to a table, and a column's constraints on its line. */
export function condense(operations: readonly Operation[]): Operation[] {
  const blocks: Operation[] = [];
  for (const operation of operations) {
    const last = blocks.at(-1);
    if (last !== undefined && canJoin(last, operation)) {
      blocks[blocks.length - 1] = { ...last, edits: [...last.edits, ...operation.edits] };
    } else {
      blocks.push(operation);
    }
  }
  return blocks.map((block) => ({ ...block, edits: foldConstraints(block.edits) }));
}

function canJoin(block: Operation, next: Operation): boolean {
  if (block.method !== 'alterTable' || next.method !== 'alterTable' || block.table !== next.table) return false;
  if (block.ifEmpty !== next.ifEmpty) return false;
  // Knex runs a block's column definitions before all else, in whatever order they were written.
  const overtakes = (edit: Edit): boolean =>
    (edit.kind === 'addColumn' || edit.kind === 'alterColumn') &&
    block.edits.some(({ columns }) => columns.some((column) => edit.columns.includes(column)));
  return !next.edits.some(overtakes);
}

function foldConstraints(edits: readonly Edit[]): Edit[] {
  const folded: Edit[] = [];
  for (const edit of edits) {
    const [own, target] = edit.columns;
    const at = folded.findIndex(({ kind, columns }) => kind === 'addColumn' && columns[0] === own);
    const column = folded[at];
    // A reference within the table has to come after whatever makes its target unique.
    const mustWait = edits.some(
      (other) => other !== edit && other.kind === 'addConstraint' && other.columns[0] === target,
    );
    const isEnded = column?.calls.some(([method]) => method === 'references');
    if (column === undefined || edit.modifiers === undefined || mustWait || isEnded) folded.push(edit);
    else folded[at] = { ...column, calls: [...column.calls, ...edit.modifiers] };
  }
  return folded;
}
