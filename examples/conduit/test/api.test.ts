import { dialects } from '@test/support';
import { describe, expect, it } from 'vitest';
import { ArticlePublished } from '../src/app/events/article-published.js';
import { Notification } from '../src/app/models/notification.js';
import { conduit, publish, titles } from './conduit.js';

describe.each(dialects)('Conduit on %s', (dialect) => {
  it('feeds a reader the articles of those they follow, latest first', async () => {
    const { kit, ann, bob, cat } = await conduit(dialect, 'ann', 'bob', 'cat');
    for (const [author, title] of [
      [ann, 'A1'],
      [bob, 'B1'],
      [ann, 'A2'],
    ])
      await publish(author, title);
    await cat.post('/api/profiles/ann/follow');
    await cat.post('/api/profiles/ann/follow');
    expect(await titles(cat, '/api/articles/feed')).toEqual([['A2', 'A1'], 2]);
    await cat.delete('/api/profiles/ann/follow');
    expect(await titles(cat, '/api/articles/feed')).toEqual([[], 0]);
    (await kit.get('/api/articles/feed')).assertStatus(401);
  });

  it('counts each favourite once, and marks it for its own reader only', async () => {
    const { kit, ann, bob } = await conduit(dialect, 'ann', 'bob');
    const path = `/api/articles/${(await publish(ann, 'A')).slug}`;
    await Promise.all([bob, bob, ann].map(async (fan) => (await fan.post(`${path}/favorite`)).assertStatus(200)));
    expect((await kit.get(path)).json().article).toMatchObject({ favorited: false, favoritesCount: 2 });
    await ann.delete(`${path}/favorite`);
    expect((await bob.get(path)).json().article).toMatchObject({ favorited: true, favoritesCount: 1 });
  });

  it('filters and pages, and counts all that match', async () => {
    const { kit, ann, bob } = await conduit(dialect, 'ann', 'bob');
    const first = await publish(ann, '1', ['z', 'a', 'z']);
    await publish(ann, '2', ['b']);
    await publish(bob, '3', ['a']);
    await bob.post(`/api/articles/${first.slug}/favorite`);
    expect(first.tagList).toEqual(['a', 'z']);
    expect(await titles(kit, '/api/articles?tag=a')).toEqual([['3', '1'], 2]);
    expect(await titles(kit, '/api/articles?tag=a&author=ann')).toEqual([['1'], 1]);
    expect(await titles(kit, '/api/articles?favorited=bob')).toEqual([['1'], 1]);
    expect(await titles(kit, "/api/articles?author=' or 1=1")).toEqual([[], 0]);
    expect(await titles(kit, '/api/articles?limit=1&offset=1')).toEqual([['2'], 3]);
    expect(await titles(kit, '/api/articles?offset=9')).toEqual([[], 3]);
  });

  it('lists any number of articles in four queries', async () => {
    const { kit, ann, bob } = await conduit(dialect, 'ann', 'bob');
    for (let n = 0; n < 6; n++) await publish(n % 2 ? ann : bob, `A${n}`, [`t${n}`]);
    expect((await kit.assertQueryCount(4, () => titles(ann, '/api/articles')))[1]).toBe(6);
  });

  it('notifies each follower once, even if the job runs twice', async () => {
    const { kit, ann, bob, cat } = await conduit(dialect, 'ann', 'bob', 'cat');
    const broadcasts = kit.fakeBroadcasts();
    await bob.post('/api/profiles/ann/follow');
    const { slug } = await publish(ann, 'News');
    await kit.assertDatabaseCount(Notification, 0);
    await kit.app.events.dispatch(new ArticlePublished({ articleId: 1 }));
    await kit.runJobs();

    const { notifications, channel } = (await bob.get('/api/notifications')).json();
    expect(notifications).toMatchObject([{ article: { slug, title: 'News', author: { username: 'ann' } } }]);
    expect(broadcasts.sent('NotificationCreated')).toMatchObject([
      { channels: [`private-${channel}`], data: notifications[0] },
    ]);
    (await cat.get('/api/notifications')).assertJson({ notificationsCount: 0 });
  });

  it("keeps one reader off another's channel", async () => {
    const { kit, ann, bob } = await conduit(dialect, 'ann', 'bob');
    const ask = (client) => client.post('/broadcasting/auth', { socket_id: '1.1', channel_name: 'private-users.1' });
    expect([(await ask(ann)).status, (await ask(bob)).status, (await ask(kit)).status]).toEqual([200, 403, 403]);
  });

  it('answers bad input with a 4xx and a reason', async () => {
    const { kit, ann } = await conduit(dialect, 'ann');
    const { slug } = await publish(ann, 'A');
    const json = { headers: { 'content-type': 'application/json' } };
    const user = { username: 'new', email: 'new@example.com', password: 'password' };
    const attempts = [
      [400, kit.post('/api/users', '{"user":', json)],
      [415, kit.post('/api/users', '<user/>', { headers: { 'content-type': 'text/xml' } })],
      [422, kit.post('/api/users', [])],
      [422, kit.post('/api/users', { user: { ...user, email: 'nobody' } })],
      [422, kit.post('/api/users', { user: { ...user, username: 'x'.repeat(65) } })],
      [409, kit.post('/api/users', { user: { ...user, username: 'ann' } })],
      [422, kit.get('/api/articles?limit=-1')],
      [422, kit.get('/api/articles?offset=1e30')],
      [422, ann.put(`/api/articles/${slug}`, { article: { tagList: [null] } })],
      [404, ann.delete(`/api/articles/${slug}/comments/99999999999999999999`)],
      [404, kit.get('/api/articles/%00')],
      [401, kit.get('/api/user', { headers: { authorization: 'Token a.b.c' } })],
    ];
    for (const [status, sent] of attempts) expect((await sent).assertStatus(status).json().errors).not.toEqual({});
    for (const sent of [kit.get('/api/articles?tag=%00'), ann.put('/api/user', { user: { bio: 'a\0b' } })]) {
      expect((await sent).status).toBeLessThan(500);
    }
  });
});
