import { constants } from 'node:os';
import { Output } from '../console/output.js';
import { runProgram } from './program.js';

/** npm passes on the SIGINT that the terminal has already sent, and that echo is no request to hurry. */
const ECHO = 1000;

/** Runs the `keelson` program with this process's arguments, and ends the process. */
export async function main(): Promise<never> {
  const stop = new AbortController();
  let firstSignalAt = 0;
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.on(name, () => {
      firstSignalAt ||= Date.now();
      if (Date.now() - firstSignalAt > ECHO) process.exit(128 + constants.signals[name]);
      stop.abort(name);
    });
  }
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });

  const output = new Output(process.stdout, process.stderr);
  const code = await runProgram(process.argv.slice(2), { output, signal: stop.signal });
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  // A timer that the application left behind must not keep a finished command alive.
  return process.exit(code);
}
