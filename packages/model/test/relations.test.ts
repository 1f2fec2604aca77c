import { column, Model, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Country, Image, makeUsers, modelDatabases, Post, Role, Tag, User, watching } from './blog.js';
import { ORIGINS } from './laravel/dumps.js';

const ids = (related) => (Array.isArray(related) ? related.map(({ id }) => id).sort() : (related?.id ?? null));

/** The first of each model has relations, and the last has none. */
async function seed() {
  await Country.createMany([{ name: 'Norway' }, { name: 'Nowhere' }]);
  const [ann, bo] = await makeUsers(3);
  for (const user of [ann, bo]) await user.update({ countryId: 1 });
  await ann.profile().create({ bio: 'hi' });
  const [post] = await ann.posts().createMany(['a', 'b', 'c'].map((title) => ({ title })));
  await bo.posts().createMany([{ title: 'd' }, { title: 'e' }]);
  await ann.roles().attach(await Role.createMany([{ name: 'admin' }, { name: 'editor' }]));
  await ann.avatar().create({ url: 'face' });
  await post.images().createMany([{ url: 'x' }, { url: 'y' }]);
  await post.tags().create({ name: 'news' });
  await Tag.create({ name: 'unused' });
  return { ann, bo, post };
}

describe.each(ORIGINS)('relations on %s, in tables that %s made', (dialect, origin) => {
  const open = modelDatabases(dialect, origin);

  it.each([
    ['hasOne', User, 'profile', 1, null],
    ['hasMany', User, 'posts', [1, 2, 3], []],
    ['belongsTo', User, 'country', 1, null],
    ['belongsToMany', User, 'roles', [1, 2], []],
    ['hasOneThrough', Country, 'firstProfile', 1, null],
    ['hasManyThrough', Country, 'posts', [1, 2, 3, 4, 5], []],
    ['morphOne', User, 'avatar', 1, null],
    ['morphMany', Post, 'images', [2, 3], []],
    ['morphToMany', Post, 'tags', [1], []],
    ['morphedByMany', Tag, 'posts', [1], []],
  ])('%s agrees alone, eagerly, in a batch and in a filter', async (_, Parent, name, first, last) => {
    const db = await open();
    await seed();
    const parents = Parent.query().orderBy('id');
    const eager = await watching(db, async () =>
      (await parents.with(name).get()).map(({ related }) => ids(related[name])),
    );
    expect([eager.result[0], eager.result.at(-1), eager.count]).toEqual([first, last, 2]);

    const batch = await watching(db, async () =>
      Promise.all((await parents.get()).map((parent) => parent[name]().get().then(ids))),
    );
    expect([batch.result, batch.count]).toEqual([eager.result, 2]);
    expect(ids(await (await Parent.findOrFail(1))[name]().get())).toEqual(first);

    const counts = eager.result.map((related) => [related ?? []].flat().length);
    expect((await parents.withCount(name, { as: 'n' }).get()).map(({ n }) => n)).toEqual(counts);
    expect(await parents.whereHas(name).count()).toBe(counts.filter(Boolean).length);
  });

  it('morphTo takes one query for each type, and loads on through either', async () => {
    const db = await open();
    const { bo } = await seed();
    const { result, count } = await watching(db, () => Image.query().with('owner').orderBy('id').get());
    expect([result.map(({ related }) => related.owner.constructor), count]).toEqual([[User, Post, Post], 3]);
    result[1].owner().associate(bo);
    await result[1].save();
    expect((await bo.avatar().get()).url).toBe('x');
  });

  it('limit for each parent, and leave out soft-deleted rows', async () => {
    await open();
    const { post } = await seed();
    await post.delete();
    const users = await User.query()
      .with('posts', (posts) => posts.reorder().orderBy('title', 'desc').limit(1))
      .withCount('posts')
      .orderBy('id')
      .get();
    expect(users.map((user) => [user.related.posts.map(({ title }) => title), user.postsCount])).toEqual([
      [['c'], 2],
      [['e'], 2],
      [[], 0],
    ]);
    expect(await (await Tag.findOrFail(1)).posts().count()).toBe(0);
  });

  it('serve a batch once, and not after a write or across a transaction', async () => {
    const db = await open();
    await seed();
    const posts = await Post.query().orderBy('id').get();
    const cost = async (work) => (await watching(db, work)).count;
    const authorOf = (index) => cost(() => posts[index].author().get());
    expect([await authorOf(0), await authorOf(1), await authorOf(1)]).toEqual([1, 0, 1]);
    await User.query().where('id', 2).update({ email: 'new@example.com' });
    expect((await posts[3].author().get()).email).toBe('new@example.com');
    expect(await db.transaction(() => authorOf(4))).toBe(1);
    posts[2].authorId = 3;
    expect((await posts[2].author().get()).id).toBe(3);

    Model.preventLazyLoading();
    onTestFinished(() => Model.preventLazyLoading(false));
    await expect((await Post.all())[0].author().get()).rejects.toThrow('from posts to users was not loaded');
  });

  it('that a model always loads stop at its own kind, and are loaded again on refresh', async () => {
    class Topic extends model(
      'topics',
      { parentId: t.int().nullable(), note: column(t.string(), { defaultSql: "'none'" }) },
      { with: ['parent'], fillable: ['parentId'] },
    ) {
      parent() {
        return this.belongsTo(Topic, 'parentId');
      }
    }
    await open([Topic]);
    const made = await Topic.createMany([{ parentId: 2 }, { parentId: 1 }]);
    await expect(Topic.create({ note: 'unlisted' })).rejects.toMatchObject({ code: 'E_MASS_ASSIGNMENT' });
    const topic = await Topic.findOrFail(1);
    expect([made[0].note, topic.related.parent.id]).toEqual(['none', 2]);
    topic.parent().dissociate();
    await topic.save();
    expect((await topic.refresh()).related.parent).toBeNull();
  });

  it('that a model always loads are there however it was created', async () => {
    class Topic extends model('topics', { parentId: t.int().nullable() }, { with: ['parent'] }) {
      parent() {
        return this.belongsTo(Topic, 'parentId');
      }
      children() {
        return this.hasMany(Topic, 'parentId');
      }
    }
    await open([Topic]);
    const root = await Topic.create({});
    const made = [
      await Topic.firstOrCreate({ parentId: root.id }),
      await Topic.create({ parentId: root.id }),
      await root.children().create({}),
      ...(await Topic.createMany([{ parentId: root.id }])),
      ...(await root.children().createMany([{}])),
    ];
    expect(root.toJSON().parent).toBeNull();
    expect(made.map(({ related }) => related.parent.id)).toEqual(made.map(() => root.id));
  });

  it('make, find and change related rows', async () => {
    await open();
    const { ann, bo, post } = await seed();
    await bo.posts().save(post);
    const found = await bo.posts().updateOrCreate({ title: 'a' }, { views: 3 });
    const made = await ann.posts().firstOrCreate({ title: 'a' });
    expect([found.id, found.views, made.id, made.authorId]).toEqual([post.id, 3, 6, ann.id]);
    expect([await bo.posts().update({ views: 1 }), await ann.roles().updateExistingPivot(1, { level: 4 })]).toEqual([
      3, 1,
    ]);
    expect(await ann.roles().reorder().orderByPivot('level').pluck('id')).toEqual([2, 1]);
    expect((await User.query().withExists('roles').orderBy('id').get()).map(({ rolesExists }) => rolesExists)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('keep apart the fields of two relations over one pivot without a model', async () => {
    class Member extends model('users', {}) {
      roles(level) {
        return this.belongsToMany(Role, { fields: { level: t.int().default(level) } });
      }
    }
    const db = await open();
    const [[user], roles] = [await makeUsers(1), await Role.createMany([{ name: 'a' }, { name: 'b' }])];
    const member = await Member.findOrFail(user.id);
    await member.roles(9).attach(roles[0]);
    await member.roles(2).attach(roles[1]);
    expect(await db.table('role_user').orderBy('role_id').pluck('level')).toEqual([9, 2]);
  });

  it('leave the pivot rows that have no related key', async () => {
    const db = await open();
    await db.raw('drop table role_user; create table role_user (role_id int, user_id int, level int)');
    const [[user], role] = [await makeUsers(1), await Role.create({ name: 'a' })];
    await db.table('role_user').insert({ user_id: user.id, role_id: null, level: 7 });
    expect(await user.roles().sync([role.id])).toEqual({ attached: [role.id], detached: [] });
    expect(await user.roles().detach()).toBe(1);
    expect(await db.table('role_user').pluck('level')).toEqual([7]);
  });

  it("heed a global scope's choice of soft-deleted rows", async () => {
    await open();
    const [user] = await makeUsers(1);
    const [, gone] = await user.posts().createMany([{ title: 'live' }, { title: 'gone' }]);
    await gone.delete();
    class Any extends Post {}
    class Binned extends Any {}
    Any.addGlobalScope('any', (query) => query.withTrashed());
    Binned.addGlobalScope('bin', (query) => query.onlyTrashed());
    expect(await Binned.query().pluck('title')).toEqual(['gone']);
    expect(await Binned.query().forceDelete()).toBe(1);
    expect(await Any.query().pluck('title')).toEqual(['live']);
  });

  it('leave the soft-deleted rows of a pivot, whatever its scope chooses', async () => {
    class Seat extends model('seats', { clubId: t.int(), roleId: t.int() }, { softDeletes: true }) {}
    class Club extends model('clubs', {}) {
      roles() {
        return this.belongsToMany(Role, Seat);
      }
    }
    Seat.addGlobalScope('any', (query) => query.withTrashed());
    await open([Club, Role, Seat]);
    const [club, role] = [await Club.create({}), await Role.create({ name: 'a' })];
    await (await Seat.create({ clubId: club.id, roleId: role.id })).delete();
    expect(await club.roles().sync([])).toEqual({ attached: [], detached: [] });
    expect(await Seat.query().count()).toBe(1);
  });

  it('keep pivot rows', async () => {
    await open();
    const { ann, bo } = await seed();
    await Role.create({ name: 'guest' });
    await bo.roles().attach(1, { level: 9 });
    expect(await ann.roles().sync([2, 3], { level: 5 })).toMatchObject({ attached: [3], detached: [1] });
    expect(await ann.roles().toggle([1, 3])).toMatchObject({ attached: [1], detached: [3] });
    expect((await ann.roles().get()).map(({ id, pivot }) => [id, pivot.level])).toEqual([
      [1, 1],
      [2, 5],
    ]);
    expect(await ann.roles().wherePivot('level', '>', 1).pluck('name')).toEqual(['editor']);
    expect([await ann.roles().detach([]), await ann.roles().detach(), await bo.roles().count()]).toEqual([0, 2, 1]);
  });

  it.runIf(origin === 'Keelson')('match an int key to a bigint key, for 100,000 parents', async () => {
    const bare = { timestamps: false };
    class Child extends model('children', { parentId: t.bigint() }, bare) {
      parent() {
        return this.belongsTo(Parent);
      }
    }
    class Parent extends model('parents', { n: t.int() }, bare) {
      children() {
        return this.hasMany(Child);
      }
    }
    const db = await open([Parent, Child]);
    await db.raw(
      `insert into parents (n) with recursive s(n) as (select 0 union all select n + 1 from s where n < 999)
        select a.n * 1000 + b.n + 1 from s a, s b where a.n < 100 order by 1`,
    );
    await (await Parent.findOrFail(100_000)).children().create({});
    const parents = await Parent.query().with('children.parent').orderBy('id').get();
    expect(
      parents.flatMap(({ related }) => related.children).map((child) => [child.parentId, child.related.parent.n]),
    ).toEqual([[100_000n, 100_000]]);
  });
});
