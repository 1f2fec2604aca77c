import { testApp } from '@keelson/foundation/testing';
import { serverUrl } from '@test/support';
import { onTestFinished } from 'vitest';
import { User } from '../src/app/models/user.js';
import app from '../src/app.js';

/** Conduit on an empty database, with a signed-in client for each name. */
export async function conduit(dialect, ...names) {
  const kit = await testApp(app, { databaseUrl: serverUrl(dialect) });
  onTestFinished(() => kit.close());
  const clients = {};
  for (const username of names) {
    clients[username] = kit.actingAs(
      await User.create({ username, email: `${username}@example.com`, passwordHash: '' }),
    );
  }
  return { kit, ...clients };
}

export async function publish(client, title, tagList = []) {
  const response = await client.post('/api/articles', { article: { title, description: 'd', body: 'b', tagList } });
  return response.assertStatus(201).json().article;
}

export async function titles(client, path) {
  const { articles, articlesCount } = (await client.get(path)).assertStatus(200).json();
  return [articles.map(({ title }) => title), articlesCount];
}
