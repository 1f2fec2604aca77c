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
insert into "keelson_queue_versions" values ('keelson_jobs_records', 1);
insert into "keelson_queue_versions" values ('keelson_jobs', 1);
insert into "keelson_jobs_claims" values ('callback:01a2a659-0358-7000-8000-02f9e6fff092', '01a2a659-0376-7000-8000-00f16080576f', 1798173581174);
insert into "keelson_jobs_claims" values ('chain:01a2a659-035e-7000-8000-051cf15e2383', '01a2a659-0378-7000-8000-02be9d06119c', 1798173581180);
insert into "keelson_jobs_claims" values ('unique:pZPFroiEIKwKgXs9RKvCQtsa6DyjNKRMyRxF9TJOSLA', '01a2a659-0382-7000-8000-04203e5c2081', 4951687181188);
insert into "keelson_jobs_records" values ('failed', '01a2a659-035a-7000-8000-05b9cc49d8cf', '{"v":1,"id":"01a2a659-035a-7000-8000-05b9cc49d8cf","queue":"early","body":"{\"v\":1,\"name\":\"early-task\",\"data\":{\"text\":\"bad of half\"},\"batch\":\"01a2a659-0357-7000-8000-02c9329aa2d4\"}","attempts":1,"failedAt":1798087181173,"error":{"name":"Error","message":"no luck","stack":"Error: no luck"}}', 1798087181173);
insert into "keelson_jobs_records" values ('failed', '01a2a659-035e-7000-8000-0f436d791aaa', '{"v":1,"id":"01a2a659-035e-7000-8000-0f436d791aaa","queue":"early","body":"{\"v\":1,\"name\":\"default-task\",\"data\":{\"text\":\"bad alone\"}}","attempts":1,"failedAt":1798087181182,"error":{"name":"Error","message":"no luck","stack":"Error: no luck"}}', 1798087181182);
insert into "keelson_jobs_records" values ('throughput', '1798087140000:01a2a659-035f-7000-8000-00407bc4b944', '{"v":1,"minute":1798087140000,"completed":2,"failed":2}', 1798087140000);
insert into "keelson_jobs_batches" values ('01a2a659-0357-7000-8000-02c9329aa2d4', '{"v":1,"name":"half","allowsFailures":true,"onSuccess":[],"onFailure":[{"id":"01a2a659-0358-7000-8000-02f9e6fff092","queue":"default","body":"{\"v\":1,\"name\":\"default-task\",\"data\":{\"text\":\"half: failure\"},\"about\":\"01a2a659-0357-7000-8000-02c9329aa2d4\"}","delay":0}],"onFinish":[{"id":"01a2a659-0358-7000-8000-06749736da1f","queue":"default","body":"{\"v\":1,\"name\":\"default-task\",\"data\":{\"text\":\"half: finish\"},\"about\":\"01a2a659-0357-7000-8000-02c9329aa2d4\"}","delay":0}]}', 4, 2, 1, 1798087181144, NULL, NULL);
insert into "keelson_jobs_batches" values ('01a2a659-035d-7000-8000-01107bde0336', '{"v":1,"name":"cancelled","allowsFailures":false,"onSuccess":[{"id":"01a2a659-035d-7000-8000-0b533bd0dd8c","queue":"default","body":"{\"v\":1,\"name\":\"default-task\",\"data\":{\"text\":\"cancelled: success\"},\"about\":\"01a2a659-035d-7000-8000-01107bde0336\"}","delay":0}],"onFailure":[],"onFinish":[{"id":"01a2a659-035d-7000-8000-0db32fd1e115","queue":"default","body":"{\"v\":1,\"name\":\"default-task\",\"data\":{\"text\":\"cancelled: finish\"},\"about\":\"01a2a659-035d-7000-8000-01107bde0336\"}","delay":0}]}', 1, 1, 0, 1798087181149, 1798087181150, NULL);
insert into "keelson_jobs_batch_jobs" values ('01a2a659-0357-7000-8000-02c9329aa2d4', '01a2a659-0357-7000-8000-06f21dad933c', 'pending');
insert into "keelson_jobs_batch_jobs" values ('01a2a659-0357-7000-8000-02c9329aa2d4', '01a2a659-035a-7000-8000-013f618a9d0a', 'done');
insert into "keelson_jobs_batch_jobs" values ('01a2a659-0357-7000-8000-02c9329aa2d4', '01a2a659-035a-7000-8000-05b9cc49d8cf', 'failed');
insert into "keelson_jobs_batch_jobs" values ('01a2a659-0357-7000-8000-02c9329aa2d4', '01a2a659-035b-7000-8000-038a08bd0de8', 'pending');
insert into "keelson_jobs_batch_jobs" values ('01a2a659-035d-7000-8000-01107bde0336', '01a2a659-035d-7000-8000-0585372cd1e8', 'pending');
insert into "keelson_jobs" values (1, 'held', 1798087181140, '01a2a659-034b-7000-8000-03e412a22a34', '{"v":1,"name":"default-task","data":{"text":"released"}}', 2, 1798087182197, '2d5b02f4ff99');
insert into "keelson_jobs" values (2, 'default', 1798087181145, '01a2a659-0357-7000-8000-06f21dad933c', '{"v":1,"name":"default-task","data":{"text":"half: waiting"},"batch":"01a2a659-0357-7000-8000-02c9329aa2d4"}', 0, 0, NULL);
insert into "keelson_jobs" values (5, 'held', 1798087181148, '01a2a659-035b-7000-8000-038a08bd0de8', '{"v":1,"name":"held-task","data":{"text":"half: reserved"},"batch":"01a2a659-0357-7000-8000-02c9329aa2d4"}', 1, 1798087182198, '84c9df95feb0');
insert into "keelson_jobs" values (6, 'default', 1798087181150, '01a2a659-035d-7000-8000-0585372cd1e8', '{"v":1,"name":"default-task","data":{"text":"cancelled: skipped"},"batch":"01a2a659-035d-7000-8000-01107bde0336"}', 0, 0, NULL);
insert into "keelson_jobs" values (9, 'default', 1798087181175, '01a2a659-0358-7000-8000-02f9e6fff092', '{"v":1,"name":"default-task","data":{"text":"half: failure"},"about":"01a2a659-0357-7000-8000-02c9329aa2d4"}', 0, 0, NULL);
insert into "keelson_jobs" values (10, 'default', 1798087181180, '01a2a659-035e-7000-8000-051cf15e2383', '{"v":1,"name":"default-task","data":{"text":"chain 2"},"chain":[{"id":"01a2a659-035e-7000-8000-08818125d574","queue":"default","body":"{\"v\":1,\"name\":\"default-task\",\"data\":{\"text\":\"chain 3\"}}","delay":0}]}', 0, 0, NULL);
insert into "keelson_jobs" values (11, 'held', 1798087181186, '01a2a659-0382-7000-8000-010b136d066a', '{"v":1,"name":"default-task","data":{"text":"reserved"}}', 1, 1798087182198, '7dffd2cd5876');
insert into "keelson_jobs" values (12, 'held', 1798087181188, '01a2a659-0382-7000-8000-04203e5c2081', '{"v":1,"name":"only","data":{"text":"unique reserved"},"unique":{"key":"unique:pZPFroiEIKwKgXs9RKvCQtsa6DyjNKRMyRxF9TJOSLA","ttl":3153600000000}}', 1, 1798087182199, '95274c2dc310');
insert into "keelson_jobs" values (13, 'slow', 1798087181210, '01a2a659-038f-7000-8000-006bc1665541', '{"v":1,"name":"default-task","data":{"text":"retrying"}}', 1, 0, NULL);
insert into "keelson_jobs" values (14, 'default', 1798087181214, '01a2a659-039c-7000-8000-03d3198f4f74', '{"v":1,"name":"default-task","data":{"text":"due"}}', 0, 0, NULL);
insert into "keelson_jobs" values (15, 'default', 4951687181217, '01a2a659-03a0-7000-8000-028ed7d8db9d', '{"v":1,"name":"default-task","data":{"text":"delayed"}}', 0, 0, NULL);
