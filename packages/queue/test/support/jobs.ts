import { job } from '@keelson/queue';
import { t } from '@keelson/serialize';

/** A job class with one field, `n`, and a list of the values that it ran with. */
export function jobThat(handle = () => undefined, options = {}, name = 'test') {
  return class extends job(name, { n: t.int().default(0) }, { backoff: 0, ...options }) {
    static ran = [];
    static failures = [];

    static each(count) {
      return Array.from({ length: count }, (_, n) => new this({ n }));
    }

    handle(context) {
      this.constructor.ran.push(this.n);
      return handle(context, this.n);
    }

    failed(error) {
      this.constructor.failures.push(error.code ?? error.message);
    }
  };
}

export const fails = () => Promise.reject(new Error('no luck'));

export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { opened, open };
}

export const sorted = (numbers) => numbers.toSorted((a, b) => a - b);
export const upTo = (count) => Array.from({ length: count }, (_, n) => n);
