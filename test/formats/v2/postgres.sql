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
CREATE FUNCTION public.keelson_jobs_exchange_2(queues text[], ats bigint[], seqs bigint[], tokens text[], lasts bigint[], wanted text[], room integer, interrupted integer, holder text, lease bigint, is_alone boolean) RETURNS SETOF public.keelson_jobs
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
      if cardinality(seqs) > 0 then
        delete from "keelson_jobs" job using unnest(queues, ats, seqs, tokens, lasts) as run(queue, at, first, token, last)
        where (job.queue, job.available_at, job.token) = (run.queue, run.at, run.token) and job.seq between run.first and run.last;
      end if;
      foreach name in array wanted loop
        exit when room <= 0;
        continue when exists (select from "keelson_jobs_records" where kind = 'pause' and id = name);
        return query with claimed as (
          update "keelson_jobs" job set attempts = job.attempts + 1, leased_until = clock + lease,
            token = case when job.token is null then holder else holder || '!' end
          where job.ctid = any(array(
            select place from (
              select place, token, count(token) over (rows unbounded preceding) as nth from (
                select ctid as place, token from "keelson_jobs"
                where queue = name and available_at <= clock and leased_until <= clock and (token is null or interrupted > 0)
                order by available_at, seq limit room for update skip locked
              ) ready
            ) counted where token is null or nth <= interrupted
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
CREATE TABLE public.keelson_outbox (
    id text NOT NULL,
    connection text NOT NULL,
    delivery text NOT NULL,
    created_at bigint NOT NULL,
    relay_at bigint NOT NULL,
    relays integer DEFAULT 0 NOT NULL,
    batch text,
    sizes text,
    held_until bigint,
    refused_until bigint,
    error text,
    seq bigint NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0.01');
ALTER TABLE public.keelson_outbox ALTER COLUMN seq ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.keelson_outbox_seq_seq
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
ALTER TABLE ONLY public.keelson_migrations ALTER COLUMN id SET DEFAULT nextval('public.keelson_migrations_id_seq'::regclass);
INSERT INTO public.keelson_cache VALUES ('keelson:1:value:a key', '{"text":"é"}', 4951690263437);
INSERT INTO public.keelson_cache VALUES ('keelson:1:value:count', '5', NULL);
INSERT INTO public.keelson_cache VALUES ('keelson:1:value:session:96Jz-uEcy-rgHzVQTEB3UkFZ_3Q1hmvHPlElakY91k4', '{"version":1,"values":[["user",7]],"flashed":[],"csrfToken":null,"savedAt":1798090263438}', 4951690263439);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1798090263365, 2, '01a2a688-0b40-7000-8000-02e2af3acc73', '{"v":1,"name":"note","data":{"text":"typed","at":"1970-01-01T00:00:00.001Z","big":"18446744073709551616"}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 4951690263367, 3, '01a2a688-0b45-7000-8000-0284bd7c2518', '{"v":1,"name":"note","data":{"text":"delayed"}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1798090263367, 4, '01a2a688-0b46-7000-8000-004af6f9abe6', '{"v":1,"name":"note","data":{"text":"chain 1"},"chain":[{"id":"01a2a688-0b46-7000-8000-05018ec0051e","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"chain 2\"}}","delay":0}]}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1798090263382, 5, '01a2a688-0b47-7000-8000-053ec746e949', '{"v":1,"name":"note","data":{"text":"batch"},"batch":"01a2a688-0b47-7000-8000-00329e348282"}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1798090263392, 6, '01a2a688-0b57-7000-8000-031ec833489d', '{"v":1,"name":"only","data":{},"until":4951690263383,"retryFor":3153600000000,"unique":{"key":"unique:XeKK8qwaoPfGBjDNcIfjnpa82KTDPmn6KcHSbw7enD8","ttl":3153600000000}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1798090263397, 7, '01a2a688-0b64-7000-8000-004e8036b8f8', '{"v":1,"name":"keelson:broadcast","data":{"v":1,"channels":["orders"],"event":"Shipped","data":{"id":1}}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1798090263398, 8, '01a2a688-0b66-7000-8000-02994cc83241', '{"v":1,"name":"mail","data":{"v":1,"event":"Shipped","data":{"id":1}}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs OVERRIDING SYSTEM VALUE VALUES ('default', 1798090263401, 9, '01a2a688-0b68-7000-8000-03a34249598f', '{"v":1,"name":"command:Refund","data":{"id":2}}', 0, 0, NULL);
INSERT INTO public.keelson_jobs_batch_jobs VALUES ('01a2a688-0b47-7000-8000-00329e348282', '01a2a688-0b47-7000-8000-053ec746e949', 'pending');
INSERT INTO public.keelson_jobs_batches VALUES ('01a2a688-0b47-7000-8000-00329e348282', '{"v":2,"name":"Import","allowsFailures":false,"onSuccess":[],"onFailure":[],"onFinish":[{"id":"01a2a688-0b47-7000-8000-093c2c461332","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"batch finished\"},\"about\":\"01a2a688-0b47-7000-8000-00329e348282\"}","delay":0}]}', 1, 1, 0, 1798090263373, NULL, NULL);
INSERT INTO public.keelson_jobs_claims VALUES ('unique:XeKK8qwaoPfGBjDNcIfjnpa82KTDPmn6KcHSbw7enD8', '01a2a688-0b57-7000-8000-031ec833489d', 4951690263390);
INSERT INTO public.keelson_jobs_records VALUES ('failed', '01a2a688-0b0a-7000-8000-01cef01a6843', '{"v":1,"id":"01a2a688-0b0a-7000-8000-01cef01a6843","queue":"default","body":"{\"v\":1,\"name\":\"note\",\"data\":{\"text\":\"failed\"}}","attempts":1,"failedAt":1798090263352,"error":{"name":"Error","message":"no luck","stack":"Error: no luck"}}', 1798090263352);
INSERT INTO public.keelson_jobs_records VALUES ('pause', 'paused', '"paused"', 1798090263392);
INSERT INTO public.keelson_migrations VALUES (1, 'first', 1, '2026-12-24 05:31:03.231+00', 1);
INSERT INTO public.keelson_queue_versions VALUES ('keelson_jobs_records', 2);
INSERT INTO public.keelson_queue_versions VALUES ('keelson_jobs', 2);
INSERT INTO public.keelson_queue_versions VALUES ('keelson_outbox', 2);
SELECT pg_catalog.setval('public.keelson_jobs_seq_seq', 9, true);
SELECT pg_catalog.setval('public.keelson_migrations_id_seq', 1, true);
SELECT pg_catalog.setval('public.keelson_outbox_seq_seq', 1, false);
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
ALTER TABLE ONLY public.keelson_outbox
    ADD CONSTRAINT keelson_outbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.keelson_queue_versions
    ADD CONSTRAINT keelson_queue_versions_pkey PRIMARY KEY (name);
CREATE INDEX keelson_cache_expiry ON public.keelson_cache USING btree (expires_at);
CREATE INDEX keelson_jobs_claims_expiry ON public.keelson_jobs_claims USING btree (expires_at);
CREATE INDEX keelson_jobs_records_order ON public.keelson_jobs_records USING btree (kind, "time", id);
CREATE INDEX keelson_outbox_batch ON public.keelson_outbox USING btree (batch) WHERE (batch IS NOT NULL);
CREATE INDEX keelson_outbox_order ON public.keelson_outbox USING btree (connection, seq);
