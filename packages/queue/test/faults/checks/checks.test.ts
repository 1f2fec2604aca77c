import { describe, expect, it } from 'vitest';
import { CALLBACKS } from '../program.js';
import { LEASE } from '../times.js';
import { CHECKS, violationsOf } from './index.js';
import { planned, Story } from './story.js';

const story = () => new Story();
const pushed = (job = {}) => story().ask('push', [{ label: 'a', ...job }]);
const inTransaction = (outcome, what, jobs, from = story(), more = {}, answer = {}) =>
  from.transaction('t', outcome, (inside) => from.ask(what, jobs, { ...inside, ...more }, answer));
const failed = () => pushed({ tries: 1 }).run('a', { error: planned }).fail('a', 1);
const retried = (outcome = 'commits') => {
  const from = failed().hook('a');
  return inTransaction(outcome, 'retry', [], from, { failure: from.final.failures.pop() });
};
const exhausted = { code: 'E_JOB_EXHAUSTED', message: 'used up' };
const leaseLost = { code: 'E_LEASE_LOST', message: 'lost' };
const broken = { error: { message: 'broken' } };
const timedOut = (late: number, error = { code: 'E_JOB_TIMEOUT', message: 'too long' }) =>
  pushed().start('a').add('lag', { since: 0, late }, 'worker1.1').add('end', { run: 'a1', error }).run('a', second);
const second = { attempt: 2, process: 'worker2.2' };
const keyed = (label) => ({ label, uniqueKey: 'k' });
const locked = () =>
  story().ask('push', [
    { label: 'a', lock: 'l' },
    { label: 'b', lock: 'l' },
  ]);

function batch(record = {}) {
  const from = story();
  if (record) from.final.batches.push({ batch: 'B', total: 1, pending: 0, isFinished: true, ...record });
  const callbacks = CALLBACKS.map((callback) => ({ label: callback, callback }));
  return from.ask('batch', [{ label: 'a', tries: 1 }, ...callbacks], { batch: 'B' });
}
const byMember = (what, jobs, record) =>
  batch(record).start('a').ask(what, jobs, { batch: 'B', run: 'a1' }).add('end', { run: 'a1' });
const changed = (from: Story, final) => {
  Object.assign(from.final, final);
  return from;
};

/** By check: a history, and the words with which the check must refuse it. */
/** The first attempt starts after the second, and after a fault of that length. */
const overtaken = (kind, length) =>
  pushed()
    .wait(length)
    .run('a', { attempt: 2, process: 'worker2.2' })
    .add('fault', { kind, victim: 'worker1.1', since: 50 })
    .run('a');

/** A unique push commits after a job of its key has run once and met a kill. That job then has no tries left. */
const exhaustedAfterCommit = (tries) =>
  inTransaction(
    'commits',
    'unique',
    [keyed('b')],
    story()
      .ask('unique', [{ ...keyed('a'), tries }])
      .run('a', { error: planned })
      .fault('kill', 'worker1.1'),
  )
    .fail('a', tries + 1, exhausted)
    .hook('a');

/** A job starts beside another of its lock, after its worker was frozen for that long. */
const besideAfterFreeze = (length) =>
  story()
    .ask('push', [
      { label: 'a', lock: 'k' },
      { label: 'b', lock: 'k' },
    ])
    .wait(length)
    .start('a', { process: 'worker2.2' })
    .add('fault', { kind: 'freeze', victim: 'worker1.1', since: 50 })
    .run('b')
    .add('end', { run: 'a1' });

