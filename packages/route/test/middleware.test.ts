import { cors, HttpError, HttpResponse, methodOverride, StartSession } from '@keelson/route';
import { has, launchBrowser } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { listen, makeRouter } from './support.js';

const get = (router, headers = {}, options = {}) =>
  router.fetch(new Request('http://localhost/', { headers }), options);

describe('skipping middleware', () => {
  class Mark {
    constructor(name = 'class') {
      this.name = name;
    }
    handle = async (request, next) => (await next(request)).appendHeader('x-ran', this.name);
  }
  const mark = (name) => new Mark(name).handle;

  function marked() {
    const { router } = makeRouter();
    const global = mark('global');
    router.pushMiddleware(global).aliasMiddleware('auth', mark('auth')).middlewareGroup('web', ['auth', Mark]);
    router.get('/', () => 'ok').middleware('web', new Mark('object'));
    return { router, global, ran: async (options) => (await get(router, {}, options)).headers.get('x-ran') };
  }

  it('passes over what one fetch names, and nothing for the next', async () => {
    const { global, ran } = marked();
    expect(await ran({ withoutMiddleware: [global, 'auth'] })).toBe('object, class');
    expect(await ran({ withoutMiddleware: [Mark] })).toBe('auth, global');
    expect(await ran({ withoutMiddleware: ['web'] })).toBe('global');
    expect(await ran({ withoutMiddleware: true })).toBeNull();
    expect(await ran({ withoutMiddleware: [] })).toBe('object, class, auth, global');
    await expect(ran({ withoutMiddleware: ['atuh'] })).rejects.toMatchObject({ code: 'E_UNKNOWN_MIDDLEWARE' });
  });

  it('lets outer middleware decide for its own request', async () => {
    const { router } = makeRouter();
    const refuse = () => Promise.reject(new HttpError(403));
    router.pushMiddleware(async (request, next) =>
      next(request.ip === '192.0.2.1' ? request.skipMiddleware(refuse).skipMiddleware(Mark) : request),
    );
    router.get('/', () => 'ok').middleware(Mark, refuse);
    const answers = await Promise.all(['192.0.2.1', '192.0.2.2'].map((ip) => get(router, {}, { ip })));
    expect(answers.map(({ status, headers }) => [status, headers.get('x-ran')])).toEqual([
      [200, null],
      [403, 'class'],
    ]);
  });

  it('leaves the method alone for a fetch without methodOverride', async () => {
    const { router } = makeRouter();
    router.pushMiddleware(methodOverride()).any('/', ({ method }) => method);
    const send = async (options) =>
      (await router.fetch(new Request('http://localhost/?_method=PUT', { method: 'POST' }), options)).text();
    expect([await send(), await send({ withoutMiddleware: [methodOverride()] })]).toEqual(['PUT', 'POST']);
  });

  it('lists the global middleware, in a copy', () => {
    const { router, global } = marked();
    router.prependMiddleware('auth').getGlobalMiddleware().pop();
    expect(router.getGlobalMiddleware()).toEqual(['auth', global]);
  });
});

describe('cors', () => {
  it.each([
    ['https://a.example:443', 'https://a.example'],
    ['http://a.example:80', 'http://a.example'],
    ['https://bücher.example', 'https://xn--bcher-kva.example'],
    ['http://[0:0:0:0:0:0:0:1]:3000', 'http://[::1]:3000'],
    ['capacitor://localhost', 'capacitor://localhost'],
  ])('lets in %s, which browsers send as %s', async (written, origin) => {
    const response = await get(makeRouter().router.pushMiddleware(cors({ origin: written })), { origin });
    expect(response.headers.get('access-control-allow-origin')).toBe(origin);
  });

  it.each([
    'https://a.example/',
    'https://a.example ',
    'https://u@a.example',
    'https://a.example:99999',
    'https://a,b',
  ])('refuses "%s"', (origin) => expect(() => cors({ origin })).toThrow('no browser sends'));

  it.skipIf(!has.chromium)('makes wildcards and lower-case methods work in a browser, with credentials', async () => {
    const page = await listen(makeRouter().router.pushMiddleware(() => HttpResponse.html('')));
    const { router } = makeRouter();
    router.pushMiddleware(
      cors({ origin: page.url, credentials: true, methods: ['patch'], headers: ['*'], exposedHeaders: ['*'] }),
    );
    router.patch('/', () => HttpResponse.empty().header('x-total', 7));
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const tab = await browser.newPage();
    await tab.goto(page.url);
    const init = { method: 'PATCH', credentials: 'include', headers: { authorization: 'Bearer a' } };
    const total = await tab.evaluate(
      async ([url, init]) => (await fetch(url, init)).headers.get('x-total'),
      [(await listen(router)).url, init],
    );
    expect(total).toBe('7');
  });
});

describe('a cookie', () => {
  it.each([
    ['__Host-id', {}],
    ['__secure-id', {}],
    ['id', { partitioned: true }],
  ])('named %s with %j is secure, when it is set and when it is deleted', (name, options) => {
    const response = HttpResponse.empty().cookie(name, '1', options).withoutCookie(name, options);
    expect(response.getHeaderValues('set-cookie')).toEqual(Array(2).fill(expect.stringContaining('; Secure')));
  });

  it.each([
    ['__Host-id', { path: '/app' }, 'the path'],
    ['__Host-id', { domain: 'a.example' }, 'no domain'],
    ['__Secure-id', { secure: false }, 'is secure'],
    ['__Http-id', { httpOnly: false }, 'httpOnly'],
  ])('named %s with %j is refused, and a session with it does not start', (name, options, rule) => {
    expect(() => HttpResponse.empty().cookie(name, '1', options)).toThrow(rule);
    expect(() => new StartSession({ cookie: name, ...options })).toThrow(rule);
  });
});
