import { model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { dialects } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Country, makeUsers, modelDatabases, Post, User, watching } from './blog.js';

const bare = { timestamps: false };

async function walked(query, size, each = () => {}) {
  const ids = [];
  for await (const row of query.lazy(size)) {
    if (ids.push(row.id) > 100) break;
    await each(row);
  }
  return ids;
}

describe.each(dialects)('reads on %s', (dialect) => {
  const open = modelDatabases(dialect);
  const makePosts = async (titles) => (await makeUsers(1))[0].posts().createMany(titles.map((title) => ({ title })));

  it.each(['updatedAt', 'views'])('visit each row once, although the walk moves it on by %s', async (order) => {
    await open();
    await makePosts(['a', 'b', 'c', 'd', 'e']);
    const query = Post.query().orderBy(order);
    const touch = (post) => post.update({ views: post.views + 1 });
    expect(await walked(query, 2, touch)).toEqual([1, 2, 3, 4, 5]);

    const held = [];
    const touchInThrees = (post) => held.push(post) === 3 && Promise.all(held.splice(0).map(touch));
    expect((await walked(query, 1, touchInThrees)).sort()).toEqual([1, 2, 3, 4, 5]);
  });

  it.each(['asc', 'desc'])('reach nulls in a column that the model says has none, %s', async (direction) => {
    const Row = model('rows', { a: t.int(), b: t.int() }, bare);
    const db = await open([]);
    await db.raw(`create table rows (id int primary key, a int, b int);
      insert into rows values (1, null, 1), (2, 1, null), (3, null, null), (4, 1, 1), (5, 2, null), (6, null, null)`);
    const query = Row.query().orderBy('a', direction).orderBy('b', direction);
    expect(await walked(query, 1)).toEqual(await query.pluck('id'));
  });

  it("take a cursor of the first release, which ended in the model's own key", async () => {
    await open();
    await makePosts(['a', 'b']);
    const cursor = Buffer.from('[1,false,["a",1]]').toString('base64url');
    const query = Post.query()
      .join(User, (post, user) => post.authorId.eq(user.id))
      .orderBy('title');
    expect((await query.cursorPaginate({ cursor })).data.map(({ title }) => title)).toEqual(['b']);
  });

  it.each([
    ['a limit', (latest) => latest.limit(1)],
    ['its order alone', (latest) => latest],
  ])('mean one row by a relation to the latest, which has %s', async (_, finish) => {
    class Writer extends User {
      latest() {
        return finish(this.hasOne(Post, 'authorId').orderBy('id', 'desc'));
      }
    }
    await open();
    await makePosts(['old', 'new']);
    const titled = (title) => (query) => query.where('title', title);
    const ask = async (title) => {
      const writer = await Writer.query()
        .with('latest', titled(title))
        .withCount('latest', { where: titled(title) })
        .firstOrFail();
      return [
        writer.related.latest?.title,
        writer.latestCount,
        await Writer.query().whereHas('latest', titled(title)).count(),
      ];
    };
    expect([await ask('old'), await ask('new')]).toEqual([
      [undefined, 0, 0],
      ['new', 1, 1],
    ]);
    expect([await (await Writer.findOrFail(1)).latest().delete(), await Post.query().pluck('title')]).toEqual([
      1,
      ['old'],
    ]);
  });

  it.runIf(dialect === 'postgres')("work a relation's slice out once for each parent", async () => {
    class Writer extends User {
      latest() {
        return this.hasOne(Post, 'authorId').orderBy('title', 'desc');
      }
    }
    const db = await open();
    for (const user of await makeUsers(5))
      await user.posts().createMany(Array.from({ length: 100 }, (_, n) => ({ title: `post ${n}` })));
    await db.raw('analyze users, posts');

    const { sql, bindings } = Writer.query()
      .whereHas('latest', (query) => query.where('views', 0))
      .toSql();
    const plan = JSON.stringify((await db.execute(`explain (analyze) ${sql}`, bindings)).rows);

    expect([...plan.matchAll(/Sort {2}.*?loops=(\d+)/g)].map(([, loops]) => loops)).toEqual(['5']);
  });

  it("leave a scope's order out of groups and totals, and lift it by reorder()", async () => {
    await open();
    await makePosts(['b', 'a', 'a']);
    onTestFinished(Post.addGlobalScope('newest', (query) => query.orderBy('id', 'desc')));
    const count = (c) => ({ n: c.id.count() });
    expect(await Post.query().groupBy('title').orderBy('title').rows(count)).toEqual([{ n: 2 }, { n: 1 }]);
    expect(await Post.query().rows(count)).toEqual([{ n: 3 }]);
    expect(Post.query().reorder().toSql().sql).not.toContain('order by');
  });

  it('group by a path into JSON, and select it', async () => {
    await open();
    await makeUsers(2);
    await User.query().update({ settings: { theme: { name: 'dark' } } });
    const name = (c) => c.settings.path('theme', 'name');
    expect(
      await User.query()
        .groupBy(name)
        .rows((c) => ({ name: name(c), n: c.id.count() })),
    ).toEqual([{ name: 'dark', n: 2 }]);
  });

  it('apply the scopes of the model between, with their joins, and of a parent class', async () => {
    class Draft extends Post {}
    await open();
    const norway = await Country.create({ name: 'Norway' });
    for (const user of await makeUsers(2)) {
      await user.update({ countryId: norway.id });
      await user.posts().create({ title: `by ${user.id}` });
    }
    const stop = User.addGlobalScope('first', (query) =>
      query.join(Post, (user, post) => post.authorId.eq(user.id)).where(Post.columns().title.eq('by 1')),
    );
    onTestFinished(stop);
    expect([await norway.posts().pluck('id'), await norway.posts().withoutGlobalScopes('first').count()]).toEqual([
      [1],
      2,
    ]);
    stop();
    onTestFinished(Post.addGlobalScope('second', (query) => query.where('id', 2)));
    expect(await Draft.query().pluck('id')).toEqual([2]);
  });

  describe('of keys that the database compares', () => {
    class Account extends model('accounts', { email: t.string() }, { primaryKey: 'email', ...bare }) {
      notes() {
        return this.hasMany(Note, 'email').orderBy('id');
      }
    }
    class Note extends model('notes', { email: t.string() }, bare) {
      account() {
        return this.belongsTo(Account, 'email');
      }
    }
    const LOOSE = {
      sqlite: [
        ['text collate nocase', 'ANN'],
        ['text collate rtrim', 'ann '],
      ],
      mysql: [
        ['varchar(9)', 'ANN'],
        ['varchar(9)', 'Ånn'],
        ['varchar(9) collate utf8mb4_bin', 'ann '],
      ],
      postgres: [
        ['citext', 'ANN'],
        ['text collate loose', 'Ånn'],
        ['text collate loose', 'a-n-n'],
      ],
    };

    const strict = dialect === 'mysql' ? 'varchar(9) collate utf8mb4_bin' : 'text';

    it.each([...LOOSE[dialect], [strict, 'ANN']])('as %s find eagerly what %j finds alone', async (type, other) => {
      const db = await open([]);
      if (dialect === 'postgres')
        await db.raw(`create extension citext;
          create collation loose (provider = icu, locale = 'und-u-ks-level1-ka-shifted', deterministic = false)`);
      await db.raw(`create table accounts (email ${type} primary key); create table notes (id int primary key, email ${type});
        insert into accounts values ('ann'), ('bo'); insert into notes values (1, 'ann'), (2, '${other}'), (3, 'bo')`);

      const notes = await Note.query().with('account').orderBy('id').get();
      const accounts = await Account.query().with('notes').orderBy('email').get();

      const isLoose = type !== strict || other !== 'ANN';
      expect(accounts.map(({ related }) => related.notes.map(({ id }) => id))).toEqual([isLoose ? [1, 2] : [1], [3]]);
      // Ignored punctuation is found out from a row that resembles no key, and costs a statement for each key.
      if (other === 'a-n-n') return;
      expect(notes.map(({ related }) => related.account?.email)).toEqual(['ann', isLoose ? 'ann' : undefined, 'bo']);
      expect((await watching(db, () => Account.query().with('notes').get())).count).toBe(2);
    });
  });
});
