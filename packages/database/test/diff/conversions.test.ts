import { column, Model, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { dialects } from '@test/support';
import { describe, expect, it } from 'vitest';
import { diffSchema } from '../../src/diff/diff-schema.js';
import { emptyDatabases, failure } from '../open.js';
import { migrateTo, stepsOf, written } from './tables.js';

const UUID = '0b6f1c1e-5d0e-4c57-9a53-0c1f0f1f7a11';
const [text, short, json] = [t.string(), t.string().max(40), t.list(t.int())];
const [money, wide] = [t.decimal(10, 2), t.decimal(24, 4)];
const at = (instant) => new Date(instant);

/** The type before, the type after, and pairs of a value and what becomes of it. */
const CONVERTED = [
  ['dateTime to date', t.dateTime(), t.date(), [at('2024-01-31T23:59:59.999Z'), '2024-01-31']],
  ['date to dateTime', t.date(), t.dateTime(), ['2024-01-31', at('2024-01-31T00:00:00Z')]],
  ['dateTime to text', t.dateTime(), text, [at('2024-01-31T10:00:00.5Z'), '2024-01-31 10:00:00.5+00']],
  ['text to date', text, t.date(), ['2024-01-31T23:00:00-05:00', '2024-01-31']],
  [
    'text to dateTime',
    text,
    t.dateTime(),
    ['2024-01-31T23:00:00-05:00', at('2024-02-01T04:00:00Z')],
    ['2024-01-31 10:00:00.1239', at('2024-01-31T10:00:00.124Z')],
  ],
  ['a decimal to a wide one', money, wide, ['1.50', '1.5000'], ['-0.01', '-0.0100'], ['3.00', '3.0000']],
  ['a decimal to fewer places', wide, t.decimal(30, 2), ['12345678901234567890.1250', '12345678901234567890.13']],
  ['decimal to int', money, t.int(), ['2.50', 3], ['-2.50', -3], ['-0.40', 0]],
  ['decimal to text', money, text, ['1.50', '1.50'], ['3.00', '3.00']],
  ['decimal to number', wide, t.number(), ['1.2500', 1.25]],
  ['number to int', t.number(), t.int(), [0.6, 1], [2.5, 2], [-3.5, -4]],
  ['number to decimal', t.number(), money, [1.005, '1.01'], [1e-7, '0.00']],
  ['number to text', t.number(), text, [2, '2'], [0.1, '0.1']],
  ['bigint to decimal', t.bigint(), wide, [9007199254740993n, '9007199254740993.0000']],
  ['int to text', t.int(), short, [7, '7']],
  ['int to boolean', t.int(), t.boolean(), [7, true], [0, false]],
  ['boolean to int', t.boolean(), t.int(), [true, 1], [false, 0]],
  ['boolean to text', t.boolean(), text, [true, 'true'], [false, 'false']],
  ['text to boolean', text, t.boolean(), ['YES', true], ['f', false]],
  ['text to bigint', text, t.bigint(), [' 007 ', 7n], ['9007199254740993', 9007199254740993n]],
  ['text to uuid', t.string().max(32), t.uuid(), [UUID.replaceAll('-', '').toUpperCase(), UUID]],
  ['text to JSON', short, json, ['[1, 2]', [1, 2]]],
  ['text to bytes', text, t.bytes(), ['é', new Uint8Array([0xc3, 0xa9])]],
  ['bytes to text', t.bytes(), text, [new Uint8Array([0, 255]), '\\x00ff']],
];

const REFUSED = [
  ['a word to int', text, t.int(), 'seven'],
  ['a fraction in text to int', text, t.int(), '1.5'],
  ['nothing to number', text, t.number(), ''],
  ['a huge number to bigint', t.number(), t.bigint(), 1e30],
  ['a long number to decimal', t.int(), t.decimal(4, 2), 100],
  ['February 30 to date', text, t.date(), '2024-02-30'],
  ['a number to dateTime', t.int(), t.dateTime(), 7],
  ['a word to boolean', text, t.boolean(), 'maybe'],
  ['a word to uuid', t.string().max(5), t.uuid(), 'word'],
  ['a word to JSON', short, json, 'word'],
];

/** MySQL converts by its own casts. It refuses these values, and spells two others its own way. */
const REFUSED_BY_MYSQL = [
  'text to date',
  'text to dateTime',
  'int to boolean',
  'text to boolean',
  'text to uuid',
  'bytes to text',
];
const SPELT_BY_MYSQL = { '2024-01-31 10:00:00.5+00': '2024-01-31 10:00:00.500', true: '1', false: '0' };

describe.each(dialects)('changing a type on %s', (dialect) => {
  const empty = emptyDatabases(dialect);
  const things = (v) => model('things', { v: v.nullable() }, { timestamps: false });
  async function holding(Thing, values) {
    const { db } = await empty();
    Model.useDatabase(db);
    await db.createTables([Thing]);
    await Thing.createMany(values.map((v) => ({ v })));
    return db;
  }

  const isRefused = ([name]) => dialect === 'mysql' && REFUSED_BY_MYSQL.includes(name);
  const refused = CONVERTED.filter(isRefused).map(([name, from, to, [value]]) => [name, from, to, value]);

  it.each(CONVERTED.filter((each) => !isRefused(each)))('converts %s', async (_, from, to, ...pairs) => {
    const Thing = things(to);
    await migrateTo(await holding(things(from), [...pairs.map(([value]) => value), null]), [Thing]);
    const expected = pairs.map(([, value]) => (dialect === 'mysql' && to === text && SPELT_BY_MYSQL[value]) || value);
    expect(await Thing.query().orderBy('id').pluck('v')).toEqual([...expected, null]);
    for (const value of expected) expect(await Thing.query().where('v', value).count()).toBe(1);
  });

  it.each([...REFUSED, ...refused])('refuses %s, and changes nothing', async (_, from, to, value) => {
    const Thing = things(from);
    const db = await holding(Thing, [value]);
    const migrator = await written(db, await diffSchema(db, [things(to)]));
    expect((await failure(migrator.migrate()))?.cause.code).toBe('E_INVALID_VALUE');
    expect([await Thing.query().pluck('v'), await stepsOf(db, [Thing])]).toEqual([[value], []]);
  });

  it('takes a counted key to text and back with what refers to it, and counts on', async () => {
    const { db } = await empty();
    Model.useDatabase(db);
    const pair = (key) => [
      model('teams', { id: key }),
      model('players', { teamId: column(key, { references: 'teams', onDelete: 'cascade' }) }),
    ];
    const [[Team, Player], after] = [pair(t.int()), pair(text)];
    await db.createTables([Team, Player]);
    await Player.create({ teamId: (await Team.create({ id: 41 })).id });
    const migrator = await migrateTo(db, after);
    expect(await db.table('players').pluck('team_id')).toEqual(['41']);
    await after[0].create({ id: '50' });
    await migrator.rollback();
    expect([(await Team.create({})).id, await stepsOf(db, [Team, Player])]).toEqual([51, []]);
    await db.table('teams').delete();
    expect(await Player.query().count()).toBe(0);
  });

  it.runIf(dialect === 'postgres')('asks before it turns an array into JSON, and says how to keep it', async () => {
    const things = (field) => model('things', { v: field }, { timestamps: false });
    const db = await holding(things(column(t.list(t.bigint()), { type: 'bigint[]' })), [[2n ** 60n]]);
    const { steps } = await diffSchema(db, [things(t.list(t.bigint()))]);
    expect(steps).toMatchObject([{ losesData: true, warning: expect.stringContaining("{ type: 'bigint[]' }") }]);
  });

  it.each([
    ['JSON', t.list(text), 'text[]'],
    ['JSON', t.list(text), 'varchar array'],
    ['text', text, 'text[]'],
  ])('moves a list from %s to an array and back', async (kind, field, type) => {
    const list = ['a', 'b "c", {d}\\', 'null'];
    const Before = model('things', { v: field }, { timestamps: false });
    const db = await holding(Before, [kind === 'text' ? JSON.stringify(list) : list]);
    const After = model('things', { v: column(t.list(text), { type, default: list }) }, { timestamps: false });
    const migrator = await migrateTo(db, [After]);
    await db.raw('insert into things default values');
    const read = async () => (await db.table('things').pluck('v')).map((v) => (Array.isArray(v) ? v : JSON.parse(v)));
    expect([await read(), await After.query().pluck('v')]).toEqual([
      [list, list],
      [list, list],
    ]);
    await migrator.rollback();
    expect([await read(), await stepsOf(db, [Before])]).toEqual([[list, list], []]);
  });
});
