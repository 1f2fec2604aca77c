import { PLANNED } from '../history.js';
import { faultsOn, mayHaveCrawled, mayHaveWaitedForWriter } from './excuses.js';
import type { Facts } from './facts.js';

/** No job, key, lock or outbox row is left, and no process has ended by itself. */
export function* leftovers(facts: Facts) {
  for (const leftover of facts.final.leftovers) yield `${leftover} is left`;
  for (const { victim, output } of facts.all('exit')) yield `${victim} ended by itself: ${output}`;
}

/** A program's steps throw only under a fault, and those inside a transaction only under one of the database. */
export function* errors(facts: Facts) {
  const isExcused = (process: string, from: number, to: number, server?: string) =>
    mayHaveWaitedForWriter(facts, from, to) ||
    faultsOn(facts, process, from, to).some(
      (fault) => !fault.kind.startsWith('kill') && (server === undefined || (fault.server ?? server) === server),
    );

  for (const run of facts.runs) {
    const { label, process, at, until, end, abort, hangs } = run;
    const error = abort?.error ?? end?.error;
    if (error?.code === 'E_JOB_TIMEOUT' && (hangs || mayHaveCrawled(facts, run))) continue;
    if (error && error.message !== PLANNED && error.code !== 'E_LEASE_LOST' && !isExcused(process, at, until))
      yield `${label} threw "${error.message}", and no fault explains it`;
  }
  for (const { process, since, at, error } of facts.all('error'))
    if (!isExcused(process, since, at)) yield `${process} met "${error.message}", and no fault explains it`;
  for (const { request, transaction, process, beganAt, answer, failure } of facts.requests) {
    // A retry has to read the failed job first.
    const needsOnlyDatabase = transaction !== undefined && failure === undefined;
    if (needsOnlyDatabase && answer?.error && !isExcused(process, beganAt, answer.at, 'database'))
      yield `${request} threw "${answer.error.message}" in a transaction, and the database was well`;
  }
}
