import { column, dataclass, model, t } from '@keelson/foundation';

const Point = dataclass('Point', { at: t.dateTime(), secret: t.bigint().hidden() });

/** For each field: its type, and its value in each of three rows. */
const FIELDS = {
  id: [t.uuid(), [1, 2, 3].map((n) => `0a000000-0000-4000-8000-00000000000${n}`)],
  text: [t.string(), ['', 'é "😀" \\', '007']],
  flag: [t.boolean(), [true, false, true]],
  whole: [t.int(), [0, -1, Number.MAX_SAFE_INTEGER]],
  real: [t.number(), [0.1 + 0.2, 1e300, 5]],
  big: [t.bigint(), [0n, 2n ** 63n - 1n, -(2n ** 53n) - 1n]],
  price: [t.decimal(12, 2), ['0.00', '-1.50', '9999999999.99']],
  exact: [t.decimal(30, 4), ['0.0000', '10.5000', '12345678901234567890.0001']],
  at: [
    column(t.dateTime(), { index: true }),
    ['0001-01-01', '2024-02-29T23:59:59.120Z', '2024-03-01'].map((text) => new Date(text)),
  ],
  day: [column(t.date(), { index: true }), ['0001-01-01', '2024-02-29', '9999-12-31']],
  data: [t.bytes(), [[], [0], [255, 39, 92]].map((bytes) => Uint8Array.from(bytes))],
  kind: [t.enum({ A: 1, B: 2 }), [1, 2, 1]],
  maybe: [t.string().nullable(), [null, 'null', null]],
  list: [t.list(t.string()), [[], ['{a}', 'b'], ['']]],
  set: [t.set(t.int()), [[], [2, 1], [0]].map((items) => new Set(items))],
  map: [t.record(t.int()), [{}, { b: 1, a: 2 }, { '': 0 }]],
  json: [t.json(), ['text', [], { a: [null, 1.5] }]],
  point: [Point, [0, 1, 2].map((n) => new Point({ at: new Date(n), secret: 2n ** 64n }))],
};

const each = (pick) => Object.fromEntries(Object.entries(FIELDS).map(([name, entry]) => [name, pick(...entry)]));

export class Thing extends model(
  'things',
  each((type) => type),
  { softDeletes: true },
) {}

export const ROWS = [0, 1, 2].map((n) => ({
  ...each((_, values) => values[n]),
  createdAt: new Date(n * 500),
  updatedAt: new Date(n * 1_000),
  deletedAt: null,
}));
