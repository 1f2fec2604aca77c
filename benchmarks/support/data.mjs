import { dataclass, t } from '@keelson/serialize';
import { z } from 'zod';

const SHAPES = [
  'GET ',
  'POST ',
  'GET /{id}',
  'DELETE /{id}',
  'GET /{id}/comments',
  'GET /{id}/comments/{comment}',
  'PUT /{id}/labels/{label}',
];
const NOUNS = 'issues pulls commits branches tags releases hooks keys labels milestones'.split(' ');
const OWNERS = ['/repos/{owner}/{repo}', '/users/{user}', '/orgs/{org}'];

/** A REST API of this many routes, each with a path that reaches it. */
export function restRoutes(count) {
  return Array.from({ length: count }, (_, index) => {
    const [method, tail] = SHAPES[index % SHAPES.length].split(' ');
    const resource = Math.floor(index / SHAPES.length);
    const generation = Math.floor(resource / 30);
    const path = `${OWNERS[resource % 3]}/${NOUNS[Math.floor(resource / 3) % 10]}${generation || ''}${tail}`;
    return { method, path, colons: path.replace(/\{(\w+)\}/g, ':$1'), sample: path.replace(/\{(\w+)\}/g, '$1-42') };
  });
}

export const ORDER = {
  id: 1234,
  customer: { name: 'Ann Example', email: 'ann@example.com' },
  status: 'paid',
  note: null,
  lines: Array.from({ length: 10 }, (_, n) => ({
    sku: `SKU-${n}`,
    title: `A product, number ${n}`,
    quantity: n + 1,
    price: 9.5 + n,
  })),
};

export class Customer extends dataclass('Customer', { name: t.string().min(1), email: t.string().email() }) {}

export class Line extends dataclass('Line', {
  sku: t.string().min(1),
  title: t.string(),
  quantity: t.int().min(1),
  price: t.number().min(0),
}) {}

export class Order extends dataclass('Order', {
  id: t.int(),
  customer: Customer,
  status: t.enum(['open', 'paid']),
  note: t.string().nullable(),
  lines: t.list(Line),
}) {}

export const zodOrder = z.object({
  id: z.int(),
  customer: z.object({ name: z.string().min(1), email: z.email() }),
  status: z.enum(['open', 'paid']),
  note: z.string().nullable(),
  lines: z.array(
    z.object({ sku: z.string().min(1), title: z.string(), quantity: z.int().min(1), price: z.number().min(0) }),
  ),
});

const object = (properties) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});

export const orderSchema = object({
  id: { type: 'integer' },
  customer: object({ name: { type: 'string', minLength: 1 }, email: { type: 'string', format: 'email' } }),
  status: { type: 'string', enum: ['open', 'paid'] },
  note: { type: ['string', 'null'] },
  lines: {
    type: 'array',
    items: object({
      sku: { type: 'string', minLength: 1 },
      title: { type: 'string' },
      quantity: { type: 'integer', minimum: 1 },
      price: { type: 'number', minimum: 0 },
    }),
  },
});
