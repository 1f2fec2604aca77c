import { KeelsonError } from '@keelson/contracts';
import type { Instance } from '../instance/state.js';
import { EACH_ROW } from '../query/aggregate.js';
import { wholeNumber } from '../query/arguments.js';
import type { Order, QuerySpec } from '../query/spec.js';
import { getModels, loadFor } from './eager-loading.js';
import { fetchAfter, totallyOrdered } from './keyset.js';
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

export async function paginate(
  spec: QuerySpec,
  { page = 1, perPage = PER_PAGE }: PageOptions,
): Promise<Page<Instance>> {
  const offset = (wholeNumber('page', page, 1) - 1) * wholeNumber('perPage', perPage, 1);
  const total = (await aggregate({ ...spec, limit: undefined, offset: undefined }, EACH_ROW, (row) =>
    row.count(),
  )) as number;
  const ordered = spec.groups.length > 0 ? spec : totallyOrdered(spec);
  const data = offset >= total ? [] : await getModels({ ...ordered, limit: perPage, offset });
  return { data, total, page, perPage, lastPage: Math.max(1, Math.ceil(total / perPage)) };
}

export async function cursorPaginate(query: QuerySpec, options: CursorPageOptions): Promise<CursorPage<Instance>> {
  const perPage = wholeNumber('perPage', options.perPage ?? PER_PAGE, 1);
  const spec = totallyOrdered(query);
  const { position, isBackward = false } = options.cursor ? readCursor(options.cursor, spec.orders) : {};
  const orders = isBackward ? spec.orders.map(reversed) : spec.orders;
  const { models, besides } = await fetchAfter({ ...spec, orders }, position, perPage + 1);

  const data = models.slice(0, perPage);
  await loadFor(spec, data);
  const onward = models.length > perPage ? writeCursor(besides[perPage - 1], isBackward) : null;
  const back = position !== undefined && data.length > 0 ? writeCursor(besides[0], !isBackward) : null;
  if (isBackward) return { data: data.reverse(), nextCursor: back, previousCursor: onward };
  return { data, nextCursor: onward, previousCursor: back };
}

function reversed({ expression, direction }: Order): Order {
  return { expression, direction: direction === 'asc' ? 'desc' : 'asc' };
}

function writeCursor(position: readonly unknown[] | undefined, isBackward: boolean): string {
  return Buffer.from(JSON.stringify([CURSOR_VERSION, isBackward, position?.map(packStored)])).toString('base64url');
}

function readCursor(cursor: string, orders: readonly Order[]): { position?: unknown[]; isBackward?: boolean } {
  let cause: unknown;
  try {
    const [version, isBackward, packed] = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    const position = (packed as unknown[]).map(unpackStored);
    for (const [place, { expression }] of orders.entries()) expression.codec.read(position[place]);
    if (version === CURSOR_VERSION && position.length === orders.length)
      return { position, isBackward: isBackward === true };
  } catch (error) {
    cause = error;
  }
  throw new KeelsonError('E_INVALID_CURSOR', 'The cursor does not belong to this list.', { status: 400, cause });
}
