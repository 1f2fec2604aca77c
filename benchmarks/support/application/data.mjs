import pg from 'pg';

export const POSTS = 10_000;
const [USERS, TAGS] = [1_000, 5_000];

/** A database of posts, each with an author and three tags. Gives its URL. */
export async function createBlog() {
  const url = Object.assign(new URL(process.env.BENCH_POSTGRES), { pathname: 'blog' }).href;
  await run(process.env.BENCH_POSTGRES, 'create database blog');
  await run(
    url,
    `create table users (id integer primary key, name text not null);
    create table tags (id integer primary key, name text not null);
    create table posts (
      id integer primary key, author_id integer not null references users, title text not null, body text not null,
      created_at timestamptz(3) not null
    );
    create table post_tag (post_id integer references posts, tag_id integer references tags, primary key (post_id, tag_id));
    create table orders (id serial primary key, item text not null, quantity integer not null);
    insert into users select n, 'User ' || n from generate_series(1, ${USERS}) n;
    insert into tags select n, 'tag-' || n from generate_series(1, ${TAGS}) n;
    insert into posts select n, n * 7 % ${USERS} + 1, 'Post ' || n, repeat('Some text. ', 10), timestamptz '2024-01-01Z' + n * interval '61.001 s'
      from generate_series(1, ${POSTS}) n;
    insert into post_tag select n, (n * 13 + k * 17) % ${TAGS} + 1 from generate_series(1, ${POSTS}) n, generate_series(1, 3) k`,
  );
  await run(url, 'vacuum analyze');
  return url;
}

export async function run(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}
