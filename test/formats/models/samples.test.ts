import { Database, diffSchema, Model } from '@keelson/foundation';
import { dialects } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { restore } from '../dumps.js';
import { ROWS, Thing } from './things.js';

describe.each(dialects)('what a model of format 1 stored on %s', (dialect) => {
  async function open() {
    const { url, drop } = await restore('models/v1', dialect);
    const database = new Database({ url });
    onTestFinished(() => database.close().then(drop));
    Model.useDatabase(database);
    return database;
  }

  it('reads back the same, is found by each of its values, and needs no migration', async () => {
    const database = await open();
    const things = await Thing.query().orderBy('at').get();
    expect(things.map((thing) => [thing.getOriginal(), thing.isDirty()])).toEqual(ROWS.map((row) => [row, false]));
    for (const row of ROWS)
      expect(
        await Object.entries(row)
          .reduce((query, pair) => query.where(...pair), Thing.query())
          .pluck('id'),
      ).toEqual([row.id]);
    expect((await diffSchema(database, [Thing])).steps).toEqual([]);
  });

  it('is what a model stores today', async () => {
    const database = await open();
    const read = () => database.table('things').orderBy('id');
    const stored = await read();
    await Thing.query().forceDelete();
    await Thing.createMany(ROWS);
    expect(await read()).toEqual(stored);
  });

  it.each(['id', 'at', 'day'])('is looked up by %s through an index', async (name) => {
    const database = await open();
    await Thing.query().count();
    const value = ROWS[1][name];
    for (const test of [(c) => c.eq(value), (c) => c.in([value]), (c) => c.between(value, value)]) {
      const { sql, bindings } = Thing.query()
        .where((columns) => test(columns[name]))
        .toSql();
      const { rows } = await database.transaction(async () => {
        if (dialect === 'postgres') await database.raw('set local enable_seqscan = off');
        return database.execute(`explain ${dialect === 'sqlite' ? 'query plan' : ''} ${sql}`, bindings);
      });
      expect(JSON.stringify(rows)).toMatch(new RegExp(`(SEARCH things USING INDEX \\w+|Index Cond:) \\(+${name}\\b`));
    }
  });
});
