// Prints the rates of some work on a SQLite file, with whichever library this process finds.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Database, Model, model } from '@keelson/model';
import { t } from '@keelson/serialize';

class Post extends model('posts', { title: t.string(), body: t.string(), views: t.int() }) {}

const folder = mkdtempSync(join(tmpdir(), 'keelson-bench-'));
const db = new Database({ url: `sqlite:${join(folder, 'bench.sqlite')}` });
Model.useDatabase(db);
await db.raw(
  'create table posts (id integer primary key, title text, body text, views int, created_at text, updated_at text)',
);

const works = {
  'Creating a model': [3_000, (n) => Post.create({ title: `Post ${n}`, body: 'word '.repeat(40), views: n })],
  'A model by key': [10_000, (n) => Post.find((n % 3_000) + 1)],
  'A list of 100 models': [400, () => Post.query().orderBy('id').limit(100).get()],
};
const rates = {};
for (const [name, [count, work]] of Object.entries(works)) {
  const repeat = async () => {
    for (let n = 0; n < count; n++) await work(n);
  };
  await repeat();
  // SQLite works in this process, so its processor time is the cost, and other programs disturb that least.
  const before = process.cpuUsage();
  await repeat();
  const { user, system } = process.cpuUsage(before);
  rates[name] = (count * 1e6) / (user + system);
}
const answer = (await db.raw('select count(*), sum(views), max(title) from posts')).rows;
await db.close();
rmSync(folder, { recursive: true });
console.log(JSON.stringify({ version: process.versions.node, rates, answer }));
