import type { Instance } from '../instance/state.js';
import { type Position, totallyOrdered } from '../query/ordering.js';
import { resolve } from '../query/resolve.js';
import type { QuerySpec } from '../query/spec.js';
import { loadFor } from './eager-loading.js';
import { fetchAfter } from './keyset.js';
import { Visits } from './visits.js';

/** Walks a query in pages. A row that is changed on the way, so that it sorts later, does not come again. */
export async function* pagesOf(query: QuerySpec, size: number): AsyncGenerator<Instance[]> {
  const spec = totallyOrdered(resolve(query));
  const visits = Visits.neededFor(spec);
  let position: Position | undefined;
  for (let left = spec.limit ?? Number.POSITIVE_INFINITY; left > 0; ) {
    const page = await fetchAfter(spec, position, Math.min(size, left));
    const models = (visits === undefined ? page.models : await visits.unseen(page.models, page.positions)).slice(
      0,
      left,
    );
    position = page.positions.at(-1);
    left -= models.length;
    await loadFor(spec, models);
    if (models.length > 0) yield models;
    if (!page.hasMore || position === undefined) return;
  }
}
