import { defineRoute, type HttpRequest, type Reply } from '@keelson/foundation';
import { auth } from '../auth/guard.js';
import { Article } from '../models/article.js';
import { OneArticle, showArticle } from './article-controller.js';

const route = defineRoute({ params: { article: Article }, response: OneArticle });

export class FavoriteController {
  static store = route;
  async store(request: HttpRequest<typeof route>): Reply<typeof OneArticle> {
    await request.params.article.fans().attach(auth.user(request));
    return showArticle(request.params.article, auth.user(request));
  }

  static destroy = route;
  async destroy(request: HttpRequest<typeof route>): Reply<typeof OneArticle> {
    await request.params.article.fans().detach(auth.user(request));
    return showArticle(request.params.article, auth.user(request));
  }
}
