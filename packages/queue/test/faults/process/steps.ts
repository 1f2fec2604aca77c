import { setTimeout as sleep } from 'node:timers/promises';
import type { Batch } from '@keelson/queue';
import { type Events, PLANNED, troubleOf } from '../history.js';
import { CALLBACKS, type JobPlan, type Step } from '../program.js';
import type { Jobs } from './jobs.js';
import type { Services } from './open.js';

/** Who takes a step, and inside what. */
export interface Scope extends Services {
  readonly jobs: Jobs;
  readonly mayDie?: boolean;
  readonly transaction?: string;
  readonly run?: string;
  readonly signal?: AbortSignal;
  readonly batch?: Batch;
}

type Steps = { [Name in Step['do']]: (scope: Scope, step: Step & { do: Name }) => Promise<unknown> };

const STEPS: Steps = {
  push: (scope, { jobs, delay }) =>
    send(scope, { do: 'push', delay }, jobs, (all) => scope.queue.pushMany(all, { delay })),
  unique: (scope, { jobs }) => send(scope, { do: 'unique' }, jobs, ([job]) => scope.queue.push(job)),
  chain: (scope, { jobs }) => send(scope, { do: 'chain' }, jobs, (all) => scope.queue.chain(all)),
  listener: (scope, { jobs }) =>
    send(scope, { do: 'listener' }, jobs, async ([event]) => void (await scope.events.dispatch(event))),
  add: (scope, { jobs }) => send(scope, { do: 'add', batch: scope.batch.name }, jobs, (all) => scope.batch.add(all)),
  cancel: (scope) => request(scope, { do: 'cancel', batch: scope.batch.name, jobs: [] }, () => scope.batch.cancel()),

  async batch(scope, { jobs, callbacks, allowsFailures, steps }) {
    const name = scope.history.name('batch');
    const members = jobs.map((plan) => scope.jobs.create(plan));
    const pending = scope.queue.batch(members.map(({ instance }) => instance)).name(name);
    if (allowsFailures) pending.allowFailures();
    const all = members.map(({ pushed }) => pushed);
    for (const callback of CALLBACKS) {
      const { instance, pushed } = scope.jobs.create(callbacks[callback]);
      pending[callback](instance);
      all.push({ ...pushed, callback });
    }
    const batch = await request(scope, { do: 'batch', batch: name, allowsFailures, jobs: all }, () =>
      pending.dispatch(),
    );
    await takeSteps({ ...scope, batch }, steps);
  },

  async retry(scope) {
    for (const failure of (await scope.failures()).slice(0, 2)) {
      await mark(scope, `mended ${failure.label}`);
      await request(scope, { do: 'retry', failure, jobs: [] }, () => scope.queue.failed.retry(failure.id));
    }
  },

  async transaction(outer, { steps, rollsBack, dies }) {
    const { database, history } = outer;
    const transaction = history.name('transaction');
    const scope = { ...outer, transaction };
    try {
      await database.transaction(async () => {
        history.record('begin', { transaction, parent: outer.transaction });
        if (dies && scope.mayDie) database.afterCommit(() => die(scope));
        await mark(scope, transaction);
        await takeSteps(scope, steps);
        if (rollsBack) throw new Error(PLANNED);
        history.record('committing', { transaction });
      });
      history.record('ended', { transaction });
    } catch (error) {
      history.record('ended', { transaction, error: troubleOf(error) });
      if (error.message !== PLANNED) throw error;
    }
  },

  sleep: ({ signal }, { time }) => sleep(time, undefined, { signal }),
  query: (scope) => isMarked(scope, 'nothing'),
  async cache({ cache, history }) {
    await cache.put('latest', history.now(), '10m');
    await cache.get('latest');
  },
};

export async function takeSteps(scope: Scope, steps: readonly Step[]): Promise<void> {
  for (const step of steps) await STEPS[step.do](scope, step as never);
}

export async function isMarked({ database }: Scope, name: string): Promise<boolean> {
  return (await database.execute(`select 1 from marks where name = ${slot(database)}`, [name])).rows.length > 0;
}

/** The row tells in the end whether its transaction committed, also where the process never learned that. */
function mark({ database }: Scope, name: string): Promise<unknown> {
  return database.execute(`insert into marks (name) values (${slot(database)})`, [name]);
}

const slot = ({ dialect }: Scope['database']) => (dialect === 'postgres' ? '$1' : '?');

function die({ history }: Scope): void {
  history.record('fault', { kind: 'kill at commit', since: history.now(), victim: process.argv[2] });
  process.kill(process.pid, 'SIGKILL');
}

type Asked = Omit<Events['request'], 'request'>;

function send(scope: Scope, asked: Omit<Asked, 'jobs'>, plans: readonly JobPlan[], call: (all) => Promise<unknown>) {
  const created = plans.map((plan) => scope.jobs.create(plan, asked.do === 'listener'));
  const jobs = created.map(({ pushed }) => pushed);
  return request(scope, { ...asked, jobs }, () => call(created.map(({ instance }) => instance)));
}

async function request<T>({ history, transaction, run }: Scope, asked: Asked, call: () => Promise<T>): Promise<T> {
  const request = history.name('request');
  history.record('request', { request, transaction, run, ...asked });
  try {
    const result = await call();
    history.record('answer', { request, isRefused: result === null || result === false || undefined });
    return result;
  } catch (error) {
    history.record('answer', { request, error: troubleOf(error) });
    throw error;
  }
}
