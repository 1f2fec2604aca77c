import { fromNative } from '@keelson/serialize';

/** The issues of a decode as `path code`, or an empty list. */
export function issues(type, input, options = undefined, decode = fromNative) {
  try {
    decode(type, input, options);
    return [];
  } catch (error) {
    if (error.code !== 'E_VALIDATION') throw error;
    return error.issues.map(({ path, code }) => `${path.join('.')} ${code}`.trim());
  }
}

export function thrown(run) {
  try {
    run();
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
  return 'nothing was thrown';
}
