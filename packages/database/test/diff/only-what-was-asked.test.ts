import { column, Model, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { dialects } from '@test/support';
import { describe, expect, it } from 'vitest';
import { diffSchema } from '../../src/diff/diff-schema.js';
import { emptyDatabases, failure } from '../open.js';
import { migrateTo, stepsOf } from './tables.js';

const plain = (name, fields, options = {}) => model(name, fields, { timestamps: false, ...options });
const things = (fields, options = {}) => [plain('things', fields, options)];
const text = t.string();

describe.each(dialects)('a written migration on %s', (dialect) => {
  const empty = emptyDatabases(dialect);
  const either = (postgres, sqlite, mysql = sqlite) => ({ postgres, sqlite, mysql })[dialect];
  const onPostgres = it.runIf(dialect === 'postgres');
  const id = `id ${either('bigserial', 'integer', 'bigint auto_increment')} primary key`;
  const collate = `collate ${either('"C"', 'nocase', 'utf8mb4_bin')}`;
  async function open(sql) {
    const { db } = await empty();
    Model.useDatabase(db);
    await db.raw(sql);
    return db;
  }
  const read = (db, name = 'things') => db.$engine.dialect.inspector.readTable(db.$engine, name);
  const warnings = async (db, models) => (await diffSchema(db, models)).steps.flatMap(({ warning }) => warning ?? []);

  it.each([
    ['allows null', 'not null', text.nullable()],
    ['refuses null', '', text],
    ['sets a default', 'not null', text.default('x')],
    ['drops a default', "not null default 'x'", text],
    ['refuses null with a default', '', text.default('x')],
  ])('%s in a column that a view reads', async (_, modifiers, title) => {
    const db = await open(`create table things (${id}, title varchar ${modifiers});
      create view titles as select title from things; insert into things (title) values ('a')`);
    const before = await read(db);
    const migrator = await migrateTo(db, things({ title }));
    expect((await read(db)).columns[1].type).toEqual(before.columns[1].type);
    await migrator.rollback();
    expect([await read(db), await db.table('titles')]).toEqual([before, [{ title: 'a' }]]);
  });

  it.each([
    ['default', t.string().max(9).default('x')],
    ['length', t.string().max(50)],
  ])('keeps the collation and the check of a column with a new %s', async (_, title) => {
    const db = await open(`create table things (${id}, title varchar(9) ${collate} not null check (title <> 'no'))`);
    await migrateTo(db, things({ title }));
    const { rows } = await db.raw(
      either(
        `select 'collate "' || collation_name || '"' as sql from information_schema.columns where table_name = 'things' and column_name = 'title'`,
        "select sql from sqlite_schema where name = 'things'",
        `select concat('collate ', collation_name) as "sql" from information_schema.columns where table_schema = database() and column_name = 'title'`,
      ),
    );
    expect(rows[0].sql).toContain(collate);
    expect((await failure(db.table('things').insert({ title: 'no' }))).code).toBe('E_CHECK_VIOLATION');
  });

  it('keeps the defaults that a model does not replace, or cannot state', async () => {
    const db = await open(
      `create table things (${id}, a varchar(5) not null default (lower('A')), b text not null default 'b')`,
    );
    await migrateTo(db, things({ a: text.nullable(), b: text.nullable().default(() => 'made') }));
    await db.raw('insert into things default values');
    expect(await db.table('things')).toEqual([{ id: 1, a: 'a', b: 'b' }]);
  });

  const VARIANTS = [
    `create unique index special on things (s${either(` ${collate}`, ` ${collate}`, '(9)')})`,
    'create unique index special on things (s desc)',
    ...either(
      [
        'create unique index special on things (s text_pattern_ops)',
        'create unique index special on things (s) include (id)',
        'create unique index special on things (s) with (fillfactor = 50)',
        'alter table things add unique (s) deferrable',
      ],
      [`drop table things; create table things (${id}, s text not null unique on conflict ignore)`],
      [],
    ),
  ];
  it.each(VARIANTS)('neither drops nor repeats: %s', async (sql) => {
    const db = await open(`create table things (${id}, s ${either('text', 'text', 'varchar')} not null); ${sql}`);
    expect(await stepsOf(db, things({ s: text }))).toEqual([]);
    expect(await stepsOf(db, things({ s: column(text, { unique: true }) }))).toEqual([]);
  });

  // MySQL has no partial indexes.
  it.skipIf(dialect === 'mysql')('adds an index beside a partial one that has its name', async () => {
    const db = await open(
      `create table things (${id}, s text not null); create index things_s_index on things (s) where id > 5`,
    );
    const before = await read(db);
    const migrator = await migrateTo(db, things({ s: column(text, { index: true }) }));
    expect((await read(db)).indexes.map(({ name }) => name)).toEqual(['things_s_index', 'things_s_index_2']);
    await migrator.rollback();
    expect(await read(db)).toEqual(before);
  });

  it('drops a unique index only with consent', async () => {
    const db = await open(
      `create table things (${id}, a text not null unique, b ${either('text', 'text', 'varchar')} not null); create index by_b on things (b)`,
    );
    const diff = await diffSchema(db, things({ a: text, b: text }));
    expect(diff.steps.filter(({ losesData }) => losesData)).toEqual([
      { description: 'Drop the unique index on things (a)', losesData: true },
    ]);
    expect(() => diff.toSource()).toThrow(expect.objectContaining({ code: 'E_DATA_LOSS' }));
    expect(diff.toSource({ allowDataLoss: true })).toContain('// LOSES UNIQUENESS');
  });

  it('leaves an index on the key, one that another table needs, generated columns and views', async () => {
    const db = await open(`create table things (${id}, code text not null unique, n integer not null,
        twice integer generated always as (n * 2) stored, thrice integer generated always as (n * 3) stored);
      create index by_id on things (id); create index by_twice on things (twice);
      create table others (code text references things (code));
      create view codes as select id, code from things`);
    const models = [...things({ code: text, n: t.int(), thrice: t.number() }), plain('codes', { code: text })];
    expect(await stepsOf(db, models)).toEqual([]);
  });

  it.each([
    // InnoDB has neither option.
    ...(dialect === 'mysql' ? [] : ['deferrable initially deferred', 'on delete set default']).map(
      (option) => `foreign key (a) references parents (id) ${option}`,
    ),
    'foreign key (a) references parents (id), foreign key (a) references things (id)',
  ])('neither drops nor repeats: %s', async (sql) => {
    const db = await open(`create table parents (${id}); create table things (${id}, a bigint not null, ${sql})`);
    expect(await stepsOf(db, things({ a: t.int() }))).toEqual([]);
    expect(await stepsOf(db, things({ a: column(t.int(), { references: 'parents' }) }))).toEqual([]);
    const cascading = things({ a: column(t.int(), { references: 'parents', onDelete: 'cascade' }) });
    expect(String(await failure(stepsOf(db, cascading)))).toMatch(/^E_SCHEMA: The reference from things.a has options/);
  });

  it.each([
    ['retypes', column(text, { references: 'parents' }), text, 1],
    ['changes', column(t.int(), { references: 'parents', onDelete: 'cascade' }), t.int(), 1],
    ['drops', t.int(), t.int(), 0],
  ])('%s a reference that is listed twice', async (_, a, key, least) => {
    const twice = 'foreign key (a) references parents (id)';
    const db =
      await open(`create table parents (${id}); create table things (${id}, a ${either('integer', 'integer', 'bigint')} not null, ${twice}, ${twice});
      insert into parents values (1); insert into things values (1, 1)`);
    const before = await read(db);
    const migrator = await migrateTo(db, [plain('parents', { id: key }), ...things({ a })]);
    expect(Math.min((await read(db)).foreignKeys.length, 1)).toBe(least);
    await migrator.rollback();
    expect((await read(db)).foreignKeys).toEqual(before.foreignKeys);
  });

  it('refers to a UUID that is kept as text, and to a key that nothing counts', async () => {
    const db = await open(
      'create table parents (id varchar(36) primary key); create table things (id bigint primary key)',
    );
    const parentId = column(t.uuid().nullable(), { references: 'parents' });
    await migrateTo(db, [plain('parents', { id: t.uuid() }), ...things({ parentId }), plain('others', { parentId })]);
    expect((await read(db, 'parents')).referrers.map(({ tableId }) => tableId)).toEqual(['others', 'things']);
  });

  it.each(['integer', 'serial'])('has nothing to do for a counted key that names the type %s', async (type) => {
    const models = things({ id: column(t.int(), { type }) });
    const { db } = await empty();
    await db.createTables(models);
    expect(await stepsOf(db, models)).toEqual([]);
  });

  it('knows a column by any name that the database takes for it', async () => {
    const name = either('n'.repeat(70), 'title');
    const db = await open(
      // MySQL minds the case of a table's name.
      dialect === 'mysql'
        ? `create table parents (${id}); create table things (${id}, TITLE bigint unique references parents (ID))`
        : `create table Parents (${id}); create table Things (${id}, ${name.toUpperCase()} bigint unique references PARENTS)`,
    );
    const title = column(t.int().nullable(), { name, unique: true, references: either('public.parents', 'parents') });
    expect(await stepsOf(db, things({ title }))).toEqual([]);
  });

  it('warns of a required column without a default, and runs once it has one', async () => {
    const db = await open(`create table things (${id}, a text); insert into things (a) values (null), ('kept')`);
    expect(await warnings(db, things({ a: text, b: t.int() }))).toEqual([
      expect.stringMatching(/^things.b is required, so it needs a default if the table has rows/),
      expect.stringMatching(/^things.a is required, so it needs a default if a row has null/),
    ]);
    expect(
      await warnings(db, things({ a: text.nullable(), b: column(t.int(), { default: 3, unique: true }) })),
    ).toEqual([expect.stringMatching(/^things.b is unique, so its default can fill one row at most/)]);
    const cured = things({ a: text.default('none'), b: t.int().default(3) }, { timestamps: true });
    expect(await warnings(db, cured)).toEqual([]);
    await migrateTo(db, cured);
    expect(await db.table('things').orderBy('id')).toMatchObject([
      { a: 'none', b: 3, created_at: null },
      { a: 'kept', b: 3 },
    ]);
  });

  it('rolls back the drop of a column whose default no two rows could have', async () => {
    const db =
      await open(`create table things (${id}, a bigint not null default 9 unique, b bigint default 9 references things);
      insert into things values (1, 1, 1), (2, 2, 1)`);
    await (await migrateTo(db, things({}))).rollback();
    await db.table('things').insert({ id: 9 });
    expect((await db.table('things').orderBy('id')).map(({ a, b }) => [a, b])).toEqual([
      [null, null],
      [null, null],
      [9, 9],
    ]);
  });

  it('warns of what stands in the way of a new type or a drop', async () => {
    const db =
      await open(`create table things (${id}, a bigint unique, b bigint); create table others (a bigint references things (a));
      create view seen as select b from things`);
    expect(await warnings(db, things({ a: text.nullable() }))).toEqual([
      expect.stringContaining('things.a is used by a reference from others'),
      ...either([expect.stringContaining('things.b is used by view seen')], []),
    ]);
  });

  onPostgres.each(['serial', 'integer generated always as identity'])(
    'widens a key that is %s, and its counter',
    async (type) => {
      const db = await open(`create table things (id ${type} primary key); insert into things default values`);
      await (await migrateTo(db, things({ id: t.bigint() }))).rollback();
      await migrateTo(db, things({ id: t.bigint() }));
      await db.raw(
        "insert into things default values; select setval('things_id_seq', 3000000000); insert into things default values",
      );
      expect(await db.table('things').orderBy('id').pluck('id')).toEqual([1, 2, 3_000_000_001]);
    },
  );

  onPostgres('leaves domains, native enums and counters as they are', async () => {
    const db = await open(`create domain code as varchar(3) check (value <> ''); create type mood as enum ('a', 'b');
      create table things (${id}, code code not null, mood mood not null default 'a', n serial)`);
    expect(await stepsOf(db, things({ code: text, mood: t.enum(['a', 'b']).default('a'), n: t.int() }))).toEqual([]);
  });

  onPostgres.each([
    ['a counted key', {}, {}],
    ['a UUID', { id: t.uuid() }, {}],
    ['two columns', { a: t.int(), b: t.int() }, { primaryKey: ['a', 'b'] }],
  ])('creates, changes and drops a table in another schema, whose key is %s', async (_, key, options) => {
    const db = await open('drop schema if exists app cascade');
    const version = (fields) => [plain('app.users', {}), plain('app.things', { ...key, ...fields }, options)];
    const first = version({
      x: column(t.string().max(5), { index: true }),
      y: column(text, { unique: true }),
      userId: column(t.int(), { references: 'app.users' }),
    });
    const created = await migrateTo(db, first);
    await (
      await migrateTo(
        db,
        version({ x: column(text, { unique: true }), y: column(text, { index: true }), userId: t.int() }),
      )
    ).rollback();
    expect(await stepsOf(db, first)).toEqual([]);
    await created.rollback();
    await db.raw('drop schema app');
    await db.createTables(first);
    expect(await stepsOf(db, first)).toEqual([]);
  });

  it('names no index or key as another table has, such as one that was renamed', async () => {
    const db = await open('select 1');
    const fields = { id: t.uuid(), a: column(t.int(), { unique: true }), bC: column(t.int(), { index: true }) };
    const renamed = (name) => db.raw(`alter table things rename to ${name}`);
    await db.createTables(things(fields));
    await renamed('first');
    await (await migrateTo(db, things(fields))).rollback();
    await db.createTables(things(fields));
    await renamed('second');
    await db.createTables(things({ ...fields, a: t.int(), bC: t.int() }));
    const alike = plain('things_b', { c: column(t.int(), { index: true }) });
    await (await migrateTo(db, [...things(fields), alike])).rollback();
    expect([(await read(db, 'first')).indexes.length, (await read(db)).indexes.length]).toEqual([2, 0]);
  });
});
