import { once } from 'node:events';
import { createServer } from 'node:http';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { cors, HttpResponse, signedCookies } from '@keelson/route';
import { describe, expect, it, onTestFinished } from 'vitest';
import { listen, makeRouter, rawSocket } from './support.js';

describe('behind a proxy', () => {
  const seen = async (headers, options = {}, ip = '10.0.0.1') => {
    const { router } = makeRouter({ trustedProxies: ['10.0.0.0/8'], ...options });
    router.get('/', ({ ip, protocol, host }) => `${ip} ${protocol}://${host}`);
    return (await router.fetch(new Request('http://inner/', { headers }), { ip })).text();
  };

  it.each([
    ['203.0.113.7:50001', '203.0.113.7'],
    ['[2001:DB8::1]:443', '2001:db8::1'],
    ['[2001:db8::1]', '2001:db8::1'],
    ['2001:db8::1:443', '2001:db8::1:443'],
    ['2001:db8::1:50001', '2001:db8::1'],
    ['::FFFF:203.0.113.7', '203.0.113.7'],
    ['192.0.2.1, 203.0.113.7:1,10.0.0.2:2', '203.0.113.7'],
    ['203.0.113.7, ,', '203.0.113.7'],
    ['192.0.2.1, unknown, 10.0.0.2', '10.0.0.2'],
    ['<script>', '10.0.0.1'],
    ['', '10.0.0.1'],
  ])('reads X-Forwarded-For: %s', async (header, ip) => {
    expect(await seen({ 'x-forwarded-for': header })).toBe(`${ip} http://inner`);
  });

  it.each([
    ['for=203.0.113.7;host=shop.example;proto=https', '203.0.113.7 https://shop.example'],
    ['For="[2001:db8::1]:4711"; Host="a.example:8443", for=10.0.0.2;host=b', '2001:db8::1 http://a.example:8443'],
    ['for=192.0.2.1;host=forged;proto=https, for=203.0.113.7', '203.0.113.7 http://inner'],
    ['for="192.0.2.1, for=203.0.113.7', '203.0.113.7 http://inner'],
    ['for=_hidden;proto=https', '10.0.0.1 https://inner'],
  ])('reads Forwarded: %s', async (forwarded, expected) => {
    expect(await seen({ forwarded }, { forwardedHeaders: 'forwarded' })).toBe(expected);
  });

  it('reads only the kind of header that the proxies write, and only from them', async () => {
    const headers = {
      forwarded: 'for=192.0.2.1',
      'x-forwarded-for': '192.0.2.2',
      'x-forwarded-host': 'shop.example, inner',
      'x-forwarded-proto': 'wss',
    };
    expect(await seen(headers)).toBe('192.0.2.2 https://shop.example');
    expect(await seen(headers, { forwardedHeaders: 'forwarded' })).toBe('192.0.2.1 http://inner');
    expect(await seen(headers, {}, '198.51.100.1')).toBe('198.51.100.1 http://inner');
    expect(() => makeRouter({ forwardedHeaders: 'x-real-ip' })).toThrow('forwardedHeaders');
  });

  it.each([
    ['GET http://shop.example/ HTTP/1.1', /^HTTP\/1.1 200 .*shop\.example$/s],
    ['OPTIONS * HTTP/1.1', /^HTTP\/1.1 204 /],
    [`GET / HTTP/1.1\r\nCookie: ${'a'.repeat(16_384)}`, /^HTTP\/1.1 431 /],
  ])('answers a request that fetch cannot send (%#)', async (start, expected) => {
    const { router } = makeRouter();
    router.get('/', ({ host }) => host);
    const raw = await rawSocket(await listen(router));
    raw.socket.write(`${start}\r\nHost: other\r\nConnection: close\r\n\r\n`);
    await raw.closed;
    expect(raw.received).toMatch(expected);
  });
});

