CREATE TABLE keelson_queue_versions (name text primary key, version integer not null);
CREATE TABLE "keelson_jobs_claims" (key text primary key, owner text not null, expires_at bigint not null);
CREATE INDEX "keelson_jobs_claims_expiry" on "keelson_jobs_claims" (expires_at);
CREATE TABLE "keelson_jobs_records" (kind text, id text, body text not null, time bigint not null, primary key (kind, id));
CREATE INDEX "keelson_jobs_records_order" on "keelson_jobs_records" (kind, time, id);
CREATE TABLE "keelson_jobs_batches" (id text primary key, settings text not null, total integer not null, pending integer not null, failed integer not null,
            created_at bigint not null, cancelled_at bigint, finished_at bigint);
CREATE TABLE "keelson_jobs_batch_jobs" (batch_id text, job_id text, state text not null, primary key (batch_id, job_id));
CREATE TABLE "keelson_jobs" (
          seq integer primary key,
          queue text not null,
          available_at integer not null,
          id text not null,
          body text not null,
          attempts integer not null default 0,
          leased_until integer not null default 0,
          token text
        );
CREATE INDEX "keelson_jobs_order" on "keelson_jobs" (queue, available_at, seq);
CREATE TABLE keelson_outbox (
      id text primary key, connection text not null, delivery text not null,
      created_at bigint not null, relay_at bigint not null, relays integer not null default 0
    , batch text, sizes text, held_until bigint, refused_until bigint, error text);
CREATE INDEX keelson_outbox_batch on keelson_outbox (batch) where batch is not null;
CREATE TABLE `keelson_migrations` (`id` integer not null primary key autoincrement, `name` text not null, `batch` integer not null, `applied_at` datetime not null, `format` integer not null);
CREATE UNIQUE INDEX `keelson_migrations_name_unique` on `keelson_migrations` (`name`);
CREATE TABLE "keelson_cache" (key text primary key, value text not null, expires_at bigint);
CREATE INDEX "keelson_cache_expiry" on "keelson_cache" (expires_at);
insert into "keelson_queue_versions" values ('keelson_jobs_records', 2);
insert into "keelson_queue_versions" values ('keelson_jobs', 2);
insert into "keelson_queue_versions" values ('keelson_outbox', 2);
insert into "keelson_jobs_claims" values ('unique:XeKK8qwaoPfGBjDNcIfjnpa82KTDPmn6KcHSbw7enD8', '01a2a688-0a0f-7000-8000-03cefa23d945', 4951690263056);
insert into "keelson_jobs_records" values ('failed', '01a2a688-09eb-7000-8000-038165df9b45', '{"v":1,"id":"01a2a688-09eb-7000-8000-038165df9b45","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"failed\"}}","attempts":1,"failedAt":1798090263045,"error":{"name":"Error","message":"no luck","stack":"Error: no luck"}}', 1798090263045);
insert into "keelson_jobs_records" values ('pause', 'paused', '"paused"', 1798090263057);
insert into "keelson_jobs_batches" values ('01a2a688-0a0d-7000-8000-036a31e3fcdb', '{"v":2,"name":"Import","allowsFailures":false,"onSuccess":[],"onFailure":[],"onFinish":[{"id":"01a2a688-0a0d-7000-8000-0a5c453bd340","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"batch finished\"},\"about\":\"01a2a688-0a0d-7000-8000-036a31e3fcdb\"}","delay":0}]}', 1, 1, 0, 1798090263054, NULL, NULL);
insert into "keelson_jobs_batch_jobs" values ('01a2a688-0a0d-7000-8000-036a31e3fcdb', '01a2a688-0a0d-7000-8000-06e6adf71ee1', 'pending');
insert into "keelson_jobs" values (1, 'default', 1798090263047, '01a2a688-0a06-7000-8000-038b8eefe87a', '{"v":1,"name":"note","data":{"text":"typed","at":"1970-01-01T00:00:00.001Z","big":"18446744073709551616"}}', 0, 0, NULL);
insert into "keelson_jobs" values (2, 'default', 4951690263048, '01a2a688-0a07-7000-8000-020dddd55bfd', '{"v":1,"name":"note","data":{"text":"delayed"}}', 0, 0, NULL);
insert into "keelson_jobs" values (3, 'default', 1798090263053, '01a2a688-0a0c-7000-8000-03355ea25dee', '{"v":1,"name":"note","data":{"text":"chain 1"},"chain":[{"id":"01a2a688-0a0c-7000-8000-05a91dea97c6","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"chain 2\"}}","delay":0}]}', 0, 0, NULL);
insert into "keelson_jobs" values (4, 'default', 1798090263055, '01a2a688-0a0d-7000-8000-06e6adf71ee1', '{"v":1,"name":"note","data":{"text":"batch"},"batch":"01a2a688-0a0d-7000-8000-036a31e3fcdb"}', 0, 0, NULL);
insert into "keelson_jobs" values (5, 'default', 1798090263057, '01a2a688-0a0f-7000-8000-03cefa23d945', '{"v":1,"name":"only","data":{},"until":4951690263056,"retryFor":3153600000000,"unique":{"key":"unique:XeKK8qwaoPfGBjDNcIfjnpa82KTDPmn6KcHSbw7enD8","ttl":3153600000000}}', 0, 0, NULL);
insert into "keelson_jobs" values (6, 'default', 1798090263059, '01a2a688-0a12-7000-8000-011e4d2c0c52', '{"v":1,"name":"keelson:broadcast","data":{"v":1,"channels":["orders"],"event":"Shipped","data":{"id":1}}}', 0, 0, NULL);
insert into "keelson_jobs" values (7, 'default', 1798090263059, '01a2a688-0a13-7000-8000-038e20718e17', '{"v":1,"name":"mail","data":{"v":1,"event":"Shipped","data":{"id":1}}}', 0, 0, NULL);
insert into "keelson_jobs" values (8, 'default', 1798090263065, '01a2a688-0a18-7000-8000-01c07f0535b3', '{"v":1,"name":"command:Refund","data":{"id":2}}', 0, 0, NULL);
insert into "keelson_migrations" values (1, 'first', 1, '2026-12-24 05:31:02.689', 1);
insert into "keelson_cache" values ('keelson:1:value:a key', '{"text":"é"}', 4951690263074);
insert into "keelson_cache" values ('keelson:1:value:count', '5', NULL);
insert into "keelson_cache" values ('keelson:1:value:session:jsMm4PQVgLgiZeqYRUHLP15I2WJ2-SmbTL52QGIqqis', '{"version":1,"values":[["user",7]],"flashed":[],"csrfToken":null,"savedAt":1798090263086}', 4951690263087);
