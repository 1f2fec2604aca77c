import { Database, job, QueueManager, t } from '@keelson/foundation';

const quiet = { debug() {}, info() {}, warn() {}, error() {} };

/** An application whose jobs tell `hear` their text and attempt. A text that starts with "bad" fails unless `isMended`. */
export function openWorks(url, connection, { hear = () => {}, isMended = true } = {}) {
  const handle = ({ text }, { attempts, fail }) =>
    text.startsWith('bad') && !isMended
      ? fail(Object.assign(new Error('no luck'), { stack: 'Error: no luck' }))
      : hear(`${text} #${attempts}`);
  // A batch or a chain has its jobs on several queues only where their classes say so.
  const tasks = Object.fromEntries(
    ['default', 'early', 'held'].map((queue) => [
      queue,
      class extends job(`${queue}-task`, { text: t.string() }, { queue }) {
        handle(context) {
          return handle(this, context);
        }
      },
    ]),
  );
  class Only extends job('only', { text: t.string() }, { uniqueFor: '36500d' }) {
    uniqueKey() {
      return this.text;
    }
    handle(context) {
      return handle(this, context);
    }
  }
  const database = new Database({ url, logger: quiet });
  const queue = new QueueManager({
    connections: { main: connection },
    database,
    jobs: [...Object.values(tasks), Only],
    logger: quiet,
  });
  return {
    database,
    queue,
    task: (text, queue = 'default') => new tasks[queue]({ text }),
    only: (text) => new Only({ text }),
    close: () => queue.close().then(() => database.close()),
  };
}
