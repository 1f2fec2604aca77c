CREATE TABLE public.things (
    id uuid NOT NULL,
    text text NOT NULL,
    flag boolean NOT NULL,
    whole bigint NOT NULL,
    "real" double precision NOT NULL,
    big bigint NOT NULL,
    price numeric(12,2) NOT NULL,
    exact numeric(30,4) NOT NULL,
    at timestamp(3) with time zone NOT NULL,
    day date NOT NULL,
    data bytea NOT NULL,
    kind text NOT NULL,
    maybe text,
    list jsonb NOT NULL,
    set jsonb NOT NULL,
    map jsonb NOT NULL,
    json jsonb NOT NULL,
    point jsonb NOT NULL,
    created_at timestamp(3) with time zone NOT NULL,
    updated_at timestamp(3) with time zone NOT NULL,
    deleted_at timestamp(3) with time zone
);
INSERT INTO public.things VALUES ('0a000000-0000-4000-8000-000000000001', '', true, 0, 0.30000000000000004, 0, 0.00, 0.0000, '0001-01-01 00:00:00+00', '0001-01-01', '\x', 'A', NULL, '[]', '[]', '{}', '"text"', '{"at": "1970-01-01T00:00:00.000Z", "secret": "18446744073709551616"}', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL);
INSERT INTO public.things VALUES ('0a000000-0000-4000-8000-000000000002', 'é "😀" \', false, -1, 1e+300, 9223372036854775807, -1.50, 10.5000, '2024-02-29 23:59:59.12+00', '2024-02-29', '\x00', 'B', 'null', '["{a}", "b"]', '[2, 1]', '{"a": 2, "b": 1}', '[]', '{"at": "1970-01-01T00:00:00.001Z", "secret": "18446744073709551616"}', '1970-01-01 00:00:00.5+00', '1970-01-01 00:00:01+00', NULL);
INSERT INTO public.things VALUES ('0a000000-0000-4000-8000-000000000003', '007', true, 9007199254740991, 5, -9007199254740993, 9999999999.99, 12345678901234567890.0001, '2024-03-01 00:00:00+00', '9999-12-31', '\xff275c', 'A', NULL, '[""]', '[0]', '{"": 0}', '{"a": [null, 1.5]}', '{"at": "1970-01-01T00:00:00.002Z", "secret": "18446744073709551616"}', '1970-01-01 00:00:01+00', '1970-01-01 00:00:02+00', NULL);
ALTER TABLE ONLY public.things
    ADD CONSTRAINT things_pkey PRIMARY KEY (id);
CREATE INDEX things_at_index ON public.things USING btree (at);
CREATE INDEX things_day_index ON public.things USING btree (day);
