import { spawn } from 'node:child_process';
import { once } from 'node:events';

const DEADLINE = 90_000;

export interface ProcessOptions {
  readonly cwd: string;
  readonly env?: Record<string, string | undefined>;
  /** Gives it a process group, as a terminal does. `stop` then signals the whole group, as Ctrl-C does. */
  readonly ownGroup?: boolean;
}

export interface RunningProcess {
  /** Standard output and standard error so far. */
  readonly output: string;
  /** The exit code, or the signal that ended it. */
  readonly exited: Promise<number | string>;
  write(input: string): void;
  /** Resolves once the output matches, and rejects with the output if the process ends first. */
  waitFor(pattern: RegExp): Promise<RegExpExecArray>;
  stop(signal?: NodeJS.Signals): Promise<number | string>;
}

/** Starts a program as a user would: without the variables that the test runner sets. */
export function startProcess(
  command: string,
  args: string[],
  { cwd, env, ownGroup = false }: ProcessOptions,
): RunningProcess {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|VITEST.*|TSX_.*|npm_(package|lifecycle).*)$/.test(name),
  );
  const child = spawn(command, args, { cwd, env: { ...Object.fromEntries(inherited), ...env }, detached: ownGroup });
  const stopWithUs = () => child.kill();
  process.once('exit', stopWithUs);

  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text;
      child.emit('output');
    });
  }
  const exited = once(child, 'close').then(([code, signal]) => {
    process.off('exit', stopWithUs);
    return code ?? signal;
  });

  return {
    get output() {
      return output;
    },
    exited,
    write: (input) => void child.stdin.write(input),
    waitFor: (pattern) =>
      new Promise((resolve, reject) => {
        const fail = () => reject(new Error(`"${command} ${args.join(' ')}" never printed ${pattern}:\n${output}`));
        const check = () => {
          const match = pattern.exec(output);
          if (match === null) return;
          child.off('output', check);
          resolve(match);
        };
        child.on('output', check);
        check();
        exited.then(fail, reject);
        setTimeout(fail, DEADLINE).unref();
      }),
    stop: (signal = 'SIGTERM') => {
      const isRunning = child.exitCode === null && child.signalCode === null;
      if (ownGroup && isRunning) process.kill(-(child.pid as number), signal);
      else child.kill(signal);
      return exited;
    },
  };
}

/** Starts an application on a free loopback port, and waits until it prints its address. */
export async function startServing(
  command: string,
  args: string[],
  options: ProcessOptions,
): Promise<RunningProcess & { url: string }> {
  const running = startProcess(command, args, { ...options, env: { HOST: '127.0.0.1', PORT: '0', ...options.env } });
  const [url] = await running.waitFor(/http:\/\/127\.0\.0\.1:\d+/);
  return Object.assign(running, { url });
}
