import { t } from '@keelson/foundation';
import { Article } from '../models/article.js';
import { Comment } from '../models/comment.js';
import { Notification } from '../models/notification.js';
import { Tag } from '../models/tag.js';
import { User } from '../models/user.js';

// What the API sends. A response has these fields and no others, and the compiler checks that they were loaded.

export const Account = User.pick('email', 'username', 'bio', 'image').extend({ token: t.string() }).named('User');

export const Profile = User.pick('username', 'bio', 'image').extend({ following: t.boolean() }).named('Profile');

export const TagList = t
  .list(Tag)
  .convert({ wire: t.list(t.string()), serialize: (tags) => tags.map((tag) => tag.name).sort() });

const summary = Article.pick('slug', 'title', 'description', 'createdAt', 'updatedAt').extend({
  tags: TagList.alias('tagList'),
  favorited: t.boolean(),
  favoritesCount: t.int(),
  author: Profile,
});

export const ArticleSummary = summary.named('ArticleSummary');

export const FullArticle = summary.extend(Article.pick('body').fields).named('Article');

export const FullComment = Comment.pick('id', 'body', 'createdAt', 'updatedAt')
  .extend({ author: Profile })
  .named('Comment');

export const FullNotification = Notification.pick('id', 'createdAt')
  .extend({ article: Article.pick('slug', 'title').extend({ author: User.pick('username') }) })
  .named('Notification');
