import { Database } from '@keelson/database';
import { column, model } from '@keelson/model';
import { dataclass, t, toJson } from '@keelson/serialize';
import { dialects, has } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { modelDatabases } from './blog.js';
import { restoreLaravel } from './laravel/dumps.js';
import { Person } from './properties/clubs.js';

const bare = { timestamps: false };

describe.each(dialects)("other programs' rows on %s", (dialect) => {
  const open = modelDatabases(dialect);

  it('are clean, can be encoded, and change only where they are edited, as Eloquent wrote them', async () => {
    const db = await open([]);
    await restoreLaravel(db, 'clubs');
    const people = await Person.query().withoutGlobalScopes().withTrashed().orderBy('id').get();
    const read = () => db.table('people').orderBy('id');
    const before = await read();
    expect(people.filter((person) => person.isDirty())).toEqual([]);
    expect(people.map((person) => person.toJSON().createdAt)).toContain(null);
    expect(JSON.parse(toJson(t.list(Person), people))).toEqual(people.map((person) => person.toJSON()));

    for (const person of people) await person.update({ settings: { theme: 'light' } });

    const parsed = (json) => (typeof json === 'string' ? JSON.parse(json) : json);
    const comparable = (row, edit) => ({
      ...row,
      updated_at: undefined,
      settings: { ...parsed(row.settings), ...edit },
    });
    expect((await read()).map((row) => comparable(row, {}))).toEqual(
      before.map((row) => comparable(row, { theme: 'light' })),
    );
    for (const person of people)
      expect([person.isDirty(), person.getOriginal()]).toEqual([false, (await person.refresh()).getOriginal()]);
  });

  it.runIf(dialect === 'sqlite')('are found by a list as by one value, where numbers are kept as text', async () => {
    class Zone extends model('zones', { code: t.int() }, bare) {}
    const db = await open([]);
    await db.raw(
      "create table zones (id integer primary key, code varchar(9)); insert into zones values (1, '5'), (2, '6')",
    );
    expect(await Zone.query().where('code', 5).pluck('id')).toEqual([1]);
    expect(await Zone.query().whereIn('code', [5]).pluck('id')).toEqual([1]);
    expect(await Zone.query().whereNotIn('code', [5]).pluck('id')).toEqual([2]);
  });

  describe('in JSON', () => {
    const Line = t.object({ id: t.int().optional(), count: t.int() });
    const Renamed = dataclass(
      'Renamed',
      { name: t.string() },
      { migrations: [(map) => void (map.name = map.title ?? map.name)] },
    );

    it.each([
      [
        'an undeclared key at any depth',
        t.object({ a: t.object({ b: t.int() }) }),
        '{"a":{"b":1,"c":2},"d":3}',
        (value) => value.a.b++,
        '{"a":{"b":2,"c":2},"d":3}',
      ],
      [
        'a long number',
        t.object({ a: t.int() }),
        '{"a":1,"id":9007199254740993}',
        (value) => value.a++,
        '{"a":2,"id":9007199254740993}',
      ],
      [
        'a key named __proto__',
        t.object({ a: t.int() }),
        '{"a":1,"__proto__":{"b":1}}',
        (value) => value.a++,
        '{"a":2,"__proto__":{"b":1}}',
      ],
      [
        'the spelling of what was not edited',
        t.object({ a: t.int(), b: t.dateTime() }),
        '{"a":1,"b":"2024-01-01T00:00:00.000001Z"}',
        (value) => value.a++,
        '{"a":2,"b":"2024-01-01T00:00:00.000001Z"}',
      ],
      [
        'no key that was removed',
        t.object({ a: t.int().optional() }),
        '{"a":1,"b":2}',
        (value) => delete value.a,
        '{"b":2}',
      ],
      [
        'the keys of items that moved',
        t.list(Line),
        '[{"count":1,"source":"a"},{"count":2,"source":"b"}]',
        (lines) => lines.shift(),
        '[{"count":2,"source":"b"}]',
      ],
      [
        'the keys of an item that was edited',
        t.list(Line),
        '[{"count":1,"source":"a"}]',
        (lines) => lines[0].count++,
        '[{"count":2,"source":"a"}]',
      ],
      [
        'the keys of items that are edited to look like each other',
        t.list(Line),
        '[{"count":1,"source":"a"},{"count":2,"source":"b"}]',
        (lines) => lines.map((line) => line.count++),
        '[{"count":2,"source":"a"},{"count":3,"source":"b"}]',
      ],
      [
        'the keys of an item that is edited and moved, and gives a new one none',
        t.object({ allLines: t.list(Line) }),
        '{"allLines":[{"count":1,"source":"a"},{"count":2,"source":"b"}]}',
        ({ allLines }) => allLines.unshift({ count: 1 }) && allLines[1].count++,
        '{"allLines":[{"count":1},{"count":2,"source":"a"},{"count":2,"source":"b"}]}',
      ],
      [
        'the keys of equal items in a list of new objects',
        t.list(Line),
        '[{"count":1,"source":"a"},{"count":2,"source":"b"}]',
        (lines) => lines.splice(0, 2, { count: 2 }, { count: 3 }),
        '[{"count":2,"source":"b"},{"count":3}]',
      ],
      [
        'none of an item that was replaced',
        t.list(Line),
        '[{"id":1,"count":1,"source":"a"}]',
        (lines) => lines.fill({ id: 2, count: 1 }),
        '[{"id":2,"count":1}]',
      ],
      [
        'no key that would undo the edit',
        t.list(Renamed),
        '[{"title":"old"}]',
        (list) => list.fill(new Renamed({ name: 'new' })),
        '[{"name":"new"}]',
      ],
    ])('a save keeps %s', async (_, type, stored, edit, expected) => {
      const Row = model('rows', { value: column(type, { type: dialect === 'postgres' ? 'json' : 'text' }) }, bare);
      const db = await open([Row]);
      await db.raw('insert into rows (value) values (?)', [stored]);
      const row = await Row.findOrFail(1);

      edit(row.value);
      await row.save();

      expect([(await db.raw('select cast(value as text) as text from rows')).rows, row.isDirty()]).toEqual([
        [{ text: expected }],
        false,
      ]);
    });

    it.each([
      [t.list(t.string().min(2)).max(1), ['a', 'b']],
      [t.object({ email: t.string().email() }), { email: 'nobody' }],
      [t.record(t.int().min(5)), { a: 1 }],
    ])('a value that breaks a later rule is read, and refused only when it is saved: %#', async (type, value) => {
      const Row = model('rows', { value: type, n: t.int().default(0) }, bare);
      const db = await open([Row]);
      await db.raw('insert into rows (value) values (?)', [JSON.stringify(value)]);
      const row = await Row.findOrFail(1);
      expect([await row.update({ n: 1 }), row.toJSON().value]).toEqual([true, value]);
      await expect(Row.create({ value })).rejects.toMatchObject({ code: 'E_VALIDATION' });
    });

    it('an item keeps its keys through any edits, moves, saves and rollbacks', async () => {
      const Row = model('rows', { lines: t.list(t.object({ count: t.int() })) }, bare);
      const db = await open([Row]);
      const step = fc.tuple(fc.constantFrom('edit', 'move', 'remove', 'add', 'save', 'roll back'), fc.nat(3));
      await fc.assert(
        fc.asyncProperty(fc.array(step, { maxLength: 8 }), async (steps) => {
          const stored = [1, 1, 2, 3].map((count, sku) => ({ count, sku }));
          await db.table('rows').insert({ lines: JSON.stringify(stored) });
          const id = await Row.query().max('id');
          const row = await Row.findOrFail(id);
          const { lines } = row;
          const skus = new Map(lines.map((line, sku) => [line, sku]));
          const actions = {
            edit: (place) => lines[place] && lines[place].count++,
            move: (place) => lines.push(...lines.splice(place, 1)),
            remove: (place) => lines.splice(place, 1),
            add: (place) => lines.splice(place, 0, { count: 100 + place }),
            save: () => row.save(),
            'roll back': () => db.transaction(() => row.save().then(() => Promise.reject())).catch(() => {}),
          };
          for (const [name, place] of steps) await actions[name](place);
          // Items that only change places with their equals are no change.
          lines.push({ count: 0 });
          await row.save();

          const [saved] = await db.table('rows').where({ id }).pluck('lines');
          const kept = (typeof saved === 'string' ? JSON.parse(saved) : saved).filter((_, place) =>
            skus.has(lines[place]),
          );
          expect(kept).toEqual(
            lines.filter((line) => skus.has(line)).map((line) => ({ ...line, sku: skus.get(line) })),
          );
        }),
        { numRuns: 60 },
      );
    });

    it('a value of another shape is an error', async () => {
      const Row = model('rows', { value: t.list(t.string()) }, bare);
      const db = await open([Row]);
      await db.raw(`insert into rows (value) values ('{"a":"b"}')`);
      await expect(Row.all()).rejects.toMatchObject({ code: 'E_CAST' });
    });
  });

  it('go into an array column and come back, whatever the items', async () => {
    const text = fc.oneof(fc.constantFrom('NULL', '', ' a', '{"\\,}'), fc.string());
    const columns = {
      texts: ['text[]', t.list(t.string().nullable()), fc.array(fc.option(text))],
      whole: ['bigint[]', t.list(t.bigint()), fc.array(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }))],
      flags: ['boolean[]', t.set(t.boolean()), fc.uniqueArray(fc.boolean()).map((flags) => new Set(flags))],
      times: ['timestamptz[]', t.list(t.dateTime()), fc.array(fc.nat().map((n) => new Date(n * 1001)))],
      blobs: ['bytea[]', t.list(t.bytes()), fc.array(fc.uint8Array())],
      trees: ['jsonb[]', t.list(t.object({ a: t.string() })), fc.array(text.map((a) => ({ a })))],
      grid: ['int[][]', t.list(t.list(t.int())), fc.array(fc.tuple(fc.nat(), fc.nat()))],
    };
    const each = (map) => Object.fromEntries(Object.entries(columns).map(([name, entry]) => [name, map(...entry)]));
    // SQLite takes only one pair of brackets in a type.
    const sqlType = (type) => (dialect === 'sqlite' ? type.replace('[][]', '[]') : type);
    const Row = model(
      'rows',
      each((type, field) => column(field, { type: sqlType(type) })),
      bare,
    );
    await open([Row]);
    await fc.assert(
      fc.asyncProperty(fc.record(each((_type, _field, values) => values)), async (values) => {
        const { id } = await Row.create(values);
        const found = await Object.entries(values)
          .reduce((query, pair) => query.where(...pair), Row.query())
          .findOrFail(id);
        expect([found.getOriginal(), found.isDirty()]).toEqual([{ id, ...values }, false]);
        const second = Row.query().where((c) => c.texts.path(1).eq(values.texts[1] ?? null));
        expect(await second.find(id)).not.toBeNull();
      }),
      { numRuns: 30 },
    );
  });
});

