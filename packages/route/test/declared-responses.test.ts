import { Readable } from 'node:stream';
import { HttpResponse, mediaType } from '@keelson/route';
import { t } from '@keelson/serialize';
import { describe, expect, it } from 'vitest';
import { makeRouter, TRANSPORTS } from './support.js';

const Report = t.object({ rows: t.int() });
const Pending = t.object({ ticket: t.string() });
const csv = mediaType('text/csv');
const bytes = new TextEncoder().encode('a,b');
const CSV = 'text/csv; charset=utf-8';
const JSON_TYPE = 'application/json; charset=utf-8';

describe.each(Object.entries(TRANSPORTS))('through %s', (_, transport) => {
  const answer = async (declaration, action) => {
    const { router, logged } = makeRouter();
    router.get('/', declaration, action);
    const response = await (await transport(router))('/');
    return logged[0]?.err.message ?? [response.status, response.headers.get('content-type'), await response.text()];
  };

  it.each([
    ['text', () => 'a,b'],
    ['bytes', () => bytes],
    ['a Blob', () => new Blob(['a,b'])],
    ['a stream', () => Readable.from(['a', ',b'])],
    ['a response of text', () => HttpResponse.text('a,b')],
    ['a Fetch Response', () => new Response(bytes)],
  ])('sends %s under the declared media type', async (_, action) => {
    expect(await answer({ response: csv }, action)).toEqual([200, CSV, 'a,b']);
  });

  it("keeps a body's own content type, which a range needs", async () => {
    const response = mediaType('image/*');
    expect(await answer({ response }, () => new Blob(['x'], { type: 'image/png' }))).toEqual([200, 'image/png', 'x']);
    expect(await answer({ response }, () => bytes)).toMatch(/GET \/ .* which image\/\*/);
    expect(await answer({ response: csv }, () => HttpResponse.json('no', { status: 409 }))).toEqual([
      409,
      JSON_TYPE,
      '"no"',
    ]);
  });

  const responses = { 200: [Report, csv], 202: Pending, 204: null, 409: t.object({ reason: t.string() }) };
  const all = { rows: 1, ticket: 't', reason: 'r', secret: 's' };

  it.each([
    [() => all, [200, JSON_TYPE, '{"rows":1}']],
    [() => HttpResponse.text('a,b'), [200, CSV, 'a,b']],
    [() => HttpResponse.json(all, { status: 202 }), [202, JSON_TYPE, '{"ticket":"t"}']],
    [() => HttpResponse.json(all, { status: 203 }), [203, JSON_TYPE, '{"rows":1}']],
    [() => HttpResponse.json(all, { status: 409 }), [409, JSON_TYPE, '{"reason":"r"}']],
    [() => HttpResponse.json({ own: 1 }, { status: 410 }), [410, JSON_TYPE, '{"own":1}']],
    [() => HttpResponse.empty(), [204, null, '']],
  ])('writes each status through its own type: %s', async (action, expected) => {
    expect(await answer({ responses }, action)).toEqual(expected);
  });

  it('gives a plain value the declared status, or else the lowest success', async () => {
    const two = { 202: Pending, 201: Report };
    expect(await answer({ responses: two }, () => all)).toEqual([201, JSON_TYPE, '{"rows":1}']);
    expect(await answer({ responses: two, status: 202 }, () => all)).toEqual([202, JSON_TYPE, '{"ticket":"t"}']);
    expect(await answer({ responses: two, response: t.int() }, () => 7)).toEqual([200, JSON_TYPE, '7']);
    expect(await answer({ responses: { 202: null } }, () => undefined)).toEqual([202, null, '']);
    expect(await answer({ responses: { 404: Report } }, () => undefined)).toEqual([204, null, '']);
  });

  it.each([
    [{ response: csv }, () => all, 'a 200 is text/csv'],
    [{ response: csv }, () => HttpResponse.json(all), 'a 200 is text/csv'],
    [{ responses: { 202: null } }, () => all, 'a 202 has no body'],
    [{ responses }, () => HttpResponse.json({}, { status: 409 }), 'reason'],
  ])("logs a body that breaks its declaration as the program's mistake (%#)", async (declaration, action, reason) => {
    expect(await answer(declaration, action)).toMatch(new RegExp(`does not fit its type.*${reason}`, 's'));
  });
});

it.each([
  [{ responses: undefined }, 'not listed by status'],
  [{ responses: Report }, 'not listed by status'],
  [{ responses: { ok: Report } }, 'the status ok'],
  [{ responses: { 200: 'text/csv' } }, 'a 200 that is not a type'],
  [{ responses: { 200: [Report, Pending] } }, 'several JSON types'],
  [{ responses: { 204: Report } }, 'a body for its 204'],
  [{ responses: { 200: Report }, response: Report }, 'in both'],
])('refuses a declaration that cannot work (%#)', (declaration, problem) => {
  expect(() => makeRouter().router.get('/', declaration, () => 1)).toThrow(problem);
});

it('refuses a media type that is none', () => {
  expect(() => mediaType('csv')).toThrow('like text/csv');
});
