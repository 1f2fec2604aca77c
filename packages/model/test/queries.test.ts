import { CacheManager } from '@keelson/cache';
import { and, model, not, or } from '@keelson/model';
import { t } from '@keelson/serialize';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { makeUsers, modelDatabases, Post, User, watching } from './blog.js';
import { ORIGINS } from './laravel/dumps.js';

const titles = (query) => query.orderBy('id').pluck('title');
const makePosts = async (rows) =>
  (await makeUsers(1))[0].posts().createMany(rows.map((row) => (typeof row === 'string' ? { title: row } : row)));

describe.each(ORIGINS)('queries on %s, in tables that %s made', (dialect, origin) => {
  const open = modelDatabases(dialect, origin);

  it('are immutable, and treat null and an empty list as SQL users mean them', async () => {
    await open();
    await makePosts(['a', { title: 'b', views: 5, publishedAt: new Date('2008-01-01T00:30:15Z') }]);
    const all = Post.query();
    const answers = await Promise.all(
      [
        all.where('publishedAt', null),
        all.where('publishedAt', '!=', null),
        all.whereIn('id', []),
        all.whereNotIn('id', []),
        all.whereBetween('views', [1, 5]),
        all.where((c) => and(c.publishedAt.year.eq(2008), c.publishedAt.hour.eq(0), c.publishedAt.second.eq(15))),
        all.where((c) => not(or(c.views.gt(c.id), c.title.eq('x')))),
        all.whereRaw('views > ?', [1]),
        all,
      ].map(titles),
    );
    expect(answers.map(String)).toEqual(['a', 'b', '', 'a,b', 'b', 'b', 'a', 'b', 'a,b']);
    expect(all.then).toBeUndefined();
  });

  it.each([
    [(query) => query.where('title', undefined), 'undefined'],
    [(query) => query.where('titel', 'a'), 'titel'],
    [(query) => query.where('title', '= 1 or', 'a'), '= 1 or'],
    [(query) => query.where('title', { $ne: 1 }), 'title'],
    [(query) => query.orderBy('id', 'desc; drop'), 'desc; drop'],
    [(query) => query.limit(-1), '-1'],
    [(query) => query.with('delete'), 'delete'],
    [(query) => query.with('autor'), 'autor'],
  ])('refuse bad input by name: %#', async (build, name) => {
    await open();
    await expect(Promise.resolve().then(() => build(Post.query()).get())).rejects.toThrow(name);
  });

  it('match text as it is written, and JSON by path', async () => {
    await open();
    await makePosts(['100%', '100x', 'a_b', 'A\\b', '[*]?']);
    const matching = (build) => titles(Post.query().where(({ title }) => build(title)));
    const builds = [
      (c) => c.contains('0%'),
      (c) => c.startsWith('a_'),
      (c) => c.contains('\\'),
      (c) => c.like('a_b'),
      (c) => c.ilike('a_b'),
      (c) => c.endsWith('*]?'),
    ];
    expect((await Promise.all(builds.map(matching))).map(String)).toEqual([
      '100%',
      'a_b',
      'A\\b',
      'a_b',
      'a_b,A\\b',
      '[*]?',
    ]);

    await User.query().update({ settings: { tags: ['x'], theme: { name: 'dark', size: 10, on: true }, "a'.b": 1 } });
    const found = (build) =>
      User.query()
        .where(({ settings }) => build(settings))
        .count();
    const paths = [
      (s) => s.path('theme', 'name').eq('dark'),
      (s) => s.path('tags', 0).eq('x'),
      (s) => s.path('theme', 'size').gt(9),
      (s) => s.path('theme', 'on').eq(true),
      (s) => s.path("a'.b").eq(1),
      (s) => s.path('none').isNull(),
      (s) => s.path('theme', 'size').eq('10'),
    ];
    expect(await Promise.all(paths.map(found))).toEqual([1, 1, 1, 1, 1, 1, 0]);
  });

  it('bracket an OR under soft deletes, scopes and chunking', async () => {
    await open();
    const posts = await makePosts(['a', 'b', 'a', 'b', 'a', 'c']);
    await posts[0].delete();
    const either = Post.query().where('title', 'a').orWhere('title', 'b');
    expect([await either.count(), await either.withTrashed().count(), await either.onlyTrashed().count()]).toEqual([
      4, 5, 1,
    ]);
    expect(await either.scope((query, id) => query.where('id', '>', id), 3).count()).toBe(2);

    const stop = Post.addGlobalScope('early', (query) => query.where('id', '<', 5));
    onTestFinished(stop);
    expect([await either.count(), await Post.find(5), await either.withoutGlobalScopes('early').count()]).toEqual([
      3,
      null,
      4,
    ]);
    stop();

    const seen = [];
    await either.chunk(3, (chunk) =>
      Promise.all(chunk.map((post) => seen.push(post.id) && post.update({ title: 'done' }))),
    );
    expect(seen).toEqual([2, 3, 4, 5]);
  });

  it('change many rows with one statement', async () => {
    await open();
    await makePosts(['a', 'b', 'c']);
    await Promise.all([1, 2, 3].map((by) => Post.query().where('title', 'a').increment('views', by)));
    expect(await Post.query().orderBy('id', 'desc').limit(1).delete()).toBe(1);
    expect(await Post.query().orderBy('id').pluck('views')).toEqual([6, 0]);
    expect([await Post.query().restore(), await Post.query().whereHas('author').forceDelete()]).toEqual([1, 3]);
    expect([
      await Post.query().sum('views'),
      await Post.query().avg('views'),
      await Post.query().max('createdAt'),
    ]).toEqual([0, null, null]);
  });

  it('read some columns, add others, and go down to knex', async () => {
    await open();
    await makePosts(['a', 'b']);
    await User.create({ email: 'silent@example.com' });
    const post = await Post.query()
      .select('id', 'title')
      .join(User, (own, user) => own.authorId.eq(user.id))
      .addSelect({ by: User.columns().email })
      .orderBy('id')
      .firstOrFail();
    expect(post.toJSON()).toEqual({ id: 1, title: 'a', by: 'u1@example.com' });
    await post.update({ title: 'c' });
    await expect(post.author().get()).rejects.toMatchObject({ code: 'E_MISSING_KEY' });

    const counts = User.query()
      .leftJoin(Post, (user, each) => each.authorId.eq(user.id))
      .groupBy('id')
      .orderBy('id');
    expect(await counts.rows(() => ({ n: Post.columns().id.count() }))).toEqual([{ n: 2 }, { n: 0 }]);
    expect(await Post.query().where('title', '!=', '?').toKnex().where('title', 'c').pluck('author_id')).toEqual([1]);
    expect([
      await Post.query().offset(1).count(),
      (await Post.query().paginate({ page: 9 })).total,
      await Post.query().find(9),
    ]).toEqual([1, 2, null]);
  });

  it('lose no update under lockForUpdate', async () => {
    const db = await open();
    await makePosts(['a']);
    const add = async () => {
      const post = await Post.query().lockForUpdate().firstOrFail();
      await post.update({ views: post.views + 1 });
    };
    await Promise.all(Array.from({ length: 15 }, () => db.transaction(add)));
    expect(await Post.query().sum('views')).toBe(15);
  });

  it('walk any order by cursor, both ways, and by lazy', async () => {
    await open();
    await makePosts(
      Array.from({ length: 13 }, (_, n) => ({
        title: `t${n % 3}`,
        views: n % 2,
        publishedAt: n % 4 ? new Date(n % 5) : null,
      })),
    );
    const order = fc.uniqueArray(
      fc.tuple(fc.constantFrom('title', 'views', 'publishedAt'), fc.constantFrom('asc', 'desc')),
      { selector: ([name]) => name },
    );
    await fc.assert(
      fc.asyncProperty(order, fc.integer({ min: 1, max: 14 }), async (terms, perPage) => {
        const query = terms.reduce((ordered, term) => ordered.orderBy(...term), Post.query()).orderBy('id');
        const ids = (page) => page.data.map(({ id }) => id);
        const pages = [await query.cursorPaginate({ perPage })];
        while (pages.at(-1).nextCursor)
          pages.push(await query.cursorPaginate({ perPage, cursor: pages.at(-1).nextCursor }));
        const lazily = [];
        for await (const { id } of query.lazy(perPage)) lazily.push(id);
        const expected = await query.pluck('id');
        expect([pages.flatMap(ids), lazily, pages[0].previousCursor]).toEqual([expected, expected, null]);
        if (pages.length > 1)
          expect(ids(await query.cursorPaginate({ perPage, cursor: pages.at(-1).previousCursor }))).toEqual(
            ids(pages.at(-2)),
          );
      }),
      { numRuns: 25 },
    );
    await expect(Post.query().cursorPaginate({ cursor: 'nonsense' })).rejects.toMatchObject({
      status: expect.toSatisfy((status) => status < 500),
    });
  });

  it('skip and repeat no row with a cursor on microsecond timestamps', async () => {
    class Tick extends model('ticks', { at: t.dateTime() }, { timestamps: false }) {}
    const db = await open([]);
    await db.raw(`create table ticks (id int primary key, at timestamp);
      insert into ticks values (1, '2024-01-01 10:00:00.000300'), (2, '2024-01-01 10:00:00.000100'), (3, '2024-01-01 10:00:00.000200')`);
    const ids = [];
    let cursor = null;
    do {
      const page = await Tick.query().orderBy('at').cursorPaginate({ perPage: 1, cursor });
      ids.push(page.data[0].id);
      cursor = page.nextCursor;
    } while (cursor && ids.length < 5);
    expect(ids).toEqual([2, 3, 1]);
  });

  it('remember a result until a write to one of its tables commits', async () => {
    const db = await open(undefined, { cache: new CacheManager() });
    await makePosts(['a']);
    const read = () => watching(db, () => Post.query().whereHas('author').remember('5m').get());
    await read();
    const again = await read();
    expect([again.count, again.result[0].createdAt.constructor]).toEqual([0, Date]);
    await Promise.allSettled([
      db.transaction(async () => {
        await Post.query().update({ title: 'uncommitted' });
        await read();
        throw new Error('roll back');
      }),
    ]);
    expect((await read()).result[0].title).toBe('a');
    await db.transaction(() => User.query().delete());
    expect((await read()).result).toEqual([]);
  });
});
