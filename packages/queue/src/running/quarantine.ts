import type { Attempt } from './attempt.js';

/** From this attempt on, an interrupted job is more likely a cause of crashes than a bystander. */
const SUSPECT_FROM = 3;
/** How often, while another worker empties itself for a job, this one looks whether that job is still there. */
const LOOKS_PER_PATIENCE = 12;

interface Turn {
  readonly attempt: Attempt;
  readonly until: number;
}

/**
 * Keeps a job that kills its process from taking others with it. Interrupted jobs run one at a time, so no two share a
 * second crash. One that is on its last try, or has been tried often, gets the worker to itself for a while.
 */
export class Quarantine {
  readonly #running: Set<object>;
  readonly #patience: number;
  /** The job that the worker is emptying itself for. It is not held meanwhile, or a crash would take its last try. */
  #emptying: Turn | undefined;
  #alone: Turn | undefined;
  #passesOverUntil = 0;
  /** Jobs that put themselves off when they had the worker. Each would empty it again at every return. */
  readonly #hadTurn = new Set<string>();

  /** `running` is shared by the workers that would die together. `patience` bounds each wait that holds up other jobs. */
  constructor(running: Set<object>, patience: number) {
    this.#running = running;
    this.#patience = patience;
  }

  /** How many interrupted jobs the next claim may take. */
  get room(): number {
    return this.#running.size === 0 && performance.now() >= this.#passesOverUntil ? 1 : 0;
  }

  /** The only queue that the next claim may take from. Without that, a busy queue of a higher priority would starve the job. */
  get queue(): string | undefined {
    return this.#emptying?.attempt.queue;
  }

  get emptyingFor(): Attempt | undefined {
    return this.#emptying?.attempt;
  }

  /** Goes on with other jobs, since another worker is emptying itself for this one. */
  leaveToOther(attempt: Attempt): void {
    if (this.#emptying?.attempt !== attempt) return;
    this.#emptying = undefined;
    this.#passesOverUntil = performance.now() + this.#patience / LOOKS_PER_PATIENCE;
  }

  /** The most jobs that the next claim may take, of those that the worker has places for. */
  limit(places: number, busy: number): number {
    if (this.#alone !== undefined && performance.now() < this.#alone.until) return 0;
    if (this.#emptying === undefined) return places;
    return busy > 0 && performance.now() < this.#emptying.until ? 0 : Math.min(places, 1);
  }

  /** Those of a claim's jobs that must go back for now. */
  sendBack(claimed: readonly Attempt[], busy: number): Attempt[] {
    const hasWaited = this.#emptying !== undefined;
    this.#emptying = undefined;
    const interrupted = claimed.filter(({ reservation }) => reservation.wasInterrupted);
    const [first, ...others] = interrupted;
    if (first === undefined || this.room === 0) return interrupted;
    if (needsWorkerToItself(first) && !this.#hadTurn.has(first.id)) {
      const until = performance.now() + this.#patience;
      if (!hasWaited && busy + claimed.length > interrupted.length) {
        this.#emptying = { attempt: first, until };
        return interrupted;
      }
      this.#alone = { attempt: first, until };
    }
    this.#running.add(first);
    return others;
  }

  ended(attempt: Attempt): void {
    if (!this.#running.delete(attempt)) return;
    const { id, verdict } = attempt;
    const wasAlone = this.#alone?.attempt === attempt;
    if (wasAlone) this.#alone = undefined;
    if (verdict === undefined || !('refund' in verdict && verdict.refund)) this.#hadTurn.delete(id);
    else if (wasAlone) this.#hadTurn.add(id);
  }
}

function needsWorkerToItself({ attempts, kind, envelope }: Attempt): boolean {
  if (kind === undefined) return false;
  if (envelope?.until !== undefined) return attempts >= SUSPECT_FROM;
  return attempts <= kind.tries && attempts >= Math.min(kind.tries, SUSPECT_FROM);
}
