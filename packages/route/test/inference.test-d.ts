import { model } from '@keelson/model';
import { HttpResponse, type MiddlewareFunction, mediaType, Router, signed } from '@keelson/route';
import { t } from '@keelson/serialize';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';

class Post extends model('posts', { title: t.string() }) {}
const router = new Router();

test('parameters come from the path, the groups and the declaration', () => {
  router.group({ prefix: 'teams/{team}' }, (router) => {
    router.get('/{post:title}/{name}.{ext}/{page?}', { params: { post: Post } }, ({ params }) => {
      const { post, ...text } = params;
      expectTypeOf(post).toExtend<Post>();
      expectTypeOf(text).toEqualTypeOf<{ team: string; name: string; ext: string; page?: string }>();
    });
  });
  router.domain('{shop}.example.com').get('/{id}', ({ params }) => {
    expectTypeOf(params).toEqualTypeOf<{ readonly shop: string; readonly id: string }>();
  });
  // @ts-expect-error the path has no such parameter
  router.get('/{id}', ({ params }) => params.di);
});

test('input and output follow their schemas', () => {
  router.post('/', { body: Post.pick('title'), query: z.object({ n: z.coerce.number() }) }, ({ body, query }) => {
    expectTypeOf([body.title, query.n] as const).toEqualTypeOf<readonly [string, number]>();
  });
  // @ts-expect-error the response lacks a title
  router.get('/', { response: Post.pick('title') }, () => ({ id: 1 }));
});

test("a controller's method must exist", () => {
  class Posts {
    index() {}
  }
  router.get('/', [Posts, 'index']);
  // @ts-expect-error no such method
  router.get('/', [Posts, 'indx']);
});

test('a response that is not JSON is text, bytes or a stream', () => {
  const response = mediaType('text/csv');
  router.get('/', { response }, () => 'a,b');
  router.get('/', { response }, async function* () {
    yield 'a,b';
  });
  router.get('/', { response }, () => HttpResponse.file('a.csv'));
  // @ts-expect-error rows are not CSV yet
  router.get('/', { response }, () => [{ a: 1 }]);
});

test('a plain value has the type of the lowest success, and a response that of any', () => {
  const [Done, Pending] = [t.object({ rows: t.int() }), t.object({ ticket: t.string() })];
  const responses = { 200: [Done, mediaType('text/csv')], 202: Pending, 204: null, 409: t.string() };
  router.get('/', { responses }, () => ({ rows: 1 }));
  router.get('/', { responses }, () => HttpResponse.json({ ticket: 't' }, { status: 202 }));
  router.get('/', { responses }, () => HttpResponse.json('busy', { status: 409 }));
  router.get('/', { responses, status: 202 }, () => ({ ticket: 't' }));
  router.get('/', { responses: { 204: null, 409: Pending } }, async () => {});
  router.get('/', { responses: { 409: Pending } }, () => 'anything');
  // @ts-expect-error that is the body of a 202, and would be sent as a 200
  router.get('/', { responses }, () => ({ ticket: 't' }));
  // @ts-expect-error with a JSON type beside it, CSV goes in HttpResponse.text()
  router.get('/', { responses }, () => 'a,b');
  // @ts-expect-error no success has this body
  router.get('/', { responses }, () => HttpResponse.json({ tikcet: 't' }, { status: 202 }));
});

test('signed is a plain middleware, so a list that starts with it takes others', () => {
  expectTypeOf(signed).toEqualTypeOf<MiddlewareFunction>();
});
