import type { Driver } from '../drivers.js';
import type { Event, Events, Failure, Pushed } from '../history.js';

/** What became of a request. It is `unknown` where one outside a transaction threw, or its process died. */
export type Fate = 'committed' | 'rolled back' | 'refused' | 'unknown';

export interface Request extends Event<'request'> {
  readonly answer?: Event<'answer'>;
  readonly fate: Fate;
  /** Its outermost transaction, or else its own name, and when that began. */
  readonly unit: string;
  readonly beganAt: number;
  /** Its commit lies between these. */
  readonly earliest: number;
  readonly latest: number;
}

export interface Run extends Event<'start'> {
  readonly end?: Event<'end'>;
  readonly abort?: Event<'abort'>;
  readonly hasSucceeded: boolean;
  /** When it ended, or its process did. */
  readonly until: number;
}

export interface Job extends Pushed {
  readonly request: Request;
  readonly runs: readonly Run[];
  /** Those that were retried by hand included. */
  readonly failures: readonly Failure[];
  /** The first is that of its push, and each retry by hand gives it another. */
  readonly ids: readonly string[];
}

/** Gives a sentence for each violation. */
export type Check = (facts: Facts) => Iterable<string>;

const NEVER = Number.POSITIVE_INFINITY;

/** A history, joined up for the checks. */
export class Facts {
  readonly driver: Driver;
  readonly final: Events['final'];
  readonly requests: readonly Request[];
  readonly runs: readonly Run[];
  readonly jobs: readonly Job[];
  readonly #events: readonly Event[];

  constructor(events: readonly Event[], driver: Driver) {
    this.#events = events;
    this.driver = driver;
    [this.final] = this.all('final');
    this.requests = this.all('request').map((event) => this.#request(event));
    this.runs = this.all('start').map((event) => this.#run(event));
    const seen = [...this.requests.flatMap(({ failure }) => failure ?? []), ...this.final.failures];
    const distinct = seen.filter((failure, place) => seen.findIndex(({ id }) => id === failure.id) === place);
    this.jobs = this.requests.flatMap((request) =>
      request.jobs.map((pushed) => {
        const runs = this.runs.filter(({ label }) => label === pushed.label);
        const failures = distinct.filter(({ label }) => label === pushed.label);
        const ids = new Set([...runs, ...failures].sort((a, b) => a.at - b.at).map(({ id }) => id));
        return { ...pushed, request, runs, failures, ids: [...ids] };
      }),
    );
  }

  all<Type extends keyof Events>(type: Type): Event<Type>[] {
    return this.#events.filter((event) => event.type === type) as Event<Type>[];
  }

  job(label: string): Job | undefined {
    return this.jobs.find((job) => job.label === label);
  }

  diedAt(process: string): number {
    const isEnd = (event: Event) => event.type === 'exit' || (event.type === 'fault' && event.kind.startsWith('kill'));
    return this.#events.find((event) => isEnd(event) && 'victim' in event && event.victim === process)?.at ?? NEVER;
  }

  /** When a worker first said that it had stored the job's last outcome. */
  closedAt(id: string): number {
    const isLast = ({ outcome }) => ['completed', 'failed', 'skipped'].includes(outcome);
    return this.all('report').find((report) => report.id === id && isLast(report))?.at ?? NEVER;
  }

  ofTransaction<Type extends 'begin' | 'committing' | 'ended'>(type: Type, name: string): Event<Type> | undefined {
    return this.all(type).find(({ transaction }) => transaction === name);
  }

  #request(event: Event<'request'>): Request {
    const answer = this.all('answer').find(({ request }) => request === event.request);
    const doneAt = (outcome?: { at: number; error?: unknown }) => (outcome && !outcome.error ? outcome.at : NEVER);
    if (event.transaction === undefined) {
      const latest = doneAt(answer);
      const fate = latest === NEVER ? 'unknown' : answer.isRefused ? 'refused' : 'committed';
      return { ...event, answer, fate, unit: event.request, beganAt: event.at, earliest: event.at, latest };
    }
    let begin = this.ofTransaction('begin', event.transaction);
    while (begin.parent !== undefined) begin = this.ofTransaction('begin', begin.parent);
    const unit = begin.transaction;
    return {
      ...event,
      answer,
      fate: this.final.marks.includes(event.transaction) ? 'committed' : 'rolled back',
      unit,
      beganAt: begin.at,
      earliest: this.ofTransaction('committing', unit)?.at ?? NEVER,
      latest: doneAt(this.ofTransaction('ended', unit)),
    };
  }

  #run(start: Event<'start'>): Run {
    const end = this.all('end').find(({ run }) => run === start.run);
    const abort = this.all('abort').find(({ run }) => run === start.run);
    const hasSucceeded = end !== undefined && end.error === undefined;
    return { ...start, end, abort, hasSucceeded, until: end?.at ?? this.diedAt(start.process) };
  }
}

export const mayHaveCommitted = ({ fate }: Request) => fate === 'committed' || fate === 'unknown';
export const hasSucceeded = ({ runs }: Job) => runs.some((run) => run.hasSucceeded);
