CREATE TABLE public.keelson_jobs (
    queue text NOT NULL COLLATE pg_catalog."C",
    available_at bigint NOT NULL,
    seq bigint NOT NULL,
    id text NOT NULL,
    body text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    leased_until bigint DEFAULT 0 NOT NULL,
    token text
)
WITH (fillfactor='45', autovacuum_vacuum_scale_factor='0.01');
CREATE FUNCTION public.keelson_jobs_exchange_1(queues text[], ats bigint[], seqs bigint[], tokens text[], wanted text[], room integer, holder text, lease bigint, is_alone boolean) RETURNS SETOF public.keelson_jobs
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET enable_hashjoin TO 'off'
    SET enable_mergejoin TO 'off'
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    AS $$
    declare
      name text;
      taken integer;
      clock bigint := floor(extract(epoch from statement_timestamp()) * 1000)::bigint;
    begin
      if is_alone then perform set_config('synchronous_commit', 'off', true); end if;
      if cardinality(seqs) > 0 then delete from "keelson_jobs" job using unnest(queues, ats, seqs, tokens) as held(queue, at, seq, token) where (job.queue, job.available_at, job.seq) = (held.queue, held.at, held.seq) and job.token = held.token; end if;
      foreach name in array wanted loop
        exit when room <= 0;
        continue when exists (select from "keelson_jobs_records" where kind = 'pause' and id = name);
        return query with claimed as (
          update "keelson_jobs" job set attempts = job.attempts + 1, leased_until = clock + lease, token = holder
          where job.ctid = any(array(
            select ctid from "keelson_jobs" where queue = name and available_at <= clock and leased_until <= clock
            order by available_at, seq limit room for update skip locked
          ))
          returning job.*
        ) select * from claimed order by available_at, seq;
        get diagnostics taken = row_count;
        room := room - taken;
      end loop;
    end $$;
CREATE FUNCTION public.keelson_jobs_renew_1(queues text[], ats bigint[], seqs bigint[], tokens text[], lease bigint) RETURNS SETOF bigint
    LANGUAGE sql
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET enable_hashjoin TO 'off'
    SET enable_mergejoin TO 'off'
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    AS $$
      update "keelson_jobs" job set leased_until = floor(extract(epoch from statement_timestamp()) * 1000)::bigint + lease from unnest(queues, ats, seqs, tokens) as held(queue, at, seq, token) where (job.queue, job.available_at, job.seq) = (held.queue, held.at, held.seq) and job.token = held.token returning job.seq
    $$;
