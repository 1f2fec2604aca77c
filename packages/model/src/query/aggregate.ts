import { Codec } from '../casts/codec.js';
import { intCast } from '../casts/scalars.js';
import { Expression } from '../sql/expression.js';
import type { Fragment } from '../sql/writer.js';
import { isSliced, type QuerySpec } from './spec.js';
import { writeSelect } from './write-select.js';

/** Stands for each row, so that its `count()` is the number of rows. */
export const EACH_ROW: Expression = /* @__PURE__ */ new Expression(new Codec('*', intCast, 'never'), () => '1');

export type Reduce = (value: Expression) => Expression;

/** A statement that reduces one value over the rows that a resolved query would give. */
export function aggregateOf(spec: QuerySpec, value: Expression, reduce: Reduce): Expression {
  if (!isSliced(spec) && spec.groups.length === 0 && !spec.locks) {
    const { codec, write, writeSortable } = reduce(value);
    const over =
      (result: Fragment): Fragment =>
      (writer) =>
        writeSelect(writer, { ...spec, orders: [] }, [result]);
    return new Expression(codec, over(write), { writeSortable: over(writeSortable) });
  }
  const rows: Fragment = (writer) => writeSelect(writer, spec, [(w) => `${value.writeValue(w)} as v`]);
  const { codec, write, writeSortable } = reduce(new Expression(value.codec, () => 'v'));
  const over =
    (result: Fragment): Fragment =>
    (writer) =>
      `select ${result(writer)} from (${rows(writer)}) as matched`;
  return new Expression(codec, over(write), { writeSortable: over(writeSortable) });
}
