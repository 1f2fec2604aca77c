/** A connection URL that is safe to print: no credentials and no query, also when it is malformed. */
export function redactUrl(url: string): string {
  const scheme = /^[a-z][a-z\d+.-]*:\/\//i.exec(url)?.[0];
  if (scheme === undefined) return '(not a URL)';
  const rest = url.slice(scheme.length);
  const lastAt = rest.lastIndexOf('@');
  // An "@" after a "?" may be in a password or in the query, and either side of it could be the secret.
  if (rest.slice(0, Math.max(lastAt, 0)).includes('?')) return `${scheme}***`;
  return scheme + rest.slice(lastAt + 1).replace(/[?#].*$/s, '');
}
