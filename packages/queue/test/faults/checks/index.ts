import { attempts, hooks, leases, repeats } from './attempts.js';
import { batches, callbacks } from './batches.js';
import { lost, phantom, retries } from './commits.js';
import type { Check, Facts } from './facts.js';
import { errors, leftovers } from './health.js';
import { overlaps, unique } from './keys.js';
import { order } from './order.js';

export const CHECKS: Record<string, Check> = {
  lost,
  phantom,
  retries,
  repeats,
  attempts,
  leases,
  hooks,
  batches,
  callbacks,
  unique,
  overlaps,
  order,
  errors,
  leftovers,
};

/** Each starts with the name of its check. */
export function violationsOf(facts: Facts): string[] {
  return Object.entries(CHECKS).flatMap(([name, check]) =>
    [...new Set(check(facts))].map((text) => `${name}: ${text}`),
  );
}
