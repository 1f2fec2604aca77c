// A booted application with its production defaults, written as the manual shows.
const { createApp, job, model, t } = await import(process.argv[2] ?? '@keelson/foundation');

class User extends model('users', { name: t.string() }, { timestamps: false }) {}
class Tag extends model('tags', { name: t.string() }, { timestamps: false }) {}
class Order extends model('orders', { item: t.string(), quantity: t.int() }, { timestamps: false }) {}

class Post extends model(
  'posts',
  { authorId: t.int(), title: t.string(), body: t.string(), createdAt: t.dateTime() },
  { timestamps: false },
) {
  author() {
    return this.belongsTo(User, 'authorId');
  }

  tags() {
    return this.belongsToMany(Tag);
  }
}

class Ship extends job('ship', { orderId: t.int() }) {
  handle() {}
}

function routes(router, app) {
  const params = { from: t.int() };
  const Listed = Post.pick('id', 'title', 'createdAt').extend({ author: User, tags: t.list(Tag) });

  router.get('/posts/{post}', { params: { post: Post }, response: Post }, ({ params }) => params.post);
  router.get('/twenty/{from}', { params, response: t.list(Post) }, ({ params }) =>
    Promise.all(Array.from({ length: 20 }, (_, n) => Post.find(params.from + n))),
  );
  router.get('/list/{from}', { params, response: t.list(Listed) }, ({ params }) =>
    Post.query()
      .select('id', 'authorId', 'title', 'createdAt')
      .where('id', '>=', params.from)
      .with('author')
      .with('tags')
      .orderBy('id')
      .limit(20)
      .get(),
  );
  for (const connection of ['database', 'redis']) {
    router.post(`/orders/${connection}`, { body: Order.pick('item', 'quantity'), response: Order }, ({ body }) =>
      app.db.transaction(async () => {
        const order = await Order.create(body);
        await app.queue.push(new Ship({ orderId: order.id }), { connection });
        return order;
      }),
    );
  }
}

const env = { APP_ENV: 'production', APP_KEY: crypto.randomUUID() };
const app = createApp({ basePath: import.meta.dirname, env, routes, jobs: [Ship] });
const { port } = await app.serve({ port: 0 });
await app.queue.install();
process.on('disconnect', () => process.exit());
process.send(port);
