import { Database } from '@keelson/database';
import { createApp } from '@keelson/foundation';
import { Model, model } from '@keelson/model';
import { serve, toOpenApi } from '@keelson/route';
import { t } from '@keelson/serialize';
import { Validator } from '@seriousme/openapi-schema-validator';
import { createDatabase, createDirectory, dialects } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { z } from 'zod';
import { json, makeRouter } from './support.js';

class User extends model(
  'users',
  { name: t.string(), password: t.string().hidden().default('x') },
  { unique: [['name']] },
) {
  posts() {
    return this.hasMany(Post);
  }
}
class Post extends model('posts', { slug: t.string(), userId: t.int() }) {}

function routes() {
  const { router } = makeRouter();
  router.get('/users/{user}', { params: { user: User }, response: User }, ({ params }) => params.user).name('user');
  router
    .get('/users/{user}/posts/{post:slug}', { params: { user: User, post: Post } }, ({ params }) => params.post.id)
    .name('post');
  router.get(
    '/names/{user}/{page?}',
    { params: { user: (name) => User.query().where('name', name).first() } },
    ({ params }) => params.user.id,
  );
  router.post('/users', { body: User.pick('name', 'password'), response: User, status: 201 }, ({ body }) =>
    User.create(body),
  );
  router.post(
    '/photos',
    { body: t.object({ photo: t.file() }), query: z.object({ size: z.string().optional() }) },
    () => undefined,
  );
  return router;
}

describe.each(dialects)('model binding on %s', (dialect) => {
  it('finds by key, by field and within a parent, and gives 404 for a key that could be no row', async () => {
    const { url, drop } = await createDatabase(dialect);
    const db = new Database({ url });
    onTestFinished(() => db.close().then(drop));
    Model.useDatabase(db);
    await db.createTables([User, Post]);
    const [ann] = await User.createMany([{ name: 'ann' }, { name: 'bo' }]);
    const post = await ann.posts().create({ slug: 'a/b' });

    const router = routes();
    const statuses = (paths, init) =>
      Promise.all(paths.map(async (path) => (await router.fetch(new Request(`http://localhost${path}`, init))).status));
    expect(await statuses(['/users/1', router.url('post', { user: ann, post }), '/names/bo'])).toEqual([200, 200, 200]);
    const missing = [
      '/users/3',
      '/users/abc',
      `/users/${'9'.repeat(20)}`,
      '/users/1.0',
      '/users/2/posts/a%2Fb',
      '/users/1/posts/%00',
      '/names/cy',
    ];
    expect(await statuses(missing)).toEqual(missing.map(() => 404));
    expect(await statuses(['/users'], json({ name: 'ann' }))).toEqual([409]);
  });
});

describe('a binding that could never work', () => {
  const action = () => undefined;
  const params = { user: User, post: Post };

  it.each([
    ['/{post}/{user}', params, /GET \/\{post\}\/\{user\} cannot bind \{user\}: Post has no relation/],
    ['/{post:slugg}', { post: Post }, /cannot bind \{post\}.*slugg/],
    ['/{user}/{post}', { user: User, post: User }, /does not lead to users/],
  ])('keeps a server with %s from starting', async (path, params, message) => {
    const { router } = makeRouter();
    router.get(path, { params }, action);
    await expect(serve(router, { port: 0 })).rejects.toThrow(message);
  });

  it('keeps an application from booting', async () => {
    const { path, remove } = createDirectory();
    const app = createApp({ basePath: path, routes: (router) => router.get('/{post}/{user}', { params }, action) });
    onTestFinished(() => app.close().then(remove));
    await expect(app.boot({ offline: true })).rejects.toMatchObject({ code: 'E_INVALID_RELATION' });
  });

  it('is not one that is unscoped, that has a look-up of its own, or whose relation needs a real record', () => {
    class Anyone extends User {
      static resolveRouteBinding = async () => undefined;
    }
    class Member extends User {
      posts() {
        return this.hasMany(Post).where('slug', this.name.toLowerCase());
      }
    }
    const router = routes();
    router.get('/a/{post}/{user}', { params }, action).withoutScopedBindings();
    router.get('/b/{post}/{user}', { params: { post: Post, user: Anyone } }, action);
    router.get('/c/{post}/{user}', { params: { post: () => ({}), user: User } }, action);
    router.get('/d/{user}/{post}', { params: { user: Member, post: Post } }, action);
    expect(() => router.checkBindings()).not.toThrow();
  });

  it("is a group's key that names no parameter of its routes", () => {
    const group = (params) => () =>
      makeRouter().router.group({ prefix: '{user}', params }, (router) => router.get('{post}', action));
    expect(group({ usr: User })).toThrow('The group "/{user}" declares the parameter "usr", and has no {usr}');
    expect(group({ user: undefined })).toThrow('neither a type, a model nor a function');
    expect(group(params)).not.toThrow();
    expect(group({ account: User })).toThrow('has no {account}');
  });

  it.each(['pots', 'posts', 'pst', 'POST', 'postId'])(
    "is a group's key %s, where a route has an undeclared {post}",
    (key) => {
      const { router } = makeRouter();
      expect(() => router.group({ params: { [key]: Post } }, (inner) => inner.get('{post}', action))).toThrow(
        `has no {${key}}`,
      );
    },
  );

  it.each(['/a', '/a/{slug}', '/a/{ids}'])(
    "is not a group's key whose route is switched off, beside %s",
    async (path) => {
      const { router, logged } = makeRouter();
      const own = path.includes('ids') ? { params: { ids: t.string() } } : {};
      router.group({ prefix: 'api', params: { id: t.int() } }, (inner) => inner.get(path, own, () => 'ok'));
      expect((await router.fetch(new Request(`http://localhost/api${path.replace(/{.*}/, 'x')}`))).status).toBe(200);
      expect(logged).toEqual([
        { message: 'The group "/api" declares the parameter "id", which none of its routes has.' },
      ]);
    },
  );
});

it('answers 422 for a parameter that breaks its type', async () => {
  const { router } = makeRouter();
  router.get('/{page}', { params: { page: t.int() } }, ({ params }) => params.page);
  const response = await router.fetch(new Request('http://localhost/two'));
  expect([response.status, Object.keys((await response.json()).errors)]).toEqual([422, ['page']]);
});

describe('OpenAPI', () => {
  it('describes parameters, bodies, shared types and errors', async () => {
    const document = toOpenApi(routes(), { title: 'Test', version: '1' });
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    const { paths, components } = document;
    expect(Object.keys(paths)).toEqual(
      expect.arrayContaining(['/users/{user}/posts/{post}', '/names/{user}', '/names/{user}/{page}']),
    );
    expect(paths['/users/{user}'].get).toMatchObject({
      operationId: 'user',
      parameters: [{ name: 'user', schema: { type: 'integer' } }],
      responses: { 404: {} },
    });
    expect(paths['/users'].post.responses).toMatchObject({
      201: { content: paths['/users/{user}'].get.responses[200].content },
      422: {},
    });
    expect(Object.keys(paths['/photos'].post.requestBody.content)).toEqual(['multipart/form-data']);
    expect(paths['/photos'].post.parameters).toMatchObject([{ name: 'size', in: 'query', required: false }]);
    expect(JSON.stringify(components.schemas)).not.toContain('password');
  });
});
