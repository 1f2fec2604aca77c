import { column, model, t } from '@keelson/foundation';
import { Article } from './article.js';

/** Tells a user that someone they follow has published an article. */
export class Notification extends model(
  'notifications',
  {
    userId: column(t.int(), { references: 'users', onDelete: 'cascade' }),
    articleId: column(t.int(), { references: 'articles', onDelete: 'cascade', index: true }),
  },
  { unique: [['userId', 'articleId']] },
) {
  article() {
    return this.belongsTo(Article, 'articleId');
  }
}
