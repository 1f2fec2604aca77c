import { readFileSync } from 'node:fs';
import { Router } from '@keelson/route';
import { has, testData } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const action = () => undefined;

/** The plain way: each route as a regular expression, tried in order. */
function linearMatcher(routes) {
  const compiled = routes.map(({ method, path, where = {} }) => {
    const names = [];
    const source = path.replace(/\/$/, '').replace(/(\/?)\{([\w-]+)(\?)?\}|[.]/g, (dot, slash, name, optional) => {
      if (name === undefined) return `\\${dot}`;
      names.push(name);
      const group = `${slash}(${where[name] ?? '[^/]+?'})`;
      return optional ? `(?:${group})?` : group;
    });
    return { method, names, expression: new RegExp(`^${source}$`) };
  });
  return (method, path) => {
    for (const [index, route] of compiled.entries()) {
      const found =
        (route.method === method || (route.method === 'GET' && method === 'HEAD')) &&
        route.expression.exec(path.replace(/\/$/, ''));
      if (found)
        return {
          index,
          params: Object.fromEntries(
            route.names.map((name, at) => [name, found[at + 1]]).filter(([, value]) => value !== undefined),
          ),
        };
    }
    return undefined;
  };
}

function treeMatcher(routes) {
  const router = new Router();
  const added = routes.map(({ method, path, where = {} }) => router.addRoute([method], path, action).where(where));
  const match = (method, path) => {
    const found = router.match(method, path);
    return found && { index: added.indexOf(found.route), params: { ...found.params } };
  };
  return Object.assign(match, { router });
}

