import { column, Model, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { dialects } from '@test/support';
import { describe, expect, it } from 'vitest';
import { emptyDatabases } from '../open.js';
import { migrateTo, stepsOf } from './tables.js';

const string = t.string().max(255);
const ZONELESS = 'timestamp(0) without time zone';

/** A method of Laravel's Blueprint, its column on PostgreSQL and on SQLite, and the field that a person would write. */
const COLUMNS = [
  ['string', 'varchar(255)', 'varchar', string],
  ['string_shorter', 'varchar(255)', 'varchar', t.string().email().max(100)],
  ['char', 'char(26)', 'varchar', t.string().max(26)],
  ['text', 'text', 'text', t.string()],
  ['text_limited', 'text', 'text', t.string().max(5000)],
  ['integer', 'integer', 'integer', t.int()],
  ['tiny_integer', 'smallint', 'integer', t.int()],
  ['big_integer', 'bigint', 'integer', t.bigint()],
  ['float', 'float(53)', 'float', t.number()],
  ['double', 'double precision', 'double', t.number()],
  ['decimal', 'decimal(8, 2)', 'numeric', t.decimal(8, 2)],
  ['boolean', 'boolean', 'tinyint(1)', t.boolean()],
  ['enum', `varchar(255) check ("enum" in ('a', 'b'))`, `varchar check ("enum" in ('a', 'b'))`, t.enum(['a', 'b'])],
  ['json', 'json', 'text', t.record(t.string())],
  ['jsonb', 'jsonb', 'text', t.list(t.int())],
  ['text_cast_to_array', 'text', 'text', t.list(t.string())],
  ['array', 'text[]', 'text', column(t.list(t.string()), { type: 'text[]' })],
  ['date', 'date', 'date', t.date()],
  ['date_time', ZONELESS, 'datetime', t.dateTime()],
  ['timestamp_tz', 'timestamp(0) with time zone', 'datetime', t.dateTime()],
  ['time', 'time(0) without time zone', 'time', t.string()],
  ['binary', 'bytea', 'blob', t.bytes()],
  ['uuid', 'uuid', 'varchar', t.uuid()],
  ['ip_address', 'inet', 'varchar', t.string().max(45)],
  ['mac_address', 'macaddr', 'varchar', t.string().max(17)],
];

/** The columns that are not on MySQL as they are on PostgreSQL. */
const ON_MYSQL = {
  integer: 'int',
  tiny_integer: 'tinyint',
  big_integer: 'bigint unsigned',
  boolean: 'tinyint(1)',
  enum: "enum('a', 'b')",
  jsonb: 'json',
  array: 'text',
  date_time: 'datetime',
  timestamp_tz: 'timestamp(0)',
  time: 'time',
  binary: 'blob',
  uuid: 'char(36)',
  ip_address: 'varchar(45)',
  mac_address: 'varchar(17)',
};

/** Laravel quotes every constant, a boolean as '1' or '0'. */
const DEFAULTS = {
  string: ["'it''s'", "it's"],
  integer: ["'0'", 0],
  tiny_integer: ["'-1'", -1],
  big_integer: ["'5'", 5n],
  double: ["'1.5'", 1.5],
  decimal: ["'0'", '0.00'],
  boolean: ["'1'", true],
  enum: ["'a'", 'a'],
  json: [`'{"a": "b c"}'`, { a: 'b c' }],
  jsonb: ["'[1, 2]'", [1, 2]],
  date: ["'2024-02-29'", '2024-02-29'],
  date_time: ["'2024-02-29 10:00:00'", new Date('2024-02-29T10:00:00Z')],
};

describe.each(dialects)("tables that Laravel's migrations made on %s", (dialect) => {
  const empty = emptyDatabases(dialect);
  const either = (postgres, sqlite, mysql = postgres) => ({ postgres, sqlite, mysql })[dialect];
  const id = either(
    '"id" bigserial not null primary key',
    '"id" integer primary key autoincrement not null',
    '"id" bigint unsigned not null auto_increment primary key',
  );
  const [varchar, bigint, instant] = [
    either('varchar(255)', 'varchar'),
    either('bigint', 'integer', 'bigint unsigned'),
    either(ZONELESS, 'datetime', 'timestamp(0)'),
  ];
  const timestamps = `"created_at" ${instant} null, "updated_at" ${instant} null`;
  const unique = (table, name) =>
    either(
      `alter table "${table}" add constraint "${table}_${name}_unique" unique ("${name}")`,
      `create unique index "${table}_${name}_unique" on "${table}" ("${name}")`,
    );
  const foreign = (table, name, parent) =>
    `${either(`constraint "${table}_${name}_foreign" `, '')}foreign key("${name}") references "${parent}"("id") on delete cascade`;

  async function open(sql) {
    const { db } = await empty();
    Model.useDatabase(db);
    await db.raw(sql);
    return db;
  }

  it.each(['not null', 'null', 'default'])('has no difference for any type of column (%s)', async (modifier) => {
    const chosen = COLUMNS.filter(([name]) => modifier !== 'default' || name in DEFAULTS);
    // MySQL takes the default of JSON only in brackets.
    const constant = (name) =>
      dialect === 'mysql' && /json/.test(name) ? `(${DEFAULTS[name][0]})` : DEFAULTS[name][0];
    const ending = (name) => (modifier === 'default' ? `not null default ${constant(name)}` : modifier);
    const columns = chosen.map(
      ([name, postgres, sqlite]) => `"${name}" ${either(postgres, sqlite, ON_MYSQL[name])} ${ending(name)}`,
    );
    const db = await open(`create table "things" (${id}, ${columns.join(', ')}, ${timestamps})`);
    const fields = chosen.map(([name, , , field], at) => [
      `field${at}`,
      column(modifier === 'null' ? field.nullable() : field, {
        name,
        default: modifier === 'default' ? DEFAULTS[name][1] : undefined,
      }),
    ]);
    const Thing = model('things', Object.fromEntries(fields));
    expect(await stepsOf(db, [Thing])).toEqual([]);

    // Dropping them all and rolling back gives the same columns again.
    await (await migrateTo(db, [model('things', {})])).rollback();
    expect(await stepsOf(db, [Thing])).toEqual([]);
  });

  const application = `
    create table "users" (${id}, "name" ${varchar} not null, "email" ${varchar} not null,
      "remember_token" ${either('varchar(100)', 'varchar')} null, ${timestamps}, "deleted_at" ${instant} null);
    ${unique('users', 'email')};
    create table "password_reset_tokens" ("email" ${varchar} not null, "token" ${varchar} not null,
      "created_at" ${instant} null, primary key ("email"));
    create table "notifications" ("id" ${either('uuid', 'varchar', 'char(36)')} not null, "notifiable_type" ${varchar} not null,
      "notifiable_id" ${bigint} not null, "sent_at" ${instant} not null default CURRENT_TIMESTAMP,
      "created_at" ${instant} not null default CURRENT_TIMESTAMP, "updated_at" ${instant} null, primary key ("id"));
    create index "notifications_notifiable_type_notifiable_id_index" on "notifications" ("notifiable_type", "notifiable_id");
    create table "roles" (${either('"id" serial not null primary key', id, '"id" integer auto_increment primary key')},
      "active" ${either('boolean', 'tinyint(1)')} not null default '1');
    create table "role_user" ("role_id" integer not null, "user_id" ${bigint} not null,
      ${foreign('role_user', 'role_id', 'roles')}, ${foreign('role_user', 'user_id', 'users')});
    insert into "users" ("name", "email") values ('Ann', 'ann@example.com');
    insert into "roles" default values;
    insert into "role_user" values (1, 1)`;
  const user = { name: string, email: column(string, { unique: true }), rememberToken: t.string().max(100).nullable() };
  const refersTo = (references) => column(t.int(), { references, onDelete: 'cascade' });
  const models = [
    model('users', user, { softDeletes: true }),
    model(
      'password_reset_tokens',
      { email: string, token: string, createdAt: t.dateTime().nullable() },
      { primaryKey: 'email', timestamps: false },
    ),
    model(
      'notifications',
      { id: t.uuid(), notifiableType: string, notifiableId: t.int(), sentAt: t.dateTime() },
      { indexes: [['notifiableType', 'notifiableId']] },
    ),
    model('roles', { active: t.boolean().default(true) }, { timestamps: false }),
    model(
      'role_user',
      { roleId: refersTo('roles'), userId: refersTo('users') },
      { primaryKey: ['roleId', 'userId'], timestamps: false },
    ),
  ];

  it('has no difference for keys, pivots, morphs, soft deletes and useCurrent()', async () => {
    expect(await stepsOf(await open(application), models)).toEqual([]);
  });

  it('changes just what the models do, and back', async () => {
    const db = await open(application);
    const read = () =>
      Promise.all(
        ['users', 'roles', 'role_user'].map((name) => db.$engine.dialect.inspector.readTable(db.$engine, name)),
      );
    const before = await read();
    const changed = [
      model('users', { ...user, name: string.nullable(), bio: t.string().default('') }, { softDeletes: true }),
      model('roles', { active: t.boolean().default(false) }, { timestamps: false }),
      model('reads', { notificationId: column(t.uuid(), { references: 'notifications' }) }),
    ];
    expect(await stepsOf(db, changed)).toEqual([
      'Create the table reads',
      'Add the column users.bio',
      'Change users.name to allow null',
      'Change roles.active to a new default',
    ]);
    const migrator = await migrateTo(db, changed);
    await db.raw('insert into roles default values');
    expect(await db.table('roles').where('active', false).pluck('id')).toEqual([2]);
    await migrator.rollback();
    expect([await read(), await db.table('role_user')]).toEqual([before, [{ role_id: 1, user_id: 1 }]]);
  });

  it('still finds the columns that cannot hold their fields', async () => {
    const db = await open(`create table "things" (${id}, "price" ${either('decimal(8, 2)', 'numeric')} not null,
      "day" date not null, "note" text null, ${timestamps})`);
    const fields = { price: t.decimal(20, 4), day: t.dateTime(), note: t.string(), createdAt: t.dateTime() };
    expect(await stepsOf(db, [model('things', fields)])).toEqual([
      `Change things.price from ${either('decimal(8, 2)', 'numeric')} to decimal(20, 4)`,
      'Change things.day from date to dateTime',
      'Change things.note to refuse null',
      'Change things.created_at to refuse null',
    ]);
  });
});
