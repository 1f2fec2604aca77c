const INSTANT =
  /^([+-]?\d{4,6})-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?(?:Z| ?([+-])(\d\d)(?::?(\d\d))?)?( BC)?$/;

/** UTC in the form of SQL's own `current_timestamp`, which every database reads, and with which it sorts as text. */
export function utcText(date: Date): string {
  return date
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z$/, '');
}

/** Milliseconds since 1970, or NaN. Text without an offset is UTC. */
export function parseInstant(text: string): number {
  const match = INSTANT.exec(text);
  if (match === null) return Number.NaN;
  const [, year, month, day, hour = 0, minute = 0, second = 0, fraction = '', sign, hours = 0, minutes = 0, bc] = match;
  const date = new Date(0);
  date.setUTCFullYear(bc === undefined ? Number(year) : 1 - Number(year), Number(month) - 1, Number(day));
  if (date.getUTCMonth() !== Number(month) - 1) return Number.NaN;
  const offset = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1);
  return date.setUTCHours(+hour, +minute - offset, +second, Number(fraction.slice(0, 3).padEnd(3, '0')));
}
