import { utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { HttpResponse } from '@keelson/route';
import { createDirectory } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { makeRouter, TRANSPORTS } from './support.js';

const AT = 'Sun, 06 Nov 2022 08:49:37 GMT';
const BEFORE = 'Sun, 06 Nov 2022 08:49:36 GMT';

describe.each(Object.entries(TRANSPORTS))('a file through %s', (_, transport) => {
  async function ask(headers, { method = 'GET', etag = '"a,1"', content = '0123456789', modified = AT } = {}) {
    const { path, remove } = createDirectory();
    onTestFinished(remove);
    const file = join(path, 'a.txt');
    await writeFile(file, content);
    await utimes(file, new Date(modified), new Date(modified));
    const { router } = makeRouter();
    router.get('/', () => HttpResponse.file(file, { headers: { etag } }));
    const response = await (await transport(router))('/', { method, headers });
    await response.text();
    return response;
  }

  it.each([
    [{ 'if-match': '"old"', range: 'bytes=5-' }, 412],
    [{ 'if-match': '"old", "a,1"', range: 'bytes=5-' }, 206],
    [{ 'if-match': 'W/"a,1"' }, 412],
    [{ 'if-match': '*', 'if-unmodified-since': BEFORE }, 200],
    [{ 'if-match': '"old"', 'if-none-match': '"a,1"' }, 412],
    [{ 'if-unmodified-since': BEFORE }, 412],
    [{ 'if-unmodified-since': AT }, 200],
    [{ 'if-unmodified-since': '1' }, 200],
    [{ 'if-none-match': '"old", W/"a,1"' }, 304],
    [{ 'if-none-match': '"old"', 'if-modified-since': AT }, 200],
    [{ 'if-modified-since': AT }, 304],
    [{ 'if-modified-since': 'Sunday, 06-Nov-22 08:49:37 GMT' }, 304],
    [{ 'if-modified-since': 'Sunday, 06-Nov-94 08:49:37 GMT' }, 200],
    [{ 'if-modified-since': 'Sun Nov  6 08:49:37 2022' }, 304],
    [{ 'if-modified-since': '9999' }, 200],
    [{ range: 'Bytes=0-1' }, 206],
    [{ range: 'bytes=0-1,4-5' }, 200],
    [{ range: 'bytes=10-' }, 416],
    [{ range: 'bytes=5-', 'if-range': '"a,1"' }, 206],
    [{ range: 'bytes=5-', 'if-range': AT }, 206],
    [{ range: 'bytes=5-', 'if-range': BEFORE }, 200],
  ])('answers %j with %i', async (headers, status) => {
    expect((await ask(headers)).status).toBe(status);
  });

  it.each([
    [{ range: 'bytes=0-1' }, { method: 'HEAD' }],
    [{ range: 'bytes=5-', 'if-range': 'W/"1"' }, { etag: 'W/"1"' }],
    [{ range: 'bytes=-5' }, { content: '' }],
  ])('ignores %j with %j', async (headers, options) => {
    expect((await ask(headers, options)).status).toBe(200);
  });

  it('claims no change in the future', async () => {
    const { headers } = await ask({}, { modified: '2200-01-01' });
    expect(Date.parse(headers.get('last-modified'))).toBeLessThanOrEqual(Date.now());
  });
});
