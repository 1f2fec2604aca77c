CREATE TABLE public.pairs (
    user_id uuid NOT NULL,
    rank bigint NOT NULL
);
CREATE TABLE public.things (
    id bigint NOT NULL,
    text text DEFAULT 'it''s?'::text NOT NULL,
    short character varying(20),
    choice text DEFAULT 'a'::text NOT NULL,
    "int" bigint DEFAULT '-1'::bigint NOT NULL,
    big bigint DEFAULT '9007199254740993'::bigint NOT NULL,
    number double precision DEFAULT '1.5'::double precision NOT NULL,
    money numeric(10,2) DEFAULT 0.50 NOT NULL,
    wide numeric(30,10) DEFAULT 1.0000000000 NOT NULL,
    flag boolean DEFAULT true NOT NULL,
    day date DEFAULT '2024-02-29'::date NOT NULL,
    at timestamp(3) with time zone DEFAULT '2024-02-29 10:00:00.5+00'::timestamp with time zone NOT NULL,
    now timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    uuid uuid,
    list jsonb DEFAULT '["a b"]'::jsonb NOT NULL,
    bytes bytea,
    url text,
    small smallint DEFAULT '3'::smallint NOT NULL,
    "bit" boolean DEFAULT true NOT NULL,
    created_at timestamp(3) with time zone NOT NULL,
    updated_at timestamp(3) with time zone NOT NULL
);
CREATE SEQUENCE public.things_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.things_id_seq OWNED BY public.things.id;
CREATE TABLE public.users (
    id uuid NOT NULL,
    email character varying(50) NOT NULL,
    created_at timestamp(3) with time zone NOT NULL,
    updated_at timestamp(3) with time zone NOT NULL,
    deleted_at timestamp(3) with time zone
);
ALTER TABLE ONLY public.things ALTER COLUMN id SET DEFAULT nextval('public.things_id_seq'::regclass);
ALTER TABLE ONLY public.pairs
    ADD CONSTRAINT pairs_pkey PRIMARY KEY (user_id, rank);
ALTER TABLE ONLY public.things
    ADD CONSTRAINT things_int_text_unique UNIQUE ("int", text);
ALTER TABLE ONLY public.things
    ADD CONSTRAINT things_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_email_unique UNIQUE (email);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);
CREATE INDEX pairs_user_id_index ON public.pairs USING btree (user_id);
ALTER TABLE ONLY public.pairs
    ADD CONSTRAINT pairs_user_id_foreign FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
