import { createDatabase, dialects } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { makeApp } from './support/apps.js';

async function databaseFrom(env) {
  const { app } = makeApp({ env });
  await app.boot();
  return app.database();
}

describe("the database's variables", () => {
  it.each([
    ['', 1],
    ['normal', 1],
    ['full', 2],
  ])('run SQLite with DATABASE_SYNCHRONOUS=%s at level %i', async (DATABASE_SYNCHRONOUS, synchronous) => {
    const db = await databaseFrom({ DATABASE_SYNCHRONOUS });
    expect((await db.raw('select * from pragma_synchronous')).rows).toEqual([{ synchronous }]);
  });

  it.runIf(dialects.includes('postgres')).each([
    ['', true],
    ['true', true],
    ['false', false],
  ])('with DATABASE_PREPARE=%s keep statements prepared: %s', async (DATABASE_PREPARE, isPrepared) => {
    const place = await createDatabase('postgres');
    onTestFinished(place.drop);
    const db = await databaseFrom({ DATABASE_URL: place.url, DATABASE_PREPARE });
    const { rows } = await db.execute('select name from pg_prepared_statements', [], { prepare: true });
    expect(rows).toHaveLength(isPrepared ? 1 : 0);
  });

  it.each([{ DATABASE_PREPARE: 'perhaps' }, { DATABASE_SYNCHRONOUS: 'off' }])(
    'are refused by name: %j',
    async (env) => {
      await expect(databaseFrom(env)).rejects.toThrow(Object.keys(env)[0]);
    },
  );
});
