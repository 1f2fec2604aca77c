import { readFileSync } from 'node:fs';
import { dialects, has, testData, typeErrors } from '@test/support';
import { describe, expect, it } from 'vitest';
import { diffSchema } from '../../src/diff/diff-schema.js';
import { Migrator } from '../../src/migrations/migrator.js';
import { connect, emptyDatabases, failure } from '../open.js';
import { column, index, table, unique, written } from './tables.js';

const required = { nullable: false };
const string = (length) => ({ kind: 'string', length });
const users = table('users', [column('email', string(200), required)], { indexes: [unique('email')] });
const authorId = column('author_id', 'bigint', { ...required, references: { table: 'users', onDelete: 'cascade' } });
const posts = table(
  'posts',
  [authorId, column('title', string(20), required), column('views', 'bigint', { default: 0 })],
  {
    indexes: [index('author_id'), unique('author_id', 'title')],
  },
);
const descriptions = ({ steps }) => steps.map(({ description }) => description);

describe.each(dialects)('diffSchema on %s', (dialect) => {
  const empty = emptyDatabases(dialect);
  const holding = async (...models) => {
    const { db } = await empty();
    await db.createTables(models);
    return db;
  };

  it('writes new tables as a person would, parents first', async () => {
    const diff = await diffSchema(await holding(), [posts, users]);
    expect(diff.toSource()).toBe(`import type { MigrationSchema } from '@keelson/model';

export async function up(schema: MigrationSchema): Promise<void> {
  await schema.createTable('users', (table) => {
    table.bigIncrements('id');
    table.string('email', 200).notNullable().unique();
  });

  await schema.createTable('posts', (table) => {
    table.bigIncrements('id');
    table.bigInteger('author_id').notNullable().index().references('id').inTable('users').onDelete('cascade');
    table.string('title', 20).notNullable();
    table.bigInteger('views').defaultTo(0);
    table.unique(['author_id', 'title']);
  });
}

export async function down(schema: MigrationSchema): Promise<void> {
  await schema.dropTable('posts');
  await schema.dropTable('users');
}
`);
  });

  it("keeps a table's changes in one block, and marks the ones that need care", async () => {
    const changed = table(
      'posts',
      [
        column('title', 'text', required),
        column('views', 'bigint', { default: 1 }),
        column('topic_id', 'bigint', { references: { table: 'topics' } }),
      ],
      { indexes: [index('topic_id')] },
    );
    const diff = await diffSchema(await holding(users, posts), [changed, table('topics')]);
    expect(diff.toSource({ allowDataLoss: true, language: 'js' })).toBe(`export async function up(schema) {
  await schema.createTable('topics', (table) => {
    table.bigIncrements('id');
  });

  await schema.alterTable('posts', (table) => {
    table.bigInteger('topic_id').index().references('id').inTable('topics');
    table.text('title').notNullable().alter();
    table.bigInteger('views').defaultTo(1).alter({ alterType: false, alterNullable: false });
    // LOSES DATA: all of posts.author_id.
    table.dropColumn('author_id');
  });
}

export async function down(schema) {
  await schema.alterTable('posts', (table) => {
    table.bigInteger('author_id');
  });

  if (!(await schema.hasRows('posts'))) {
    await schema.alterTable('posts', (table) => {
      // Its values are gone, so it can refuse null only in an empty table.
      table.dropNullable('author_id');
    });
  }

  await schema.alterTable('posts', (table) => {
    table.bigInteger('views').defaultTo(0).alter({ alterType: false, alterNullable: false });
    table.string('title', 20).notNullable().alter();
    table.dropColumn('topic_id');
    table.unique(['author_id', 'title']);
    table.index(['author_id']);
    table.foreign('author_id').references('id').inTable('users').onDelete('cascade');
  });

  await schema.dropTable('topics');
}
`);
  });

  it('refuses to lose data without the flag', async () => {
    const db = await holding(table('notes', [column('a', 'text'), column('b', 'text'), column('c', string(5))]));
    const diff = await diffSchema(db, [table('notes', [column('b', 'bigint'), column('c', string(6))])]);
    expect(diff.steps).toEqual([
      { description: 'Change notes.b from text to bigint', losesData: true },
      { description: 'Change notes.c from string(5) to string(6)', losesData: false },
      { description: 'Drop the column notes.a', losesData: true },
    ]);
    for (const write of [() => diff.toSource(), () => diff.toMigration('x')]) {
      expect(write).toThrow(
        expect.objectContaining({ code: 'E_DATA_LOSS', message: expect.stringContaining('notes.a') }),
      );
    }
  });

  it('never cuts text short, also on the way back', async () => {
    const db = await holding(table('notes', [column('body', string(3))]));
    const migrator = await written(db, await diffSchema(db, [table('notes', [column('body', 'text')])]));
    await migrator.migrate();
    await db.table('notes').insert({ body: 'longer' });
    const error = await failure(migrator.rollback());
    expect(error?.cause.code).toBe(dialect === 'sqlite' ? undefined : 'E_INVALID_VALUE');
    expect(await db.table('notes').pluck('body')).toEqual(['longer']);
  });

  it('fills existing rows from the default of a new column, be it a constant or an expression', async () => {
    const db = await holding(table('notes'));
    await db.table('notes').insert({ id: 1 });
    const added = [
      column('a', 'text', { ...required, default: "who's that? \\" }),
      column('b', 'text', { ...required, default: { sql: "lower('B?')" } }),
      column('c', 'dateTime', { ...required, default: { sql: 'current_timestamp' } }),
    ];
    const diff = await diffSchema(db, [table('notes', added)]);
    await new Migrator({ database: db, migrations: [diff.toMigration('add')] }).migrate();
    expect(await db.table('notes')).toEqual([{ id: 1, a: "who's that? \\", b: 'b?', c: expect.anything() }]);
  });

  it('leaves alone what no model declares, or could', async () => {
    const db = await holding(users, posts);
    await db.raw(
      dialect === 'mysql'
        ? 'create fulltext index words on posts (title); create index starts on users (email(5))'
        : 'create index recent on posts (title) where views > 0; create index lowered on users (lower(email))',
    );
    const unmanaged = table('posts', [], { migrations: false });
    const elsewhere = table('events', [], { connection: 'analytics' });
    expect((await diffSchema(db, [users, posts])).isEmpty).toBe(true);
    expect((await diffSchema(db, [users, unmanaged, elsewhere])).isEmpty).toBe(true);
    const diff = await diffSchema(db, [users, elsewhere], { connection: 'analytics' });
    expect(descriptions(diff)).toEqual(['Create the table events']);
  });

  it('drops and restores constraints that were written in SQL', async () => {
    const db = await holding(users);
    await db.raw(`create table notes (
      code text not null primary key, slug text unique, -- a comment, with a comma
      "rank" bigint, user_id bigint references users on delete set null, constraint one_rank unique (user_id, "rank"));
      create unique index bare on notes ("rank")`);
    const read = () => db.$engine.dialect.inspector.readTable(db.$engine, 'notes');
    const before = await read();
    const columns = [
      column('code', 'text', required),
      column('slug', 'text'),
      column('user_id', 'bigint'),
      column('rank', 'bigint'),
    ];
    const plain = [table('notes', [], { columns, primaryKey: ['code'] })];
    const migrator = await written(db, await diffSchema(db, plain));
    await migrator.migrate();
    expect(await read()).toMatchObject({ indexes: [], foreignKeys: [] });
    await migrator.rollback();
    const after = await read();
    const covered = ({ indexes }) => indexes.map(({ columns, unique }) => [unique, ...columns].join()).sort();
    expect([covered(after), after.foreignKeys]).toEqual([covered(before), before.foreignKeys]);
  });

  it('says what it cannot work out', async () => {
    const db = await holding(users);
    const refusal = async (model) => String(await failure(diffSchema(db, [model])));
    expect(await refusal(table('users', [column('email', 'text')], { primaryKey: ['email'] }))).toMatch(
      /^E_SCHEMA: The primary key of users would have to change from \(id\) to \(email\)/,
    );
    expect(await refusal(table('notes', [column('a', 'bigint', { references: { table: 'usres' } })]))).toMatch(
      /^E_SCHEMA: notes.a refers to the table "usres", which does not exist/,
    );
  });

  it('creates only the missing tables, also where they refer to each other', async () => {
    const db = await holding(users);
    await db.table('users').insert({ email: 'a' });
    const refersTo = (own, other) => table(own, [column('other_id', 'bigint', { references: { table: other } })]);
    const models = [users, refersTo('hens', 'eggs'), refersTo('eggs', 'hens')];
    await db.createTables(models);
    expect([(await diffSchema(db, models)).steps, await db.table('users').pluck('email')]).toEqual([[], ['a']]);
  });

  it.skipIf(!has.testData)("alters every one of Chinook's tables and back, and keeps all its rows", async () => {
    const { db } = await empty();
    const file = dialect === 'sqlite' ? 'Chinook_Sqlite.sql' : 'Chinook_PostgreSql.sql';
    const script = readFileSync(testData('chinook', file), 'utf8');
    await db.raw(script.replace(/^((DROP|CREATE) DATABASE|\\c) .*$/gm, ''));
    const names = [...script.matchAll(/^CREATE TABLE \[?(\w+)/gm)].map(([, name]) => name);
    const readAll = () => Promise.all(names.map((name) => db.$engine.dialect.inspector.readTable(db.$engine, name)));
    const rows = () => Promise.all(names.map((name) => db.table(name).orderByRaw('1, 2')));
    const [shapes, contents] = [await readAll(), await rows()];

    const models = shapes.map(({ name, columns, primaryKey }) => {
      const added = column('seen_at', 'dateTime', { default: { sql: 'current_timestamp' } });
      return table(name, [], { columns: [...columns, added], primaryKey });
    });
    const migrator = await written(db, await diffSchema(db, models));
    await migrator.migrate();
    expect((await diffSchema(db, models)).steps).toEqual([]);
    await migrator.rollback();
    expect([names.length, await readAll(), await rows()]).toEqual([11, shapes, contents]);
  });

  it.runIf(has.testData && dialect === 'postgres')(
    "finds no column of Pagila's to change, and can undo the rest",
    async () => {
      const { db, directUrl } = await empty();
      const script = readFileSync(testData('pagila', 'pagila-schema.sql'), 'utf8');
      await connect(directUrl).raw(
        script.replace(/^(ALTER .* OWNER TO|GRANT|REVOKE|SELECT pg_catalog.set_config).*$/gm, ''),
      );
      const names = [...script.matchAll(/^CREATE TABLE public\.(\w+)/gm)].map(([, name]) => name);
      const readAll = () => Promise.all(names.map((name) => db.$engine.dialect.inspector.readTable(db.$engine, name)));
      const shapes = await readAll();
      const models = shapes.map(({ name, columns, primaryKey }) => {
        const plain = columns.map((live) =>
          column(live.name, live.nearest.kind !== 'custom' || live.nearest.sql.endsWith('[]') ? live.nearest : 'text', {
            nullable: live.nullable,
            default: typeof live.default === 'object' ? undefined : live.default,
          }),
        );
        return table(name, [], { columns: plain, primaryKey });
      });
      const diff = await diffSchema(db, models);
      expect(descriptions(diff).filter((step) => !/^Drop the (reference|(unique )?index)/.test(step))).toEqual([]);
      const migrator = await written(db, diff);
      await migrator.migrate();
      expect((await diffSchema(db, models)).steps).toEqual([]);
      await migrator.rollback();
      expect([names.length > 15, await readAll()]).toEqual([true, shapes]);
    },
  );
});

it('writes TypeScript that compiles', async () => {
  const db = connect('sqlite::memory:');
  await db.createTables([users, posts]);
  const kinds = ['integer', 'float', 'boolean', 'text', 'uuid', 'date', 'json', 'binary', 'decimal'];
  const everything = table('everything', [
    ...kinds.map((kind) => column(kind, kind)),
    column('at', 'dateTime', { default: { sql: 'current_timestamp' } }),
    column('small', { kind: 'custom', sql: 'smallint' }),
  ]);
  const diff = await diffSchema(db, [
    table('posts', [column('title', string(20)), column('views', 'bigint', { default: 1 })]),
    everything,
  ]);
  const source = diff.toSource({
    allowDataLoss: true,
    importFrom: '../packages/database/src/schema/migration-schema.js',
  });
  expect(await typeErrors(source)).toEqual([]);
});
