/**
 * The key of a method, `(name) => value`, by which a record supplies a field that is not one of its properties.
 * An encoder calls it when the property is undefined or a function.
 */
export const supplyField: unique symbol = Symbol.for('keelson.supplyField');

export function suppliedField(record: object, name: string, found: unknown): unknown {
  const supply = (record as { [supplyField]?: (name: string) => unknown })[supplyField];
  return supply === undefined ? found : supply.call(record, name);
}