describe.runIf(has.postgres)('a column on postgres that rounds', () => {
  const open = modelDatabases('postgres');

  it('leaves the model with what was stored, after an insert and an update', async () => {
    const Row = model('rows', { at: t.dateTime(), size: t.number(), code: t.string() });
    const db = await open([]);
    await db.raw(
      'create table rows (id serial, at timestamp(0), size real, code char(3), created_at timestamp(0), updated_at timestamp(0))',
    );
    const row = await Row.create({ at: new Date(1_400), size: 1 / 3, code: 'a' });
    const expectStored = async () => {
      const { id: _, ...stored } = (await Row.findOrFail(row.id)).getOriginal();
      expect(row).toMatchObject(stored);
      expect(row.getDirty()).toEqual({});
    };
    await expectStored();
    await row.update({ at: new Date(2_600), size: 2 / 3, code: 'b' });
    await expectStored();
  });
});

describe('values that are spelt otherwise on sqlite', () => {
  const open = modelDatabases('sqlite');
  const [ONE, TWO] = ['0a', '0b'].map((start) => `${start}000000-0000-4000-8000-00000000000f`);
  const spellingsOf = (date) => {
    const iso = date.toISOString();
    const shifted = (hours, offset) => new Date(date.getTime() + hours * 3_600_000).toISOString().replace('Z', offset);
    const spaced = iso.replace('T', ' ').slice(0, -1);
    return [
      iso,
      spaced,
      `${spaced}000`,
      `${spaced} +00:00`,
      shifted(14, '+14:00'),
      shifted(-11, '-11:00').replace('T', ' '),
      date.getTime(),
    ];
  };
  const instants = ['2024-01-31T23:30:00Z', '2024-02-01T00:00:00Z', '2024-02-01T00:00:00.250Z'].map(
    (text) => new Date(text),
  );
  const KINDS = [
    ['instants', t.dateTime(), instants, spellingsOf],
    ['days', t.date(), ['2024-01-31', '2024-02-01'], (day) => [day, `${day} 00:00:00`, `${day}T00:00:00.000Z`]],
    ['UUIDs', t.uuid(), [ONE, TWO], (uuid) => [uuid, uuid.toUpperCase()]],
    ['booleans', t.boolean(), [false, true], (flag) => [Number(flag), String(flag), String(flag)[0]]],
    ['wide decimals', t.decimal(20, 2), ['9.50', '10.00'], (amount) => [amount, `${amount}0`, String(Number(amount))]],
  ];
  const planOf = async (db, query) => {
    const { sql, bindings } = query.toSql();
    return (await db.execute(`explain query plan ${sql}`, bindings)).rows.map(({ detail }) => detail).join('; ');
  };

  it.each(KINDS)('compare, sort, group and join by value: %s', async (_, type, values, spell) => {
    class Row extends model('rows', { value: column(type, { index: true }), rank: t.int() }, bare) {
      alike() {
        return this.hasMany(Row, 'value', 'value');
      }
    }
    const db = await open([Row]);
    await Row.create({ value: values[0], rank: 0 });
    expect(await Row.query().where('value', values[0]).count()).toBe(1);
    const rows = values.flatMap((value, rank) => spell(value).map((spelt) => ({ value: spelt, rank })));
    await db.table('rows').insert(rows.reverse());
    const ranks = await Row.query().orderBy('rank').pluck('rank');
    const found = (query) => query.orderBy('rank').pluck('rank');

    const tests = {
      '=': (a, b) => a === b,
      '!=': (a, b) => a !== b,
      '<': (a, b) => a < b,
      '<=': (a, b) => a <= b,
      '>': (a, b) => a > b,
      '>=': (a, b) => a >= b,
    };
    for (const [rank, value] of values.entries()) {
      for (const [operator, holds] of Object.entries(tests))
        expect(await found(Row.query().where('value', operator, value)), operator).toEqual(
          ranks.filter((each) => holds(each, rank)),
        );
      expect(await found(Row.query().whereIn('value', [value]))).toEqual(ranks.filter((each) => each === rank));
    }
    const lazily = [];
    for await (const row of Row.query().orderBy('value').with('alike').withCount('alike').lazy(2)) lazily.push(row);
    const sizeOf = (rank) => ranks.filter((each) => each === rank).length;
    expect(lazily.map((row) => [row.rank, row.alikeCount, row.related.alike.length])).toEqual(
      ranks.map((rank) => [rank, sizeOf(rank), sizeOf(rank)]),
    );
    expect([await Row.query().groupBy('value').count(), await Row.query().max('value')]).toEqual([
      values.length,
      values.at(-1),
    ]);
  });

  it.each(KINDS.slice(0, 3))(
    'are still looked up through their index, and upserted once: %s',
    async (name, type, [value], spell) => {
      const Row = model('rows', { value: column(type, { unique: true }), n: t.int() }, bare);
      const db = await open([Row]);
      const lookUps = [
        (c) => c.value.eq(value),
        (c) => c.value.in([value]),
        ...(name === 'UUIDs' ? [] : [(c) => c.value.gt(value), (c) => c.value.between(value, value)]),
      ];
      const expectIndexed = async () => {
        for (const lookUp of lookUps) expect(await planOf(db, Row.query().where(lookUp))).not.toContain('SCAN rows');
      };
      await expectIndexed();
      await db.table('rows').insert({ value: spell(value).at(-1), n: 1 });
      await expectIndexed();

      await Row.upsert([{ value, n: 2 }], 'value');
      await Row.firstOrCreate({ value }, { n: 3 });
      expect(await Row.query().pluck('n')).toEqual([2]);
    },
  );

  it('cost a column that has none nothing, and are noticed when another connection adds one', async () => {
    const Row = model('rows', { at: column(t.dateTime(), { index: true }) }, { indexes: [['createdAt']] });
    const db = await open([Row]);
    await Row.createMany(Array.from({ length: 2_000 }, (_, n) => ({ at: new Date(n * 500) })));
    for (const order of ['at', 'createdAt'])
      expect(await planOf(db, Row.query().orderBy(order, 'desc').limit(5))).toMatch(/^SCAN rows USING INDEX \w+$/);

    const other = new Database({ url: db.$engine.settings.url });
    onTestFinished(() => other.close());
    await other.table('rows').insert({ at: '1970-01-01T00:00:00Z', created_at: 0, updated_at: 0 });

    expect(await Row.query().where('at', new Date(0)).count()).toBe(2);
    expect(await planOf(db, Row.query().where('updatedAt', '>', new Date(0)).limit(5))).not.toContain('B-TREE');
  });

  it('are noticed in an old row, and in what a default stores', async () => {
    const iso = "(strftime('%Y-%m-%dT%H:%M:%SZ', 0, 'unixepoch'))";
    const Row = model('rows', { at: t.dateTime(), since: column(t.dateTime(), { defaultSql: iso }) }, bare);
    const db = await open([Row]);
    const [zero, count] = [new Date(0), (name) => Row.query().where(name, new Date(0)).count()];
    await Row.createMany(Array.from({ length: 3_000 }, () => ({ at: zero, since: zero })));
    expect([await count('at'), await count('since')]).toEqual([3_000, 3_000]);

    await Row.create({ at: zero });
    expect(await count('since')).toBe(3_001);
    await db.raw('update rows set at = 0 where id = 2500');
    expect(await count('at')).toBe(3_001);
  });

  it('lose no places to an increment, where the column has more than the field', async () => {
    const Row = model('rows', { price: column(t.decimal(10, 2), { type: 'decimal(12, 4)' }) }, bare);
    const db = await open([Row]);
    await db.raw('insert into rows (price) values (1.2345), (0.1)');
    await Row.query().increment('price', '0.204');
    expect(await db.table('rows').orderBy('id').pluck('price')).toEqual([1.4345, 0.3]);
  });
});
