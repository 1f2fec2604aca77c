import { model, or } from '@keelson/model';
import { t } from '@keelson/serialize';
import { dialects } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { recordingLogger } from '../../database/test/open.js';
import { Country, makeUsers, modelDatabases, Post, Role, User } from './blog.js';

const scoped = (Class, scope, name = 'test') => onTestFinished(Class.addGlobalScope(name, scope));
const titled = (title) => (query) => query.where('title', title);
const posts = Post.columns();
const withPosts = (query) => query.join(Post, (user, post) => post.authorId.eq(user.id));

describe.each(dialects)('on %s', (dialect) => {
  const openEmpty = modelDatabases(dialect);

  async function open(options = {}) {
    const db = await openEmpty(undefined, options);
    const [ann, bo] = await makeUsers(2);
    const [first] = await ann.posts().createMany([{ title: 'a' }, { title: 'b' }]);
    await bo.posts().create({ title: 'a' });
    await first.images().createMany([{ url: 'x' }, { url: 'y' }]);
    return { db, ann, bo };
  }

  describe('a global scope', () => {
    it("gives way to the query's value of the same name", async () => {
      await open();
      scoped(User, (query) => query.withCount('posts'));
      const counted = User.query().withCount('posts', { where: titled('b') });
      expect([(await counted.find(1)).postsCount, (await User.find(1)).postsCount]).toEqual([1, 2]);
    });

    it('keeps its loads under a path, and gives way for a relation that the query names', async () => {
      await open();
      scoped(User, (query) => query.with('posts', titled('a')).with('posts.images', (q) => q.where('url', 'y')));
      const loaded = async (query) =>
        (await query.find(1)).related.posts.map(({ title, related }) => [
          title,
          related.images?.length,
          'author' in related,
        ]);
      expect(await loaded(User.query().with('posts.author'))).toEqual([['a', 1, true]]);
      expect(await loaded(User.query().with('posts.images'))).toEqual([['a', 2, false]]);
      expect(await loaded(User.query().with('posts', titled('b')))).toEqual([['b', undefined, false]]);
    });

    it('can group by the key, also on a model between two others', async () => {
      await open();
      const country = await Country.create({ name: 'Norway' });
      await User.query().update({ countryId: country.id });
      scoped(User, (query) =>
        withPosts(query).groupBy('id').having(posts.id.count().gte(2)).addSelect({ n: posts.id.count() }),
      );
      expect((await User.all()).map(({ id, n }) => [id, n])).toEqual([[1, 2]]);
      expect(await country.posts().count()).toBe(2);
      await expect(User.upsert([{ email: 'u2@example.com', password: 'x' }], 'email')).rejects.toThrow(/email/);
      expect(await User.query().delete()).toBe(1);
    });

    it('joins apart from another scope', async () => {
      await open();
      scoped(User, (query) => withPosts(query).where(posts.title.eq('a')), 'a');
      scoped(User, (query) => withPosts(query).where(posts.title.eq('b')), 'b');
      expect(await User.query().pluck('id')).toEqual([1]);
    });

    it("lifts an earlier scope's order with reorder", async () => {
      await open();
      scoped(User, (query) => query.orderBy('id'), 'oldest');
      scoped(User, (query) => query.reorder().orderBy('id', 'desc'), 'newest');
      expect(await User.query().pluck('id')).toEqual([2, 1]);
    });

    it.each([
      ['groups that are not rows', (query) => query.groupBy('email').having((c) => c.id.count().gt(1))],
      ['having without groups', (query) => query.having((c) => c.id.count().gt(1))],
      ["another model's query", () => Post.query()],
    ])('is refused by name for %s', async (_, scope) => {
      await open();
      scoped(User, scope);
      await expect(User.query().delete()).rejects.toThrow('The global scope "test" of User');
    });

    it('is reported once for what has no effect in it', async () => {
      const logger = recordingLogger();
      await open({ logger });
      scoped(User, (query) =>
        query.select('id').limit(1).offset(1).lockForUpdate().remember('1m').withoutGlobalScopes().groupBy('email'),
      );
      expect([(await User.all()).length, await User.query().count()]).toEqual([2, 2]);
      expect(logger.lines.map(({ message }) => message)).toEqual([
        expect.stringMatching(
          /"test" of User calls select.*limit.*offset.*lockForUpdate.*remember.*withoutGlobalScopes.*groupBy/,
        ),
      ]);
    });
  });

  describe("a relation's own conditions", () => {
    class Writer extends User {
      either() {
        return this.hasMany(Post, 'authorId').where((post) => or(post.title.eq('a'), post.title.eq('b')));
      }
      drafts() {
        return this.hasMany(Post, 'authorId').where('title', 'a');
      }
      both() {
        return this.drafts().orWhere('title', 'b');
      }
      juniors() {
        return this.belongsToMany(Role, { fields: { level: t.int() } }).wherePivot('level', 1);
      }
    }

    it("are one chain with the caller's, and the class is left as it was written", async () => {
      const { drafts } = Writer.prototype;
      await open();
      const ann = await Writer.find(1);
      const ids = (query) => query.orderBy('id').pluck('id');
      expect(await ids(ann.both().where('id', 2))).toEqual([1, 2]);
      expect(await ids(ann.either().where('id', 2))).toEqual([2]);
      expect(await ids(ann.drafts().where('id', 1).orWhere('id', '>', 1))).toEqual([1, 2]);
      expect((await ann.load('both', (query) => query.where('id', 2))).related.both).toHaveLength(1);
      expect([ann.drafts, String(ann.drafts)]).toEqual([drafts, expect.stringContaining('hasMany')]);
    });

    it("say what is attached, whatever the caller's alternatives", async () => {
      const { db } = await open();
      await Role.createMany([{ name: 'a' }, { name: 'b' }]);
      const ann = await Writer.find(1);
      await ann.roles().attach(2, { level: 9 });
      const either = ann.juniors().where('name', 'a').orWhere('name', 'b');
      await either.attach(1);
      expect(await ann.juniors().orWhere('name', 'b').count()).toBe(2);
      expect(await ann.roles().where('name', 'b').orWhere('name', 'a').wherePivot('level', 1).pluck('id')).toEqual([1]);
      expect(await either.detach()).toBe(1);
      expect(await db.table('role_user').pluck('level')).toEqual([9]);
    });

    it("form groups of one parent's rows", async () => {
      class Tagged extends model('users', {}) {
        titles() {
          return this.hasMany(Post, 'authorId').select('title').groupBy('title');
        }
      }
      await open();
      const users = await Tagged.query().with('titles').orderBy('id').get();
      expect(users.map(({ related }) => related.titles.length)).toEqual([2, 1]);
    });
  });
});
