import type { Query } from '@keelson/foundation';
import { Article } from '../models/article.js';
import type { User } from '../models/user.js';

// Queries that load what a response needs, as one reader sees it. Their types say what they loaded, so they are inferred.

export function asProfiles(users: Query<User>, viewer: User | undefined) {
  return users.withExists('followers', { as: 'following', where: (them) => them.where('id', viewer?.id ?? null) });
}

/** Three queries, however many articles there are. */
export function articlesSeenBy(viewer: User | undefined) {
  return Article.query()
    .with('tags')
    .with('author', (authors) => asProfiles(authors, viewer))
    .withCount('fans', { as: 'favoritesCount' })
    .withExists('fans', { as: 'favorited', where: (fans) => fans.where('id', viewer?.id ?? null) });
}
