import { DRIVERS, type DriverName } from '../drivers.js';
import { type Origin, Recorder, troubleOf } from '../history.js';
import type { Program } from '../program.js';
import { watchStalls } from '../stalls.js';
import { registerJobs } from './jobs.js';
import { type Addresses, open } from './open.js';
import { type Scope, takeSteps } from './steps.js';

/** The first message to a process. */
export interface Brief {
  readonly driver: DriverName;
  readonly addresses: Addresses;
  readonly historyPath: string;
  readonly origin: Origin;
}

/** The second message to a producer: its program, and where in each list the one before it got to. */
export interface Production {
  readonly program: Program;
  readonly from: readonly number[];
}

export { open };

/** Runs a worker or a producer, by the name that it was started with. */
export function main(): void {
  const name = process.argv[2];
  process.on('disconnect', () => process.exit());
  process.once('message', async ({ driver, addresses, historyPath, origin }: Brief) => {
    const history = new Recorder(historyPath, name, origin);
    const services = open(addresses, history);
    const scope = { ...services, jobs: registerJobs(services), mayDie: true };
    // The first use of each client loads its library, which would count as a stall.
    await Promise.allSettled([scope.database.execute('select 1'), scope.queue.size(), scope.cache.get('latest')]);
    watchStalls(history, DRIVERS[driver], name);
    if (name.startsWith('worker')) work(scope);
    else process.once('message', (production: Production) => produce(scope, production));
    process.send('ready');
  });
}

function work({ queue, history }: Scope): void {
  void queue
    .worker({ concurrency: 10 })
    .onJob(({ id, attempts, outcome }) => history.record('report', { id, attempt: attempts, outcome }))
    .onException((error, job) => job ?? history.record('log', { message: 'trouble', error: troubleOf(error) }))
    .daemon()
    .then(() => Promise.reject(new Error('The worker stopped by itself.')));
}

async function produce(scope: Scope, { program, from }: Production): Promise<void> {
  const { history } = scope;
  await Promise.all(
    program.map(async (steps, list) => {
      for (let place = from[list]; place < steps.length; place++) {
        const since = history.now();
        history.record('turn', { list, place });
        await takeSteps(scope, [steps[place]]).catch((error) =>
          history.record('error', { since, error: troubleOf(error) }),
        );
      }
    }),
  );
  process.send('done');
}
