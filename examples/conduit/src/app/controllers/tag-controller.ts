import { defineRoute, type Reply, t } from '@keelson/foundation';
import { TagList } from '../http/resources.js';
import { Tag } from '../models/tag.js';

const Tags = t.object({ tags: TagList });

export class TagController {
  static handle = defineRoute({ response: Tags });
  async handle(): Reply<typeof Tags> {
    return { tags: await Tag.query().whereHas('articles').get() };
  }
}
