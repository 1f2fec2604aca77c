import { KeelsonError } from '@keelson/contracts';
import { t } from '@keelson/serialize';
import type { Application } from '../../application.js';
import type { Output } from '../../console/output.js';

export const json = t.boolean().describe('print JSON');

export const force = t.boolean().describe('also in production');

export function refuseInProduction(app: Application, isForced: boolean, consequence: string): void {
  if (!app.isProduction || isForced) return;
  throw new KeelsonError('E_NEEDS_FORCE', `This is production, and the command ${consequence}.`, {
    hint: 'add --force to go on.',
  });
}

interface Listing<Item> {
  readonly columns: Readonly<Record<string, (item: Item) => unknown>>;
  readonly empty: string;
}

/** Prints items as a table, or whole as JSON. */
export function printList<Item>(output: Output, asJson: boolean, items: readonly Item[], listing: Listing<Item>): void {
  const cells = (item: Item): unknown[] => Object.values(listing.columns).map((cell) => cell(item));
  if (asJson) output.json(items);
  else if (items.length === 0) output.line(listing.empty);
  else output.table(Object.keys(listing.columns), items.map(cells));
}
