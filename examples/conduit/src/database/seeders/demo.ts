import { hashPassword } from '../../app/auth/passwords.js';
import { Article } from '../../app/models/article.js';
import { Tag } from '../../app/models/tag.js';
import { User } from '../../app/models/user.js';

const ARTICLES = [
  {
    title: 'Declare once',
    description: 'One list of fields gives the type, the validation, the table and the OpenAPI schema.',
    body: 'Start with src/app/models/article.ts, then see src/app/http/resources.ts derive the responses from it.',
    tags: ['keelson', 'types'],
  },
  {
    title: 'A commit keeps its jobs',
    description: 'Publishing an article and queueing its notifications are one transaction.',
    body: 'Sign in as reader@example.com, publish as writer@example.com, and watch the notification arrive.',
    tags: ['keelson', 'queues'],
  },
];

/** Two accounts, one following the other, for an empty database. Their password is "password". */
export async function run(): Promise<void> {
  if (await User.query().exists()) return;
  const passwordHash = await hashPassword('password');
  const writer = await User.create({ username: 'writer', email: 'writer@example.com', passwordHash });
  const reader = await User.create({ username: 'reader', email: 'reader@example.com', passwordHash });
  await writer.followers().attach(reader);

  for (const { tags, ...fields } of ARTICLES) {
    const article = await writer.articles().create({ ...fields, slug: Article.slugFor(fields.title) });
    await article.tags().attach(await Tag.named(tags));
  }
}
