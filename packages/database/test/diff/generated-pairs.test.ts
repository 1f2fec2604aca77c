import { dialects } from '@test/support';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { diffSchema } from '../../src/diff/diff-schema.js';
import { connect, emptyDatabases } from '../open.js';
import { column, id, index, table, unique, written } from './tables.js';

const UUID = '0b6f1c1e-5d0e-4c57-9a53-0c1f0f1f7a11';
const TEXTS = ['', 'plain', "it's", 'why?', 'a\\b', '\\?', '"$1" -- x', 'two\nlines', 'é😀', 'null', '0', ':name'];

const typed = (type, defaults = []) =>
  fc.record({ type: fc.constant(type), default: fc.constantFrom(undefined, ...defaults) });
const content = fc.oneof(
  typed({ kind: 'text' }, [...TEXTS, { sql: "lower('A?')" }]),
  typed({ kind: 'string', length: 20 }, TEXTS),
  typed({ kind: 'string', length: 200 }, TEXTS),
  typed({ kind: 'integer' }, [0, -7]),
  typed({ kind: 'bigint' }, [0, -7, 9007199254740993n, { sql: '1 + 1' }]),
  typed({ kind: 'float' }, [0, 1.5, -1e21]),
  typed({ kind: 'boolean' }, [true, false]),
  typed({ kind: 'decimal', precision: 10, scale: 2 }, ['0.00', '-10.50']),
  typed({ kind: 'decimal', precision: 30, scale: 10 }, ['100']),
  typed({ kind: 'decimal' }, ['0.1']),
  typed({ kind: 'date' }, ['2024-02-29']),
  typed({ kind: 'dateTime' }, [{ sql: 'current_timestamp' }]),
  typed({ kind: 'uuid' }, [UUID]),
  typed({ kind: 'json' }, ['[]', '{"a": "b?"}']),
  typed({ kind: 'binary' }),
  typed({ kind: 'custom', sql: 'smallint' }, [3]),
);

const TABLES = ['users', 'order', 'a_rather_long_name_for_the_table_that_joins_others'];
const COLUMNS = ['title', 'group', 'Mixed Case', 'a_column_whose_name_is_long_too'];
const KEYS = [id, column('id', 'uuid', { nullable: false }), id];
const action = fc.constantFrom(undefined, 'cascade', 'restrict');

const columnPlan = fc.record({
  content,
  nullable: fc.boolean(),
  indexed: fc.constantFrom(undefined, undefined, index, unique),
  reference: fc.option(fc.record({ parent: fc.nat(2), toCode: fc.boolean(), onDelete: action, onUpdate: action }), {
    freq: 2,
  }),
});
const tablePlan = fc.record({
  columns: fc.tuple(...COLUMNS.map(() => fc.option(columnPlan, { freq: 3 }))),
  /** A unique column that others may refer to. */
  code: fc.constantFrom(undefined, { kind: 'text' }, { kind: 'string', length: 20 }, { kind: 'bigint' }),
  composite: fc.constantFrom(undefined, index, unique),
});

/** Each column either stays as it was or is drawn afresh, so that small and large changes both occur. */
const pairs = fc
  .record({
    before: fc.array(tablePlan, { minLength: 1, maxLength: 3 }),
    after: fc.tuple(tablePlan, tablePlan, tablePlan),
    kept: fc.tuple(...TABLES.map(() => fc.subarray([0, 1, 2, 3]))),
    hasRows: fc.boolean(),
  })
  .map(({ before, after, kept, hasRows }) => {
    const merged = after.map((plan, t) => ({
      ...plan,
      columns: plan.columns.map((fresh, c) => (before[t] && kept[t].includes(c) ? before[t].columns[c] : fresh)),
    }));
    return { before: describeAll(before, hasRows), after: describeAll(merged, hasRows), hasRows };
  });

function describeAll(plans, hasRows) {
  return plans.map((plan, t) => {
    const columns = plan.code === undefined ? [] : [column('code', plan.code)];
    const indexes = plan.code === undefined ? [] : [unique('code')];
    for (const [c, chosen] of plan.columns.entries()) {
      if (chosen === null) continue;
      const { type, ...more } = chosen.reference ? describeReference(plans, chosen.reference) : chosen.content;
      columns.push(column(COLUMNS[c], type, { nullable: hasRows || chosen.nullable, ...more }));
      if (chosen.indexed) indexes.push(chosen.indexed(COLUMNS[c]));
    }
    if (plan.composite && columns.length > 1) indexes.push(plan.composite(columns[1].name, columns[0].name));
    return { name: TABLES[t], columns: [KEYS[t], ...columns], indexes };
  });
}

function describeReference(plans, { parent, toCode, onDelete, onUpdate }) {
  const at = parent % plans.length;
  const code = toCode ? plans[at].code : undefined;
  const references = { table: TABLES[at], column: code && 'code', onDelete, onUpdate };
  return { type: code ?? KEYS[at].type, references };
}

const asModels = (tables) => tables.map((description) => table(description.name, [], description));
const openPostgres = dialects.includes('postgres') ? emptyDatabases('postgres') : undefined;

it('writes a migration that applies, leaves an empty diff and rolls back, on either database', async () => {
  const postgres = await openPostgres?.();
  const check = async (databases, { before, after, hasRows }) => {
    const diffs = [];
    for (const db of databases) {
      await db.createTables(asModels(before));
      for (const { name, columns } of hasRows ? before : []) {
        const nulls = Object.fromEntries(columns.map((column) => [column.name, null]));
        await db.table(name).insert({ ...nulls, id: columns[0].autoIncrement ? 1 : UUID });
      }
      diffs.push(await diffSchema(db, asModels(after)));
    }
    // Each database runs what the other one wrote.
    for (const [at, db] of databases.entries()) {
      const migrator = await written(db, diffs.at(at - 1));
      await migrator.migrate();
      expect((await diffSchema(db, asModels(after))).steps).toEqual([]);
      await migrator.rollback();
      expect((await diffSchema(db, asModels(before))).steps).toEqual([]);
      expect(new Set((await diffSchema(db, asModels(after))).steps)).toEqual(new Set(diffs[at].steps));
      for (const { name } of before) expect(await db.table(name)).toHaveLength(hasRows ? 1 : 0);
    }
  };
  await fc.assert(
    fc.asyncProperty(pairs, async (pair) => {
      const sqlite = connect('sqlite::memory:');
      await postgres?.db.raw('drop schema public cascade; create schema public');
      await check(postgres ? [sqlite, postgres.db] : [sqlite], pair);
    }),
    { numRuns: Number(process.env.RUNS ?? 20), endOnFailure: true },
  );
}, 180_000);
