import type { Driver } from './drivers.js';
import type { JobPlan, Program, Step } from './program.js';
import { Random } from './random.js';
import { ACTIVE, LEASE } from './times.js';

const TURNS = 9;
const WEIGHTS = { push: 4, delayed: 2, unique: 4, listener: 2, chain: 2, batch: 3, retry: 2, cache: 1 };
type Feature = keyof typeof WEIGHTS;

/** Where a step stands. */
interface Place {
  /** How many jobs led to it. */
  readonly generation: number;
  /** How many transactions it is in. */
  readonly depth: number;
  readonly hasBatch?: boolean;
}

/** The program of a seed. With `mayDie`, a few of its transactions kill their process at the commit. */
export function generateProgram(seed: number, driver: Driver, mayDie: boolean): Program {
  return new Generator(new Random(seed, 'program'), driver, mayDie).program();
}

class Generator {
  readonly #random: Random;
  readonly #driver: Driver;
  /** Each seed leaves some features out, so that the others meet more often. */
  readonly #weights: Partial<Record<Feature, number>>;
  /** What is left of the things that cost a seed whole leases. */
  readonly #budget: { deaths: number; longTransactions: number; hangs: number };
  #jobs = 0;

  constructor(random: Random, driver: Driver, mayDie: boolean) {
    this.#random = random;
    this.#driver = driver;
    this.#weights = { ...Object.fromEntries(Object.entries(WEIGHTS).filter(() => random.chance(0.75))), push: 3 };
    this.#budget = {
      deaths: mayDie ? 2 : 0,
      longTransactions: random.pick(driver.hasOneWriter ? [0, 0, 1] : [0, 1, 3]),
      hangs: Number(random.chance(0.15)),
    };
  }

  program(): Program {
    const random = this.#random;
    const place = { generation: 0, depth: 0 };
    const lists = [0, 1].map(() =>
      random
        .several(TURNS, TURNS, (): Step[] => [
          random.chance(0.7) ? this.#transaction(place) : this.#step(place),
          { do: 'sleep', time: random.between(0, (2 * ACTIVE) / TURNS) },
        ])
        .flat(),
    );
    if (!this.#driver.hasOneWriter && random.chance(0.25)) lists[0].splice(random.between(0, TURNS), 0, this.#crowd());
    return lists;
  }

  /** Enough long transactions to take every connection of a worker's pool. */
  #crowd(): Step {
    const job = (): JobPlan => ({
      ...this.#plainJob(),
      steps: [{ do: 'transaction', rollsBack: false, steps: [this.#longSleep(), { do: 'cache' }] }],
    });
    return { do: 'push', jobs: this.#random.several(12, 20, job) };
  }

  #transaction(outer: Place): Step {
    const random = this.#random;
    const place = { ...outer, depth: outer.depth + 1 };
    const steps = random.several(1, place.generation === 0 ? 3 : 2, () =>
      place.depth < 3 && random.chance(0.2) ? this.#transaction(place) : this.#step(place),
    );
    if (place.generation > 0 && outer.depth === 0 && this.#spend('longTransactions', 0.25))
      steps.push(this.#longSleep());
    else if (random.chance(0.3))
      steps.push({ do: 'sleep', time: random.between(1, LEASE / (this.#driver.hasOneWriter ? 50 : 10)) });
    const rollsBack = random.chance(0.25);
    const dies = !rollsBack && outer.depth === 0 && this.#spend('deaths', 0.12);
    return { do: 'transaction', steps, rollsBack, dies };
  }

  #step(place: Place): Step {
    const random = this.#random;
    const jobs = (least: number, most: number, hasBatch = false) =>
      random.several(least, most, () => this.#job(place.generation + 1, hasBatch));
    if (place.hasBatch && random.chance(0.7))
      return random.chance(0.2) ? { do: 'cancel' } : { do: 'add', jobs: jobs(1, 2, true) };

    const feature = random.weighted(this.#weights);
    switch (feature) {
      case 'push':
        return { do: 'push', jobs: jobs(1, 3) };
      case 'delayed':
        return { do: 'push', jobs: jobs(1, 1), delay: random.between(1, LEASE / 2) };
      case 'unique': {
        // A key belongs to a class, and so to a number of tries.
        const tries = random.between(1, 3);
        const steps: Step[] = [{ do: 'query' }, { do: 'sleep', time: random.between(0, LEASE / 8) }];
        const throws = random.chance(0.1) ? random.between(1, tries) : 0;
        return { do: 'unique', jobs: [{ ...this.#plainJob(), tries, steps, throws, uniqueKey: `key${tries}` }] };
      }
      case 'listener':
        return { do: 'listener', jobs: [{ ...jobs(1, 1)[0], lock: undefined }] };
      case 'chain':
        return { do: 'chain', jobs: jobs(2, 3) };
      case 'batch':
        return {
          do: 'batch',
          jobs: jobs(place.depth > 0 ? 0 : 1, 4, true),
          allowsFailures: random.chance(0.5),
          callbacks: { onSuccess: this.#plainJob(), onFailure: this.#plainJob(), onFinish: this.#plainJob() },
          steps: place.depth > 0 && random.chance(0.3) ? [this.#step({ ...place, hasBatch: true })] : [],
        };
      default:
        // Jobs that retried jobs could go on for ever.
        return { do: feature === 'retry' && place.generation === 0 ? 'retry' : 'cache' };
    }
  }

  #job(generation: number, hasBatch: boolean): JobPlan {
    const random = this.#random;
    const job = this.#plainJob();
    const steps = [...job.steps];
    const place = { generation, depth: 0, hasBatch };
    if (generation === 1 && random.chance(hasBatch ? 0.4 : 0.15))
      steps.push(random.chance(0.75) ? this.#transaction(place) : this.#step(place));
    const lock = random.chance(0.1) ? random.pick(['a', 'b']) : undefined;
    if (random.chance(0.4)) steps.push({ do: 'sleep', time: random.between(1, LEASE / (lock ? 20 : 4)) });
    // Together with a long transaction, it would run into its timeout.
    else if (lock === undefined && steps.length === 1 && random.chance(0.03)) steps.push(this.#longSleep());
    const throws = random.chance(0.2) ? random.between(1, job.tries) : 0;
    return { ...job, steps, throws, lock, hangs: lock === undefined && this.#spend('hangs', 0.1) };
  }

  #plainJob(): JobPlan {
    const random = this.#random;
    return { name: `j${++this.#jobs}`, tries: random.between(1, 3), steps: [{ do: random.pick(['cache', 'query']) }] };
  }

  #longSleep(): Step {
    return { do: 'sleep', time: this.#random.between(1.1 * LEASE, 1.35 * LEASE) };
  }

  #spend(item: 'deaths' | 'longTransactions' | 'hangs', share: number): boolean {
    return this.#random.chance(share) && this.#budget[item]-- > 0;
  }
}
