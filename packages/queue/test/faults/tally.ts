import { repeatsOf } from './checks/attempts.js';
import type { Facts } from './checks/facts.js';
import { FAULT_KINDS } from './history.js';

/** A seed's figures, by the name of their row. */
export type Tally = Record<string, number>;

export function tallyOf(facts: Facts, violations: readonly string[]): Tally {
  const faults = facts.all('fault');
  const count = (kind: string) => faults.filter((fault) => fault.kind === kind).length;
  const jobs = (fate: string) =>
    facts.jobs.filter(({ request, callback }) => request.fate === fate && !callback).length;
  return {
    Seeds: 1,
    'Seeds with no fault injected': Number(faults.length === count('stall')),
    'Jobs committed': jobs('committed'),
    'Jobs rolled back': jobs('rolled back'),
    ...Object.fromEntries(FAULT_KINDS.map((kind) => [`Fault: ${kind}`, count(kind)])),
    'Stalls of the machine': count('stall'),
    Repeats: facts.jobs.flatMap(repeatsOf).length,
    'Failed jobs': facts.jobs.flatMap(({ failures }) => failures).length,
    Violations: violations.length,
  };
}

/** A Markdown table of the sums, with a column for each driver. */
export function tableOf(byDriver: Record<string, readonly Tally[]>): string {
  const columns = Object.values(byDriver);
  const sum = (tallies: readonly Tally[], name: string) => tallies.reduce((total, tally) => total + tally[name], 0);
  const rows = [
    ['', ...Object.keys(byDriver)],
    ...Object.keys(columns.flat()[0] ?? {}).map((name) => [
      name,
      ...columns.map((each) => sum(each, name).toLocaleString('en')),
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
