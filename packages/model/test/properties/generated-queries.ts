import fc from 'fast-check';
import { Payment, Person } from './clubs.js';

const FEBRUARY = new Date('2024-02-01T00:00:00Z');
const paid = Payment.columns();
const isPayer = (person, payment) => person.id.eq(payment.personId);

const OF_PEOPLE = {
  filters: {
    'name is not b': (query) => query.where('name', '!=', 'b'),
    'or no rank': (query) => query.orWhere('rank', null),
    'born by January': (query) => query.where('bornOn', '<=', '2000-01-31'),
    'created in February': (query) => query.where('createdAt', '>=', FEBRUARY),
    'with trashed': (query) => query.withTrashed(),
    'no scopes': (query) => query.withoutGlobalScopes(),
    'no order': (query) => query.reorder(),
  },
  orders: {
    name: 'name',
    rank: 'rank',
    bornOn: 'bornOn',
    createdAt: 'createdAt',
    theme: (c) => c.settings.path('theme'),
    month: (c) => c.bornOn.month,
  },
};
const OF_PAYMENTS = {
  filters: {
    'at least ten': (query) => query.where('amount', '>=', '10.00'),
    'or paid in January': (query) => query.orWhere('paidAt', '<', FEBRUARY),
    'with trashed': (query) => query.withTrashed(),
    'no scopes': (query) => query.withoutGlobalScopes(),
  },
  orders: { amount: 'amount', paidAt: 'paidAt', createdAt: 'createdAt' },
};
const OF_PIVOT = {
  'as guests': (query) => query.wherePivot('role', 'guest'),
  'by role': (query) => query.orderByPivot('role'),
};
const JOINS = {
  join: (query) => query.join(Payment, isPayer).addSelect({ payment: paid.id }),
  'left join': (query) => query.leftJoin(Payment, isPayer).addSelect({ payment: paid.id }),
  'left join, by amount': (query) =>
    query.leftJoin(Payment, isPayer).addSelect({ payment: paid.id }).orderBy(paid.amount),
  'grouped, by total': (query) =>
    query
      .leftJoin(Payment, isPayer)
      .groupBy('id')
      .having(() => paid.id.count().lt(4))
      .orderBy(paid.amount.sum()),
};

const BY_ID = ['by id', (query) => query.orderBy('id')];

/** A query that is built on `start`. It prints as the list of its steps. */
function generated(start, { filters, orders }, { steps = {}, joins = {}, isWhole = false } = {}) {
  const order = fc
    .tuple(fc.constantFrom(...Object.entries(orders)), fc.constantFrom('asc', 'desc'))
    .map(([[name, term], direction]) => [`by ${name} ${direction}`, (query) => query.orderBy(term, direction)]);
  const slice = (method) => fc.nat(6).map((count) => [`${method} ${count}`, (query) => query[method](count)]);
  // A slice could fall between two rows that are alike in every column, which no condition tells apart.
  const slices = start === 'fans' || isWhole ? [] : [slice('limit'), slice('offset')];
  const sometimes = (step) => fc.array(step, { maxLength: 1 });
  return (
    fc
      .tuple(
        fc.shuffledSubarray(Object.entries({ ...filters, ...steps }), { maxLength: 3 }),
        Object.keys(joins).length === 0 ? fc.constant([]) : sometimes(fc.constantFrom(...Object.entries(joins))),
        fc.array(order, { maxLength: 2 }),
        ...slices.map(sometimes),
      )
      // A slice without an order is any rows.
      .map((lists) => (lists[2].length === 0 && lists.slice(3).flat().length > 0 ? [...lists, [BY_ID]] : lists))
      .map((lists) => ({
        start,
        shape: (query) => lists.flat().reduce((shaped, [, step]) => step(shaped), query),
        [fc.toStringMethod]: () => [start, ...lists.flat().map(([name]) => name)].join(', '),
      }))
  );
}

const { 'grouped, by total': _, ...ROW_JOINS } = JOINS;

export const pivotQueries = fc.oneof(
  ...['members', 'fans'].map((name) => generated(name, OF_PEOPLE, { steps: OF_PIVOT, joins: ROW_JOINS })),
);
/** `start` is the name of a club's relation. */
export const relationQueries = fc.oneof(
  pivotQueries,
  generated('staff', OF_PEOPLE, { joins: ROW_JOINS }),
  generated('payments', OF_PAYMENTS),
);
export const anyQueries = fc.oneof(relationQueries, generated('people', OF_PEOPLE, { joins: JOINS }));

/** Relations without a slice, among whose rows a caller's conditions choose. */
export const wholeRelations = fc.oneof(
  ...['members', 'fans'].map((name) => generated(name, OF_PEOPLE, { steps: OF_PIVOT, isWhole: true })),
  generated('staff', OF_PEOPLE, { isWhole: true }),
  generated('payments', OF_PAYMENTS, { isWhole: true }),
);

const { 'no scopes': __, 'no order': ___, ...SCOPE_FILTERS } = OF_PEOPLE.filters;
/** All that a global scope can say. */
export const scopeQueries = generated(
  'people',
  { ...OF_PEOPLE, filters: SCOPE_FILTERS },
  { joins: JOINS, isWhole: true },
);

export const queryOf = ({ start, shape }, club) => shape(start === 'people' ? Person.query() : club[start]());

/** A row of a result, with what tells it from others of the same model. */
export const rowOf = ({ id, payment, pivot }) => [id, payment, pivot?.id, pivot?.role].join();

/** Only a query with an order promises one. */
export const inOrderOf = (query, rows) => (query.toSql().sql.includes('order by') ? rows : rows.toSorted());

export const RUNS = { numRuns: Number(process.env.TEST_RUNS ?? 80) };