describe('the tree', () => {
  it('agrees with a linear matcher', () => {
    const route = fc
      .tuple(
        fc.array(fc.constantFrom('a', 'b', '1', 'a.b', '{p}', '{digits}', '{p}.{q}', 'a{p}', '{digits}-{p}'), {
          maxLength: 3,
        }),
        fc.constantFrom([], [], ['{p?}'], ['{rest}']),
      )
      .map(([segments, tail]) => {
        let count = 0;
        const where = {};
        const path = [...segments, ...tail].join('/').replace(/\{(\w+)/g, (_, kind) => {
          const name = kind + count++;
          if (kind === 'digits' || kind === 'rest') where[name] = kind === 'rest' ? '.+' : '[0-9]+';
          return `{${name}`;
        });
        return { method: 'GET', path: `/${path}`, where };
      });
    const path = fc
      .array(fc.constantFrom('a', 'b', '1', '12', 'a.b', 'a.b.c', 'ab', '1-a-b', 'A'), { maxLength: 4 })
      .map((parts) => `/${parts.join('/')}`);
    fc.assert(
      fc.property(
        fc.array(route, { maxLength: 12 }),
        fc.array(path, { minLength: 20, maxLength: 20 }),
        (routes, paths) => {
          const [tree, linear] = [treeMatcher(routes), linearMatcher(routes)];
          const shadowed = tree.router.list().map(({ shadowedBy }) => shadowedBy.length > 0);
          for (const each of paths) {
            expect(tree('GET', each), each).toEqual(linear('GET', each));
            expect(shadowed[linear('GET', each)?.index] ?? false).toBe(false);
          }
        },
      ),
      { numRuns: 300 },
    );
  });

  it('matches a generated URL to its parameters', () => {
    const router = new Router();
    router.get('/a/{one}/{two?}', action).name('a');
    const value = fc
      .string({
        unit: fc.oneof(fc.constantFrom(...'/%?#+ .'), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 })),
        minLength: 1,
      })
      .filter((text) => !/^\.\.?$/.test(text));
    fc.assert(
      fc.property(fc.record({ one: value, two: value }, { requiredKeys: ['one'] }), (params) => {
        expect({
          ...router.match('GET', new URL(router.url('a', params), 'http://localhost').pathname).params,
        }).toEqual({ ...params });
      }),
    );
    expect(() => router.url('a', {})).toThrow('one');
  });

  it.each([
    [['/{slug}', '/status'], '/{slug}'],
    [['/status', '/{slug}'], '/status'],
  ])('lets the first of %j win', (paths, winner) => {
    const { router } = treeMatcher(paths.map((path) => ({ method: 'GET', path })));
    expect(router.match('GET', '/status').route.path).toBe(winner);
  });

  it('finds each of any number of literal siblings, and the routes that are added below them later', () => {
    for (let count = 1; count <= 30; count++) {
      const siblings = Array.from({ length: count }, (_, index) => `/page${index}`);
      const paths = [...siblings, ...siblings.map((path) => `${path}/edit`)];
      const { router } = treeMatcher(paths.map((path) => ({ method: 'GET', path })));
      expect(paths.map((path) => router.match('GET', path)?.route.path)).toEqual(paths);
      expect(router.match('GET', `/page${count}`)).toBeUndefined();
    }
  });

  it('gets through a long segment with several parameters, inside its budget of steps', () => {
    const match = treeMatcher([{ method: 'GET', path: '/{a}-{b}-{c}-{d}.x' }]);
    expect(match('GET', `/${'-'.repeat(1_000_000)}`)).toBeUndefined();
    expect(match('GET', `/${'-'.repeat(1_000_000)}.x`).params.d).toHaveLength(999_994);
  });

  it('joins nested groups, and takes parameters from the innermost domain', () => {
    const router = new Router();
    router.group({ prefix: 'api', as: 'api.', domain: 'example.com' }, (outer) =>
      outer.group({ prefix: '/v{version}/', as: 'v.', domain: '{team}.example.com' }, (inner) =>
        inner.get('users', action).name('users'),
      ),
    );
    expect(router.match('GET', '/api/v2/users/', 'Red.example.com:80').params).toEqual({ team: 'red', version: '2' });
    expect(router.match('GET', '/api/v2/users', 'example.com')).toBeUndefined();
    expect(router.url('api.v.users', { team: 'red', version: 2, page: 3 })).toMatch(
      /\/\/red\.example\.com\/api\/v2\/users\?page=3$/,
    );
  });

  it("gives one route a domain of its own, in place of its group's", () => {
    const router = new Router();
    router.group({ prefix: 'api', domain: 'example.com' }, (group) => {
      group.domain('{shop}.Bücher.example.').get('/', action).name('shop');
      group.get('/', action).name('home');
    });
    expect(router.match('GET', '/api', 'north.xn--bcher-kva.example').params).toEqual({ shop: 'north' });
    expect(router.match('GET', '/api', 'example.com').route.getName()).toBe('home');
    expect(router.match('GET', '/api', 'other.example')).toBeUndefined();
    expect(router.url('shop', { shop: 'north' })).toBe('https://north.xn--bcher-kva.example/api');
    expect(() => router.domain('{shop}-bücher.example').get('/', action)).toThrow('no client can send');
  });

  it('registers the routes of a nested resource', () => {
    class Comments {}
    for (const name of ['index', 'create', 'store', 'show', 'edit', 'update', 'destroy'])
      Comments.prototype[name] = action;
    const router = new Router();
    router.resource('photos.comments', Comments, { except: ['edit'] });
    expect(
      router
        .list()
        .map(
          ({ methods, path, name }) => `${methods} ${path.replace('/photos/{photo}/comments', '')} ${name.slice(16)}`,
        ),
    ).toEqual([
      'GET,HEAD  index',
      'GET,HEAD /create create',
      'POST  store',
      'GET,HEAD /{comment} show',
      'PUT,PATCH /{comment} update',
      'DELETE /{comment} destroy',
    ]);
  });

  it.skipIf(!has.testData).each(['github-203', 'github-rest-full', 'kubernetes', 'stripe'])(
    'reaches each route of %s unless an earlier one shadows it',
    (list) => {
      const lines = readFileSync(testData('routes', `${list}.txt`), 'utf8')
        .trim()
        .split('\n');
      const routes = lines.map((line) => line.split(' ')).map(([method, path]) => ({ method, path }));
      const [tree, linear] = [treeMatcher(routes), linearMatcher(routes)];
      const listed = tree.router.list();
      for (const [index, { method, path }] of routes.entries()) {
        const sample = path.replace(/\{[^}]+\}/g, 'value');
        const found = tree(method, sample);
        expect(found, path).toEqual(linear(method, sample));
        expect(found.index === index, path).toBe(listed[index].shadowedBy.length === 0);
      }
    },
  );
});
