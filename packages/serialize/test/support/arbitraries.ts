import { dataclass, t } from '@keelson/serialize';
import fc from 'fast-check';

const KEYS = ['a', 'fooBar', 'x y', '0', '10', 'valueOf', 'toJSON', '"\\', '`${x}', 'é\u2028', '<<', 'no'];
const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 20 }),
  fc.constantFrom('', ' a ', 'null', '1', '__proto__', '\n\n', ...KEYS),
);
const date = fc.date({ noInvalidDate: true, min: new Date('0001-01-01'), max: new Date('9999-12-31') });
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const few = { maxLength: 3 };
const pair = (type, values) => ({ type, values });

const scalars = [
  pair(t.string(), text),
  pair(t.int(), fc.maxSafeInteger()),
  pair(t.number(), number),
  pair(t.boolean(), fc.boolean()),
  pair(t.bigint(), fc.bigInt()),
  pair(
    t.decimal(10, 2),
    fc.integer({ min: -1e9, max: 1e9 }).map((cents) => (cents / 100).toFixed(2)),
  ),
  pair(t.dateTime(), date),
  pair(
    t.date(),
    date.map((day) => day.toISOString().slice(0, 10)),
  ),
  pair(t.duration(), fc.nat()),
  pair(
    t.url(),
    fc.webUrl().map((url) => new URL(url)),
  ),
  pair(t.uuid(), fc.uuid()),
  pair(t.bytes(), fc.uint8Array()),
  pair(t.regexp(), fc.constantFrom(/a\/b/gi, /^\d+$/)),
  pair(t.literal('x'), fc.constant('x')),
  pair(t.enum(['a', 'b'], { rename: { b: 'B "b"' } }), fc.constantFrom('a', 'b')),
  pair(t.union([t.int(), t.string()]), fc.oneof(fc.integer(), text)),
];

let classes = 0;

function modified({ type, values }, modifier) {
  if (modifier === 'nullable') return pair(t.of(type).nullable(), fc.option(values));
  if (modifier === 'optional') return pair(t.of(type).optional(), fc.option(values, { nil: undefined }));
  return pair(modifier === undefined ? type : t.of(type)[modifier](), values);
}

function withFields(entries, kind, naming) {
  const fields = Object.fromEntries(entries.map(([name, inner, modifier]) => [name, modified(inner, modifier)]));
  const types = Object.fromEntries(Object.entries(fields).map(([name, { type }]) => [name, type]));
  const records = fc.tuple(...Object.values(fields).map(({ values }) => values)).map((values) =>
    Object.fromEntries(
      Object.keys(fields)
        .map((name, at) => [name, values[at]])
        .filter(([, value]) => value !== undefined),
    ),
  );
  if (kind === 'object' || 'toJSON' in types) return pair(t.object(types, { naming }), records);
  const Class = dataclass(`Class${classes++}`, types, { naming });
  return pair(
    kind === 'class' ? Class : t.polymorphic([Class]),
    records.map((values) => new Class(values)),
  );
}

/** A type, and an arbitrary of its values. */
const types = fc.letrec((tie) => ({
  any: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...scalars), tie('collection'), tie('fields')),
  collection: fc.tuple(tie('any'), fc.constantFrom(...scalars), fc.nat(4)).map(
    ([{ type, values }, key, choice]) =>
      [
        pair(t.list(type), fc.array(values, few)),
        pair(
          t.set(type),
          fc.array(values, { maxLength: 1 }).map((items) => new Set(items)),
        ),
        pair(t.record(type), fc.array(fc.tuple(text, values), few).map(Object.fromEntries)),
        pair(
          t.map(key.type, type),
          fc.array(fc.tuple(key.values, values), { maxLength: 1 }).map((entries) => new Map(entries)),
        ),
        pair(t.tuple([key.type, type]), fc.tuple(key.values, values)),
      ][choice],
  ),
  fields: fc
    .tuple(
      fc.uniqueArray(
        fc.tuple(
          fc.constantFrom(...KEYS),
          tie('any'),
          fc.constantFrom(undefined, 'nullable', 'optional', 'hidden', 'outputOnly'),
        ),
        { ...few, selector: ([name]) => name },
      ),
      fc.constantFrom('object', 'class', 'polymorphic'),
      fc.constantFrom(undefined, 'snake_case'),
    )
    .map((parts) => withFields(...parts)),
}));

/** An object type with one field of a generated type, and a value of it. */
export const typedValue = types.any.chain(({ type, values }) =>
  values.map((value) => ({ type: t.object({ value: type }), value: { value } })),
);
