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
CREATE TABLE public.keelson_cache (
    key text NOT NULL,
    value text NOT NULL,
    expires_at bigint
);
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
CREATE TABLE public.keelson_migrations (
    id integer NOT NULL,
    name text NOT NULL,
    batch integer NOT NULL,
    applied_at timestamp(3) with time zone NOT NULL,
    format integer NOT NULL
);
CREATE SEQUENCE public.keelson_migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.keelson_migrations_id_seq OWNED BY public.keelson_migrations.id;
CREATE TABLE public.keelson_queue_versions (
    name text NOT NULL,
    version integer NOT NULL
);
ALTER TABLE ONLY public.keelson_migrations ALTER COLUMN id SET DEFAULT nextval('public.keelson_migrations_id_seq'::regclass);
INSERT INTO public.keelson_cache VALUES ('keelson:1:value:a key', '{"text":"é"}', 4951447559884);
INSERT INTO public.keelson_cache VALUES ('keelson:1:value:count', '5', NULL);
INSERT INTO public.keelson_cache VALUES ('keelson:1:value:session:s4z0NZVDS5EBg49Jy5QK-NEaeh5_xuvf7nGuueHwFt8', '{"version":1,"values":[["user",7]],"flashed":[],"csrfToken":null,"savedAt":1797847559891}', 4951447559892);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1797847559852, 2, '01a29810-aeab-7000-8000-039f093981cb', '{"v":1,"name":"note","data":{"text":"typed","at":"1970-01-01T00:00:00.001Z","big":"18446744073709551616"}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 4951447559854, 3, '01a29810-aeac-7000-8000-038f00b4c503', '{"v":1,"name":"note","data":{"text":"delayed"}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1797847559854, 4, '01a29810-aead-7000-8000-02245cbc56e7', '{"v":1,"name":"note","data":{"text":"chain 1"},"chain":[{"id":"01a29810-aead-7000-8000-05a62b112655","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"chain 2\"}}","delay":0}]}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1797847559859, 5, '01a29810-aeae-7000-8000-04d25fc5ad18', '{"v":1,"name":"note","data":{"text":"batch"},"batch":"01a29810-aeae-7000-8000-030a73a66a4c"}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1797847559864, 6, '01a29810-aeb4-7000-8000-016ada2d194e', '{"v":1,"name":"only","data":{},"until":4951447559861,"unique":{"key":"unique:XeKK8qwaoPfGBjDNcIfjnpa82KTDPmn6KcHSbw7enD8","ttl":3153600000000}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1797847559870, 7, '01a29810-aebd-7000-8000-0085f7c1e3ca', '{"v":1,"name":"keelson:broadcast","data":{"v":1,"channels":["orders"],"event":"Shipped","data":{"id":1}}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1797847559871, 8, '01a29810-aebf-7000-8000-03c094568511', '{"v":1,"name":"mail","data":{"v":1,"event":"Shipped","data":{"id":1}}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1797847559872, 9, '01a29810-aec0-7000-8000-021361152b9c', '{"v":1,"name":"command:Refund","data":{"id":2}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs_batch_jobs VALUES ('01a29810-aeae-7000-8000-030a73a66a4c', '01a29810-aeae-7000-8000-04d25fc5ad18', 'pending');
INSERT INTO public.keelson_jobs_batches VALUES ('01a29810-aeae-7000-8000-030a73a66a4c', '{"v":1,"name":"Import","allowsFailures":false,"onSuccess":[],"onFailure":[],"onFinish":[{"id":"01a29810-aeae-7000-8000-0ba525236cd5","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"batch finished\"},\"about\":\"01a29810-aeae-7000-8000-030a73a66a4c\"}","delay":0}]}', 1, 1, 0, 1797847559855, NULL, NULL);
INSERT INTO public.keelson_jobs_claims VALUES ('unique:XeKK8qwaoPfGBjDNcIfjnpa82KTDPmn6KcHSbw7enD8', '01a29810-aeb4-7000-8000-016ada2d194e', 4951447559863);
INSERT INTO public.keelson_jobs_records VALUES ('failed', '01a29810-ae8f-7000-8000-0084be3d3022', '{"v":1,"id":"01a29810-ae8f-7000-8000-0084be3d3022","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"failed\"}}","attempts":1,"failedAt":1797847559848,"error":{"name":"Error","message":"no luck","stack":"Error: no luck"}}', 1797847559848);
INSERT INTO public.keelson_jobs_records VALUES ('pause', 'paused', '"paused"', 1797847559864);
INSERT INTO public.keelson_migrations VALUES (1, 'first', 1, '2026-12-21 10:05:59.817+00', 1);
INSERT INTO public.keelson_queue_versions VALUES ('keelson_jobs_records', 1);
INSERT INTO public.keelson_queue_versions VALUES ('keelson_jobs', 1);
SELECT pg_catalog.setval('public.keelson_jobs_seq_seq', 9, true);
SELECT pg_catalog.setval('public.keelson_migrations_id_seq', 1, true);
ALTER TABLE ONLY public.keelson_cache
    ADD CONSTRAINT keelson_cache_pkey PRIMARY KEY (key);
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
ALTER TABLE ONLY public.keelson_migrations
    ADD CONSTRAINT keelson_migrations_name_unique UNIQUE (name);
ALTER TABLE ONLY public.keelson_migrations
    ADD CONSTRAINT keelson_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.keelson_queue_versions
    ADD CONSTRAINT keelson_queue_versions_pkey PRIMARY KEY (name);
CREATE INDEX keelson_cache_expiry ON public.keelson_cache USING btree (expires_at);
CREATE INDEX keelson_jobs_claims_expiry ON public.keelson_jobs_claims USING btree (expires_at);
CREATE INDEX keelson_jobs_records_order ON public.keelson_jobs_records USING btree (kind, "time", id);
