import { column, model } from '@keelson/foundation';
import { Article, ArticleTag } from './article.js';
import { text } from './fields.js';

export const TagName = text().max(64);

export class Tag extends model('tags', { name: column(TagName, { unique: true }) }, { timestamps: false }) {
  /** Finds or creates each one. Sorted, so that two transactions cannot each wait for a name that the other took. */
  static async named(names: readonly string[]): Promise<Tag[]> {
    const tags: Tag[] = [];
    for (const name of [...new Set(names)].sort()) tags.push(await Tag.firstOrCreate({ name }));
    return tags;
  }

  articles() {
    return this.belongsToMany(Article, ArticleTag);
  }
}
