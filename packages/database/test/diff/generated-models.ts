import { column, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import fc from 'fast-check';

const UUIDS = ['0b6f1c1e-5d0e-4c57-9a53-0c1f0f1f7a11', 'ffffffff-5d0e-4c57-9a53-0c1f0f1f7a12'];
const TEXTS = ['', "it's", 'why?', 'a\\b', '\\?', '"$1" -- x', 'two\nlines', 'é😀', 'null', '0', ':name'];
const DAYS = ['2024-02-29', '1999-12-31'];
const midnights = DAYS.map((day) => new Date(day));

const form = (field, values, defaults = [], options = {}) => ({ field, values, defaults, options });

/** Each family holds the same two facts in several types. A column that moves within one must go on reading them. */
const FAMILIES = {
  words: {
    text: form(t.string(), ["it's é", 'b'], [...TEXTS, { defaultSql: "lower('A?')" }]),
    short: form(t.string().max(20), ["it's é", 'b'], TEXTS),
    long: form(t.string().max(200), ["it's é", 'b'], TEXTS),
    enum: form(t.enum(["it's é", 'b']), ["it's é", 'b'], ['b']),
  },
  counts: {
    int: form(t.int(), [7, -12], [0, -3, { defaultSql: '1 + 1' }]),
    small: form(t.int(), [7, -12], [3], { type: 'smallint' }),
    bigint: form(t.bigint(), [7n, -12n], [0n, 99n]),
    number: form(t.number(), [7, -12], [0, 1.5]),
    whole: form(t.decimal(12, 0), ['7', '-12'], ['5']),
    text: form(t.string(), ['7', '-12']),
  },
  amounts: {
    number: form(t.number(), [1.5, -0.25], [0]),
    money: form(t.decimal(10, 2), ['1.50', '-0.25'], ['0.00', '-10.50']),
    finer: form(t.decimal(14, 4), ['1.5000', '-0.2500'], ['100']),
    wide: form(t.decimal(30, 10), ['1.5000000000', '-0.2500000000'], ['0.1']),
  },
  flags: {
    boolean: form(t.boolean(), [true, false], [true, false]),
    int: form(t.int(), [1, 0], [1]),
  },
  days: {
    date: form(t.date(), DAYS, ['2020-01-01']),
    dateTime: form(t.dateTime(), midnights, [new Date('2020-01-01T10:00:00Z'), { defaultSql: 'current_timestamp' }]),
  },
  ids: { uuid: form(t.uuid(), UUIDS, [UUIDS[0]]), text: form(t.string(), UUIDS) },
  lists: { json: form(t.list(t.string()), [['a', 'b "c", {d}'], []], [[], ['b?', 'a b']]) },
  bytes: { bytes: form(t.bytes(), [new Uint8Array([0, 255]), new Uint8Array([92])]) },
};
const KEYS = {
  counts: { int: form(t.int(), [1, 2]), bigint: form(t.bigint(), [1n, 2n]), text: form(t.string(), ['1', '2']) },
  ids: { uuid: form(t.uuid(), UUIDS), text: form(t.string(), UUIDS), short: form(t.string().max(36), UUIDS) },
};

const TABLES = ['users', 'order', 'a_rather_long_name_for_the_table_that_joins_others'];
const COLUMNS = ['title', 'group', 'Mixed Case', 'a_column_whose_name_is_long_too'];

/** Something before and after, which as often as not stays as it was. */
const twice = (arbitrary) =>
  fc.tuple(arbitrary, arbitrary, fc.boolean()).map(([before, after, stays]) => [before, stays ? before : after]);
const moving = (families) =>
  fc
    .constantFrom(...Object.keys(families))
    .chain((family) =>
      fc.record({ family: fc.constant(family), forms: twice(fc.constantFrom(...Object.keys(families[family]))) }),
    );
const action = fc.constantFrom(undefined, 'cascade', 'restrict');

const columnPlan = fc.record({
  content: moving(FAMILIES),
  /** It holds the keys of that table, or its codes, in place of its content. */
  parent: fc.option(fc.record({ table: fc.nat(2), toCode: fc.boolean() }), { freq: 2 }),
  exists: fc.constantFrom([true, true], [true, true], [true, true], [true, false], [false, true]),
  nullable: twice(fc.boolean()),
  default: twice(fc.option(fc.nat(20), { freq: 2 })),
  indexed: twice(fc.constantFrom(undefined, 'index', 'unique')),
  reference: twice(fc.option(fc.record({ onDelete: action, onUpdate: action }), { freq: 4 })),
});
const tablePlan = fc.record({
  key: moving(KEYS),
  code: moving(KEYS),
  columns: fc.tuple(...COLUMNS.map(() => columnPlan)),
  composite: twice(fc.constantFrom(undefined, 'indexes', 'unique')),
  timestamps: twice(fc.boolean()),
});

export const plans = fc.record({
  tables: fc.tuple(tablePlan, tablePlan, tablePlan),
  old: fc.integer({ min: 1, max: 3 }),
});

/** The models of one side, 0 for before and 1 for after, each with the two rows that it should read. */
export function modelsOf({ tables, old }, side, indexesJson = true) {
  const canIndex = ({ parent, content }) => indexesJson || parent !== null || content.family !== 'lists';
  const formOf = (families, { family, forms }) => families[family][forms[side]];
  return tables.slice(0, side === 0 ? old : 3).map((plan, at) => {
    const [key, code] = [formOf(KEYS, plan.key), formOf(KEYS, plan.code)];
    const fields = { id: key.field, code: column(code.field, { unique: true }) };
    const values = { id: key.values, code: code.values };
    for (const [place, chosen] of plan.columns.entries()) {
      if (!chosen.exists[side]) continue;
      const isNew = at < old && !chosen.exists[0];
      // Rows can only point at rows that are there already.
      const parent = chosen.parent && chosen.parent.table % (at < old ? at + 1 : 3);
      const own = chosen.parent
        ? formOf(KEYS, tables[parent][chosen.parent.toCode ? 'code' : 'key'])
        : formOf(FAMILIES, chosen.content);
      const fallback =
        chosen.default[side] === null ? undefined : own.defaults[chosen.default[side] % own.defaults.length];
      const reference = chosen.parent && chosen.reference[side];
      // What no migration could do for rows that exist: find a value for a required column, or make one value unique.
      const nullable = chosen.nullable[side] || (isNew && fallback === undefined);
      const indexed = isNew && fallback !== undefined && chosen.indexed[side] ? 'index' : chosen.indexed[side];
      fields[`c${place}`] = column(nullable ? own.field.nullable() : own.field, {
        name: COLUMNS[place],
        ...own.options,
        ...(fallback?.defaultSql ? fallback : { default: fallback }),
        ...(indexed && canIndex(chosen) && { [indexed]: true }),
        ...(reference && { references: TABLES[parent] + (chosen.parent.toCode ? '.code' : ''), ...reference }),
      });
      if (chosen.exists[0]) values[`c${place}`] = own.values;
    }
    const composite =
      plan.composite[side] && 'c0' in fields && canIndex(plan.columns[0])
        ? { [plan.composite[side]]: [['c0', 'code']] }
        : {};
    const rows = [0, 1].map((row) =>
      Object.fromEntries(Object.entries(values).map(([name, both]) => [name, both[row]])),
    );
    const kept = Object.keys(values).filter((name) => plan.columns[name.slice(1)]?.exists[1] ?? true);
    const dropsRequired = plan.columns.some(({ exists, nullable }) => !exists[1] && !nullable[0]);
    return {
      Model: model(TABLES[at], fields, { timestamps: plan.timestamps[side], ...composite }),
      rows: at < old ? rows : [],
      kept,
      dropsRequired,
    };
  });
}
