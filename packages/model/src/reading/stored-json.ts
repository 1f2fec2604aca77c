/** A value as the database gave it, in a form that JSON keeps. */
export function packStored(value: unknown): unknown {
  if (typeof value === 'bigint') return { bigint: String(value) };
  if (typeof value === 'number' && !Number.isFinite(value)) return { number: String(value) };
  return value instanceof Uint8Array ? { bytes: Buffer.from(value).toString('base64') } : value;
}

export function unpackStored(packed: unknown): unknown {
  if (typeof packed !== 'object' || packed === null) return packed;
  const { bigint, number, bytes } = packed as Record<string, string | undefined>;
  if (bigint !== undefined) return BigInt(bigint);
  return number === undefined ? Buffer.from(bytes as string, 'base64') : Number(number);
}
