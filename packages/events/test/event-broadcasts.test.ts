import { EventDispatcher } from '@keelson/events';
import { LOCAL_BROADCAST_QUEUE, LocalBroadcaster, PusherBroadcaster } from '@keelson/events/broadcasting';
import { dataclass, t } from '@keelson/serialize';
import { describe, expect, it, vi } from 'vitest';
import { drain, wireEvents } from './support/application.js';
import { connectPusher, credentials, host, join, startServer } from './support/clients.js';
import { openDatabase } from './support/database.js';

class Noted extends dataclass('NoteAdded', { text: t.string(), pin: t.string().hidden().default('1234') }) {
  broadcastOn() {
    return ['private-notes'];
  }
}

function recorder() {
  const broadcast = vi.fn(async () => {});
  return { broadcaster: { broadcast }, sent: () => broadcast.mock.calls.map((call) => call.slice(0, 3)) };
}

describe('what is broadcast', () => {
  it('is the visible fields under the serial name, and listeners still run', async () => {
    const { broadcaster, sent } = recorder();
    const events = new EventDispatcher({ broadcaster });
    expect(events.hasListeners(Noted)).toBe(true);
    events.listen(Noted, () => false);

    expect(await events.dispatch(new Noted({ text: 'hi' }))).toBe(false);
    expect(sent()).toEqual([[['private-notes'], 'NoteAdded', { text: 'hi' }]]);
  });

  it('can be chosen by the event, down to nothing at all', async () => {
    const { broadcaster, sent } = recorder();
    const events = new EventDispatcher({ broadcaster });
    const named = { id: 1, broadcastOn: () => 'news', broadcastAs: () => 'tick' };

    await events.dispatch(named);
    await events.dispatch({ ...named, broadcastWith: () => ({ at: new Date(0) }) });
    await events.dispatch({ ...named, broadcastOn: () => [] });

    expect(sent()).toEqual([
      [['news'], 'tick', { id: 1 }],
      [['news'], 'tick', { at: '1970-01-01T00:00:00.000Z' }],
    ]);
  });

  it("never takes its name from the class's", async () => {
    class Plain {
      broadcastOn = () => 'news';
    }
    const dispatch = new EventDispatcher(recorder()).dispatch(new Plain());
    await expect(dispatch).rejects.toMatchObject({
      code: 'E_INVALID_BROADCAST',
      hint: expect.stringContaining('broadcastAs'),
    });
  });
});

it('without a queue, a broadcast waits for the commit, with the data as it was at the dispatch', async () => {
  const { database, rolledBack } = await openDatabase();
  const { broadcaster, sent } = recorder();
  const events = new EventDispatcher({ database, broadcaster });
  const event = { tags: ['a'], broadcastOn: () => 'news', broadcastAs: () => 'tick' };

  await rolledBack(() => events.dispatch(event));
  await database.transaction(async () => {
    await events.dispatch(event);
    event.tags.push('b');
    expect(sent()).toEqual([]);
  });

  expect(sent()).toEqual([[['news'], 'tick', { tags: ['a'] }]]);
});

describe('through the queue', () => {
  it('a local broadcast takes its own queue, and reaches all but the sender once committed', async () => {
    const { server, port } = await startServer();
    const { events, queue, database, rolledBack } = await wireEvents({ broadcaster: new LocalBroadcaster({ server }) });
    const sender = connectPusher(port);
    const [own, other] = [await join(sender, 'private-notes'), await join(connectPusher(port), 'private-notes')];
    const texts = ({ heard }) => heard.map(([, { text }]) => text);
    const large = 'x'.repeat(50_000);

    await rolledBack(() => events.dispatch(new Noted({ text: 'undone' })));
    await database.transaction(async () => {
      await events.dispatch(new Noted({ text: 'to others' }), { except: sender.connection.socket_id });
      await events.dispatch(new Noted({ text: large }), { except: null });
    });

    expect(await drain(queue, [LOCAL_BROADCAST_QUEUE])).toEqual({ processed: 2, failed: 0 });
    await expect.poll(() => [texts(own), texts(other)]).toEqual([[large], ['to others', large]]);
  });

  it('a 50 KB broadcast is refused by name for Pusher before it is queued, and a small one is sent', async () => {
    const { port } = await startServer();
    const broadcaster = new PusherBroadcaster({ ...credentials, host, port, useTLS: false });
    const { events, queue } = await wireEvents({ broadcaster });
    const { heard } = await join(connectPusher(port), 'private-notes');

    await expect(events.dispatch(new Noted({ text: 'x'.repeat(50_000) }))).rejects.toMatchObject({
      code: 'E_BROADCAST_TOO_LARGE',
      message: expect.stringContaining('"NoteAdded"'),
    });
    await events.dispatch(new Noted({ text: 'small' }));

    expect(await drain(queue, ['default'])).toEqual({ processed: 1, failed: 0 });
    await expect.poll(() => heard).toEqual([['NoteAdded', { text: 'small' }]]);
  });

  it('a broadcaster that wants no queue gets none', async () => {
    const { broadcaster, sent } = recorder();
    const { events, queue } = await wireEvents({ broadcaster: { ...broadcaster, queue: false } });
    await events.dispatch(new Noted({ text: 'now' }));
    expect([sent().length, await queue.size('default')]).toEqual([1, 0]);
  });

  it('a payload of another version fails without being sent', async () => {
    const { broadcaster, sent } = recorder();
    const { queue } = await wireEvents({ broadcaster });
    await queue.enqueue('keelson:broadcast', { v: 2 });
    await drain(queue);
    expect([sent(), await queue.failed.list()]).toMatchObject([
      [],
      [{ attempts: 1, error: { code: 'E_EVENT_FORMAT' } }],
    ]);
  });
});
