import { readdirSync, readFileSync } from 'node:fs';
import {
  copy,
  dataclass,
  field,
  fromJson,
  fromNative,
  project,
  SerializeEngine,
  serializable,
  t,
  toNative,
} from '@keelson/serialize';
import { has, testData } from '@test/support';
import { describe, expect, it } from 'vitest';
import { issues, thrown } from './support/issues.js';

class Animal extends dataclass('Animal', { name: t.string(), tags: t.list(t.string()).default([]) }) {
  greet() {
    return `I am ${this.name}`;
  }
}
class Bird extends Animal.extend(
  'Bird',
  { wingSpan: t.int(), secret: t.string().hidden().default('hunter2') },
  { naming: 'snake_case' },
) {}
const robin = new Bird({ name: 'Robin', wingSpan: 20, tags: ['red'] });

describe('a dataclass', () => {
  it('inherits fields and methods, and compares by value', () => {
    const again = fromNative(Bird, { name: 'Robin', wing_span: 20, tags: ['red'] });
    expect([again.greet(), again.equals(robin), again.hashCode(), Bird.keys.wingSpan]).toEqual([
      'I am Robin',
      true,
      robin.hashCode(),
      'wing_span',
    ]);
    expect([robin.equals(robin.copy({ tags: [] })), new Animal(robin).equals(robin)]).toEqual([false, false]);
    expect(`${robin} ${JSON.stringify(robin)}`).not.toContain('hunter2');
  });

  it('builds from a deep copy', () => {
    const builder = robin.toBuilder();
    builder.tags.push('small');
    expect([builder.build().tags, robin.rebuild((draft) => draft.tags.pop()).tags, robin.tags]).toEqual([
      ['red', 'small'],
      [],
      ['red'],
    ]);
    expect(thrown(() => robin.copy({ nmae: 'x' }))).toMatch(/^E_UNKNOWN_FIELD.*nmae/);
  });

  it.each(['copy', 'constructor', '$later'])('refuses a field named %s', (name) => {
    expect(() => dataclass('X', { [name]: t.int() })).toThrow(
      expect.objectContaining({ hint: expect.stringContaining('.alias(') }),
    );
  });

  it('checks a rule about the whole', () => {
    class Range extends dataclass('Range', { from: t.int(), to: t.int() }).refine(
      ({ from, to }) => from < to,
      'is backwards',
      { path: ['to'] },
    ) {}
    expect([issues(Range, { from: 1, to: 2 }), issues(Range, { from: 2, to: 1 })]).toEqual([[], ['to refine']]);
  });

  it('runs migrations always and revisions once, and refuses a newer revision', () => {
    const double = (map) => ({ ...map, n: map.n * 2 });
    const Versioned = dataclass('Versioned', { n: t.int() }, { revisions: [double, double] });
    const Migrated = dataclass('Migrated', { n: t.int() }, { migrations: [double] });
    expect(
      [{}, { _rev: 1 }, { _rev: 2 }].map((rev) => fromNative(Versioned, Object.freeze({ n: 1, ...rev })).n),
    ).toEqual([4, 2, 1]);
    expect([toNative(Versioned, new Versioned({ n: 1 })), fromNative(Migrated, { n: 1 }).n]).toEqual([
      { n: 1, _rev: 2 },
      2,
    ]);
    expect(thrown(() => fromNative(Versioned, { n: 1, _rev: 3 }))).toMatch(/_rev.*3.*Versioned/);
  });
});

describe('polymorphism', () => {
  it('takes a closed list, and wraps what is no map', () => {
    const Either = t.polymorphic([Bird, t.int().named('Count')]);
    expect(fromNative(Either, toNative(Either, robin))).toBeInstanceOf(Bird);
    expect(toNative(Either, 3)).toEqual({ _type: 'Count', _value: 3 });
    for (const _type of ['Animal', 'constructor'])
      expect(issues(Either, { _type, name: 'x' })).toEqual(['_type unknownType']);
  });

  it('takes the registered subclasses of a base, and no other class', () => {
    const engine = new SerializeEngine().register(dataclass('Other', {}));
    const decode = (type, input) => engine.fromNative(type, input);
    const [Any, native] = [t.polymorphic(Animal), { _type: 'Bird', name: 'x', wing_span: 1 }];
    expect(issues(Any, native, {}, decode)).toEqual(['_type unknownType']);
    engine.register(Bird);
    expect([issues(Any, native, {}, decode), issues(Any, { _type: 'Other' }, {}, decode)]).toEqual([
      [],
      ['_type unknownType'],
    ]);
  });
});

