CREATE TABLE public.club_person (
    club_id bigint NOT NULL,
    person_id bigint NOT NULL,
    role character varying(255) NOT NULL,
    mark integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.clubs (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    created_at timestamp(0) without time zone,
    updated_at timestamp(0) without time zone
);
CREATE SEQUENCE public.clubs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.clubs_id_seq OWNED BY public.clubs.id;
CREATE TABLE public.memberships (
    id bigint NOT NULL,
    club_id bigint NOT NULL,
    person_id bigint NOT NULL,
    role character varying(255) NOT NULL,
    mark integer DEFAULT 0 NOT NULL,
    created_at timestamp(0) without time zone,
    updated_at timestamp(0) without time zone,
    deleted_at timestamp(0) without time zone
);
CREATE SEQUENCE public.memberships_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.memberships_id_seq OWNED BY public.memberships.id;
CREATE TABLE public.payments (
    id bigint NOT NULL,
    person_id bigint NOT NULL,
    amount numeric(8,2) NOT NULL,
    paid_at timestamp(0) without time zone,
    mark integer DEFAULT 0 NOT NULL,
    created_at timestamp(0) without time zone,
    updated_at timestamp(0) without time zone,
    deleted_at timestamp(0) without time zone
);
CREATE SEQUENCE public.payments_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.payments_id_seq OWNED BY public.payments.id;
CREATE TABLE public.people (
    id bigint NOT NULL,
    club_id bigint,
    name character varying(255) NOT NULL,
    rank integer,
    born_on date,
    is_active boolean NOT NULL,
    settings json NOT NULL,
    mark integer DEFAULT 0 NOT NULL,
    created_at timestamp(0) without time zone,
    updated_at timestamp(0) without time zone,
    deleted_at timestamp(0) without time zone
);
CREATE SEQUENCE public.people_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.people_id_seq OWNED BY public.people.id;
ALTER TABLE ONLY public.clubs ALTER COLUMN id SET DEFAULT nextval('public.clubs_id_seq'::regclass);
ALTER TABLE ONLY public.memberships ALTER COLUMN id SET DEFAULT nextval('public.memberships_id_seq'::regclass);
ALTER TABLE ONLY public.payments ALTER COLUMN id SET DEFAULT nextval('public.payments_id_seq'::regclass);
ALTER TABLE ONLY public.people ALTER COLUMN id SET DEFAULT nextval('public.people_id_seq'::regclass);
INSERT INTO public.club_person VALUES (1, 5, 'guest', 0);
INSERT INTO public.club_person VALUES (1, 5, 'owner', 0);
INSERT INTO public.club_person VALUES (1, 4, 'owner', 0);
INSERT INTO public.club_person VALUES (3, 5, 'owner', 0);
INSERT INTO public.club_person VALUES (2, 2, 'owner', 0);
INSERT INTO public.club_person VALUES (1, 3, 'owner', 0);
INSERT INTO public.club_person VALUES (1, 2, 'owner', 0);
INSERT INTO public.club_person VALUES (3, 5, 'owner', 0);
INSERT INTO public.club_person VALUES (2, 4, 'guest', 0);
INSERT INTO public.club_person VALUES (2, 2, 'guest', 0);
INSERT INTO public.club_person VALUES (2, 5, 'guest', 0);
INSERT INTO public.club_person VALUES (1, 3, 'owner', 0);
INSERT INTO public.club_person VALUES (2, 1, 'owner', 0);
INSERT INTO public.club_person VALUES (2, 3, 'owner', 0);
INSERT INTO public.club_person VALUES (2, 1, 'guest', 0);
INSERT INTO public.club_person VALUES (2, 5, 'owner', 0);
INSERT INTO public.club_person VALUES (2, 4, 'owner', 0);
INSERT INTO public.club_person VALUES (3, 5, 'guest', 0);
INSERT INTO public.club_person VALUES (3, 2, 'guest', 0);
INSERT INTO public.club_person VALUES (3, 4, 'owner', 0);
INSERT INTO public.club_person VALUES (3, 4, 'owner', 0);
INSERT INTO public.club_person VALUES (1, 4, 'owner', 0);
INSERT INTO public.club_person VALUES (1, 4, 'owner', 0);
INSERT INTO public.club_person VALUES (1, 1, 'guest', 0);
INSERT INTO public.clubs VALUES (1, 'b', '2024-02-01 12:30:00', '2024-02-01 12:30:00');
INSERT INTO public.clubs VALUES (2, 'a', '2024-02-01 00:00:00', '2024-02-01 00:00:00');
INSERT INTO public.clubs VALUES (3, 'b', NULL, NULL);
INSERT INTO public.clubs VALUES (4, 'a', '2024-02-01 12:30:00', '2024-02-01 12:30:00');
INSERT INTO public.memberships VALUES (1, 2, 9, 'banned', 0, NULL, NULL, NULL);
INSERT INTO public.memberships VALUES (2, 1, 11, 'guest', 0, '2024-02-01 00:00:00', '2024-02-01 00:00:00', '2024-02-01 00:00:00');
INSERT INTO public.memberships VALUES (3, 2, 6, 'banned', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.memberships VALUES (4, 1, 1, 'owner', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.memberships VALUES (5, 2, 3, 'guest', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.memberships VALUES (6, 1, 9, 'banned', 0, NULL, NULL, NULL);
INSERT INTO public.memberships VALUES (7, 1, 3, 'banned', 0, NULL, NULL, NULL);
INSERT INTO public.memberships VALUES (8, 1, 9, 'owner', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', '2024-01-31 23:59:59');
INSERT INTO public.memberships VALUES (9, 2, 9, 'guest', 0, NULL, NULL, NULL);
INSERT INTO public.memberships VALUES (10, 1, 6, 'guest', 0, '2024-02-01 00:00:00', '2024-02-01 00:00:00', NULL);
INSERT INTO public.memberships VALUES (11, 2, 3, 'owner', 0, '2024-02-01 00:00:00', '2024-02-01 00:00:00', '2024-02-01 00:00:00');
INSERT INTO public.memberships VALUES (12, 2, 5, 'guest', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
INSERT INTO public.memberships VALUES (13, 2, 4, 'owner', 0, NULL, NULL, NULL);
INSERT INTO public.memberships VALUES (14, 2, 1, 'owner', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.memberships VALUES (15, 2, 7, 'guest', 0, '2024-02-01 00:00:00', '2024-02-01 00:00:00', NULL);
INSERT INTO public.memberships VALUES (16, 3, 9, 'banned', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.memberships VALUES (17, 3, 11, 'banned', 0, NULL, NULL, NULL);
INSERT INTO public.memberships VALUES (18, 3, 12, 'guest', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.memberships VALUES (19, 1, 9, 'banned', 0, NULL, NULL, NULL);
INSERT INTO public.memberships VALUES (20, 3, 10, 'guest', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.memberships VALUES (21, 1, 12, 'owner', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', '2024-02-01 12:30:00');
INSERT INTO public.memberships VALUES (22, 2, 9, 'guest', 0, NULL, NULL, NULL);
INSERT INTO public.memberships VALUES (23, 3, 11, 'owner', 0, NULL, NULL, NULL);
INSERT INTO public.memberships VALUES (24, 1, 5, 'guest', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.payments VALUES (1, 8, 9.50, '2024-01-31 23:00:00', 0, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (2, 6, 100.25, '2024-02-01 01:00:00', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
INSERT INTO public.payments VALUES (3, 5, 9.50, NULL, 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.payments VALUES (4, 9, 100.25, '2024-01-31 23:00:00', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
INSERT INTO public.payments VALUES (5, 5, 9.50, NULL, 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.payments VALUES (6, 7, 100.25, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (7, 2, 9.50, '2024-01-31 23:00:00', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
INSERT INTO public.payments VALUES (8, 7, 100.25, '2024-02-01 01:00:00', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
INSERT INTO public.payments VALUES (9, 7, 100.25, '2024-02-01 01:00:00', 0, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (10, 9, 10.00, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (11, 8, 100.25, NULL, 0, '2024-02-01 00:00:00', '2024-02-01 00:00:00', '2024-02-01 00:00:00');
INSERT INTO public.payments VALUES (12, 1, 100.25, '2024-02-01 01:00:00', 0, '2024-02-01 00:00:00', '2024-02-01 00:00:00', NULL);
INSERT INTO public.payments VALUES (13, 6, 9.50, '2024-01-31 23:00:00', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', '2024-02-01 12:30:00');
INSERT INTO public.payments VALUES (14, 1, 10.00, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (15, 8, 10.00, '2024-02-01 01:00:00', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
INSERT INTO public.payments VALUES (16, 1, 10.00, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (17, 7, 10.00, '2024-02-01 01:00:00', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.payments VALUES (18, 7, 10.00, '2024-02-01 01:00:00', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', '2024-01-31 23:59:59');
INSERT INTO public.payments VALUES (19, 3, 10.00, '2024-01-31 23:00:00', 0, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (20, 5, 100.25, '2024-02-01 01:00:00', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.payments VALUES (21, 7, 100.25, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (22, 4, 9.50, '2024-01-31 23:00:00', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
INSERT INTO public.payments VALUES (23, 3, 10.00, '2024-02-01 01:00:00', 0, '2024-02-01 00:00:00', '2024-02-01 00:00:00', '2024-02-01 00:00:00');
INSERT INTO public.payments VALUES (24, 2, 9.50, '2024-02-01 01:00:00', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
INSERT INTO public.people VALUES (1, 1, 'c', 2, '2000-01-31', true, '{"theme":"dark","locale":"nb"}', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.people VALUES (2, 3, 'c', 2, '2000-01-31', true, '[]', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.people VALUES (3, 3, 'c', 1, '2000-01-31', true, '{"theme":"dark","locale":"nb"}', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.people VALUES (4, 1, 'a', NULL, NULL, false, '{"theme":"dark","locale":"nb"}', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
INSERT INTO public.people VALUES (5, 1, 'b', 1, '2000-01-31', true, '[]', 0, NULL, NULL, NULL);
INSERT INTO public.people VALUES (6, 1, 'c', 1, '2000-01-31', true, '{"theme":"dark","locale":"nb"}', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
INSERT INTO public.people VALUES (7, 3, 'b', NULL, '2000-02-01', true, '{"theme":"dark","locale":"nb"}', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.people VALUES (8, 2, 'a', NULL, '2000-01-31', false, '[]', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
INSERT INTO public.people VALUES (9, 1, 'b', 1, '2000-02-01', true, '[]', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
INSERT INTO public.people VALUES (10, 2, 'a', 1, '2000-01-31', true, '{"theme":"dark","locale":"nb"}', 0, NULL, NULL, NULL);
INSERT INTO public.people VALUES (11, 3, 'c', 1, '2000-02-01', true, '[]', 0, '2024-02-01 00:00:00', '2024-02-01 00:00:00', '2024-02-01 00:00:00');
INSERT INTO public.people VALUES (12, 1, 'b', 2, NULL, true, '{"theme":"dark","locale":"nb"}', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', NULL);
INSERT INTO public.people VALUES (13, 3, 'a', 2, '2000-02-01', false, '{"theme":"dark","locale":"nb"}', 0, '2024-02-01 12:30:00', '2024-02-01 12:30:00', '2024-02-01 12:30:00');
INSERT INTO public.people VALUES (14, NULL, 'b', 1, '2000-01-31', false, '[]', 0, '2024-01-31 23:59:59', '2024-01-31 23:59:59', NULL);
SELECT pg_catalog.setval('public.clubs_id_seq', 4, true);
SELECT pg_catalog.setval('public.memberships_id_seq', 24, true);
SELECT pg_catalog.setval('public.payments_id_seq', 24, true);
SELECT pg_catalog.setval('public.people_id_seq', 14, true);
ALTER TABLE ONLY public.clubs
    ADD CONSTRAINT clubs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments
    ADD CONSTRAINT payments_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.people
    ADD CONSTRAINT people_pkey PRIMARY KEY (id);
CREATE INDEX people_born_on_index ON public.people USING btree (born_on);
