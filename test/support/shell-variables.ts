/** Where programs and files are, what Vitest sets, and the tests' own settings. */
const KEPT =
  /^(PATH|NODE_PATH|(DY)?LD_LIBRARY_PATH|HOME|USER|LOGNAME|TMPDIR|CI|(VITEST|TEST|FAULTS)(_.*)?|KEELSON_TEST_DATA)$/;
/** How a package manager reaches its registry. */
const FOR_DOWNLOADS = /^(npm_config_.*|(https?|no)_proxy|NODE_EXTRA_CA_CERTS|SSL_CERT_.*)$/i;

/**
 * Deletes every other variable, before any test or server starts. Applications, `pg`, `initdb` and the AWS SDK each read
 * dozens, so a list of those to delete would never be whole.
 */
export function forgetShellVariables({ downloads }: { readonly downloads: boolean }): void {
  for (const name of Object.keys(process.env)) {
    if (!KEPT.test(name) && !(downloads && FOR_DOWNLOADS.test(name))) delete process.env[name];
  }
}
