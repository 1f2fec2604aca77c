import { fromNative, toJson } from '@keelson/serialize';
import fastJsonStringify from 'fast-json-stringify';
import { compareCalls } from '../support/compare.mjs';
import { Customer, Line, ORDER, Order, orderSchema, zodOrder } from '../support/data.mjs';

const EMAIL = /^[\w.+-]+@[a-z\d-]+(\.[a-z\d-]+)+$/i;
const isObject = (value) => typeof value === 'object' && value !== null;

function refuse() {
  throw new Error('invalid');
}

function lineByHand(line) {
  if (!isObject(line)) refuse();
  const { sku, title, quantity, price } = line;
  if (typeof sku !== 'string' || sku === '' || typeof title !== 'string') refuse();
  if (!Number.isSafeInteger(quantity) || quantity < 1 || !Number.isFinite(price) || price < 0) refuse();
  return new Line({ sku, title, quantity, price });
}

function byHand(order) {
  if (!isObject(order) || !isObject(order.customer)) refuse();
  const { id, status, note, lines } = order;
  const { name, email } = order.customer;
  if (!Number.isSafeInteger(id) || (status !== 'open' && status !== 'paid') || !Array.isArray(lines)) refuse();
  if (note !== null && typeof note !== 'string') refuse();
  if (typeof name !== 'string' || name === '' || typeof email !== 'string' || !EMAIL.test(email)) refuse();
  return new Order({ id, customer: new Customer({ name, email }), status, note, lines: lines.map(lineByHand) });
}

const input = JSON.parse(JSON.stringify(ORDER));
await compareCalls('Decode and validate an order with 10 lines (zod builds no classes)', {
  Keelson: () => fromNative(Order, input),
  zod: () => zodOrder.parse(input),
  'hand-written': () => byHand(input),
});

// Taking the byte length flattens the text, as sending it would.
const sent = (text) => Buffer.byteLength(text) && text;
const order = fromNative(Order, input);
const stringify = fastJsonStringify(orderSchema);
await compareCalls(
  'Encode it',
  {
    Keelson: () => sent(toJson(Order, order)),
    'fast-json-stringify': () => sent(stringify(input)),
    'JSON.stringify': () => sent(JSON.stringify(input)),
  },
  { plain: JSON.parse },
);
