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
insert into "keelson_jobs_claims" values ('unique:XeKK8qwaoPfGBjDNcIfjnpa82KTDPmn6KcHSbw7enD8', '01a297fb-0acd-7000-8000-0035a2901c0d', 4951446141648);
insert into "keelson_jobs_records" values ('failed', '01a297fb-0a33-7000-8000-004478454581', '{"v":1,"id":"01a297fb-0a33-7000-8000-004478454581","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"failed\"}}","attempts":1,"failedAt":1797846141574,"error":{"name":"Error","message":"no luck","stack":"Error: no luck"}}', 1797846141574);
insert into "keelson_jobs_records" values ('pause', 'paused', '"paused"', 1797846141674);
insert into "keelson_jobs_batches" values ('01a297fb-0aac-7000-8000-00a11dab741a', '{"v":1,"name":"Import","allowsFailures":false,"onSuccess":[],"onFailure":[],"onFinish":[{"id":"01a297fb-0aad-7000-8000-0096ca78394d","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"batch finished\"},\"about\":\"01a297fb-0aac-7000-8000-00a11dab741a\"}","delay":0}]}', 1, 1, 0, 1797846141614, NULL, NULL);
insert into "keelson_jobs_batch_jobs" values ('01a297fb-0aac-7000-8000-00a11dab741a', '01a297fb-0aac-7000-8000-0586381133fa', 'pending');
insert into "keelson_jobs" values (1, 'default', 1797846141591, '01a297fb-0a96-7000-8000-0164bda07778', '{"v":1,"name":"note","data":{"text":"typed","at":"1970-01-01T00:00:00.001Z","big":"18446744073709551616"}}', 0, 0, NULL);
insert into "keelson_jobs" values (2, 'default', 4951446141592, '01a297fb-0a97-7000-8000-00d998a38970', '{"v":1,"name":"note","data":{"text":"delayed"}}', 0, 0, NULL);
insert into "keelson_jobs" values (3, 'default', 1797846141601, '01a297fb-0a98-7000-8000-0101352bdabc', '{"v":1,"name":"note","data":{"text":"chain 1"},"chain":[{"id":"01a297fb-0aa0-7000-8000-015315900cf2","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"chain 2\"}}","delay":0}]}', 0, 0, NULL);
insert into "keelson_jobs" values (4, 'default', 1797846141615, '01a297fb-0aac-7000-8000-0586381133fa', '{"v":1,"name":"note","data":{"text":"batch"},"batch":"01a297fb-0aac-7000-8000-00a11dab741a"}', 0, 0, NULL);
insert into "keelson_jobs" values (5, 'default', 1797846141673, '01a297fb-0acd-7000-8000-0035a2901c0d', '{"v":1,"name":"only","data":{},"until":4951446141646,"unique":{"key":"unique:XeKK8qwaoPfGBjDNcIfjnpa82KTDPmn6KcHSbw7enD8","ttl":3153600000000}}', 0, 0, NULL);
insert into "keelson_jobs" values (6, 'default', 1797846141703, '01a297fb-0b06-7000-8000-008f4e1b9440', '{"v":1,"name":"keelson:broadcast","data":{"v":1,"channels":["orders"],"event":"Shipped","data":{"id":1}}}', 0, 0, NULL);
insert into "keelson_jobs" values (7, 'default', 1797846141717, '01a297fb-0b08-7000-8000-01a187b22991', '{"v":1,"name":"mail","data":{"v":1,"event":"Shipped","data":{"id":1}}}', 0, 0, NULL);
insert into "keelson_jobs" values (8, 'default', 1797846141719, '01a297fb-0b16-7000-8000-01cbc4c14e03', '{"v":1,"name":"command:Refund","data":{"id":2}}', 0, 0, NULL);
insert into "keelson_migrations" values (1, 'first', 1, '2026-12-21 09:42:20.494', 1);
insert into "keelson_cache" values ('keelson:1:value:a key', '{"text":"é"}', 4951446141739);
insert into "keelson_cache" values ('keelson:1:value:count', '5', NULL);
insert into "keelson_cache" values ('keelson:1:value:session:ggzNYvH0wM7p0TmVgXes4MGhE-VDuSlrFH2dL7Ck7LI', '{"version":1,"values":[["user",7]],"flashed":[],"csrfToken":null,"savedAt":1797846141787}', 4951446141801);
