import { Database, EventDispatcher } from '@keelson/foundation';
import { ArticlePublished } from '../events/article-published.js';
import { NotificationCreated } from '../events/notification-created.js';
import { Article } from '../models/article.js';
import { Notification } from '../models/notification.js';

/** Runs in a worker, if and only if the article's transaction commits. */
export class NotifyFollowers {
  static handles = [ArticlePublished];
  static queue = { name: 'notify-followers', tries: 5 };
  static inject = [Database, EventDispatcher] as const;

  readonly #db: Database;
  readonly #events: EventDispatcher;

  constructor(db: Database, events: EventDispatcher) {
    this.#db = db;
    this.#events = events;
  }

  async handle({ articleId }: ArticlePublished): Promise<void> {
    const found = await Article.query().with('author').where('id', articleId).first();
    if (found === null) return;
    const { author } = found.related;
    const article = { slug: found.slug, title: found.title, author: { username: author.username } };

    // A job can run twice, so it leaves out those whom an earlier attempt reached.
    const waiting = author.followers().whereDoesntHave('notifications', (sent) => sent.where('articleId', articleId));
    await waiting.chunk(500, (readers) =>
      this.#db.transaction(async () => {
        const notifications = await Notification.createMany(readers.map(({ id }) => ({ userId: id, articleId })));
        for (const { id, userId, createdAt } of notifications) {
          await this.#events.dispatch(new NotificationCreated({ id, userId, createdAt, article }));
        }
      }),
    );
  }
}
