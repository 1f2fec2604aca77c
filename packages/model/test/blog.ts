import { column, Model, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { emptyDatabases } from '../../database/test/open.js';
import { restoreLaravel } from './laravel/dumps.js';

const bare = { timestamps: false } as const;

export class Country extends model('countries', { name: t.string() }, bare) {
  posts() {
    return this.hasManyThrough(Post, User, 'countryId', 'authorId');
  }
  firstProfile() {
    return this.hasOneThrough(Profile, User).orderBy('id');
  }
}

export class User extends model('users', {
  email: column(t.string().email(), { unique: true }),
  password: t.string().hidden().default('hunter2'),
  countryId: t.int().nullable(),
  settings: t.json<{ tags?: string[]; theme?: { name: string } }>().nullable(),
}) {
  posts() {
    return this.hasMany(Post, 'authorId').orderBy('id');
  }
  profile() {
    return this.hasOne(Profile);
  }
  country() {
    return this.belongsTo(Country);
  }
  roles() {
    return this.belongsToMany(Role, { fields: { level: t.int().default(1) } }).orderBy('id');
  }
  avatar() {
    return this.morphOne(Image, 'owner');
  }
}

export class Profile extends model('profiles', { userId: t.int(), bio: t.string() }, bare) {}

export class Role extends model('roles', { name: t.string() }, bare) {}

export class Post extends model(
  'posts',
  {
    title: t.string().max(20),
    authorId: column(t.int(), { references: 'users', onDelete: 'cascade', index: true }),
    views: t.int().default(0),
    isFeatured: t.boolean().default(false),
    publishedAt: t.dateTime().nullable(),
  },
  { softDeletes: true, guarded: ['isFeatured'] },
) {
  author() {
    return this.belongsTo(User, 'authorId');
  }
  images() {
    return this.morphMany(Image, 'owner');
  }
  tags() {
    return this.morphToMany(Tag, 'taggable');
  }
}

export class Image extends model('images', { url: t.string(), ownerType: t.string(), ownerId: t.int() }, bare) {
  owner() {
    return this.morphTo('owner', [User, Post]);
  }
}

export class Tag extends model('tags', { name: t.string() }, bare) {
  posts() {
    return this.morphedByMany(Post, 'taggable');
  }
}

/** Gives a suite the function that makes the models' database an empty one with these tables. */
export function modelDatabases(dialect, origin = 'Keelson') {
  const open = emptyDatabases(dialect);
  return async (models = undefined, options = {}) => {
    const { db } = await open(options);
    Model.useDatabase(db);
    if (models === undefined && origin === 'Laravel') return restoreLaravel(db, 'blog').then(() => db);
    await db.createTables(models ?? [Country, User, Profile, Role, Post, Image, Tag]);
    if (models === undefined) {
      await db.raw(`create table role_user (role_id int, user_id int, level int, primary key (role_id, user_id));
        create table taggables (tag_id int, taggable_type text, taggable_id int)`);
    }
    return db;
  };
}

/** What the work gave, and the statements that it ran. */
export async function watching(db, work) {
  const sql = [];
  const stop = db.onQuery((query) => sql.push(query.sql));
  const result = await work().finally(stop);
  return { result, sql, count: sql.length };
}

export const makeUsers = (count) =>
  User.createMany(Array.from({ length: count }, (_, n) => ({ email: `u${n + 1}@example.com` })));
