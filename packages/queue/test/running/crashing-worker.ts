// A worker whose job 0 kills it. It takes the database's URL and a connection's settings.
import { setTimeout as sleep } from 'node:timers/promises';
import { Database } from '@keelson/database';
import { QueueManager } from '@keelson/queue';
import { jobThat } from '../support/jobs.js';

const [url, settings] = process.argv.slice(2);
const Job = jobThat((_, n) => (n === 0 ? sleep(20).then(() => process.kill(process.pid, 'SIGKILL')) : sleep(100)));
const queue = new QueueManager({
  connections: { main: JSON.parse(settings) },
  database: new Database({ url }),
  jobs: [Job],
});
queue.worker({ concurrency: 10 }).daemon();