const WRONG: Record<string, [string, Story][]> = {
  lost: [
    ['a (push) committed, and never ran', inTransaction('commits', 'push', ['a'])],
    ['a started, and neither succeeded', pushed().run('a', { error: planned })],
    ['b (chain) committed', story().ask('chain', ['a', 'b']).run('a')],
    ['b (push) committed', story().ask('push', ['a', 'b'], {}, broken).run('a')],
    ['b (add) committed', byMember('add', ['b'], { total: 2 })],
    ['t was said to have committed', changed(inTransaction('commits', 'push', []), { marks: [] })],
  ],
  phantom: [
    ['a was rolled back', inTransaction('rolls back', 'push', ['a']).run('a')],
    [
      'a was refused',
      story()
        .ask('unique', [keyed('a')], {}, { isRefused: true })
        .run('a'),
    ],
    [
      'before its commit',
      ((from) => from.transaction('t', 'commits', (inside) => from.ask('push', ['a'], inside).run('a')))(story()),
    ],
    ['before its delay', story().ask('push', ['a'], { delay: 100 }).run('a')],
    ['b started before a', story().ask('chain', ['a', 'b']).run('b').run('a')],
    ['its row is there', changed(inTransaction('rolls back', 'push', []), { marks: ['t'] })],
  ],
  retries: [
    ['did not run again', retried()],
    ['has left the failed jobs', retried('rolls back')],
    ['pushed 3 times', retried().run('a', { id: 'x' }).run('a', { id: 'y' })],
    ['pushed 2 times', pushed().run('a').run('a', { id: 'x' })],
  ],
  repeats: [
    ['no fault explains', pushed().run('a').run('a', second)],
    ['no fault explains', pushed().run('a').fault('lost reply', 'worker1').run('a', second)],
    ['no fault explains', pushed().run('a').fault('kill', 'worker1.12').run('a', second)],
    ['no fault explains', pushed().run('a').fault('outage', 'worker2').run('a', second)],
    ['no fault explains', pushed().run('a').fault('stall').run('a', second)],
    [
      'no fault explains',
      pushed()
        .fault('outage')
        .wait(2 * LEASE)
        .run('a')
        .run('a', second),
    ],
    [
      'after its acknowledgement',
      pushed()
        .run('a')
        .add('report', { id: 'a', attempt: 1, outcome: 'completed' })
        .fault('kill', 'worker1.1')
        .run('a', second),
    ],
    ['attempt 1 after attempt 1', pushed({ tries: 1 }).start('a').fault('kill', 'worker1.1').run('a')],
    ['attempt 1 after attempt 2', overtaken('outage', LEASE)],
    ['attempt 1 after attempt 2', overtaken('freeze', LEASE / 10)],
    ['beyond its 1 tries', pushed({ tries: 1 }).start('a').fault('kill', 'worker1.1').run('a', second)],
  ],
  attempts: [
    ['spent attempt 1 without starting', pushed().fault('lost reply', 'worker1').run('a', second)],
    ['spent attempt 1 without starting', pushed({ tries: 1 }).fault('kill', 'producer.3').fail('a', 2, exhausted)],
    ['after 1 of its 3 tries', pushed().run('a', { error: planned }).fail('a', 1)],
    ['failed with "used up"', pushed({ tries: 1 }).run('a').fail('a', 2, exhausted)],
    ['failed with "used up"', pushed({ tries: 1 }).run('a', { error: planned }).fail('a', 2, exhausted)],
    ['after 1 of its 2 tries', pushed({ tries: 2 }).run('a', { error: planned }).fail('a', 2, exhausted)],
    ['spent attempt 2 without', pushed({ tries: 2 }).run('a', { error: planned }).fail('a', 3, exhausted)],
  ],
  leases: [
    ['lost its lease', pushed().start('a').add('abort', { run: 'a1', error: leaseLost })],
    [
      'was not aborted',
      pushed().start('a').fault('silence', 'worker1').run('a', second).wait(LEASE).add('end', { run: 'a1' }),
    ],
  ],
  hooks: [
    ['was not called', failed().fault('lost reply', 'worker1')],
    ['called 2 times', failed().hook('a').fault('cut', 'worker1').hook('a')],
    ['called 1 times for 0 failures', pushed().run('a').hook('a')],
  ],
  batches: [
    ['is not stored', batch(null)],
    [
      'rolled back, and is stored',
      changed(inTransaction('rolls back', 'batch', [], story(), { batch: 'B' }), { batches: batch().final.batches }),
    ],
    ['counts 1 jobs, and 2 committed', byMember('add', ['b'], {})],
    ['never finished', batch({ isFinished: false, pending: 1 })],
    ['although that committed', byMember('cancel', [], {})],
    ['although a job failed', batch().fail('a', 1)],
    ['for no reason', batch({ cancelledAt: 1 })],
    [
      'started long after',
      batch({ cancelledAt: 1 })
        .ask('cancel', [], { batch: 'B' })
        .wait(2 * LEASE)
        .run('a'),
    ],
  ],
  callbacks: [
    ['onSuccess of B never ran', batch().run('a').run('onFinish')],
    ['onFinish of B never ran', batch().run('a').run('onSuccess')],
    ['onFailure of B never ran', batch().fail('a', 1).run('onFinish')],
    ['before any failure', batch().run('onFailure').fail('a', 1)],
    ['before b had succeeded', byMember('add', ['b'], { total: 2 }).run('onSuccess').run('b')],
    ['before b had ended', byMember('add', ['b'], { total: 2 }).run('onFinish').run('b')],
    ['although it was cancelled', byMember('cancel', [], { cancelledAt: 1 }).run('onSuccess')],
  ],
  unique: [
    [
      'no job of k started after',
      inTransaction(
        'commits',
        'unique',
        [keyed('b')],
        story()
          .ask('unique', [keyed('a')])
          .run('a'),
      ),
    ],
    ['no job of k started after', exhaustedAfterCommit(1)],
    ['no job held k', story().ask('unique', [keyed('a')], {}, { isRefused: true })],
  ],
  overlaps: [
    ['b ran beside a', besideAfterFreeze(LEASE / 10)],
    ['b ran beside a under l', locked().start('a').add('abort', { run: 'a1', error: planned }).run('b')],
    [
      'b ran beside a under k',
      story()
        .ask('unique', [keyed('a'), keyed('b')])
        .start('a')
        .run('b'),
    ],
  ],
  order: [['b overtook a', pushed().fault('outage', 'producer').ask('push', ['b']).run('b').run('a')]],
  errors: [
    ['a threw "broken"', pushed().run('a', broken)],
    ['a threw "too long"', timedOut(LEASE / 10)],
    ['a threw "broken"', timedOut(LEASE, { code: 'E_OTHER', message: 'broken' })],
    ['met "broken"', story().add('error', { since: 0, ...broken })],
    [
      'the database was well',
      inTransaction('rolls back', 'push', ['a'], story().fault('outage', 'producer', 'broker'), {}, broken),
    ],
  ],
  leftovers: [
    ['a lock is left', changed(story(), { leftovers: ['a lock'] })],
    ['ended by itself', story().add('exit', { victim: 'worker1.1', output: '' })],
  ],
};

