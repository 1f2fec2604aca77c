CREATE TABLE keelson_queue_versions (name text primary key, version integer not null);
CREATE TABLE "keelson_jobs_claims" (key text primary key, owner text not null, expires_at bigint not null);
CREATE INDEX "keelson_jobs_claims_expiry" on "keelson_jobs_claims" (expires_at);
CREATE TABLE "keelson_jobs_records" (kind text, id text, body text not null, time bigint not null, primary key (kind, id));
CREATE INDEX "keelson_jobs_records_order" on "keelson_jobs_records" (kind, time, id);
CREATE TABLE "keelson_jobs_batches" (
        id text primary key, settings text not null, total integer not null, pending integer not null, failed integer not null,
        created_at bigint not null, cancelled_at bigint, finished_at bigint
      );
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
CREATE TABLE `keelson_migrations` (`id` integer not null primary key autoincrement, `name` text not null, `batch` integer not null, `applied_at` datetime not null, `format` integer not null);
CREATE UNIQUE INDEX `keelson_migrations_name_unique` on `keelson_migrations` (`name`);
CREATE TABLE "keelson_cache" (key text primary key, value text not null, expires_at bigint);
CREATE INDEX "keelson_cache_expiry" on "keelson_cache" (expires_at);
insert into "keelson_queue_versions" values ('keelson_jobs_records', 1);
insert into "keelson_queue_versions" values ('keelson_jobs', 1);
insert into "keelson_jobs_claims" values ('unique:XeKK8qwaoPfGBjDNcIfjnpa82KTDPmn6KcHSbw7enD8', '01a29810-adf6-7000-8000-03c74fef9673', 4951447559672);
insert into "keelson_jobs_records" values ('failed', '01a29810-ade3-7000-8000-00da9e6338e9', '{"v":1,"id":"01a29810-ade3-7000-8000-00da9e6338e9","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"failed\"}}","attempts":1,"failedAt":1797847559664,"error":{"name":"Error","message":"no luck","stack":"Error: no luck"}}', 1797847559664);
insert into "keelson_jobs_records" values ('pause', 'paused', '"paused"', 1797847559673);
insert into "keelson_jobs_batches" values ('01a29810-adf4-7000-8000-00d7c2491978', '{"v":1,"name":"Import","allowsFailures":false,"onSuccess":[],"onFailure":[],"onFinish":[{"id":"01a29810-adf4-7000-8000-0aaded9789e8","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"batch finished\"},\"about\":\"01a29810-adf4-7000-8000-00d7c2491978\"}","delay":0}]}', 1, 1, 0, 1797847559669, NULL, NULL);
insert into "keelson_jobs_batch_jobs" values ('01a29810-adf4-7000-8000-00d7c2491978', '01a29810-adf4-7000-8000-0558d8acf1f8', 'pending');
insert into "keelson_jobs" values (1, 'default', 1797847559666, '01a29810-adf1-7000-8000-00c3484f6a28', '{"v":1,"name":"note","data":{"text":"typed","at":"1970-01-01T00:00:00.001Z","big":"18446744073709551616"}}', 0, 0, NULL);
insert into "keelson_jobs" values (2, 'default', 4951447559667, '01a29810-adf2-7000-8000-031bf2745836', '{"v":1,"name":"note","data":{"text":"delayed"}}', 0, 0, NULL);
insert into "keelson_jobs" values (3, 'default', 1797847559667, '01a29810-adf3-7000-8000-00944d2d4b42', '{"v":1,"name":"note","data":{"text":"chain 1"},"chain":[{"id":"01a29810-adf3-7000-8000-064f70738b90","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"chain 2\"}}","delay":0}]}', 0, 0, NULL);
insert into "keelson_jobs" values (4, 'default', 1797847559670, '01a29810-adf4-7000-8000-0558d8acf1f8', '{"v":1,"name":"note","data":{"text":"batch"},"batch":"01a29810-adf4-7000-8000-00d7c2491978"}', 0, 0, NULL);
insert into "keelson_jobs" values (5, 'default', 1797847559673, '01a29810-adf6-7000-8000-03c74fef9673', '{"v":1,"name":"only","data":{},"until":4951447559671,"unique":{"key":"unique:XeKK8qwaoPfGBjDNcIfjnpa82KTDPmn6KcHSbw7enD8","ttl":3153600000000}}', 0, 0, NULL);
insert into "keelson_jobs" values (6, 'default', 1797847559676, '01a29810-adfb-7000-8000-0299ab9b4c8d', '{"v":1,"name":"keelson:broadcast","data":{"v":1,"channels":["orders"],"event":"Shipped","data":{"id":1}}}', 0, 0, NULL);
insert into "keelson_jobs" values (7, 'default', 1797847559677, '01a29810-adfc-7000-8000-00a5b0210940', '{"v":1,"name":"mail","data":{"v":1,"event":"Shipped","data":{"id":1}}}', 0, 0, NULL);
insert into "keelson_jobs" values (8, 'default', 1797847559678, '01a29810-adfe-7000-8000-03d0f72c361d', '{"v":1,"name":"command:Refund","data":{"id":2}}', 0, 0, NULL);
insert into "keelson_migrations" values (1, 'first', 1, '2026-12-21 10:05:59.417', 1);
insert into "keelson_cache" values ('keelson:1:value:a key', '{"text":"é"}', 4951447559682);
insert into "keelson_cache" values ('keelson:1:value:count', '5', NULL);
insert into "keelson_cache" values ('keelson:1:value:session:fAYQIiKBv3LS3I2794yn7XkVXWQgFxloa7b0rZGphD8', '{"version":1,"values":[["user",7]],"flashed":[],"csrfToken":null,"savedAt":1797847559690}', 4951447559691);
