import { trimTrailingSlashes } from '../matching/request-path.js';
import type { UrlParts } from './url-generator.js';

export const URL_SIGNATURE = 'url.v1';

/** What a signature covers, in a form that survives the re-encoding and re-ordering that mail and proxies do. */
export function signedContent({ host, path, query }: UrlParts): string {
  const covered = new URLSearchParams(query);
  covered.delete('signature');
  covered.sort();
  return JSON.stringify([host ?? '', trimTrailingSlashes(path).split('/').map(decodeURIComponent), [...covered]]);
}
