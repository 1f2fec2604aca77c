import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EventDiscovery, EventDispatcher } from '@keelson/events';
import { createDirectory } from '@test/support';
import { expect, it, onTestFinished } from 'vitest';
import Ledger from './fixtures/listeners/billing/ledger.js';
import { OrderPaid, SendReceipt } from './fixtures/listeners/orders.js';

const listeners = new URL('fixtures/listeners', import.meta.url);

async function heardBy(events) {
  const event = new OrderPaid();
  await events.dispatch(event);
  return event.heardBy.sort();
}

it('registers the marked classes and methods in and below a directory, however often they are exported', async () => {
  const events = new EventDispatcher();
  expect(new Set(await new EventDiscovery(events).discover(listeners))).toEqual(new Set([Ledger, SendReceipt]));
  expect(await heardBy(events)).toEqual(['Ledger', 'SendReceipt']);
});

it('runs a listener once that is both discovered and registered by hand, in either order', async () => {
  const events = new EventDispatcher();
  events.listen(OrderPaid, SendReceipt);
  await new EventDiscovery(events).discover(listeners);
  await new EventDiscovery(events).discover(listeners);
  const stop = events.listen(OrderPaid, [Ledger, 'record']);

  expect(await heardBy(events)).toEqual(['Ledger', 'SendReceipt']);
  expect(events.list()[0].listeners.map(({ name }) => name)).toEqual(['SendReceipt', 'Ledger.record']);
  stop();
  expect(await heardBy(events)).toEqual(['Ledger', 'SendReceipt']);
});

it('finds nothing in a directory that does not exist, and names a file that fails to load', async () => {
  const { path, remove } = createDirectory();
  onTestFinished(remove);
  writeFileSync(join(path, 'broken.mjs'), 'throw new Error("oops");');
  const discovery = new EventDiscovery(new EventDispatcher());

  expect(await discovery.discover(join(path, 'absent'))).toEqual([]);
  await expect(discovery.discover(path)).rejects.toThrow(/broken\.mjs: oops/);
});
