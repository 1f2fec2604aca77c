import { readFileSync } from 'node:fs';
import * as orm from '@keelson/model';
import { t } from '@keelson/serialize';
import { dialects } from '@test/support';
import { describe, expect, it } from 'vitest';
import { emptyDatabases } from '../open.js';
import { versions } from './released/models.mjs';
import { stepsOf } from './tables.js';

const models = versions(orm, t);

describe.each(dialects)('what the first release made on %s', (dialect) => {
  const empty = emptyDatabases(dialect);

  // The first release had no MySQL.
  it.skipIf(dialect === 'mysql')('has tables that still match their models', async () => {
    const { db } = await empty();
    await db.raw(readFileSync(new URL(`released/${dialect}.sql`, import.meta.url), 'utf8'));
    expect(await stepsOf(db, models[0])).toEqual([]);
  });

  it('has migrations that still run, and roll back', async () => {
    const { db } = await empty();
    orm.Model.useDatabase(db);
    const migrations = [];
    const migrator = new orm.Migrator({ database: db, migrations });
    const run = async (number) => {
      migrations.push({ name: `step_${number}`, ...(await import(`./released/migration-${number}.mjs`)) });
      await migrator.migrate();
      expect(await stepsOf(db, models[number - 1])).toEqual([]);
    };
    await run(1);
    await models[0][2].create({});
    await run(2);
    expect(await models[1][2].find(1)).toMatchObject({ number: 2, money: '0.5000', at: '2024-02-29' });
    // From a boolean to a number this file goes by way of text, which PostgreSQL has never accepted for a row.
    if (dialect === 'postgres') await db.table('things').delete();
    await run(3);
    expect(await db.table('things').pluck('flag')).toEqual(dialect === 'postgres' ? [] : [1]);
    await migrator.rollback({ steps: 2 });
    expect(await stepsOf(db, models[0])).toEqual([]);
    expect(await migrator.reset()).toEqual(['step_1']);
  });
});
