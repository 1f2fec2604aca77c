import { batches } from './batches.js';
import { jobs } from './jobs.js';
import { transactions } from './transactions.js';
import { workers } from './workers.js';

/** Declares the tests that every driver passes. `open` is what `queuesOn` gives. */
export function conformance(open, driver) {
  jobs(open, driver);
  transactions(open);
  batches(open);
  workers(open, driver);
}
