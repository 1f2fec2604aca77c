import { Model } from '@keelson/model';
import { dialects } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { diffSchema } from '../../src/diff/diff-schema.js';
import { connect, dropEverything, emptyDatabases } from '../open.js';
import { modelsOf, plans } from './generated-models.js';
import { stepsOf, written } from './tables.js';

const classes = (tables) => tables.map((table) => table.Model);

async function fill(db, tables, hasRows) {
  Model.useDatabase(db);
  await db.createTables(classes(tables));
  for (const table of hasRows ? tables : []) for (const row of table.rows) await table.Model.forceCreate(row);
}

/** Each value reads back, and a query for it finds its row. */
async function expectValues(tables) {
  for (const { Model, rows, kept } of tables) {
    expect(await Model.query().count()).toBe(rows.length);
    for (const row of rows) {
      const query = kept.reduce((narrowed, name) => narrowed.where(name, row[name]), Model.query());
      const found = await query.first();
      expect(kept.map((name) => found?.[name])).toEqual(kept.map((name) => row[name]));
    }
  }
}

describe.each(dialects)('on %s, for any two versions of the models', (dialect) => {
  const empty = emptyDatabases(dialect);

  it('the written migration runs, keeps the values, leaves an empty diff and rolls back', async () => {
    const shared = dialect === 'sqlite' ? undefined : (await empty()).db;
    const check = async (plan, hasRows, isFromSqlite) => {
      // MySQL cannot index JSON.
      const [before, after] = [0, 1].map((side) => modelsOf(plan, side, dialect !== 'mysql'));
      const db = shared ?? connect('sqlite::memory:');
      if (shared) await dropEverything(shared);
      // A migration is often written on SQLite, and run on another database.
      const author = shared && isFromSqlite ? connect('sqlite::memory:') : db;
      if (author !== db) await fill(author, before, false);
      await fill(db, before, hasRows);
      const migrator = await written(db, await diffSchema(author, classes(after)));

      await migrator.migrate();
      expect(await stepsOf(db, classes(after))).toEqual([]);
      if (hasRows) await expectValues(after);

      await migrator.rollback();
      // A required column that was dropped comes back without its values.
      const mayLackValues = hasRows && before.some(({ dropsRequired }) => dropsRequired);
      const left = await stepsOf(db, classes(before));
      expect(
        left.filter((step) => !(mayLackValues && / to (refuse|have its default in place of) null$/.test(step))),
      ).toEqual([]);
      if (hasRows) await expectValues(before);
    };
    const mostly = fc.constantFrom(true, true, true, false);
    await fc.assert(fc.asyncProperty(plans, mostly, fc.boolean(), check), {
      numRuns: Number(process.env.TEST_PAIRS ?? 20),
      endOnFailure: true,
    });
  }, 1_800_000);
});
