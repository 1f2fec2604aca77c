import type { Event } from '../history.js';
import { LEASE } from '../times.js';
import type { Facts, Run } from './facts.js';

// What each kind of fault may cost. A process is named in full, or is any "worker", or "anyone".

type Fault = Event<'fault'>;

const isKill = ({ kind }: Fault) => kind === 'kill' || kind === 'kill at commit';
const isBrief = ({ kind }: Fault) => kind === 'cut' || kind === 'lost reply';

/** A victim is a process, or the seat that its name starts with. */
function isMeant(victim: string, process: string): boolean {
  if (process === 'worker') return victim.startsWith('worker');
  return process === 'anyone' || process === victim || process.startsWith(`${victim}.`);
}

/** The faults that touched a process in that time. It may take a lease to get over one. */
export function faultsOn(facts: Facts, process: string, from: number, to: number): Fault[] {
  return facts
    .all('fault')
    .filter(({ victim }) => victim === undefined || isMeant(victim, process))
    .filter((fault) => fault.since <= to && fault.at + (isKill(fault) ? 0 : LEASE) >= from);
}

/** Whether a process that lived may have been kept from renewing a lease. One broken connection is not enough. */
export function mayHaveLapsed(facts: Facts, process: string, from: number, to: number): boolean {
  const faults = faultsOn(facts, process, from, to).filter((fault) => !isKill(fault) && !isBrief(fault));
  const stalled = faults.reduce((sum, { since, at }) => sum + at - since, 0);
  return faults.some(({ kind }) => kind !== 'stall') || stalled >= LEASE / 3;
}

/** Whether a process may have lost the jobs that it held. */
export function mayHaveDropped(facts: Facts, process: string, from: number, to: number): boolean {
  return faultsOn(facts, process, from, to).some(isKill) || mayHaveLapsed(facts, process, from, to);
}

/** Whether the job may have passed to another worker while this handler went on. */
export function mayBeDisowned(facts: Facts, { process, at, until }: Run): boolean {
  return mayHaveLapsed(facts, process, at, until);
}

/** Whether a worker stood still between a claim and its start for so long that a later claim started first. */
export function mayStartLate(facts: Facts, run: Run, later: Run): boolean {
  const pauses = faultsOn(facts, run.process, later.at, later.at).filter(({ kind }) => /freeze|stall/.test(kind));
  return run.process !== later.process && pauses.some(({ since, at }) => at - since >= LEASE / 2);
}

/** Whether a crash of the database may have undone a claim or an acknowledgement from that time. */
export function mayBeForgotten(facts: Facts, from: number, to: number): boolean {
  const isCrash = ({ kind, server }: Fault) => kind === 'crash' && server === 'database';
  return (
    facts.driver.forgetsInCrash === true &&
    facts.all('fault').some((fault) => isCrash(fault) && fault.since <= to && fault.at >= from)
  );
}

/** Whether the machine was so slow that a job's steps may add up to its timeout. The proxies run in the search. */
export function mayHaveCrawled(facts: Facts, { process, at, until }: Run): boolean {
  const lags = facts
    .all('lag')
    .filter((lag) => [process, 'search'].includes(lag.process) && lag.since <= until && lag.at >= at);
  return lags.reduce((sum, { late }) => sum + late, 0) >= LEASE / 4;
}

/** Whether the only writer was taken for long, by a transaction or by a process that stood still. */
export function mayHaveWaitedForWriter(facts: Facts, from: number, to: number): boolean {
  if (!facts.driver.hasOneWriter) return false;
  const held = facts.all('begin').flatMap(({ transaction, parent, process, at }) => {
    const until = facts.ofTransaction('ended', transaction)?.at ?? facts.diedAt(process);
    return parent === undefined ? Math.max(0, Math.min(until, to) - Math.max(at, from)) : [];
  });
  return held.reduce((sum, time) => sum + time, 0) >= LEASE / 2 || mayHaveLapsed(facts, 'anyone', from, to);
}
