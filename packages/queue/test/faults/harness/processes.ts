import { type ChildProcess, fork } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { type FaultProxy, startFaultProxy } from '@test/support';
import { SEATS, type Seat } from '../generate-faults.js';
import { type Recorder, readHistory } from '../history.js';
import type { Brief, Production } from '../process/main.js';
import type { Addresses } from '../process/open.js';
import type { Program } from '../program.js';

export interface Occupant {
  readonly name: string;
  readonly child: ChildProcess;
  readonly ready: Promise<unknown>;
}

type Proxies = { database?: FaultProxy; broker?: FaultProxy };

/** A seed's workers and its producer, each behind proxies of its own. One that is killed is replaced at once. */
export class Processes {
  readonly occupants = {} as Record<Seat, Occupant>;
  readonly proxies = {} as Record<Seat, Proxies>;
  hasProduced = false;
  readonly #script: string;
  readonly #brief: Brief;
  readonly #program: Program;
  readonly #history: Recorder;
  readonly #messages = new EventEmitter();
  #started = 0;
  #isOver = false;

  constructor(script: string, brief: Brief, program: Program, history: Recorder) {
    this.#script = script;
    this.#brief = brief;
    this.#program = program;
    this.#history = history;
  }

  async start(): Promise<void> {
    const { database, redis, sqs } = this.#brief.addresses;
    const proxyFor = (url = '') => (url.includes('//') ? startFaultProxy(Number(new URL(url).port)) : undefined);
    for (const seat of SEATS) {
      this.proxies[seat] = { database: await proxyFor(database), broker: await proxyFor(redis ?? sqs?.endpoint) };
      this.#fill(seat);
    }
    await Promise.all(SEATS.map((seat) => this.occupants[seat].ready));
    this.#produce();
  }

  /** Resolves once a job of this seat has started or ended, or after that time. */
  async until(seat: Seat, moment: 'job' | 'afterJob', patience: number): Promise<void> {
    await once(this.#messages, `${seat} ${moment}`, { signal: AbortSignal.timeout(patience) }).catch(() => undefined);
  }

  async stop(): Promise<void> {
    this.#isOver = true;
    const children = Object.values(this.occupants).map(({ child }) => child);
    await Promise.all(children.map((child) => child.kill('SIGKILL') && once(child, 'exit')));
    await Promise.all(
      Object.values(this.proxies).flatMap(({ database, broker }) => [database?.close(), broker?.close()]),
    );
  }

  #fill(seat: Seat): void {
    const name = `${seat}.${++this.#started}`;
    // A process lives for seconds, so the optimizing compiler and more threads would cost more than they save.
    const execArgv = ['--no-opt', '--single-threaded-gc', '--v8-pool-size=1', '--min-semi-space-size=16'];
    const env = { TZ: process.env.TZ, AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true' };
    const child = fork(this.#script, [name], { execArgv, env, stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    let output = '';
    child.stderr.on('data', (text) => (output += text));
    // A message to a process that has just been killed fails.
    child.on('error', () => undefined);
    child.on('message', (message) => {
      this.hasProduced ||= message === 'done';
      this.#messages.emit(`${seat} ${message}`);
    });
    child.on('close', (code, signal) => {
      if (this.#isOver) return;
      if (signal !== 'SIGKILL')
        return this.#history.record('exit', {
          victim: name,
          output: `${signal ?? `exit code ${code}`} ${output.slice(-2_000)}`,
        });
      this.#fill(seat);
      if (seat === 'producer') void this.occupants.producer.ready.then(() => this.#produce());
    });
    const ready = new Promise((resolve) => child.once('message', resolve).once('close', resolve));
    child.send({ ...this.#brief, addresses: this.#addressesOf(seat) });
    this.occupants[seat] = { name, child, ready };
  }

  #produce(): void {
    const { child } = this.occupants.producer;
    if (this.#isOver || !child.connected) return;
    const from = this.#program.map(() => 0);
    for (const event of readHistory(this.#brief.historyPath))
      if (event.type === 'turn') from[event.list] = event.place + 1;
    child.send({ program: this.#program, from } satisfies Production);
  }

  #addressesOf(seat: Seat): Addresses {
    const { database, redis, sqs } = this.#brief.addresses;
    const proxies = this.proxies[seat];
    return {
      database: proxies.database?.through(database) ?? database,
      redis: redis && proxies.broker.through(redis),
      sqs: sqs && { ...sqs, endpoint: proxies.broker.through(sqs.endpoint) },
    };
  }
}