const RIGHT: [string, Story][] = [
  ['a rollback that runs nothing', inTransaction('rolls back', 'push', ['a'])],
  ['a push that threw and never ran', story().ask('push', ['a'], {}, broken)],
  ['another attempt after an error', pushed().run('a', { error: planned }).run('a', second)],
  ['a repeat after a kill', pushed().start('a').fault('kill', 'worker1.1').run('a', second)],
  ["a repeat after an outage of the worker's seat", pushed().run('a').fault('outage', 'worker1').run('a', second)],
  ['an uncounted repeat after a crash of PostgreSQL', pushed().run('a').fault('crash', undefined, 'database').run('a')],
  ['a hook that is called again after a kill', failed().hook('a').fault('kill', 'worker1.1').hook('a')],
  ['an attempt that starts late, after a freeze', overtaken('freeze', LEASE)],
  [
    'a last attempt that died with another worker before it started',
    pushed({ tries: 2 }).run('a', { error: planned }).fault('kill', 'worker2.2').fail('a', 3, exhausted).hook('a'),
  ],
  ['a unique push whose stand-in lost its last attempt before that started', exhaustedAfterCommit(2)],
  ['a job that starts late beside another of its lock, after a freeze', besideAfterFreeze(LEASE)],
  ['a timeout on a machine that crawls', timedOut(LEASE)],
  ['a retry that runs', retried().run('a', { id: 'x' })],
  [
    'a chain that stops at a failure',
    story()
      .ask('chain', [{ label: 'a', tries: 1 }, 'b'])
      .run('a', { error: planned })
      .fail('a', 1)
      .hook('a'),
  ],
  ['callbacks after an addition', byMember('add', ['b'], { total: 2 }).run('b').run('onSuccess').run('onFinish')],
  [
    'a unique push that a waiting job stands for',
    inTransaction('commits', 'unique', [keyed('b')], story().ask('unique', [keyed('a')])).run('a'),
  ],
  [
    'jobs that overtake each other on two workers',
    story().ask('push', ['a', 'b']).run('b', { process: 'worker2.2' }).run('a'),
  ],
];

describe.each(Object.keys(CHECKS))('the check "%s"', (name) => {
  it.each(WRONG[name])('reports: %s', (words, history) => {
    expect([...CHECKS[name](history.facts())]).toContainEqual(expect.stringContaining(words));
  });
});

describe('all checks', () => {
  it.each(RIGHT)('accept %s', (_name, history) => {
    expect(violationsOf(history.facts())).toEqual([]);
  });

  it("do not let a crash of the database explain Redis's uncounted repeat", () => {
    const history = pushed().run('a').fault('crash', undefined, 'database').run('a');
    expect(violationsOf(history.facts('redis'))).toEqual(['repeats: a had attempt 1 after attempt 1']);
  });
});
