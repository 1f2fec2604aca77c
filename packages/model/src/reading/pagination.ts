import { KeelsonError } from '@keelson/contracts';
import type { Instance } from '../instance/state.js';
import { EACH_ROW } from '../query/aggregate.js';
import { wholeNumber } from '../query/arguments.js';
import { reversed, totallyOrdered } from '../query/ordering.js';
import { resolve } from '../query/resolve.js';
import { pinned } from '../query/slices.js';
import type { Order, QuerySpec } from '../query/spec.js';
import { getModels, loadFor } from './eager-loading.js';
import { fetchAfter } from './keyset.js';
import { packStored, unpackStored } from './stored-json.js';
import { aggregate } from './values.js';

const PER_PAGE = 15;
const CURSOR_VERSION = 1;

/** Which page, by number. */
export interface PageOptions {
  /** Counts from 1. */
  readonly page?: number | undefined;
  /** Defaults to 15. */
  readonly perPage?: number | undefined;
}

/** One numbered page of a query. */
export interface Page<M> {
  readonly data: M[];
  readonly total: number;
  readonly page: number;
  readonly perPage: number;
  readonly lastPage: number;
}

/** Which page, by cursor. */
export interface CursorPageOptions {
  /** The `nextCursor` or `previousCursor` of another page of the same query. */
  readonly cursor?: string | null | undefined;
  /** Defaults to 15. */
  readonly perPage?: number | undefined;
}

/** One page of a query, with the way to its neighbours. */
export interface CursorPage<M> {
  readonly data: M[];
  readonly nextCursor: string | null;
  readonly previousCursor: string | null;
}

/** The query's own limit and offset bound the list that is paged. */
export async function paginate(
  query: QuerySpec,
  { page = 1, perPage = PER_PAGE }: PageOptions,
): Promise<Page<Instance>> {
  const skipped = (wholeNumber('page', page, 1) - 1) * wholeNumber('perPage', perPage, 1);
  const spec = totallyOrdered(resolve(query));
  const total = (await aggregate({ ...spec, orders: [] }, EACH_ROW, (row) => row.count())) as number;
  const limit = Math.min(perPage, (spec.limit ?? Number.POSITIVE_INFINITY) - skipped);
  const data = skipped >= total ? [] : await getModels({ ...spec, limit, offset: (spec.offset ?? 0) + skipped });
  return { data, total, page, perPage, lastPage: Math.max(1, Math.ceil(total / perPage)) };
}

export async function cursorPaginate(query: QuerySpec, options: CursorPageOptions): Promise<CursorPage<Instance>> {
  const perPage = wholeNumber('perPage', options.perPage ?? PER_PAGE, 1);
  const spec = totallyOrdered(pinned(query));
  const { position, isBackward = false } = options.cursor ? readCursor(options.cursor, spec) : {};
  const orders = isBackward ? spec.orders.map(reversed) : spec.orders;
  const { models: data, positions, hasMore } = await fetchAfter({ ...spec, orders }, position, perPage);

  await loadFor(spec, data);
  const onward = hasMore ? writeCursor(positions.at(-1), isBackward) : null;
  const back = position !== undefined && data.length > 0 ? writeCursor(positions[0], !isBackward) : null;
  if (isBackward) return { data: data.reverse(), nextCursor: back, previousCursor: onward };
  return { data, nextCursor: onward, previousCursor: back };
}

function writeCursor(position: readonly unknown[] | undefined, isBackward: boolean): string {
  return Buffer.from(JSON.stringify([CURSOR_VERSION, isBackward, position?.map(packStored)])).toString('base64url');
}

function readCursor(
  cursor: string,
  { orders, joins, definition }: QuerySpec,
): { position?: unknown[]; isBackward?: boolean } {
  let cause: unknown;
  try {
    const [version, isBackward, packed] = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    const position = (packed as unknown[]).map(unpackStored);
    for (const [place, value] of position.entries()) {
      const { codec } = (orders[place] as Order).expression;
      if (codec.cast.kind !== 'json') codec.read(value);
    }
    // The first release ended a position with the model's own key, whatever was joined.
    const isOwnKey = ({ expression: { column }, nulls }: Order): boolean =>
      nulls === 'none' && column?.source === definition.source;
    const least = joins.length > 0 ? orders.findLastIndex(isOwnKey) + 1 : orders.length;
    if (version === CURSOR_VERSION && position.length >= Math.max(1, least))
      return { position, isBackward: isBackward === true };
  } catch (error) {
    cause = error;
  }
  throw new KeelsonError('E_INVALID_CURSOR', 'The cursor does not belong to this list.', { status: 400, cause });
}
