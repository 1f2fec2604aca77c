import { dataclass, t } from '@keelson/foundation';

export class ArticlePublished extends dataclass('ArticlePublished', { articleId: t.int() }) {}
