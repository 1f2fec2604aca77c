CREATE TABLE keelson_queue_versions (name text primary key, version integer not null);
CREATE TABLE keelson_outbox (
        id text primary key, connection text not null, delivery text not null,
        created_at bigint not null, relay_at bigint not null, relays integer not null default 0
      );
CREATE TABLE `keelson_migrations` (`id` integer not null primary key autoincrement, `name` text not null, `batch` integer not null, `applied_at` datetime not null, `format` integer not null);
CREATE UNIQUE INDEX `keelson_migrations_name_unique` on `keelson_migrations` (`name`);
insert into "keelson_queue_versions" values ('keelson_outbox', 1);
insert into "keelson_outbox" values ('01a29810-b020-7000-8000-01c4df8c7864', 'main', '{"jobs":[{"id":"01a29810-b01f-7000-8000-017e11cacc1d","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"outbox\"}}","delay":0}]}', 1797847560224, 1797847561349, 0);
insert into "keelson_migrations" values (1, 'first', 1, '2026-12-21 10:06:00.096', 1);
