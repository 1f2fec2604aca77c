import type { Attribute } from '../declaration/attribute.js';
import type { Declaration } from '../declaration/declaration.js';
import { type Instance, type InstanceClass, ModelState, type StoredRow } from './state.js';

/** Builds a model from each row. The list is the caller's own to change. */
export type Hydrator = (rows: readonly StoredRow[]) => Instance[];

/**
 * Generates the loop for one class and one list of columns, so that every property is stored by its name and every
 * cast has a call site of its own. The values start at `offset` in a row. Names enter the code only as escaped literals.
 */
export function compileHydrator(
  Class: InstanceClass,
  declaration: Declaration,
  selected: readonly Attribute[],
  offset: number,
): Hydrator {
  const isWholeRow = offset === 0 && selected === declaration.attributes;
  const cells = declaration.attributes.map((attribute) => {
    const place = selected.indexOf(attribute);
    return place === -1 ? 'undefined' : `row[${offset + place}]`;
  });
  const assignments = selected.map(({ property, codec }, place) => {
    const read = `codec${place}.read(v)`;
    const { passesIf } = codec.cast;
    const value = passesIf === undefined ? read : `${passesIf} ? v : ${read}`;
    return `v = row[${offset + place}]; model[${JSON.stringify(property)}] = ${value};`;
  });
  const source = `return function hydrate(rows) {
    const models = [];
    const siblings = rows.length > 1 ? models : undefined;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      const model = new Class(new State(declaration, ${isWholeRow ? 'row' : `[${cells.join(', ')}]`}, true, siblings));
      let v;
      ${assignments.join('\n')}
      models.push(model);
    }
    return siblings === undefined ? models : models.slice();
  }`;
  const names = ['Class', 'State', 'declaration', ...selected.map((_, place) => `codec${place}`)];
  return new Function(...names, source)(Class, ModelState, declaration, ...selected.map(({ codec }) => codec));
}
