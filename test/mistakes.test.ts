import { typeErrors } from '@test/support';
import { beforeAll, describe, expect, it } from 'vitest';

/** About what an editor's tooltip shows, and what a person reads. */
const READ = 300;

const SHOP = `
  import { model, job, t, Router, type QueueManager } from '@keelson/foundation';

  export class User extends model('users', { name: t.string(), email: t.string() }) {
    posts() { return this.hasMany(Post, 'authorId'); }
  }
  export class Post extends model('posts', { title: t.string(), views: t.int(), authorId: t.int() }) {
    author() { return this.belongsTo(User, 'authorId'); }
  }
  export class Publish extends job('publish', { postId: t.int() }) {
    handle() {}
  }
  export const PostView = t.object({ title: t.string(), author: t.object({ email: t.string() }) });
  export const router = new Router();
  export declare const queue: QueueManager;`;

const IMPORTS = `
  import { Container, defineRoute, HttpResponse, type HttpRequest, Router, t } from '@keelson/foundation';
  import { Post, PostView, Publish, queue, router, User } from './shop.js';
  export type Used = [Container, typeof defineRoute, HttpResponse, HttpRequest, Router, typeof t];
  export const used = [Post, PostView, Publish, queue, router, User];`;

/** Each with the program, what its error must say, and the change that mends it. */
const MISTAKES = {
  'a forgotten with()': [
    `router.get('/posts/{id}', { params: { id: t.int() }, response: PostView }, ({ params }) =>
      Post.query().where('id', params.id).firstOrFail());`,
    "The response needs the relation 'author', which is not loaded: add .with('author')",
    ['query()', "query().with('author')"],
  ],
  'a forgotten with() deep in a response': [
    `router.get('/', { response: t.object({ posts: t.list(PostView) }) }, async () =>
      HttpResponse.json({ posts: await Post.query().get() }));`,
    "the relation 'posts[].author', which is not loaded",
    ['query()', "query().with('author')"],
  ],
  'a forgotten with() in a controller': [
    `class Posts {
      static show = defineRoute({ response: PostView });
      show() { return Post.query().firstOrFail(); }
    }
    router.get('/', [Posts, 'show']);`,
    "the relation 'author', which is not loaded",
    ['query()', "query().with('author')"],
  ],
  'a forgotten withCount()': [
    `router.get('/', { response: t.object({ postsCount: t.int() }) }, () => User.query().firstOrFail());`,
    "needs 'postsCount', which is not counted: add .withCount('posts')",
    ['query()', "query().withCount('posts')"],
  ],
  'a misspelt key of a response': [
    `router.get('/', { response: t.object({ total: t.int(), next: t.int().optional() }) }, async () => ({ totl: 1 }));`,
    `Mistake<"The response needs 'total', which is missing. Is 'totl' misspelt?">`,
    ['totl', 'total'],
  ],
  'a value of the wrong type in a response': [
    `router.get('/{n}', { response: t.object({ total: t.int() }) }, ({ params }) => ({ total: params.n }));`,
    "The response's 'total' is a string, but must be a number",
    ['params.n', '+params.n'],
  ],
  'a record that may not exist': [
    `router.get('/', { response: Post }, () => Post.find(1));`,
    'The response may be null: use findOrFail()',
    ['find', 'findOrFail'],
  ],
  'a forgotten await': [
    `router.get('/', { response: t.object({ post: Post }) }, async () => ({ post: Post.findOrFail(1) }));`,
    "The response's 'post' is a promise: await it",
    ['Post.find', 'await Post.find'],
  ],
  'a query that was never run': [
    `router.get('/', { response: t.list(Post) }, () => Post.query());`,
    'The response is a query that has not run: call get()',
    ['query()', 'query().get()'],
  ],
  'a forgotten return': [
    `router.get('/', { response: Post }, async () => { await Post.findOrFail(1); });`,
    'The response is undefined',
    ['await', 'return'],
  ],
  "a misspelt name of a controller's method": [
    `class Posts { show() {} } router.get('/', [Posts, 'shwo']);`,
    "The controller has no method 'shwo'",
    ['shwo', 'show'],
  ],
  'an action for another declaration': [
    `const note = defineRoute({ body: t.object({ text: t.string() }) });
    router.post('/', {}, (request: HttpRequest<typeof note>) => request.body.text);`,
    "The action asks for a request that this route's path and declaration do not give",
    ['{}', 'note'],
  ],
  'a misspelt key of a declaration': [
    `router.get('/', { respons: Post }, () => Post.findOrFail(1));`,
    "A declaration has no key 'respons'",
    ['respons', 'response'],
  ],
  'fields where a type belongs': [
    `router.post('/', { body: { text: t.string() } }, () => 'ok');`,
    "The declaration's body must be a type, such as t.object",
    ['{ text: t.string() }', 't.object({ text: t.string() })'],
  ],
  'a misspelt parameter': [
    `router.get('/{id}', ({ params }) => params.idd);`,
    "Property 'idd' does not exist on type '{ readonly id: string; }'",
    ['idd', 'id'],
  ],
  'reading a relation that was not loaded': [
    `(await Post.findOrFail(1)).related.author;`,
    `'author' does not exist on type 'LoadedRelations<"load a relation first, with .with() or .load()">'`,
    ['findOrFail(1)', "query().with('author').firstOrFail()"],
  ],
  'a misspelt relation': [
    `Post.query().with('autor');`,
    `'"autor"' is not assignable to parameter of type '"author"'`,
    ['autor', 'author'],
  ],
  'a misspelt column': [
    `Post.query().where('titel', 'a');`,
    `'"titel"' is not assignable to parameter of type 'AttributeName<Post>'`,
    ['titel', 'title'],
  ],
  'a missing attribute': [
    `Post.create({ title: 'a', views: 1 });`,
    "Property 'authorId' is missing",
    ['views: 1', 'views: 1, authorId: 1'],
  ],
  "a misspelt field of a job's payload": [
    `queue.push(new Publish({ postID: 1 }));`,
    "Did you mean to write 'postId'?",
    ['postID', 'postId'],
  ],
  'an inject list that is not constant': [
    `class Links { static inject = [Router]; constructor(_router: Router) {} } new Container().make(Links);`,
    'inject must end with `as const`',
    ['[Router]', '[Router] as const'],
  ],
};

describe('the compiler', () => {
  const cases = Object.entries(MISTAKES).map(([name, [wrong, says, mend]], n) => ({ name, wrong, says, mend, n }));
  let errors;
  const errorsIn = (file) =>
    errors.filter((error) => error.startsWith(file)).map((error) => error.replace(/^\S+ /, ''));

  beforeAll(async () => {
    const files = cases.flatMap(({ wrong, mend, n }) => [
      [`wrong-${n}.ts`, IMPORTS + wrong],
      [`mended-${n}.ts`, IMPORTS + wrong.replace(...mend)],
    ]);
    errors = await typeErrors({ 'shop.ts': SHOP, ...Object.fromEntries(files) });
  });

  it.each(cases)('says at once what is wrong with $name', ({ says, n }) => {
    expect(errorsIn(`wrong-${n}.ts`).map((error) => error.slice(0, READ))).toEqual([expect.stringContaining(says)]);
    expect([...errorsIn('shop.ts'), ...errorsIn(`mended-${n}.ts`)]).toEqual([]);
  });
});
