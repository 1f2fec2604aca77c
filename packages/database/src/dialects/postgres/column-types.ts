import { parseType, type TypeNames } from '../../driver/live-column.js';
import type { ColumnType } from '../../tables/table-description.js';

/** What the catalogue calls the types that Keelson creates. */
const OWN: TypeNames = {
  string: /^character varying\((\d+)\)$/,
  decimal: /^numeric\((\d+),(\d+)\)$/,
  simple: {
    integer: /^integer$/,
    bigint: /^bigint$/,
    float: /^double precision$/,
    decimal: /^numeric$/,
    boolean: /^boolean$/,
    text: /^text$/,
    uuid: /^uuid$/,
    date: /^date$/,
    dateTime: /^timestamp\(3\) with time zone$/,
    json: /^jsonb$/,
    binary: /^bytea$/,
  },
};

/** The types that hold the same values, as the catalogue or a migration may spell them. */
const ALIKE: TypeNames = {
  string: /^(?:character varying|varchar|character|char)\((\d+)\)$/,
  decimal: /^(?:numeric|decimal)\((\d+)(?:,(\d+))?\)$/,
  simple: {
    integer: /^(smallint|integer|int[24]?|serial)$/,
    bigint: /^(bigint|int8|bigserial)$/,
    float: /^(real|double precision|float[48]?|float\(\d+\))$/,
    decimal: /^(numeric|decimal)$/,
    boolean: /^bool(ean)?$/,
    text: /^(text|character varying|varchar|(.+\.)?citext)$/,
    uuid: /^uuid$/,
    date: /^date$/,
    dateTime: /^timestamp(tz)?(\(\d\))?( with(out)? time zone)?$/,
    json: /^jsonb?$/,
    binary: /^bytea$/,
  },
};

export const exactType = (sql: string): ColumnType => parseType(sql, OWN);

export const nearestType = (sql: string): ColumnType => parseType(sql, ALIKE);
