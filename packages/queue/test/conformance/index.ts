import { batches } from './batches.js';
import { commits } from './commits.js';
import { jobs } from './jobs.js';
import { retries } from './retries.js';
import { transactions } from './transactions.js';
import { workers } from './workers.js';

/** Declares the tests that every driver passes. `open` is what `queuesOn` gives. */
export function conformance(open, driver) {
  jobs(open, driver);
  transactions(open);
  commits(open);
  batches(open, driver);
  retries(open);
  workers(open, driver);
}
