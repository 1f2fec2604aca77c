import { dialects } from '@test/support';
import { describe, expect, it } from 'vitest';
import { Country, makeUsers, modelDatabases, Post, Role, User } from './blog.js';

describe.each(dialects)('walking a pivot without a model on %s', (dialect) => {
  const open = modelDatabases(dialect);
  const userWith = async (pairs) => {
    const db = await open();
    await db.raw('drop table role_user; create table role_user (role_id int, user_id int, level int)');
    const [user] = await makeUsers(1);
    await Role.createMany([1, 2, 3, 4, 5, 6].map((n) => ({ name: `r${n}` })));
    await db.table('role_user').insert(pairs.map(([role_id, level]) => ({ role_id, level, user_id: user.id })));
    return user;
  };
  const once = [1, 2, 3, 4, 5, 6].map((id) => [id, 1]);
  const orders = [
    ['its keys', (user) => user.roles()],
    ['a field of the pivot', (user) => user.roles().reorder().orderByPivot('level')],
  ];

  it.each(orders)('by %s gives a row once, although its pivot is changed', async (_, roles) => {
    const user = await userWith(once);
    const seen = [];
    for await (const role of roles(user).lazy(2)) {
      expect(seen).not.toContain(role.id);
      seen.push(role.id);
      await user.roles().updateExistingPivot(role, { level: role.pivot.level + 1 });
    }
    expect(seen).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it.each(orders)('by %s gives every row of a pair that is there several times', async (_, roles) => {
    const user = await userWith([...once, [1, 1], [1, 2], [1, 3], [2, 9], [6, 0]]);
    const rowOf = ({ id, pivot }) => [id, pivot.level];
    for (const size of [1, 2, 3]) {
      const seen = [];
      for await (const role of roles(user).offset(1).lazy(size)) seen.push(rowOf(role));
      expect(seen).toEqual((await roles(user).offset(1).get()).map(rowOf));
    }
  });

  it('gives the later rows of a pair whose earlier ones have been removed', async () => {
    const user = await userWith([1, 2, 3, 4, 5, 6].map((level) => [1 + (level % 2), level]));
    const seen = [];
    for await (const { pivot } of user.roles().reorder().orderByPivot('level').lazy(2)) {
      seen.push(pivot.level);
      await user.roles().wherePivot('level', pivot.level).detach();
    }
    expect(seen).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it('with a cursor does not repeat a row whose pivot was changed between pages', async () => {
    const user = await userWith(once);
    const { nextCursor } = await user.roles().cursorPaginate({ perPage: 3 });
    await user.roles().updateExistingPivot(3, { level: 2 });
    expect((await user.roles().cursorPaginate({ cursor: nextCursor })).data.map(({ id }) => id)).toEqual([4, 5, 6]);
  });
});

describe.each(dialects)('walking rows with their parents on %s', (dialect) => {
  const open = modelDatabases(dialect);
  const joined = () =>
    Post.query().join(User, (post, user) => post.authorId.eq(user.id).and(user.countryId.isNotNull()));

  it.each([
    ['through them', (country) => country.posts()],
    ['joined to them', joined],
    ['in their order', () => joined().orderBy('authorId')],
  ])('gives a row once, although it gets another parent: %s', async (_, posts) => {
    await open();
    const country = await Country.create({ name: 'Norway' });
    await makeUsers(2);
    await User.query().update({ countryId: country.id });
    await Post.createMany([1, 2, 3, 4, 5].map((n) => ({ title: `${n}`, authorId: 1 })));
    const seen = [];
    for await (const post of posts(country).lazy(2)) {
      seen.push(post.id);
      await post.update({ authorId: 2 });
    }
    expect(seen).toEqual([1, 2, 3, 4, 5]);
  });
});
