import { type Loaded, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { expectTypeOf, test } from 'vitest';
import { Article } from '../../../examples/conduit/src/app/models/article.js';

class User extends model('users', { email: t.string(), bossId: t.int().nullable() }) {
  posts() {
    return this.hasMany(Post, 'authorId');
  }
  boss() {
    return this.belongsTo(User, 'bossId');
  }
}
class Post extends model('posts', { title: t.string(), authorId: t.int(), publishedAt: t.dateTime().nullable() }) {
  author() {
    return this.belongsTo(User, 'authorId');
  }
}

test('a query knows its columns', async () => {
  expectTypeOf(
    await Post.query()
      .where((c) => c.publishedAt.year.gte(2008))
      .pluck('publishedAt'),
  ).toEqualTypeOf<(Date | null)[]>();
  // @ts-expect-error no such column
  Post.query().where('titel', 'a');
  // @ts-expect-error a title is text
  Post.query().where('title', 1);
  // @ts-expect-error no such operator
  Post.query().where('id', '=>', 1);
  // @ts-expect-error no such direction
  Post.query().orderBy('id', 'up');
  // @ts-expect-error authorId is required
  Post.create({ title: 'a' });
  // @ts-expect-error it was not selected
  (await Post.query().select('id').firstOrFail()).title;
});

test('a model knows what was loaded', async () => {
  const user = await User.query().with('posts.author', 'boss').withCount('posts').firstOrFail();
  expectTypeOf(user.related.posts.map(({ related }) => related.author.email)).toEqualTypeOf<string[]>();
  expectTypeOf(user.related.boss?.email).toEqualTypeOf<string | undefined>();
  expectTypeOf(user.postsCount).toEqualTypeOf<number>();
  const fewer: Loaded<User, 'posts'> = user;
  await fewer.posts().create({ title: 'the key is filled in' });
  // @ts-expect-error it was not loaded
  (await Post.findOrFail(1)).related.author;
  // @ts-expect-error no such relation
  User.query().with('posts.autor');
  // @ts-expect-error it is no relation
  User.query().with('save');
});

test('models that name each other across files need no annotations', async () => {
  const article = await Article.query().with('author.articles.tags').firstOrFail();
  expectTypeOf(article.related.author.related.articles[0]?.related.tags[0]?.name).toEqualTypeOf<string | undefined>();
});
