import { column, model, t } from '@keelson/foundation';
import { Article } from './article.js';
import { optionalText, text } from './fields.js';
import { Notification } from './notification.js';

export class User extends model('users', {
  username: column(text().max(64), { unique: true }),
  email: column(text().email('is invalid').max(254), { unique: true }),
  passwordHash: t.string().hidden(),
  bio: optionalText(2_000),
  image: optionalText(2_000),
}) {
  articles() {
    return this.hasMany(Article, 'authorId');
  }

  followers() {
    return this.belongsToMany(User, Follow, 'followeeId', 'followerId');
  }

  notifications() {
    return this.hasMany(Notification, 'userId');
  }
}

export class Follow extends model(
  'follows',
  {
    followeeId: column(t.int(), { references: 'users', onDelete: 'cascade' }),
    followerId: column(t.int(), { references: 'users', onDelete: 'cascade', index: true }),
  },
  { primaryKey: ['followeeId', 'followerId'], timestamps: false },
) {}
