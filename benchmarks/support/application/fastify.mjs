// The same routes as one would tune them by hand: request logs, response schemas, and SQL that postgres.js prepares.
import fastify from 'fastify';
import { Logger, runMigrations } from 'graphile-worker';
import postgres from 'postgres';

await runMigrations({ connectionString: process.env.DATABASE_URL, logger: new Logger(() => () => undefined) });
const sql = postgres(process.env.DATABASE_URL, { max: 10 });
const app = fastify({ logger: true });

const [integer, string, time] = [{ type: 'integer' }, { type: 'string' }, { type: 'string', format: 'date-time' }];
const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const list = (items) => ({ type: 'array', items });
const named = object({ id: integer, name: string });
const post = object({ id: integer, authorId: integer, title: string, body: string, createdAt: time });
const listed = object({ id: integer, title: string, createdAt: time, author: named, tags: list(named) });
const order = { item: string, quantity: integer };
const giving = (response) => ({ schema: { params: object({ id: integer }), response: { 200: response } } });

const find = async (id) =>
  (
    await sql`select id, author_id as "authorId", title, body, created_at as "createdAt" from posts where id = ${id}`
  )[0];

app.get('/posts/:id', giving(post), ({ params }) => find(params.id));
app.get('/twenty/:id', giving(list(post)), ({ params }) =>
  Promise.all(Array.from({ length: 20 }, (_, n) => find(params.id + n))),
);
app.get(
  '/list/:id',
  giving(list(listed)),
  async ({ params }) =>
    await sql`
    select p.id, p.title, p.created_at as "createdAt", json_build_object('id', u.id, 'name', u.name) as author,
      (select coalesce(json_agg(t), '[]') from post_tag pt join tags t on t.id = pt.tag_id where pt.post_id = p.id) as tags
    from posts p join users u on u.id = p.author_id where p.id >= ${params.id} order by p.id limit 20`,
);
app.post(
  '/orders/:connection',
  { schema: { body: object(order), response: { 200: object({ id: integer, ...order }) } } },
  ({ body }) =>
    sql.begin(async (sql) => {
      const [row] =
        await sql`insert into orders (item, quantity) values (${body.item}, ${body.quantity}) returning id, item, quantity`;
      await sql`select graphile_worker.add_job('ship', ${sql.json({ orderId: row.id })}::json)`;
      return row;
    }),
);

await app.listen({ port: 0, host: '127.0.0.1' });
process.on('disconnect', () => process.exit());
process.send(app.server.address().port);
