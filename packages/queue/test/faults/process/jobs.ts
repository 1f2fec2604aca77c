import { setTimeout as sleep } from 'node:timers/promises';
import { type JobContext, job, withoutOverlapping } from '@keelson/queue';
import { dataclass, t } from '@keelson/serialize';
import { PLANNED, type Pushed, troubleOf } from '../history.js';
import type { JobPlan } from '../program.js';
import { BACKOFF, JOB_TIMEOUT, OVERLAP_RETRY } from '../times.js';
import type { Services } from './open.js';
import { isMarked, type Scope, takeSteps } from './steps.js';

const FIELDS = { label: t.string(), plan: t.string() };
type Payload = { label: string; plan: string };

export type Jobs = ReturnType<typeof registerJobs>;

/** Registers a job, a unique job and a queued listener for each number of tries, which all follow their payload's plan. */
export function registerJobs(services: Services) {
  const { queue, events, history } = services;
  const failed = ({ label }: Payload, error: unknown) => history.record('hook', { label, error: troubleOf(error) });
  const handle = (payload: Payload, context: JobContext) => attempt({ ...services, jobs }, payload, context);

  const classes = [1, 2, 3].map((tries) => {
    const options = { tries, timeout: JOB_TIMEOUT, backoff: BACKOFF };
    const named = (name: string) =>
      class extends job(name, FIELDS, options) {
        handle(context: JobContext) {
          return handle(this, context);
        }
        failed(error: unknown) {
          failed(this, error);
        }
      };
    class Plain extends named(`plain-${tries}`) {}
    class Locking extends named(`locking-${tries}`) {
      middleware() {
        return [withoutOverlapping(JSON.parse(this.plan).lock, { retryAfter: OVERLAP_RETRY })];
      }
    }
    class Unique extends named(`unique-${tries}`) {
      uniqueKey() {
        return JSON.parse(this.plan).uniqueKey;
      }
    }
    class Happened extends dataclass(`Happened${tries}`, FIELDS) {}
    class Listener {
      static queue = { name: `listener-${tries}`, ...options };
      handle(event: Payload, context: JobContext) {
        return handle(event, context);
      }
      failed(event: Payload, error: unknown) {
        failed(event, error);
      }
    }
    queue.registerJobs(Plain, Locking, Unique);
    events.listen(Happened, Listener);
    return { Plain, Locking, Unique, Happened };
  });

  const jobs = {
    /** An instance to push or dispatch, and what the history says of it. */
    create(plan: JobPlan, isEvent = false) {
      const { name, tries, uniqueKey, lock } = plan;
      const { Plain, Locking, Unique, Happened } = classes[tries - 1];
      const Class = isEvent ? Happened : uniqueKey ? Unique : lock ? Locking : Plain;
      const pushed: Pushed = { label: history.name(name), tries, uniqueKey, lock };
      return { pushed, instance: new Class({ label: pushed.label, plan: JSON.stringify(plan) }) };
    },
  };
  return jobs;
}

async function attempt(base: Scope, { label, plan }: Payload, context: JobContext): Promise<void> {
  const { history } = base;
  const { id, attempts, signal, batch } = context;
  const { steps, throws = 0, hangs }: JobPlan = JSON.parse(plan);
  const run = history.name('run');
  const aborted = () => history.record('abort', { run, error: troubleOf(signal.reason) });
  history.record('start', { run, label, id, attempt: attempts, hangs: (hangs && attempts === 1) || undefined });
  process.send('job');
  if (signal.aborted) aborted();
  signal.addEventListener('abort', aborted);
  try {
    if (hangs && attempts === 1) await sleep(100 * JOB_TIMEOUT, undefined, { signal });
    await takeSteps({ ...base, run, signal, batch, mayDie: attempts === 1 }, steps);
    if (attempts <= throws && !(await isMarked(base, `mended ${label}`))) throw new Error(PLANNED);
    history.record('end', { run });
  } catch (error) {
    history.record('end', { run, error: troubleOf(error) });
    throw error;
  } finally {
    signal.removeEventListener('abort', aborted);
    process.send('afterJob');
  }
}
