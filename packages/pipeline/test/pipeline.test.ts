import { token } from '@keelson/contracts';
import { Pipeline } from '@keelson/pipeline';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';

const append = (text) => (value, next) => next(value + text);
const resolver = (entries) => ({ make: vi.fn((key) => new Map(entries).get(key) ?? new key()) });

class Shout {
  handle(value, next) {
    return next(`${value}!`);
  }
}

describe('running', () => {
  it('takes functions, objects, classes, tokens and strings, and appends with both through and pipe', async () => {
    const Suffix = token('Suffix');
    class WithField {
      handle = append('f');
    }
    const object = {
      text: 'o',
      handle(value, next) {
        return next(value + this.text);
      },
    };
    const container = resolver([
      ['named', { handle: append('n') }],
      [Suffix, append('t')],
    ]);
    const pipeline = new Pipeline(container).send('').through([append('a'), object]);
    expect(await pipeline.pipe(Shout, 'named').through([Suffix, WithField]).thenReturn()).toBe('ao!ntf');
  });

  it('runs any mix of synchronous and asynchronous pipes in order, and unwinds in reverse', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(fc.boolean()), async (kinds) => {
        const pipes = kinds.map((isAsync, index) => (trail, next) => {
          const enter = () => next([...trail, index]);
          const leave = (result) => [...result, index];
          const result = isAsync ? Promise.resolve().then(enter) : enter();
          return result instanceof Promise ? result.then(leave) : leave(result);
        });
        const order = kinds.map((_, index) => index);
        const result = new Pipeline().through(pipes).compile((trail) => [...trail, 'end'])([]);
        expect(result instanceof Promise).toBe(kinds.includes(true));
        expect(await result).toEqual([...order, 'end', ...order.toReversed()]);
      }),
    );
  });

  it('lets a pipe stop early, and catch what is thrown further down', async () => {
    const destination = vi.fn(() => {
      throw new Error('declined');
    });
    const stopped = new Pipeline().send(1).pipe(() => 'stopped');
    expect(await stopped.then(destination)).toBe('stopped');
    expect(destination).not.toHaveBeenCalled();

    const rescue = async (value, next) => {
      try {
        return await next(value);
      } catch (error) {
        return error.message;
      }
    };
    expect(await new Pipeline().send(1).pipe(rescue).then(destination)).toBe('declined');
    await expect(new Pipeline().send(1).then(destination)).rejects.toThrow('declined');
  });

  it('calls the method that via names, wherever via comes', async () => {
    class Step {
      process = append('c');
    }
    const pipeline = new Pipeline().send('').through([{ process: append('o') }, Step, append('f')]);
    expect(await pipeline.via('process').thenReturn()).toBe('ocf');
  });

  it('configures by when and unless', async () => {
    const add = (text) => (pipeline) => pipeline.pipe(append(text));
    const pipeline = new Pipeline()
      .send('')
      .when(true, add('a'))
      .when(() => false, add('b'), add('c'))
      .unless(0, add('d'))
      .unless(() => true, add('e'));
    expect(await pipeline.thenReturn()).toBe('acd');
  });

  it.each([0, '', null, false])('passes %j', async (value) => {
    const pipeline = new Pipeline().send(value).pipe((passable, next) => next(passable));
    expect(await pipeline.thenReturn()).toBe(value);
  });

  it('refuses to run without send, or past a next() with no argument', async () => {
    await expect(new Pipeline().thenReturn()).rejects.toMatchObject({ code: 'E_NO_PASSABLE' });
    const forgetful = new Pipeline().send(1).pipe((_, next) => next());
    await expect(forgetful.thenReturn()).rejects.toMatchObject({ code: 'E_NO_PASSABLE' });
  });

  it('names a pipe that it cannot call or resolve', async () => {
    class Empty {}
    class Needy {
      static inject = ['tax'];
    }
    const run = (pipe) => new Pipeline().send(1).pipe(pipe).thenReturn();
    await expect(run(Empty)).rejects.toThrow('The pipe Empty has no handle() method.');
    await expect(run(new Empty())).rejects.toThrow('The pipe Empty has no handle() method.');
    await expect(run(undefined)).rejects.toThrow('The pipe undefined has no handle() method.');
    await expect(run('tax')).rejects.toThrow('Resolving "tax" needs the "container" option of Pipeline.');
    await expect(run(Needy)).rejects.toThrow('Resolving Needy needs the "container" option of Pipeline.');
  });

  it.each([
    ['synchronous', (count, next) => next(count + 1)],
    ['asynchronous', async (count, next) => await next(count + 1)],
    ['nested', new Pipeline().pipe((count, next) => next(count + 1))],
  ])('runs 10,000 %s pipes', async (_, pipe) => {
    expect(await new Pipeline().send(0).through(Array(10_000).fill(pipe)).thenReturn()).toBe(10_000);
  });

  it('nests a pipeline, which keeps its method and falls back to the outer container', async () => {
    const done = vi.fn();
    const inner = new Pipeline().via('run').pipe('named').finally(done);
    const outer = new Pipeline(resolver([['named', { run: append('b') }]]));
    expect(await outer.send('').pipe(append('a'), inner, Shout).thenReturn()).toBe('ab!');
    expect(done.mock.calls).toEqual([['a']]);
  });

  it('settles as thenReturn() when it is awaited', async () => {
    const slow = async (value, next) => `${await next(value)} back`;
    expect(await new Pipeline().send('there').pipe(slow)).toBe('there back');
    const failing = async () => await new Pipeline().send(1).pipe(() => Promise.reject(new Error('no')));
    await expect(failing()).rejects.toThrow('no');
    await expect((async () => await new Pipeline())()).rejects.toMatchObject({ code: 'E_NO_PASSABLE' });
  });
});

