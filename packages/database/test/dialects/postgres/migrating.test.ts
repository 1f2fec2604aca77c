import { setTimeout as sleep } from 'node:timers/promises';
import { t } from '@keelson/serialize';
import { has } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Model, model } from '../../../../model/src/index.js';
import { Engine } from '../../../src/engine/engine.js';
import { connect, failure } from '../../open.js';
import { behindPooler, behindSharingPooler, directDatabase } from './stand-ins.js';

/** A column's type and a value of it, before and after. */
const CHANGES = [
  ['varchar(5)', 'short', 'varchar(50)', 'much longer'],
  ['integer', '1', 'bigint', '3000000000'],
  ['integer', '1', 'numeric', '1.5'],
  ['integer', '1', 'text', 'one'],
  ['text', '1', 'integer', '2'],
  ['mood', 'calm', 'text', 'cross'],
];

const ROUTES = [
  ['directly', async (url) => url, undefined, has.postgres],
  ['through PgBouncer', behindPooler, undefined, has.pgbouncer],
  ['through a pooler that shares statements by text', behindSharingPooler, true, has.pgbouncer],
];

for (const [route, reach, prepare, isAvailable] of ROUTES) {
  describe.skipIf(!isAvailable)(`processes that connect ${route}, while another migrates`, () => {
    const open = async () => {
      const direct = await directDatabase();
      return { migrator: connect(direct), url: await reach(direct) };
    };

    it.each([
      ["the users' pool", (db) => db, false],
      ["the users' transactions", (db) => db, true],
      ['a bookkeeping pool', (db) => db.bookkeeping({ name: 'books', size: 2 }), false],
      ['bookkeeping transactions', (db) => db.bookkeeping({ name: 'books', size: 2 }), true],
    ])('follow the types of results and parameters in %s', async (_, poolOf, inTransaction) => {
      const { migrator, url } = await open();
      const start = () => poolOf(connect(url, { prepare, poolSize: 2 }));
      const running = [start(), start()];
      await migrator.raw("create type mood as enum ('calm')");

      for (const [place, [before, oldValue, after, newValue]] of CHANGES.entries()) {
        const table = `readings_${place}`;
        const statements = [
          `update ${table} set value = $1`,
          `select id from ${table} where value = $1`,
          `select value from ${table} where $1::text is not null`,
        ];
        // Each goes first in turn, since the first to be refused renews the others.
        statements.push(...statements.splice(0, place % 3));
        const use = (db, value) => {
          const work = async () => {
            for (const sql of statements) await db.execute(sql, [value], { prepare: true });
            return String((await db.execute(`select value from ${table}`, [], { prepare: true })).rows[0].value);
          };
          return inTransaction ? db.transaction(work) : work();
        };
        const useAll = (processes, value) => Promise.all([...processes, ...processes].map((db) => use(db, value)));

        await migrator.raw(`create table ${table} as select 1 as id, '${oldValue}'::${before} as value`);
        await useAll(running, oldValue);
        await migrator.raw(`alter table ${table} alter column value type ${after} using value::${after}`);
        if (before === 'mood') await migrator.raw('drop type mood');
        expect(await useAll([start(), ...running], newValue)).toEqual(Array(6).fill(newValue));
      }
    });

    it.each([
      ['integer', 'text', t.string(), '1', '007', '007'],
      ['real', 'double precision', t.number(), 1.5, 0.1234567890123, '0.1234567890123'],
      ['date', 'timestamptz', t.dateTime(), new Date(0), new Date('2024-01-02T03:04Z'), '2024-01-02 03:04:00+00'],
    ])(
      "never pass a model's value through %s once the column is %s",
      async (before, after, value, old, fresh, stored) => {
        class Reading extends model('readings', { value }, { timestamps: false }) {}
        const { migrator, url } = await open();
        await migrator.raw(
          `create table readings (id serial primary key, value ${before}); insert into readings default values`,
        );
        Model.useDatabase(connect(url, { prepare, poolSize: 1 }));
        const use = async (value) => {
          await Reading.query().update({ value });
          return Reading.query().where('value', value).count();
        };
        await use(old);
        await migrator.raw(`alter table readings alter column value type ${after}`);
        expect(await use(fresh)).toBe(1);
        expect((await migrator.raw('select value::text from readings')).rows).toEqual([{ value: stored }]);
      },
    );
  });
}

describe.skipIf(!has.postgres)('a prepared statement', () => {
  it("stays prepared after an error that is the value's own", async () => {
    const db = connect(await directDatabase(), { poolSize: 1 });
    const ask = (value) => db.execute('select $1::integer as n, pg_backend_pid() as pid', [value], { prepare: true });
    const { rows } = await ask(1);
    expect((await failure(ask('one'))).code).toBe('E_INVALID_VALUE');
    expect((await ask(1)).rows).toEqual(rows);
  });

  it("serves a model's look-ups", async () => {
    class Note extends model('notes', { text: t.string() }, { timestamps: false }) {}
    const db = connect(await directDatabase(), { poolSize: 1 });
    await db.createTables([Note]);
    Model.useDatabase(db);
    await Note.find(1);
    await Note.query().where('text', 'a').get();
    expect(await db.table('pg_prepared_statements').pluck('name')).toHaveLength(2);
  });
});

it.skipIf(!has.postgres)("the migration lock outlasts the server's limits on transactions", async () => {
  const url = await directDatabase();
  const admin = connect(url, { poolSize: 1 });
  // PostgreSQL has the second from version 17 on.
  const known = admin
    .table('pg_settings')
    .whereIn('name', ['idle_in_transaction_session_timeout', 'transaction_timeout']);
  for (const limit of await known.pluck('name')) {
    await admin.raw(`alter database ${new URL(url).pathname.slice(1)} set ${limit} = '1s'`);
  }
  const engine = new Engine({ url });
  onTestFinished(() => engine.close());
  const unlock = await engine.driver.tryMigrationLock();
  await sleep(1_500);
  expect(await engine.driver.tryMigrationLock()).toBeUndefined();
  await unlock();
  expect(await engine.driver.tryMigrationLock()).toBeDefined();
});
