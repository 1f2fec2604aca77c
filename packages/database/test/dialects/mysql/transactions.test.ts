import { mysqlFlavor } from '@test/support';
import { describe, expect, it } from 'vitest';
import { Migrator } from '../../../src/migrations/migrator.js';
import { column, table } from '../../diff/tables.js';
import { emptyDatabases, failure, gate } from '../../open.js';

describe.runIf(mysqlFlavor)('on mysql', () => {
  const empty = emptyDatabases('mysql');
  async function open(options = {}) {
    const { db } = await empty(options);
    await db.raw('create table notes (id int primary key); insert into notes values (0), (1)');
    const add = (id) => db.table('notes').insert({ id });
    return { db, add, ids: () => db.table('notes').orderBy('id').pluck('id') };
  }

  describe('a transaction', () => {
    it.each([
      ['at once', (_db, work) => work()],
      ['in a savepoint', (db, work) => db.transaction(work)],
    ])('runs nothing more after a deadlock that it caught %s', async (_, within) => {
      const { db, add, ids } = await open();
      const holding = [gate(), gate()];
      const lock = (id) => db.table('notes').where({ id }).forUpdate();
      const cross = async (id) => {
        await Promise.all([add(10 + id), lock(id)]);
        holding[id].open();
        await holding[1 - id].opened;
        // The second is on its way before the first has failed.
        await Promise.allSettled([within(db, () => lock(1 - id)), add(20 + id)]);
        await failure(add(30 + id));
      };
      const errors = await Promise.all([0, 1].map((id) => failure(db.transaction(() => cross(id)))));
      const winner = errors.indexOf(undefined);
      expect(errors[1 - winner]).toMatchObject({
        code: 'E_TRANSACTION_ABORTED',
        cause: { code: 'E_TRANSACTION_CONFLICT' },
      });
      expect(await ids()).toEqual([0, 1, 10 + winner, 20 + winner, 30 + winner]);
    });

    it.each([
      'create table others (id int)',
      '/* a comment */ ALTER table notes add n int',
      "select ';'; truncate notes",
      '-- again\nstart transaction',
      'lock tables notes write',
    ])('refuses what would commit it: %s', async (sql) => {
      const { db, add, ids } = await open();
      const error = await failure(db.transaction(() => add(2).then(() => db.raw(sql))));
      expect([error.message, await ids()]).toEqual([expect.stringContaining('commit the open transaction'), [0, 1]]);
    });

    it('takes a temporary table, and text that only looks like a change of the schema', async () => {
      const { db } = await open();
      const sql =
        "create temporary table scratch (t text); insert into scratch values ('; drop table notes'); select * from scratch";
      expect((await db.transaction(() => db.raw(sql))).rows).toEqual([{ t: '; drop table notes' }]);
    });

    it('creates no table of a model', async () => {
      const { db, add, ids } = await open();
      const error = await failure(db.transaction(() => add(2).then(() => db.createTables([table('others')]))));
      expect([error.code, await ids()]).toEqual(['E_QUERY', [0, 1]]);
    });

    it('sees what others commit, unless it asks not to, and the next one does again', async () => {
      const { db, add, ids } = await open({ poolSize: 2 });
      const seesNew = (id, options) =>
        db.transaction(async () => {
          await ids();
          await db.outsideTransaction(async () => await add(id));
          return (await ids()).includes(id);
        }, options);
      expect([await seesNew(2), await seesNew(3, { isolation: 'repeatable read' }), await seesNew(4)]).toEqual([
        true,
        false,
        true,
      ]);
    });

    it('goes on after a wait for a lock has timed out', async () => {
      const { db, add, ids } = await open();
      await db.transaction(async () => {
        await db.table('notes').where({ id: 0 }).forUpdate();
        const impatient = async () => {
          await db.raw('set innodb_lock_wait_timeout = 1');
          expect((await failure(db.table('notes').where({ id: 0 }).delete())).code).toBe('E_DATABASE_TIMEOUT');
          await add(2);
        };
        await db.outsideTransaction(() => db.transaction(impatient));
      });
      expect(await ids()).toEqual([0, 1, 2]);
    });
  });

  describe('a migration', () => {
    const migrate = (database, up) => failure(new Migrator({ database, migrations: [{ name: 'm', up }] }).migrate());
    const stayed = ({ message }) => message.split('\n  ').slice(1);

    it.each([
      ['a write', (db) => db.raw('insert into notes values (0)'), []],
      ['a change of the schema', (db) => db.raw('alter table notes add id int'), ['insert into notes values (3)']],
    ])('says exactly what stays where %s fails', async (_, fail, more) => {
      const { db, ids } = await open();
      const error = await migrate(db, async () => {
        for (const sql of ['insert into notes values (2)', 'create table a (id int)', 'insert into notes values (3)'])
          await db.raw(sql);
        await fail(db);
      });
      expect(stayed(error)).toEqual(['insert into notes values (2)', 'create table a (id int)', ...more]);
      expect([await ids(), await db.table('keelson_migrations')]).toEqual([[0, 1, 2, ...more.map(() => 3)], []]);
    });

    it('is undone whole where it only writes rows', async () => {
      const { db, add, ids } = await open();
      const error = await migrate(db, () => add(2).then(() => add(2)));
      expect([stayed(error), await ids()]).toEqual([[], [0, 1]]);
    });

    it('can change the schema in a nested transaction, and leaves no setting behind', async () => {
      const { db, add, ids } = await open({ poolSize: 1 });
      const error = await migrate(db, async () => {
        await db.raw('set foreign_key_checks = 0');
        await db.transaction(() => db.createTables([table('a', [column('b', 'text')])]).then(() => add(2)));
        await failure(
          db.transaction(() =>
            db
              .raw('drop table a')
              .then(() => add(3))
              .then(() => add(3)),
          ),
        );
      });
      expect([error, await ids()]).toEqual([undefined, [0, 1, 2]]);
      expect((await db.raw('select @@foreign_key_checks as checks')).rows).toEqual([{ checks: 1 }]);
    });

    it('is known by its exact name', async () => {
      const { db } = await open();
      const migrations = ['resume', 'Resume', 'résumé'].map((name) => ({ name, up() {}, down() {} }));
      const migrator = new Migrator({ database: db, migrations });
      await migrator.migrate();
      await migrator.rollback({ steps: 1 });
      expect((await migrator.status()).map(({ state }) => state)).toEqual(['applied', 'applied', 'pending']);
    });
  });
});
