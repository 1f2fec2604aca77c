import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { rm } from 'node:fs/promises';

const START_DEADLINE = 60_000;

export interface ServerRecipe {
  readonly url: string;
  readonly port: number;
  readonly directory: string;
  readonly command: string;
  readonly args: readonly string[];
  readonly options?: SpawnOptions;
  /** What the server prints once it takes connections. */
  readonly ready: RegExp;
  readonly stopSignal: NodeJS.Signals;
}

/** A server process on loopback that keeps its port and its data across a stop and a start. */
export class ThrowawayServer {
  readonly url: string;
  readonly port: number;
  readonly #recipe: ServerRecipe;
  #process: ChildProcess | undefined;

  constructor(recipe: ServerRecipe) {
    this.url = recipe.url;
    this.port = recipe.port;
    this.#recipe = recipe;
  }

  async start(): Promise<this> {
    const { command, args, options, ready, stopSignal } = this.#recipe;
    const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    this.#process = child;
    const stopWithUs = () => child.kill(stopSignal);
    process.once('exit', stopWithUs);
    child.once('exit', () => process.off('exit', stopWithUs));

    let output = '';
    await new Promise<void>((resolve, reject) => {
      const fail = () => reject(new Error(`${command} did not start:\n${output}`));
      const timer = setTimeout(fail, START_DEADLINE).unref();
      const read = (chunk: Buffer) => {
        output = (output + chunk).slice(-4_000);
        if (!ready.test(output)) return;
        clearTimeout(timer);
        resolve();
      };
      child.stdout?.on('data', read);
      child.stderr?.on('data', read);
      child.once('error', reject).once('close', fail);
    });
    return this;
  }

  /** Stops the server. To crash it, pass SIGQUIT for PostgreSQL or SIGKILL for Redis. */
  async stop(signal: NodeJS.Signals = this.#recipe.stopSignal): Promise<void> {
    const child = this.#process;
    if (child === undefined || child.exitCode !== null || child.signalCode !== null) return;
    child.kill(signal);
    await once(child, 'exit');
  }

  async restart(signal?: NodeJS.Signals): Promise<void> {
    await this.stop(signal);
    await this.start();
  }

  /** Stops the server and deletes its data. */
  async destroy(): Promise<void> {
    await this.stop();
    await rm(this.#recipe.directory, { recursive: true, force: true });
  }
}
