import { open, produce, Tally } from './parts.js';

const { role, file, part, count, ...place } = JSON.parse(process.argv[2]);
const opened = open(place);
Tally.file = file;
process.on('disconnect', () => process.exit());

if (role === 'producer') await produce(opened, part, count, () => process.kill(process.pid, 'SIGKILL'));
else {
  opened.queue.worker({ concurrency: 25 }).daemon();
  process.send('working');
}
