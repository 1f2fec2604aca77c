import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { CacheManager } from '@keelson/cache';
import { Container } from '@keelson/container';
import {
  cors,
  HttpError,
  HttpResponse,
  mapResponse,
  StartSession,
  securityHeaders,
  signed,
  signedCookies,
  signedIgnoring,
  throttle,
} from '@keelson/route';
import { t } from '@keelson/serialize';
import { createDirectory } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { z } from 'zod';
import { json, makeRouter, TRANSPORTS } from './support.js';

const brief = async (sent) => {
  const response = await sent;
  return `${response.status} ${await response.text()}`.trim();
};
const status = async (sent) => (await brief(sent)).slice(0, 3);
const cookieOf = (response) =>
  response.headers
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');

describe.each(Object.entries(TRANSPORTS))('through %s', (_, transport) => {
  const open = async (routes, options = {}) => {
    const { router, logged } = makeRouter(options);
    routes(router);
    return Object.assign(await transport(router), { router, logged });
  };

  it('decodes a parameter once, whatever its length', async () => {
    const send = await open((router) => router.get('/files/{name}', ({ params }) => params.name));
    const paths = ['a%2Fb', '%252F', 'x'.repeat(2000), 'é/'];
    expect(await Promise.all(paths.map((path) => brief(send(`/files/${path}`))))).toEqual([
      '200 a/b',
      '200 %2F',
      `200 ${paths[2]}`,
      '200 é',
    ]);
    expect(await Promise.all(['/files/100%', '/files/%C3', '/Files/a'].map((path) => status(send(path))))).toEqual([
      '400',
      '400',
      '404',
    ]);
  });

  it('answers HEAD, OPTIONS and a wrong method, and keeps a fallback from making 404 a 405', async () => {
    const send = await open((router) => {
      router.get('/a', () => 'four');
      router.fallback(() => 'fallback');
      router.redirect('/old/{id}', '/new/{id}', 301);
    });
    const head = await send('/a', { method: 'HEAD' });
    expect([head.headers.get('content-length'), await head.text()]).toEqual(['4', '']);
    const [wrong, options] = [await send('/a', { method: 'POST' }), await send('/a', { method: 'OPTIONS' })];
    expect([wrong.status, wrong.headers.get('allow'), options.ok]).toEqual([
      405,
      expect.stringContaining('GET, HEAD'),
      true,
    ]);
    expect([await brief(send('/x/y')), await status(send('/x/y', { method: 'POST' }))]).toEqual([
      '200 fallback',
      '404',
    ]);
    expect((await send('/old/a%2Fb')).headers.get('location')).toBe('/new/a%2Fb');
  });

  it.each([
    ['a value', () => ({ a: [1] }), '200 {"a":[1]}', 'application/json'],
    ['null', () => null, '200 null', 'application/json'],
    ['a string', async () => '<b>', '200 <b>', 'text/plain'],
    ['nothing', () => undefined, '204', undefined],
    ['a stream', () => Readable.from(['a', 'b']), '200 ab', 'application/octet-stream'],
    ['an ArrayBuffer', () => new Blob(['ab']).arrayBuffer(), '200 ab', 'application/octet-stream'],
    ['a DataView', () => new DataView(Uint8Array.of(0, 97, 0).buffer, 1, 1), '200 a', 'application/octet-stream'],
    ['HTML', () => HttpResponse.html('<b>', { status: 202 }), '202 <b>', 'text/html'],
    ['a Fetch Response', () => Response.json(1, { status: 201 }), '201 1', 'application/json'],
    [
      'events',
      () => HttpResponse.events([{ event: 'e', data: 'a\nb' }]),
      '200 event: e\ndata: a\ndata: b',
      'text/event-stream',
    ],
  ])('sends %s', async (_, action, expected, type) => {
    const response = await (await open((router) => router.get('/', action)))('/');
    expect([
      (await brief(response)).replace(/^200 :.*\n+/, '200 '),
      response.headers.get('content-type')?.split(';')[0],
    ]).toEqual([expected, type]);
  });

  it('sends a file whole, in part or not at all, and none from outside its root', async () => {
    const { path, remove } = createDirectory();
    onTestFinished(remove);
    await Promise.all(['a.txt', '.env'].map((name) => writeFile(join(path, name), '0123456789')));
    const send = await open((router) =>
      router.get('/{name}', ({ params }) => HttpResponse.file(params.name, { root: path, download: 'é"\n.txt' })),
    );
    const { headers } = await send('/a.txt');
    expect(headers.get('content-disposition')).toContain("filename*=UTF-8''%C3%A9");
    expect([
      await brief(send('/a.txt', { headers: { range: 'bytes=-3' } })),
      await brief(send('/a.txt', { headers: { 'if-none-match': headers.get('etag') } })),
    ]).toEqual(['206 789', '304']);
    expect(
      await Promise.all(
        ['/.env', '/none', `/..%2F..${encodeURIComponent(import.meta.filename)}`, '/a%00'].map((name) =>
          status(send(name)),
        ),
      ),
    ).toEqual(Array(4).fill('404'));
  });

  it.each([
    ['Keelson', t.object({ post: t.object({ tags: t.list(t.string()) }) })],
    ['zod', z.object({ post: z.object({ tags: z.array(z.string()) }) })],
  ])("validates a body with %s, and tells each of the client's mistakes apart", async (_, body) => {
    const send = await open((router) => router.post('/', { body, status: 201 }, (request) => request.body));
    expect(await brief(send('/', json('\ufeff{"post":{"tags":["a"],"extra":1}}')))).toBe('201 {"post":{"tags":["a"]}}');
    const invalid = await send('/', json({ post: { tags: [1] } }));
    expect([invalid.status, await invalid.json()]).toEqual([
      422,
      { message: expect.any(String), errors: { 'post.tags.0': [expect.any(String)] } },
    ]);
    const others = [
      json('{"post":'),
      { ...json('a'), headers: { 'content-type': 'text/csv' } },
      json(`"${'x'.repeat(2 ** 20)}"`),
    ];
    expect(await Promise.all(others.map((init) => status(send('/', init))))).toEqual(['400', '415', '413']);
  });

  it('reads 25 values for one query key, and refuses 1,001 keys', async () => {
    const send = await open((router) =>
      router.get('/', { query: t.object({ id: t.list(t.int()) }) }, ({ query }) => query.id.length),
    );
    const ids = (count) => `/?${Array(count).fill('id=1').join('&')}&__proto__[x]=1`;
    expect([await brief(send(ids(25))), await brief(send(ids(1))), await status(send(ids(1001))), {}.x]).toEqual([
      '200 25',
      '200 1',
      '400',
      undefined,
    ]);
  });

  it('reads forms, and removes an upload afterwards', async () => {
    let upload;
    const body = t.object({ age: t.int(), tags: t.list(t.string()), photo: t.file().optional() });
    const send = await open((router) =>
      router.post('/', { body }, async ({ body }) => {
        upload = body.photo;
        return [body.age, body.tags, upload?.name, (await upload?.text())?.length];
      }),
    );
    expect(await brief(send('/', { method: 'POST', body: new URLSearchParams('age=7&tags[]=é+a') }))).toBe(
      '200 [7,["é a"],null,null]',
    );
    const form = new FormData();
    for (const entry of [
      ['age', '7'],
      ['tags', 'a'],
      ['photo', new File(['x'.repeat(3e6)], 'é.png')],
    ])
      form.append(...entry);
    expect(await brief(send('/', { method: 'POST', body: form }))).toBe('200 [7,["a"],"é.png",3000000]');
    await expect
      .poll(() =>
        upload.text().then(
          () => 'there',
          () => 'gone',
        ),
      )
      .toBe('gone');
  });

  it('lets a body be read twice, and writes only the declared fields', async () => {
    const send = await open((router) =>
      router
        .post('/', { response: t.object({ a: t.int(), size: t.int() }) }, async (request) => ({
          ...(await request.json()),
          size: (await request.bytes()).length,
        }))
        .middleware(async (request, next) => (await request.text()) && next(request)),
    );
    expect(await brief(send('/', json({ a: 1, secret: 2 })))).toBe('200 {"a":1,"size":18}');
    expect(await status(send('/', json({ a: 'wrong' })))).toBe('500');
  });

  it('runs middleware from the outside in, before validation and around errors', async () => {
    const mark = (name) => (request, next) =>
      mapResponse(next(request), (response) => response.appendHeader('x-order', name).cookie(name, '1'));
    const skipped = mark('skipped');
    const send = await open((router) => {
      router
        .pushMiddleware(mark('global'), cors({ origin: ['https://a.example'] }))
        .aliasMiddleware('outer', mark('outer'))
        .middlewareGroup('web', ['outer', skipped]);
      router.group({ middleware: ['web'] }, (web) => {
        web
          .get('/ok', () => HttpResponse.text('ok').cookie('handler', '1'))
          .middleware(mark('route'))
          .withoutMiddleware(skipped);
        web.get('/error', () => Promise.reject(new Error('hunter2')));
        web.post('/closed', { body: t.int() }, () => 1).middleware(() => Promise.reject(new HttpError(403)));
      });
    });
    const ok = await send('/ok');
    expect([ok.headers.get('x-order'), cookieOf(ok)]).toEqual([
      'route, outer, global',
      'handler=1; route=1; outer=1; global=1',
    ]);
    expect(await status(send('/closed', json('{')))).toBe('403');
    for (const path of ['/error', '/none']) {
      const response = await send(path, { headers: { origin: 'https://a.example' } });
      expect([response.headers.get('access-control-allow-origin'), await response.text()]).toEqual([
        'https://a.example',
        expect.not.stringContaining('hunter2'),
      ]);
    }
    expect(send.logged.map(({ err }) => err.message)).toEqual(['hunter2']);
    const preflight = (origin) =>
      send('/closed', { method: 'OPTIONS', headers: { origin, 'access-control-request-method': 'POST' } });
    expect((await preflight('https://a.example')).headers.get('access-control-allow-methods')).toContain('POST');
    expect((await preflight('https://b.example')).headers.has('access-control-allow-origin')).toBe(false);
  });

  it('lets no line break into a header or a redirect', async () => {
    const send = await open((router) => {
      router.get('/header', ({ query }) => HttpResponse.empty().header('x-name', query.v));
      router.get('/redirect', ({ query }) => HttpResponse.redirect(query.v));
    });
    for (const path of ['/header', '/redirect']) {
      const response = await send(`${path}?v=a%0D%0ASet-Cookie:%20a=1`);
      expect([response.status >= 400, response.headers.getSetCookie()]).toEqual([true, []]);
    }
  });

  it("builds controllers in the request's scope, and disposes of it", async () => {
    const disposed = [];
    let made = 0;
    class Visit {
      id = ++made;
      dispose = () => disposed.push(this.id);
    }
    class Pages {
      static inject = [Visit];
      constructor(visit) {
        this.visit = visit;
      }
      handle(request) {
        return [this.visit.id, request.make(Visit).id];
      }
    }
    const container = new Container().scoped(Visit).bind('admin.Pages', Pages);
    const send = await open(
      (router) => {
        router.get('/a', Pages);
        router.get('/b', [Pages, 'handle']);
        router.group({ namespace: 'admin' }, (admin) => admin.get('/c', 'Pages@handle'));
      },
      { container },
    );
    expect([await brief(send('/a')), await brief(send('/b')), await brief(send('/c'))]).toEqual([
      '200 [1,1]',
      '200 [2,2]',
      '200 [3,3]',
    ]);
    await expect.poll(() => disposed).toEqual([1, 2, 3]);
  });

  it.each([
    [[], '200 127.0.0.1 http'],
    [['loopback'], '200 192.0.2.2 https'],
  ])('believes forwarded headers only from the proxies %j', async (trustedProxies, expected) => {
    const send = await open((router) => router.get('/', ({ ip, protocol }) => `${ip} ${protocol}`), { trustedProxies });
    expect(
      await brief(send('/', { headers: { 'x-forwarded-for': '192.0.2.1, 192.0.2.2', 'x-forwarded-proto': 'https' } })),
    ).toBe(expected);
  });

  it('throttles, signs URLs and cookies, and adds protective headers', async () => {
    const send = await open(
      (router) => {
        router.get('/limited', () => 'ok').middleware(throttle(1, '1h'), securityHeaders());
        router
          .get('/leave/{id}', () => 'left')
          .name('leave')
          .middleware(signed);
        router
          .get('/jar', ({ cookies }) => HttpResponse.text(cookies.id ?? 'none').cookie('id', '7'))
          .middleware(signedCookies());
      },
      { cache: new CacheManager() },
    );
    const [first, second] = [await send('/limited'), await send('/limited')];
    expect([
      first.headers.get('x-content-type-options'),
      second.status,
      second.headers.get('retry-after') > 3500,
    ]).toEqual(['nosniff', 429, true]);

    const url = send.router.signedUrl('leave', { id: 1, why: 'a b' }, { expiresIn: '1h' });
    const expired = send.router.signedUrl('leave', { id: 1 }, { expiresIn: 1 });
    expect(
      await Promise.all([url, url.replace('/1', '/2'), `${url}&x=1`, '/leave/1'].map((path) => status(send(path)))),
    ).toEqual(['200', '403', '403', '403']);
    await expect.poll(() => status(send(expired))).toBe('403');

    const cookie = cookieOf(await send('/jar'));
    expect(
      await Promise.all(
        [cookie, cookie.replace('7', '8'), 'id=7'].map((sent) => brief(send('/jar', { headers: { cookie: sent } }))),
      ),
    ).toEqual(['200 7', '200 none', '200 none']);
  });

  it('lets others add the ignored keys to a signed URL, and nothing else', async () => {
    const send = await open((router) =>
      router
        .get('/', () => 'ok')
        .name('home')
        .middleware(signedIgnoring('utm_source', 'fbclid')),
    );
    const url = send.router.signedUrl('home', { id: 1 }, { expiresIn: '1h' });
    const good = [url, `${url}&fbclid=1&utm_source=a&utm_source=b`, send.router.signedUrl('home', { fbclid: 1 })];
    const bad = [url.replace('?', '??'), `${url}&other=1`, `${url.replace('id=1', 'id=2')}&fbclid=1`];
    expect(await Promise.all([...good, ...bad].map((path) => status(send(path))))).toEqual([
      ...good.map(() => '200'),
      ...bad.map(() => '403'),
    ]);
    expect(() => signedIgnoring('expires')).toThrow('cannot have "expires"');
  });

  it.each([
    ['Keelson', t.object({ id: t.string(), from: t.string().max(1).optional() }).strict()],
    ['zod', z.strictObject({ id: z.string(), from: z.string().max(1).optional() })],
  ])('lets a signed URL through a strict query of %s', async (_, query) => {
    const send = await open((router) =>
      router
        .get('/', { query }, (request) => request.query)
        .name('home')
        .middleware(signedIgnoring('fbclid', 'from')),
    );
    const url = (params) => send.router.signedUrl('home', { id: 1, ...params }, { expiresIn: '1h' });
    expect(await brief(send(`${url()}&fbclid=1&from=a`))).toBe('200 {"id":"1","from":"a"}');
    expect([await status(send(url({ other: 1 }))), await status(send(`${url()}&from=long`))]).toEqual(['422', '422']);
  });

  it.each([
    ['puts a value', false, (session) => session.put('user', 1)],
    ['signs in', false, (session) => session.regenerate().put('user', 1)],
    ['puts a value, and is the slower one', true, (session) => session.put('user', 1)],
  ])('uses up a flash without harm to a request that %s', async (_, isSlower, change) => {
    let meanwhile;
    let cookie;
    const send = await open(
      (router) => {
        router.pushMiddleware(StartSession);
        router.get('/flash', ({ session }) => void session.flash('status', 'saved'));
        router.get('/{what}', async ({ session, params }) => {
          const other = meanwhile;
          meanwhile = undefined;
          await other?.();
          if (params.what === 'change') change(session);
          return session.all();
        });
      },
      { cache: new CacheManager() },
    );
    const visit = async (path) => {
      const response = await send(path, { headers: cookie ? { cookie } : {} });
      cookie = cookieOf(response) || cookie;
      return brief(response);
    };
    await visit('/flash');
    meanwhile = () => visit(isSlower ? '/read' : '/change');
    await visit(isSlower ? '/change' : '/read');
    expect(await visit('/read')).toBe('200 {"user":1}');
  });

  it('keeps a session, flashes for one request, and drops the old id', async () => {
    const send = await open(
      (router) => {
        router.pushMiddleware(StartSession);
        router.get('/', ({ session }) => session.all());
        router.get('/put', ({ session }) => void session.put('a', 1).flash('b', 2));
        router.get('/in', ({ session }) => void session.regenerate());
      },
      { cache: new CacheManager() },
    );
    expect(cookieOf(await send('/'))).toBe('');
    const started = await send('/put', { headers: { cookie: `keelson_session=${'a'.repeat(43)}` } });
    expect(started.headers.get('set-cookie')).toMatch(/^(?!.*a{43})(?=.*HttpOnly)(?=.*SameSite=Lax)/);
    const as = (cookie, path = '/') => send(path, { headers: { cookie } });
    const old = cookieOf(started);
    expect([await brief(as(old)), await brief(as(old))]).toEqual(['200 {"a":1,"b":2}', '200 {"a":1}']);
    const renewed = cookieOf(await as(old, '/in'));
    expect([await brief(as(old)), await brief(as(renewed))]).toEqual(['200 {}', '200 {"a":1}']);
  });

  it('does not renew a session over what another request has put in it', async () => {
    let meanwhile;
    const send = await open(
      (router) => {
        router.pushMiddleware(new StartSession({ lifetime: '5s' }));
        router.get('/', ({ session }) => session.all());
        router.get('/put/{key}', ({ session, params }) => void session.put(params.key, 1));
        router.get('/slow', async () => void (await meanwhile()));
      },
      { cache: new CacheManager() },
    );
    const headers = { cookie: cookieOf(await send('/put/a')) };
    await new Promise((resolve) => setTimeout(resolve, 550));
    meanwhile = () => send('/put/b', { headers });
    await send('/slow', { headers });
    expect(await brief(send('/', { headers }))).toBe('200 {"a":1,"b":1}');
  });

  it('renders errors with a replacement, which can decline', async () => {
    const send = await open((router) => {
      router.renderErrorsWith((error) =>
        error.status === 404 ? HttpResponse.html('lost', { status: 404 }) : undefined,
      );
      router.get('/foreign', () => Promise.reject(Object.assign(new Error('upstream'), { status: 401 })));
    });
    expect([await brief(send('/none')), await status(send('/foreign'))]).toEqual(['404 lost', '500']);
  });
});
