import { DRIVERS, type DriverName } from '../drivers.js';
import { type Event, type Events, type FaultKind, PLANNED, type Pushed } from '../history.js';
import { Facts } from './facts.js';

export const planned = { message: PLANNED };

/** Writes a history by hand, for the tests of the checks. Each event comes ten milliseconds after the last. */
export class Story {
  readonly final: Events['final'] = { marks: [], failures: [], batches: [], leftovers: [] };
  now = 0;
  readonly #events: Event[] = [];

  add<Type extends keyof Events>(type: Type, fields: Events[Type], process = 'producer.3'): this {
    this.#events.push({ type, at: (this.now += 10), process, ...fields } as Event);
    return this;
  }

  wait(time: number): this {
    this.now += time;
    return this;
  }

  /** A request and its answer. A job has three tries, unless it says otherwise. */
  ask(what: Events['request']['do'], jobs: (string | Partial<Pushed>)[], more = {}, answer = {}): this {
    const request = `request${this.now}`;
    const all = jobs.map((job) => ({ tries: 3, ...(typeof job === 'string' ? { label: job } : job) }) as Pushed);
    return this.add('request', { request, do: what, jobs: all, ...more }).add('answer', { request, ...answer });
  }

  transaction(
    transaction: string,
    outcome: 'commits' | 'rolls back',
    body: (inside: { transaction: string }) => void,
  ): this {
    this.add('begin', { transaction });
    body({ transaction });
    if (outcome === 'rolls back') return this.add('ended', { transaction, error: planned });
    this.final.marks.push(transaction);
    return this.add('committing', { transaction }).add('ended', { transaction });
  }

  /** The run is named by its label and its attempt, as in "a1". */
  start(label: string, { attempt = 1, id = label, process = 'worker1.1', run = `${label}${attempt}` } = {}): this {
    return this.add('start', { run, label, id, attempt }, process);
  }

  run(
    label: string,
    { error = undefined, ...options }: Parameters<Story['start']>[1] & { error?: Events['end']['error'] } = {},
  ): this {
    const run = `run${this.now}`;
    return this.start(label, { ...options, run }).add('end', { run, error });
  }

  fail(label: string, attempts: number, error: Events['hook']['error'] = planned): this {
    this.final.failures.push({ id: label, label, attempts, at: (this.now += 10), error });
    return this;
  }

  hook(label: string): this {
    return this.add('hook', { label, error: planned }, 'worker1.1');
  }

  fault(kind: FaultKind, victim?: string, server?: 'database' | 'broker'): this {
    return this.add('fault', { kind, victim, server, since: this.now }, 'search');
  }

  facts(driver: DriverName = 'postgres'): Facts {
    return new Facts(
      [...this.#events, { type: 'final', at: this.now + 10, process: 'search', ...this.final }],
      DRIVERS[driver],
    );
  }
}
