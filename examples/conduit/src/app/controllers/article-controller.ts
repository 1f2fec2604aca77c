import {
  Database,
  defineRoute,
  EventDispatcher,
  type HttpRequest,
  type Infer,
  type Reply,
  t,
} from '@keelson/foundation';
import { auth } from '../auth/guard.js';
import { ArticlePublished } from '../events/article-published.js';
import { PageQuery } from '../http/page-query.js';
import { ApiError } from '../http/render-error.js';
import { ArticleSummary, FullArticle } from '../http/resources.js';
import { articlesSeenBy } from '../http/viewer-queries.js';
import { Article } from '../models/article.js';
import { Tag, TagName } from '../models/tag.js';
import type { User } from '../models/user.js';

export const OneArticle = t.object({ article: FullArticle });
const ManyArticles = t.object({ articles: t.list(ArticleSummary), articlesCount: t.int() });
const Draft = Article.pick('title', 'description', 'body').extend({ tagList: t.list(TagName).max(20).default([]) });
const Filters = t.object({ tag: t.string(), author: t.string(), favorited: t.string() }).partial();
const params = { article: Article };

export class ArticleController {
  static inject = [Database, EventDispatcher] as const;

  readonly #db: Database;
  readonly #events: EventDispatcher;

  constructor(db: Database, events: EventDispatcher) {
    this.#db = db;
    this.#events = events;
  }

  static index = defineRoute({ query: PageQuery.extend(Filters.fields), response: ManyArticles });
  index(request: HttpRequest<typeof ArticleController.index>): Reply<typeof ManyArticles> {
    const { tag, author, favorited } = request.query;
    const articles = articlesSeenBy(auth.userOrGuest(request))
      .when(tag, (query, name) => query.whereHas('tags', (tags) => tags.where('name', name)))
      .when(author, (query, name) => query.whereHas('author', (users) => users.where('username', name)))
      .when(favorited, (query, name) => query.whereHas('fans', (users) => users.where('username', name)));
    return pageOf(articles, request.query);
  }

  static feed = defineRoute({ query: PageQuery, response: ManyArticles });
  feed(request: HttpRequest<typeof ArticleController.feed>): Reply<typeof ManyArticles> {
    const user = auth.user(request);
    const articles = articlesSeenBy(user).whereHas('author', (authors) =>
      authors.whereHas('followers', (followers) => followers.where('id', user.id)),
    );
    return pageOf(articles, request.query);
  }

  static show = defineRoute({ params, response: OneArticle });
  show(request: HttpRequest<typeof ArticleController.show>): Reply<typeof OneArticle> {
    return showArticle(request.params.article, auth.userOrGuest(request));
  }

  static store = defineRoute({ body: t.object({ article: Draft }), response: OneArticle, status: 201 });
  async store(request: HttpRequest<typeof ArticleController.store>): Reply<typeof OneArticle> {
    const author = auth.user(request);
    const { tagList, ...fields } = request.body.article;
    const article = await this.#db.transaction(async () => {
      const article = await author.articles().create({ ...fields, slug: Article.slugFor(fields.title) });
      await article.tags().attach(await Tag.named(tagList));
      await this.#events.dispatch(new ArticlePublished({ articleId: article.id }));
      return article;
    });
    return showArticle(article, author);
  }

  static update = defineRoute({ params, body: t.object({ article: Draft.partial() }), response: OneArticle });
  async update(request: HttpRequest<typeof ArticleController.update>): Reply<typeof OneArticle> {
    const article = ownedBy(auth.user(request), request.params.article);
    const { tagList, ...fields } = request.body.article;
    article.fill(fields);
    if (article.isDirty('title')) article.slug = Article.slugFor(article.title);
    await this.#db.transaction(async () => {
      await article.save();
      if (tagList !== undefined) await article.tags().sync(await Tag.named(tagList));
    });
    return showArticle(article, auth.user(request));
  }

  static destroy = defineRoute({ params });
  async destroy(request: HttpRequest<typeof ArticleController.destroy>): Promise<void> {
    await ownedBy(auth.user(request), request.params.article).delete();
  }
}

export async function showArticle({ id }: Article, viewer: User | undefined): Reply<typeof OneArticle> {
  return { article: await articlesSeenBy(viewer).where('id', id).firstOrFail() };
}

async function pageOf(
  articles: ReturnType<typeof articlesSeenBy>,
  { limit, offset }: Infer<typeof PageQuery>,
): Reply<typeof ManyArticles> {
  return {
    articles: await articles.orderBy('id', 'desc').limit(limit).offset(offset).get(),
    articlesCount: await articles.count(),
  };
}

function ownedBy(user: User, article: Article): Article {
  if (article.authorId !== user.id) throw new ApiError(403, 'article', 'forbidden');
  return article;
}