describe('an existing class', () => {
  it('is built by create', () => {
    class Point {
      #x;
      constructor(x, unit) {
        [this.#x, this.unit] = [x, unit];
      }
      get x() {
        return this.#x;
      }
    }
    expect(thrown(() => serializable(Point, 'Point', { x: t.int() }))).toContain('its constructor takes 2');
    serializable(Point, 'Point', { x: t.int() }, { create: ({ x }) => new Point(x, 'cm') });
    const point = copy(Point, fromNative(Point, { x: 1 }), { x: 2 });
    expect([point.unit, toNative(Point, point)]).toEqual(['cm', { x: 2 }]);
  });

  it('is a bean by decorators, with getters that are only written', () => {
    @serializable('Person')
    class Person {
      @field(t.string()) name = '';
      @field(t.int().optional()) age = 18;
      @field(t.string()) get shout() {
        return this.name.toUpperCase();
      }
    }
    @serializable('Boss', { naming: 'snake_case' })
    class Boss extends Person {
      @field(t.int()) teamSize = 0;
    }
    const boss = fromNative(Boss, { name: 'ann', team_size: 3, shout: 5 });
    expect(toNative(Boss, boss)).toEqual({ name: 'ann', age: 18, shout: 'ANN', team_size: 3 });
    expect([boss instanceof Boss, toNative(Person, copy(Person, boss, { name: 'bo' }))]).toEqual([
      true,
      { name: 'bo', age: 18, shout: 'BO' },
    ]);
  });
});

describe('project', () => {
  it('merges instances, objects and maps, later ones winning', () => {
    class Card extends dataclass('Card', {
      name: t.string(),
      wingSpan: t.int(),
      secret: t.string(),
      seen: t.dateTime(),
      friend: Animal,
    }) {}
    const card = project(
      Card,
      robin,
      { name: 'Wren', seen: new Date(0), wingSpan: undefined },
      new Map([['friend', robin]]),
    );
    expect(toNative(Card, card)).toEqual({
      name: 'Wren',
      wingSpan: 20,
      secret: 'hunter2',
      seen: '1970-01-01T00:00:00.000Z',
      friend: { name: 'Robin', tags: ['red'] },
    });
    expect(project(Bird, card, { wing_span: 5 }).wingSpan).toBe(5);
    expect(thrown(() => project(Card, robin))).toMatch(/^E_VALIDATION.*seen/s);
  });
});

describe.skipIf(!has.testData)("GitHub's webhooks", () => {
  const declare = (name, fields) => dataclass(name, fields, { naming: 'snake_case' });
  const User = declare('User', {
    login: t.string(),
    id: t.int(),
    htmlUrl: t.url(),
    type: t.enum(['User', 'Bot', 'Organization']),
    siteAdmin: t.boolean(),
  });
  const Repository = declare('Repository', {
    fullName: t.string(),
    owner: User,
    description: t.string().nullable(),
    createdAt: t.union([t.dateTime(), t.int()]),
  });
  const Label = declare('Label', {
    name: t.string(),
    color: t.string().pattern(/^[\da-f]{6}$/),
    isDefault: t.boolean().alias('default'),
  });
  const topic = {
    number: t.int(),
    user: User,
    labels: t.list(Label),
    body: t.string().nullable(),
    closedAt: t.dateTime().nullable(),
  };
  const Commit = declare('Commit', {
    id: t.string(),
    timestamp: t.dateTime(),
    added: t.set(t.string()),
    committer: t.object({ name: t.string(), username: t.string().optional() }),
  });
  const common = { repository: Repository, sender: User };
  const events = {
    issues: declare('Issues', {
      ...common,
      action: t.enum(['opened', 'labeled']),
      issue: declare('Issue', topic),
      label: Label.optional(),
    }),
    pull_request: declare('Pull', {
      ...common,
      pullRequest: declare('PullRequest', { ...topic, head: t.object({ repo: Repository }) }),
    }),
    push: declare('Push', {
      ...common,
      baseRef: t.string().nullable(),
      commits: t.list(Commit),
      headCommit: Commit.nullable(),
    }),
  };
  const withMilliseconds = (_, value) =>
    /^\d{4}-\d\d-\d\dT[\d:]{8}Z$/.test(value) ? value.replace('Z', '.000Z') : value;

  it.each(Object.entries(events))('%s bodies come back with their declared fields equal', (folder, Event) => {
    const files = readdirSync(testData('webhooks', folder));
    expect(files).toHaveLength(3);
    for (const file of files) {
      const bytes = readFileSync(testData('webhooks', folder, file));
      const event = fromJson(Event, bytes);
      expect(event.repository.owner).toBeInstanceOf(User);
      expect(JSON.parse(bytes.toString(), withMilliseconds)).toMatchObject(toNative(Event, event));
    }
  });
});