describe('a fetched response', () => {
  const TEXT = Buffer.from('héllo '.repeat(200));
  const IMAGE = Buffer.concat([Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), Buffer.alloc(600, 0xf7)]);
  const ENCODERS = { gzip: gzipSync, deflate: deflateSync, br: brotliCompressSync };
  const WAYS = {
    'as it is': (response) => response,
    'in a new Response': (response) => new Response(response.body, response),
    'as a stream with its headers': ({ body, headers }) => HttpResponse.stream(body, { headers }),
    'read whole': async (response) => new Response(await response.arrayBuffer(), response),
  };

  async function relay(headers, body, pass, ...middleware) {
    const upstream = createServer((_, response) => response.writeHead(200, headers).end(body)).listen(0, '127.0.0.1');
    onTestFinished(() => void upstream.close().closeAllConnections());
    await once(upstream, 'listening');
    const { router } = makeRouter();
    router
      .get('/', async () => pass(await fetch(`http://127.0.0.1:${upstream.address().port}`)))
      .middleware(signedCookies(), ...middleware);
    return fetch((await listen(router)).url);
  }

  describe.each(Object.entries(WAYS))('passed on %s', (_, pass) => {
    it.each(Object.entries(ENCODERS))('is no longer labelled %s', async (coding, encode) => {
      for (const content of [TEXT, IMAGE]) {
        const body = encode(content);
        const sent = { 'content-encoding': coding, 'content-length': body.length, etag: '"1"' };
        const response = await relay(sent, body, pass);
        expect([Buffer.from(await response.arrayBuffer()), response.headers.get('etag')]).toEqual([content, 'W/"1"']);
      }
    });

    it('keeps its length, a coding that fetch does not know, and the bytes of its headers', async () => {
      const name = Buffer.from('é.txt').toString('latin1');
      const headers = {
        'content-disposition': `attachment; filename="${name}"`,
        'content-encoding': 'aes128gcm',
        'content-length': String(TEXT.length),
      };
      const response = await relay({ ...headers, 'set-cookie': `name=${name}` }, TEXT, pass);
      expect(Object.fromEntries(response.headers)).toMatchObject(headers);
      expect([response.headers.get('set-cookie'), await response.text()]).toEqual([
        expect.stringContaining(name),
        String(TEXT),
      ]);
    });
  });

  it('leaves it to cors whom to trust', async () => {
    const pass = (response) => response;
    const open = { 'access-control-allow-origin': '*', 'access-control-allow-credentials': 'true' };
    const granted = async (...middleware) => {
      const { headers } = await relay(open, TEXT, pass, ...middleware);
      return Object.keys(open).map((name) => headers.get(name));
    };
    const strict = cors({ origin: 'https://a.example' });
    expect([await granted(strict), await granted(strict, cors()), await granted()]).toEqual([
      [null, null],
      ['*', null],
      ['*', 'true'],
    ]);
  });

  it('keeps the headers that the other server exposes', async () => {
    const { headers } = await relay({ 'access-control-expose-headers': 'x-total' }, TEXT, (same) => same, cors());
    expect(headers.get('access-control-expose-headers')).toBe('x-total');
  });

  it.each([{ connection: 'keep-alive' }, { 'keep-alive': 'timeout=5' }, { date: new Date(0).toUTCString() }])(
    'is not confused with our own that has %j',
    async (more) => {
      const init = { headers: { 'access-control-allow-origin': '*', ...more } };
      for (const own of [() => new Response('', init), () => HttpResponse.text('', init)]) {
        const { headers } = await relay({}, '', own, cors({ origin: 'https://a.example' }));
        expect(headers.get('access-control-allow-origin')).toBe('*');
      }
    },
  );

  it('lends its headers to JSON of our own', async () => {
    const headers = { 'x-name': 'caf\xe9', 'content-encoding': 'gzip' };
    const response = await relay(headers, gzipSync('1'), ({ headers }) => HttpResponse.json('é', { headers }));
    expect([response.headers.get('x-name'), await response.json()]).toEqual(['caf\xe9', 'é']);
  });

  it("loses the headers of the other server's connection", async () => {
    const { headers } = await relay({ connection: 'x-hop', 'x-hop': '1', upgrade: 'h2' }, TEXT, (response) => response);
    expect([headers.get('x-hop'), headers.get('upgrade')]).toEqual([null, null]);
  });

  it.each(Object.entries(ENCODERS))('is not confused with one that we encoded as %s', async (coding, encode) => {
    for (const content of [TEXT, IMAGE, Buffer.from('a'), Buffer.alloc(1e6)]) {
      const { router } = makeRouter();
      router.get('/', () => new Response(encode(content), { headers: { 'content-encoding': coding } }));
      const response = await fetch((await listen(router)).url);
      expect(Buffer.from(await response.arrayBuffer()).equals(content)).toBe(true);
    }
  });
});
