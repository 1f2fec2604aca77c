import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { newId } from '../../src/jobs/job-id.js';
import { DRIVERS, queuesOn } from '../support/drivers.js';
import { jobThat } from '../support/jobs.js';

const refuse = () => {
  throw new Error('not to be read');
};
const errorWith = (fields) => Object.assign(new Error('no luck'), fields);
const unreadable = (field) => Object.defineProperty(new Error('no luck'), field, { get: refuse });
const revoked = Proxy.revocable({}, {});
revoked.revoke();
const circle = {};
circle.self = circle;

const THROWN = [
  errorWith({ message: { toString: 'x' } }),
  errorWith({ message: Object.create(null) }),
  errorWith({ name: 1n }),
  errorWith({ name: circle }),
  errorWith({ stack: Symbol('stack') }),
  errorWith({ cause: errorWith({ stack: Object.create(null) }) }),
  errorWith({ name: 'n'.repeat(100_000), code: 'c'.repeat(100_000) }),
  ...['stack', 'name', 'message', 'code', 'cause'].map(unreadable),
  { [inspect.custom]: refuse },
  revoked.proxy,
];

const EXTRAS = [
  { v: { toString: 1, valueOf: 1 } },
  { chain: 5 },
  { chain: [null] },
  { chain: [{ id: 'next' }] },
  { unique: null },
  { unique: { key: 'key', ttl: 'long' } },
  { batch: 'a\0b' },
  { batch: { toString: 1 } },
  { until: { toString: 1, valueOf: 1 } },
];

describe.each(DRIVERS)('on the %s driver, a job is stored as failed and frees its slot', (driver) => {
  const open = queuesOn(driver);

  it('whatever it throws', async () => {
    const Job = jobThat(
      (_, n) => {
        throw THROWN[n];
      },
      { tries: 1 },
    );
    const { queue, work } = await open();
    await queue.pushMany(Job.each(THROWN.length));

    await work({ concurrency: 1 }).until(...THROWN.map(() => 'failed'));

    const errors = (await queue.failed.list()).map(({ error }) => error);
    expect(errors).toHaveLength(THROWN.length);
    expect(errors.map(({ message }) => message)).toContain("{ toString: 'x' }");
    for (const text of errors.flatMap(Object.values)) expect(text.length).toBeLessThan(21_000);
  });

  it('if the logger cannot take its error', async () => {
    const lines = [];
    const log = (fields) => lines.push(JSON.stringify(fields));
    const { queue, work } = await open({}, { logger: { debug: log, info: log, warn: log, error: log } });
    const Job = jobThat(() => Promise.reject(errorWith({ amount: 1n })), { tries: 2 });
    await queue.push(new Job());

    await work().until('retrying', 'failed');

    expect(lines.map((line) => JSON.parse(line).err.message)).toEqual(['no luck', 'no luck']);
  });

  it('whatever its body says besides the payload', async () => {
    const Job = jobThat();
    const { queue, work } = await open({}, { jobs: [Job] });
    const bodies = EXTRAS.map((extras) => JSON.stringify({ v: 1, name: 'test', data: { n: 0 }, ...extras }));
    await queue['~driver'].push(bodies.map((body) => ({ id: newId(), queue: 'default', body, delay: 0 })));

    await work({ concurrency: 1 }).until(...EXTRAS.map(() => 'failed'));

    const failed = await queue.failed.list();
    expect(failed.map(({ error }) => error.code)).toEqual(EXTRAS.map(() => 'E_JOB_UNDECODABLE'));
    expect([failed.map(({ payload }) => payload).sort(), Job.ran]).toEqual([bodies.sort(), []]);
  });
});
