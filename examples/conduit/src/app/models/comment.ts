import { column, model, t } from '@keelson/foundation';
import { text } from './fields.js';
import { User } from './user.js';

export class Comment extends model('comments', {
  articleId: column(t.int(), { references: 'articles', onDelete: 'cascade', index: true }),
  authorId: column(t.int(), { references: 'users', onDelete: 'cascade', index: true }),
  body: text().max(10_000),
}) {
  author() {
    return this.belongsTo(User, 'authorId');
  }
}
