import { CacheManager } from '@keelson/cache';
import { column, Model, model, UniqueViolationError } from '@keelson/model';
import { t } from '@keelson/serialize';
import { mysqlFlavor } from '@test/support';
import { describe, expect, it } from 'vitest';
import { connect, emptyDatabases, failure } from '../../open.js';

const bare = { timestamps: false };

describe.runIf(mysqlFlavor)('on mysql', () => {
  const empty = emptyDatabases('mysql');
  async function open(models, options = {}) {
    const { db } = await empty(options);
    Model.useDatabase(db);
    await db.createTables(models);
    return db;
  }
  const User = model(
    'users',
    { email: column(t.string(), { unique: true }), name: column(t.string(), { unique: true }), n: t.int().default(0) },
    bare,
  );
  const ann = { email: 'ann@example.com', name: 'ann' };

  it('a number matches no word, and a word no number', async () => {
    const db = await open([User]);
    await User.create(ann);
    const users = () => db.table('users');
    const byNumber = [
      users().where('name', 0),
      users().where({ name: false }),
      users().whereIn('name', [0]),
      users().whereBetween('name', [0, 0]),
    ];
    expect(await Promise.all(byNumber)).toEqual([[], [], [], []]);
    expect(await users().where({ id: 1, n: false }).whereIn('id', [1n]).pluck('name')).toEqual(['ann']);
    await expect(async () => User.query().where('name', 0).get()).rejects.toThrow('name');
    await expect(User.find('1abc')).rejects.toThrow('id');
  });

  it('an upsert writes to no row that has another of its unique values, and cuts nothing short', async () => {
    await open([User]);
    await User.create(ann);
    const bo = { email: 'bo@example.com', name: 'bo' };
    for (const update of [['n'], []]) {
      const error = await failure(
        User.upsert(
          [
            { ...bo, n: 1 },
            { email: 'cy@example.com', name: 'ann', n: 1 },
          ],
          'email',
          update,
        ),
      );
      expect([error instanceof UniqueViolationError, error.columns]).toEqual([true, ['name']]);
      expect((await failure(User.upsert([{ ...bo, name: 'b'.repeat(256) }], 'email', update))).code).toBe(
        'E_INVALID_VALUE',
      );
    }
    expect(await User.query().pluck('n')).toEqual([0]);
  });

  it('upserts of the same new keys, at once, all succeed', async () => {
    await open([User]);
    const rows = (n) => ['a', 'b', 'c'].map((name) => ({ email: name, name, n }));
    expect(await Promise.all([1, 2, 3, 4].map((n) => User.upsert(rows(n), 'email')))).toEqual([3, 3, 3, 3]);
    expect(new Set(await User.query().pluck('n')).size).toBe(1);
  });

  it('the query builder refuses what would be ignored, or mean something else', async () => {
    const db = await open([User]);
    await expect(db.table('users').insert(ann).returning('id')).rejects.toThrow('no returning()');
    await expect(db.table('users').insert(ann).onConflict('email').ignore()).rejects.toThrow('onConflict()');
    expect(await db.table('users').insert(ann)).toEqual([1]);
  });

  it('each new model has the key of its own row, however the server counts', async () => {
    const db = await open([User], { poolSize: 1 });
    const Open = model(
      'users',
      { id: t.int(), email: t.string(), name: t.string() },
      { ...bare, fillable: ['id', 'email', 'name'] },
    );
    await db.raw('set auto_increment_increment = 7');
    const users = await Open.createMany(
      ['a', 'b', 'c', 'd'].map((name) => ({ email: name, name, id: name === 'c' ? 100 : undefined })),
    );
    expect(users.map(({ id, name }) => [id, name])).toEqual([
      [1, 'a'],
      [8, 'b'],
      [100, 'c'],
      [106, 'd'],
    ]);
  });

  it('a key that only the database knows is refused by name', async () => {
    const Token = model('tokens', { id: column(t.uuid(), { defaultSql: 'uuid()' }) }, bare);
    await open([Token]);
    await expect(Token.create({})).rejects.toThrow('no RETURNING');
    expect(await Token.query().count()).toBe(0);
  });

  it('values are the same whether they are bound or written out', async () => {
    const fields = {
      text: t.string(),
      money: t.decimal(30, 4),
      big: t.bigint(),
      real: t.number(),
      at: t.dateTime(),
      bytes: t.bytes(),
      flag: t.boolean(),
      list: t.list(t.string()),
    };
    const Row = model('rows', fields, bare);
    await open([Row]);
    const rowOf = (n) => ({
      text: `'\\"?; 😀${n}`,
      money: `12345678901234567890.${String(n).padStart(4, '0')}`,
      big: 2n ** 62n + BigInt(n),
      real: n / 3 + 1e-7,
      at: new Date(n),
      bytes: Uint8Array.of(n, 255, 39),
      flag: n % 2 === 0,
      list: [`é'${n}`],
    });
    const rows = Array.from({ length: 200 }, (_, n) => rowOf(n));
    expect(await Row.createMany(rows)).toMatchObject(rows);
    for (const name of ['text', 'money', 'big', 'real', 'at', 'bytes']) {
      for (const length of [3, 150]) {
        const values = rows.slice(0, length).map((row) => row[name]);
        expect([name, await Row.query().whereIn(name, values).count()]).toEqual([name, length]);
      }
    }
    await Row.query().where('id', 1).increment('big', 1n);
    await Row.query().where('id', 1).increment('money', '0.0001');
    expect(await Row.find(1)).toMatchObject({ big: rows[1].big, money: rows[1].money });
  });

  it('a fraction of a second never moves an instant into the next day, and a zero date is refused', async () => {
    const db = await open([]);
    await db.raw('create table moments (at datetime)');
    await db.table('moments').insert({ at: new Date('2024-01-31T23:59:59.999Z') });
    expect((await failure(db.table('moments').insert({ at: '0000-00-00 00:00:00' }))).code).toBe('E_INVALID_VALUE');
    expect(await db.table('moments').pluck('at')).toEqual([new Date('2024-01-31T23:59:59Z')]);
  });

  it('the latest rows are found by an index, and so is text by its start', async () => {
    const Post = model('posts', { slug: column(t.string(), { index: true }) }, { indexes: [['createdAt']] });
    const db = await open([Post]);
    await Post.createMany(Array.from({ length: 500 }, (_, n) => ({ slug: `s${n}` })));
    const planOf = async (query) => {
      const { sql, bindings } = query.toKnex().toSQL();
      return (await db.raw(`explain ${sql}`, bindings)).rows.at(-1).key;
    };
    expect(await planOf(Post.query().orderBy('createdAt', 'desc').limit(2))).toBe('posts_created_at_index');
    expect(await planOf(Post.query().where((post) => post.slug.startsWith('s499')))).toBe('posts_slug_index');
  });

  it('an unsigned integer and a bit read as what they are', async () => {
    const db = await open([]);
    await db.raw('create table flags (n bigint unsigned, b bit(1))');
    const rows = [{ n: 2n ** 64n - 1n, b: 1 }];
    await db.table('flags').insert(rows);
    expect(await db.table('flags').where('n', rows[0].n)).toEqual(rows);
  });

  it('JSON compares and sorts by value, also with keys as PHP spells them', async () => {
    const Doc = model('docs', { data: t.record(t.json()) }, bare);
    const db = await open([Doc]);
    const texts = [
      '{"n": 10, "\\u00e9": "a"}',
      '{"n": 9.5, "é": "A"}',
      '{"n": -20}',
      '{"n": "9"}',
      '{"n": null}',
      '{"n": [10]}',
    ];
    await db.table('docs').insert(texts.map((data) => ({ data })));
    const ids = (test) =>
      Doc.query()
        .where(({ data }) => test(data))
        .orderBy('id')
        .pluck('id');
    expect(await ids((data) => data.path('n').gt(9))).toEqual([1, 2]);
    expect(await ids((data) => data.path('n').ne(10))).toEqual([2, 3, 4, 6]);
    expect(await ids((data) => data.path('n', 0).eq(10))).toEqual([6]);
    expect(await ids((data) => data.path('é').eq('a'))).toEqual([1]);
    expect(
      await Doc.query()
        .orderBy(({ data }) => data.path('n'))
        .pluck('id'),
    ).toEqual([4, 3, 2, 1, 6, 5]);
  });

  it('the cache keeps apart keys and owners that a collation takes for one, and creates its table outside a transaction', async () => {
    const database = await open([User]);
    const cache = new CacheManager({ default: 'main', stores: { main: { driver: 'database' } }, database });
    const keys = ['key', 'KEY', 'kéy', 'key '];
    const work = async () => {
      await User.create(ann);
      for (const key of keys) await cache.forever(key, key);
      throw new Error('undo');
    };
    await expect(database.transaction(work)).rejects.toThrow('undo');
    expect([await Promise.all(keys.map((key) => cache.get(key))), await User.query().count()]).toEqual([keys, 0]);
  });

  it.each([
    [undefined, 100],
    [false, 0],
  ])('with prepare: %s, a connection keeps %i statements', async (prepare, kept) => {
    const db = connect((await empty()).url, { poolSize: 1, prepare });
    for (let n = 0; n < 150; n++) await db.execute(`select ? + ${n}`, [1], { prepare: true });
    await db.raw('select ?', ['a']).then(() => db.execute('select ? + 150', [1], { prepare: true }));
    const { rows } = await db.raw("show session status where variable_name in ('Com_stmt_close', 'Com_stmt_prepare')");
    expect(rows[1].Value - rows[0].Value).toBe(kept);
  });

  it('a statement that is too large is refused by name, and its transaction goes on', async () => {
    const db = await open([User]);
    const [{ most }] = (await db.raw('select @@max_allowed_packet as most')).rows;
    await db.transaction(async () => {
      await expect(db.raw('select ?', [Buffer.alloc(most)])).rejects.toThrow('max_allowed_packet');
      await User.create(ann);
    });
    expect(await User.query().count()).toBe(1);
  });
});
