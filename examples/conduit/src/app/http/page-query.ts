import { t } from '@keelson/foundation';

export const PageQuery = t.object({
  limit: t.int().min(1).max(1_000).default(20),
  offset: t.int().min(0).default(0),
});