CREATE TABLE public.keelson_jobs_batch_jobs (
    batch_id text NOT NULL,
    job_id text NOT NULL,
    state text NOT NULL
);
CREATE TABLE public.keelson_jobs_batches (
    id text NOT NULL,
    settings text NOT NULL,
    total integer NOT NULL,
    pending integer NOT NULL,
    failed integer NOT NULL,
    created_at bigint NOT NULL,
    cancelled_at bigint,
    finished_at bigint
);
CREATE TABLE public.keelson_jobs_claims (
    key text NOT NULL,
    owner text NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.keelson_jobs_records (
    kind text NOT NULL,
    id text NOT NULL,
    body text NOT NULL,
    "time" bigint NOT NULL
);
ALTER TABLE public.keelson_jobs ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.keelson_jobs_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.keelson_queue_versions (
    name text NOT NULL,
    version integer NOT NULL
);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('held', 1798087181363, 11, '01a2a659-0432-7000-8000-00afa05b180f', '{"v":1,"name":"default-task","data":{"text":"reserved"}}', 1, 1798087182367, '36f30d334b48');
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('held', 1798087181365, 12, '01a2a659-0433-7000-8000-01810335eb6f', '{"v":1,"name":"only","data":{"text":"unique reserved"},"unique":{"key":"unique:pZPFroiEIKwKgXs9RKvCQtsa6DyjNKRMyRxF9TJOSLA","ttl":3153600000000}}', 1, 1798087182368, 'cd29792c26e3');
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1798087181295, 2, '01a2a659-03eb-7000-8000-0562ab6014b6', '{"v":1,"name":"default-task","data":{"text":"half: waiting"},"batch":"01a2a659-03eb-7000-8000-02f1e909e0a0"}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1798087181305, 6, '01a2a659-03f7-7000-8000-0462c70064f0', '{"v":1,"name":"default-task","data":{"text":"cancelled: skipped"},"batch":"01a2a659-03f7-7000-8000-02d123c81da1"}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1798087181352, 10, '01a2a659-03fa-7000-8000-057fb1038baa', '{"v":1,"name":"default-task","data":{"text":"chain 2"},"chain":[{"id":"01a2a659-03fa-7000-8000-09ee5c13956b","queue":"default","body":"{\"v\":1,\"name\":\"default-task\",\"data\":{\"text\":\"chain 3\"}}","delay":0}]}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1798087181345, 9, '01a2a659-03eb-7000-8000-08126ba80cfd', '{"v":1,"name":"default-task","data":{"text":"half: failure"},"about":"01a2a659-03eb-7000-8000-02f1e909e0a0"}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('slow', 1798087181372, 13, '01a2a659-0438-7000-8000-01efd071678a', '{"v":1,"name":"default-task","data":{"text":"retrying"}}', 1, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('held', 1798087181285, 1, '01a2a659-03e3-7000-8000-03414ac34257', '{"v":1,"name":"default-task","data":{"text":"released"}}', 2, 1798087182366, 'b3df0f7d3671');
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('held', 1798087181302, 5, '01a2a659-03f3-7000-8000-036c79afcbf1', '{"v":1,"name":"held-task","data":{"text":"half: reserved"},"batch":"01a2a659-03eb-7000-8000-02f1e909e0a0"}', 1, 1798087182367, '19bb4febbc89');
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1798087181372, 14, '01a2a659-043a-7000-8000-0176a2d1f9ed', '{"v":1,"name":"default-task","data":{"text":"due"}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 4951687181372, 15, '01a2a659-043a-7000-8000-055fbf7ad145', '{"v":1,"name":"default-task","data":{"text":"delayed"}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs_batch_jobs VALUES ('01a2a659-03eb-7000-8000-02f1e909e0a0', '01a2a659-03eb-7000-8000-0562ab6014b6', 'pending');
INSERT INTO public.keelson_jobs_batch_jobs VALUES ('01a2a659-03eb-7000-8000-02f1e909e0a0', '01a2a659-03f3-7000-8000-036c79afcbf1', 'pending');
INSERT INTO public.keelson_jobs_batch_jobs VALUES ('01a2a659-03f7-7000-8000-02d123c81da1', '01a2a659-03f7-7000-8000-0462c70064f0', 'pending');
INSERT INTO public.keelson_jobs_batch_jobs VALUES ('01a2a659-03eb-7000-8000-02f1e909e0a0', '01a2a659-03ef-7000-8000-01ac0073ea29', 'done');
INSERT INTO public.keelson_jobs_batch_jobs VALUES ('01a2a659-03eb-7000-8000-02f1e909e0a0', '01a2a659-03f0-7000-8000-0036a63dd7a6', 'failed');
INSERT INTO public.keelson_jobs_batches VALUES ('01a2a659-03f7-7000-8000-02d123c81da1', '{"v":1,"name":"cancelled","allowsFailures":false,"onSuccess":[{"id":"01a2a659-03f7-7000-8000-0b411e86aa00","queue":"default","body":"{\"v\":1,\"name\":\"default-task\",\"data\":{\"text\":\"cancelled: success\"},\"about\":\"01a2a659-03f7-7000-8000-02d123c81da1\"}","delay":0}],"onFailure":[],"onFinish":[{"id":"01a2a659-03f7-7000-8000-0c6166d8c3ba","queue":"default","body":"{\"v\":1,\"name\":\"default-task\",\"data\":{\"text\":\"cancelled: finish\"},\"about\":\"01a2a659-03f7-7000-8000-02d123c81da1\"}","delay":0}]}', 1, 1, 0, 1798087181303, 1798087181306, NULL);
INSERT INTO public.keelson_jobs_batches VALUES ('01a2a659-03eb-7000-8000-02f1e909e0a0', '{"v":1,"name":"half","allowsFailures":true,"onSuccess":[],"onFailure":[{"id":"01a2a659-03eb-7000-8000-08126ba80cfd","queue":"default","body":"{\"v\":1,\"name\":\"default-task\",\"data\":{\"text\":\"half: failure\"},\"about\":\"01a2a659-03eb-7000-8000-02f1e909e0a0\"}","delay":0}],"onFinish":[{"id":"01a2a659-03eb-7000-8000-0ea9fc06a5ba","queue":"default","body":"{\"v\":1,\"name\":\"default-task\",\"data\":{\"text\":\"half: finish\"},\"about\":\"01a2a659-03eb-7000-8000-02f1e909e0a0\"}","delay":0}]}', 4, 2, 1, 1798087181292, NULL, NULL);
INSERT INTO public.keelson_jobs_claims VALUES ('callback:01a2a659-03eb-7000-8000-08126ba80cfd', '01a2a659-041c-7000-8000-00615da9674f', 1798173581342);
INSERT INTO public.keelson_jobs_claims VALUES ('chain:01a2a659-03fa-7000-8000-057fb1038baa', '01a2a659-0423-7000-8000-022af2306c14', 1798173581352);
INSERT INTO public.keelson_jobs_claims VALUES ('unique:pZPFroiEIKwKgXs9RKvCQtsa6DyjNKRMyRxF9TJOSLA', '01a2a659-0433-7000-8000-01810335eb6f', 4951687181365);
INSERT INTO public.keelson_jobs_records VALUES ('failed', '01a2a659-03f0-7000-8000-0036a63dd7a6', '{"v":1,"id":"01a2a659-03f0-7000-8000-0036a63dd7a6","queue":"early","body":"{\"v\":1,\"name\":\"early-task\",\"data\":{\"text\":\"bad of half\"},\"batch\":\"01a2a659-03eb-7000-8000-02f1e909e0a0\"}","attempts":1,"failedAt":1798087181336,"error":{"name":"Error","message":"no luck","stack":"Error: no luck"}}', 1798087181336);
INSERT INTO public.keelson_jobs_records VALUES ('failed', '01a2a659-03ff-7000-8000-02bbf86bb15d', '{"v":1,"id":"01a2a659-03ff-7000-8000-02bbf86bb15d","queue":"early","body":"{\"v\":1,\"name\":\"default-task\",\"data\":{\"text\":\"bad alone\"}}","attempts":1,"failedAt":1798087181358,"error":{"name":"Error","message":"no luck","stack":"Error: no luck"}}', 1798087181358);
INSERT INTO public.keelson_jobs_records VALUES ('throughput', '1798087140000:01a2a659-03ff-7000-8000-04ef603bbfc5', '{"v":1,"minute":1798087140000,"completed":2,"failed":2}', 1798087140000);
INSERT INTO public.keelson_queue_versions VALUES ('keelson_jobs_records', 1);
INSERT INTO public.keelson_queue_versions VALUES ('keelson_jobs', 1);
SELECT pg_catalog.setval('public.keelson_jobs_seq_seq', 15, true);
ALTER TABLE ONLY public.keelson_jobs_batch_jobs
    ADD CONSTRAINT keelson_jobs_batch_jobs_pkey PRIMARY KEY (batch_id, job_id);
ALTER TABLE ONLY public.keelson_jobs_batches
    ADD CONSTRAINT keelson_jobs_batches_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.keelson_jobs_claims
    ADD CONSTRAINT keelson_jobs_claims_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.keelson_jobs
    ADD CONSTRAINT keelson_jobs_pkey PRIMARY KEY (queue, available_at, seq);
ALTER TABLE ONLY public.keelson_jobs_records
    ADD CONSTRAINT keelson_jobs_records_pkey PRIMARY KEY (kind, id);
ALTER TABLE ONLY public.keelson_queue_versions
    ADD CONSTRAINT keelson_queue_versions_pkey PRIMARY KEY (name);
CREATE INDEX keelson_jobs_claims_expiry ON public.keelson_jobs_claims USING btree (expires_at);
CREATE INDEX keelson_jobs_records_order ON public.keelson_jobs_records USING btree (kind, "time", id);
