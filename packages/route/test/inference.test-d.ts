import { model } from '@keelson/model';
import { Router } from '@keelson/route';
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
