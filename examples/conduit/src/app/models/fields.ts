import { t } from '@keelson/foundation';

const BLANK = "can't be blank";

/** Text that must be there, refused in RealWorld's words. */
export function text() {
  return t.string().notBlank(BLANK).required(BLANK);
}

/** Text that an empty string clears. */
export function optionalText(maxLength: number) {
  return t
    .string()
    .max(maxLength)
    .nullable()
    .convert({ deserialize: (value) => value || null });
}
