import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createDirectory, repositoryRoot, startProcess, startServing } from '@test/support';
import { writeFiles } from './apps.js';

const FOUNDATION = join(repositoryRoot, 'packages/foundation');
const BIN = join(FOUNDATION, 'bin/keelson.js');

async function finished(running) {
  return { code: await running.exited, output: running.output };
}

export const keelsonIn = (cwd, args, env = {}) =>
  finished(startProcess(process.execPath, [BIN, ...args], { cwd, env }));

/** What `keelson new` makes, outside the checkout. Links to the built packages stand in for `npm install`. */
export async function newProject() {
  const { path: parent, remove } = createDirectory();
  const { code, output } = await keelsonIn(parent, ['new', 'My App']);
  if (code !== 0) throw new Error(output);
  const root = join(parent, 'My App');
  const link = (name, target) => {
    mkdirSync(dirname(join(root, 'node_modules', name)), { recursive: true });
    symlinkSync(realpathSync(target), join(root, 'node_modules', name));
  };
  link('@keelson/foundation', FOUNDATION);
  link('.bin/keelson', BIN);
  link('.bin/tsc', join(repositoryRoot, 'node_modules/typescript/bin/tsc'));
  for (const name of ['tsx', '@types/node']) link(name, join(repositoryRoot, 'node_modules', name));

  return {
    root,
    remove,
    write: (files) => writeFiles(root, files),
    keelson: (line, env) => keelsonIn(root, line.split(' '), env),
    npm: (line, env) => finished(startProcess('npm', line.split(' '), { cwd: root, env })),
    start: (line, env) => startProcess(process.execPath, [BIN, ...line.split(' ')], { cwd: root, env }),
    serve: (line, env) => startServing(process.execPath, [BIN, ...line.split(' ')], { cwd: root, env }),
  };
}

export const post = (url, body) =>
  fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });
