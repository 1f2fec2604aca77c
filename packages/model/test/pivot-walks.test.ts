import { dialects } from '@test/support';
import { describe, expect, it } from 'vitest';
import { makeUsers, modelDatabases, Role } from './blog.js';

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

  it('with a cursor does not repeat a row whose pivot was changed between pages', async () => {
    const user = await userWith(once);
    const { nextCursor } = await user.roles().cursorPaginate({ perPage: 3 });
    await user.roles().updateExistingPivot(3, { level: 2 });
    expect((await user.roles().cursorPaginate({ cursor: nextCursor })).data.map(({ id }) => id)).toEqual([4, 5, 6]);
  });
});