describe('finally', () => {
  const fail = () => {
    throw new Error('no');
  };

  it.each([
    ['returns', () => 'ok', 'ok'],
    ['resolves', async () => 'ok', 'ok'],
    ['throws', fail, 'no'],
    ['rejects', async () => fail(), 'no'],
  ])('waits for each callback, in order, when the destination %s', async (_, destination, outcome) => {
    const calls = [];
    const pipeline = new Pipeline()
      .send('sent')
      .pipe(append('!'))
      .finally(async (value) => calls.push(await value))
      .finally(() => calls.push('second'));
    expect(await pipeline.then(destination).catch((error) => error.message)).toBe(outcome);
    expect(calls).toEqual(['sent', 'second']);
  });

  it('keeps a synchronous chain synchronous', () => {
    const done = vi.fn();
    expect(new Pipeline().finally(done).compile((value) => value)(1)).toBe(1);
    expect(() => new Pipeline().finally(done).compile(fail)(2)).toThrow('no');
    expect(done.mock.calls).toEqual([[1], [2]]);
  });
});

describe('compile', () => {
  it('stays synchronous up to 500 pipes', () => {
    const run = (length) => new Pipeline().through(Array(length).fill(append(1))).compile((count) => count)(0);
    expect(run(500)).toBe(500);
    expect(run(501)).toBeInstanceOf(Promise);
  });

  it('hands a pipe the same next on every run, and ignores later changes', () => {
    const seen = new Set();
    const pipeline = new Pipeline().pipe((value, next) => seen.add(next) && next(value));
    const run = pipeline.compile((value) => value);
    pipeline.pipe(Shout);
    expect([run('a'), run('b')]).toEqual(['a', 'b']);
    expect(seen.size).toBe(1);
  });

  it('keeps concurrent runs apart', async () => {
    const gates = [];
    const wait = (value, next) => new Promise((open) => gates.push(open)).then(() => next(value));
    const run = new Pipeline().pipe(wait, Shout).compile((value) => value);
    const results = Promise.all(['a', 'b', 'c'].map(run));
    for (const open of gates.reverse()) open();
    expect(await results).toEqual(['a!', 'b!', 'c!']);
  });

  it('resolves class pipes on each run from the scope of the passable, and only when they are reached', () => {
    const gate = (request, next) => (request.blocked ? 'blocked' : next(request));
    const run = new Pipeline().pipe(gate, Shout).compile(() => 'end', { scope: (request) => request });
    const request = (name, blocked) => ({ blocked, ...resolver([[Shout, { handle: () => name }]]) });
    const blocked = request('c', true);
    expect([run(request('a')), run(request('b')), run(blocked)]).toEqual(['a', 'b', 'blocked']);
    expect(blocked.make).not.toHaveBeenCalled();
  });

  it('wraps each pipe and the destination once, so that an error becomes a result where it is thrown', () => {
    const wrap = vi.fn((step) => (value) => {
      try {
        return step(value);
      } catch (error) {
        return error.code;
      }
    });
    const outer = (value, next) => `<${next(value)}>`;
    const run = new Pipeline().pipe(outer, 'unknown').compile(() => 'end', { wrap });
    expect([run(1), run(2)]).toEqual(['<E_MISSING_OPTION>', '<E_MISSING_OPTION>']);
    expect(wrap.mock.calls.map(([, pipe]) => pipe)).toEqual([undefined, 'unknown', outer]);
  });
});
