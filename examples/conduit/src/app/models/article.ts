import { randomBytes } from 'node:crypto';
import { column, model, t } from '@keelson/foundation';
import { Comment } from './comment.js';
import { text } from './fields.js';
import { Tag } from './tag.js';
import { User } from './user.js';

export class Article extends model('articles', {
  authorId: column(t.int(), { references: 'users', onDelete: 'cascade', index: true }),
  slug: column(t.string(), { unique: true }),
  title: text().max(200),
  description: text().max(1_000),
  body: text(),
}) {
  /** The random ending keeps articles with one title apart. */
  static slugFor(title: string): string {
    const words =
      title
        .normalize('NFKD')
        .toLowerCase()
        .replace(/\p{M}/gu, '')
        .match(/[a-z0-9]+/g) ?? [];
    return [...words.slice(0, 12), randomBytes(4).toString('hex')].join('-');
  }

  author() {
    return this.belongsTo(User, 'authorId');
  }

  comments() {
    return this.hasMany(Comment, 'articleId');
  }

  tags() {
    return this.belongsToMany(Tag, ArticleTag);
  }

  fans() {
    return this.belongsToMany(User, Favorite);
  }
}

export class ArticleTag extends model(
  'article_tag',
  {
    articleId: column(t.int(), { references: 'articles', onDelete: 'cascade' }),
    tagId: column(t.int(), { references: 'tags', onDelete: 'cascade', index: true }),
  },
  { primaryKey: ['articleId', 'tagId'], timestamps: false },
) {}

export class Favorite extends model(
  'favorites',
  {
    articleId: column(t.int(), { references: 'articles', onDelete: 'cascade' }),
    userId: column(t.int(), { references: 'users', onDelete: 'cascade', index: true }),
  },
  { primaryKey: ['articleId', 'userId'], timestamps: false },
) {}
