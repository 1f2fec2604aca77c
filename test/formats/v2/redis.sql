CREATE TABLE keelson_queue_versions (name text primary key, version integer not null);
CREATE TABLE keelson_outbox (
      id text primary key, connection text not null, delivery text not null,
      created_at bigint not null, relay_at bigint not null, relays integer not null default 0
    , batch text, sizes text, held_until bigint, refused_until bigint, error text);
CREATE INDEX keelson_outbox_batch on keelson_outbox (batch) where batch is not null;
CREATE TABLE `keelson_migrations` (`id` integer not null primary key autoincrement, `name` text not null, `batch` integer not null, `applied_at` datetime not null, `format` integer not null);
CREATE UNIQUE INDEX `keelson_migrations_name_unique` on `keelson_migrations` (`name`);
insert into "keelson_queue_versions" values ('keelson_outbox', 2);
insert into "keelson_outbox" values ('01a2a688-0c91-7000-8000-055c12e7a1a9', 'main', '{"jobs":[{"id":"01a2a688-0c91-7000-8000-03303deb8fbf","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"outbox\"}}","delay":0}]}', 1798090263697, 9007199254740991, 0, NULL, '[["default",1]]', 0, NULL, NULL);
insert into "keelson_migrations" values (1, 'first', 1, '2026-12-24 05:31:03.597', 1);
