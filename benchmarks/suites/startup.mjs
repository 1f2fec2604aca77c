import { execFileSync } from 'node:child_process';
import { inTurns, median, rounded } from '../support/compare.mjs';

const measure = (program) => () => {
  const source = `${program}; const time = performance.now(); gc(); console.log(JSON.stringify([time, process.memoryUsage().heapUsed / 1e6]))`;
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', source]));
};
const { bare, booted } = await inTurns(
  {
    bare: measure(''),
    booted: measure(`const { createApp } = await import('@keelson/foundation');
      await createApp({ basePath: 'support', routes: (router) => router.get('/', () => 'hello') }).boot()`),
  },
  21,
);
const extra = (index) => rounded(median(booted.map((each) => each[index])) - median(bare.map((each) => each[index])));
console.log(`\nImporting foundation and booting, over bare Node.js: ${extra(0)} ms and ${extra(1)} MB of heap`);
