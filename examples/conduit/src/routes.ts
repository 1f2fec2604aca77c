import { type Application, cors, type Router } from '@keelson/foundation';
import { auth } from './app/auth/guard.js';
import { ArticleController } from './app/controllers/article-controller.js';
import { CommentController } from './app/controllers/comment-controller.js';
import { FavoriteController } from './app/controllers/favorite-controller.js';
import { NotificationController } from './app/controllers/notification-controller.js';
import { ProfileController } from './app/controllers/profile-controller.js';
import { TagController } from './app/controllers/tag-controller.js';
import { UserController } from './app/controllers/user-controller.js';
import { pageRoutes } from './app/http/page.js';
import { renderError } from './app/http/render-error.js';

export function routes(router: Router, app: Application): void {
  router.pushMiddleware(cors({ origin: '*' }));
  router.renderErrorsWith(renderError);
  pageRoutes(router, app);

  router.group({ prefix: 'api' }, (router) => {
    router.post('/users', [UserController, 'register']);
    router.post('/users/login', [UserController, 'login']);
    router.get('/tags', TagController);

    router.group({ middleware: [auth.required], openapi: { security: ['token'] } }, (router) => {
      router.get('/user', [UserController, 'show']);
      router.put('/user', [UserController, 'update']);
      router.get('/notifications', NotificationController);

      router.post('/profiles/{profile:username}/follow', [ProfileController, 'follow']);
      router.delete('/profiles/{profile:username}/follow', [ProfileController, 'unfollow']);

      router.get('/articles/feed', [ArticleController, 'feed']);
      router.post('/articles', [ArticleController, 'store']);
      router.put('/articles/{article:slug}', [ArticleController, 'update']);
      router.delete('/articles/{article:slug}', [ArticleController, 'destroy']);

      router.post('/articles/{article:slug}/favorite', [FavoriteController, 'store']);
      router.delete('/articles/{article:slug}/favorite', [FavoriteController, 'destroy']);

      router.post('/articles/{article:slug}/comments', [CommentController, 'store']);
      router.delete('/articles/{article:slug}/comments/{comment}', [CommentController, 'destroy']);
    });

    router.group({ middleware: [auth.optional], openapi: { security: ['token', {}] } }, (router) => {
      router.get('/profiles/{profile:username}', [ProfileController, 'show']);
      router.get('/articles', [ArticleController, 'index']);
      router.get('/articles/{article:slug}', [ArticleController, 'show']);
      router.get('/articles/{article:slug}/comments', [CommentController, 'index']);
    });
  });
}
