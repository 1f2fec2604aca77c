// A worker of the new release. It starts when it is told to, with or without install(), and reports what it runs.
import { once } from 'node:events';
import { openWorks } from './works.js';

const [url, settings, installs] = process.argv.slice(2);
const hear = (text) => new Promise((resolve) => process.send({ text }, resolve));
const { queue } = openWorks(url, JSON.parse(settings), { hear });
process.send('ready');
await once(process, 'message');
if (installs === 'installs') await queue.install();
queue
  .worker()
  .onException((error) => process.send({ text: `error: ${error.message}` }))
  .daemon(['default', 'early', 'held', 'slow']);
