import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { t } from '@keelson/serialize';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { makeRouter, TRANSPORTS } from '../support.js';
import { MULTIPART, multipart, outcome, URLENCODED } from './submit.js';

const JSON_TYPE = 'application/json';

describe.each(Object.entries(TRANSPORTS))('through %s', (_, transport) => {
  const open = async () => {
    const { router } = makeRouter({ limits: { body: 1000, multipart: 400_000, keys: 10 } });
    router.post('/typed', { body: t.object({ id: t.int() }) }, ({ body }) => body);
    router.post('/zod', { body: z.json(), bodyLimit: 100_000 }, () => true);
    router.post('/roomy', { bodyLimit: 5000 }, async (request) => (await request.text()).length);
    router.post('/form', async (request) => (await request.form()).f?.size ?? 0);
    router.post('/{reader}', async (request) => (await request[request.params.reader]()).length);
    const send = await transport(router);
    return async (path, body, type, coding = 'identity') =>
      outcome(
        await send(path, { method: 'POST', body, headers: { 'content-type': type, 'content-encoding': coding } }),
      );
  };
  const upload = (size) => multipart(['name="f"; filename="f"', 'x'.repeat(size)]);

  it.each([
    ['gzip', gzipSync],
    ['X-GZIP', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['br', brotliCompressSync],
  ])('reads each kind of body in %s, up to its limit', async (coding, pack) => {
    const post = await open();
    const packed = (path, body, type) => post(path, pack(body), type, coding);
    expect([
      await packed('/typed', '{"id":1}', JSON_TYPE),
      await packed('/typed', 'id=1', URLENCODED),
      await packed('/typed', multipart(['name="id"', '1']), MULTIPART),
    ]).toEqual(Array(3).fill({ id: 1 }));
    expect(await packed('/text', 'x'.repeat(1000), 'text/plain')).toBe(1000);
    expect(await packed('/text', 'x'.repeat(1001), 'text/plain')).toMatch(/^413 The unpacked body .* 1000 bytes/);
    expect(await packed('/form', upload(300_000), MULTIPART)).toBe(300_000);
    expect(await packed('/form', upload(400_000), MULTIPART)).toMatch(/^413 .* 400000 bytes/);
    expect(await packed('/text', upload(2000), MULTIPART)).toMatch(/^413 .* 1000 bytes/);
  });

  it('refuses a compressed body that is cut short, runs on, or is not what it says', async () => {
    const post = await open();
    const form = gzipSync(multipart(['name="id"', '1']));
    expect([
      await post('/typed', gzipSync('{"id":1}').subarray(0, -4), JSON_TYPE, 'gzip'),
      await post('/typed', form.subarray(0, -4), MULTIPART, 'gzip'),
      await post('/typed', Buffer.concat([deflateSync('{"id":1}'), Buffer.from('more')]), JSON_TYPE, 'deflate'),
      await post('/typed', '{"id":1}', JSON_TYPE, 'gzip'),
    ]).toEqual(Array(4).fill(expect.stringMatching(/^400 The body is not valid (gzip|deflate)/)));
    expect(await post('/typed', 'x', JSON_TYPE, 'gzip, gzip')).toMatch(/^415 .*gzip, deflate, br/);
    expect(await post('/text', '', JSON_TYPE, 'gzip')).toBe(0);
  });

  it('gives bytes() what was sent, in any encoding', async () => {
    const [post, body] = [await open(), gzipSync('x'.repeat(5000))];
    expect([await post('/bytes', body, JSON_TYPE, 'gzip'), await post('/bytes', 'abc', JSON_TYPE, 'lzma')]).toEqual([
      body.length,
      3,
    ]);
  });

  it('lets no label lift a limit', async () => {
    const [post, text] = [await open(), JSON.stringify('x'.repeat(2000))];
    for (const path of ['/json', '/text', '/bytes'])
      expect(await post(path, text, MULTIPART)).toMatch(/^413 .* 1000 bytes/);
    expect(await post('/roomy', text, MULTIPART)).toBe(2002);
    expect(await post('/bytes', upload(2000), MULTIPART)).toBe(upload(2000).length);
  });

  it.each([
    ['text', multipart(['name="a"', 'x'.repeat(600)], ['name="b"', 'x'.repeat(600)]), /^413 The form's text/],
    ['names', multipart(...Array(9).fill([`name="${'x'.repeat(9000)}"`, ''])), /^413 What surrounds/],
    ['a preamble', `${'x'.repeat(70_000)}\r\n${upload(1)}`, /^413 What surrounds/],
    ['an epilogue', `${upload(1)}${'x'.repeat(300_000)}`, /^413 What surrounds/],
    ['parts', '--B\r\n'.repeat(50_000), /^400 The form has more than 10 keys/],
  ])("does not give an upload's room to %s", async (_, body, refusal) => {
    expect(await (await open())('/form', body, MULTIPART)).toMatch(refusal);
  });

  it("refuses a body that is too deep for another library's schema", async () => {
    const [post, nested] = [await open(), (levels) => '['.repeat(levels) + ']'.repeat(levels)];
    expect(Object.values((await post('/zod', nested(40_000), JSON_TYPE)).errors)).toEqual([
      ['is nested more than 256 levels deep'],
    ]);
    expect(await post('/zod', nested(256), JSON_TYPE)).toBe(true);
  });
});
