import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { requireBinary } from './binaries.js';
import { createDirectory } from './services.js';

export interface Certificate {
  /** PEM text. The certificate is its own authority. */
  readonly cert: string;
  readonly key: string;
  readonly certFile: string;
  readonly keyFile: string;
  remove(): Promise<void>;
}

/** A self-signed certificate for the names, which are written as OpenSSL's `subjectAltName`. */
export function createCertificate(names = 'DNS:localhost,IP:127.0.0.1'): Certificate {
  const { path, remove } = createDirectory();
  const [certFile, keyFile] = [join(path, 'cert.pem'), join(path, 'key.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=keelson-test';
  const args = [...request.split(' '), '-addext', `subjectAltName=${names}`, '-out', certFile, '-keyout', keyFile];
  execFileSync(requireBinary('openssl'), args, { stdio: 'pipe' });
  return { cert: readFileSync(certFile, 'utf8'), key: readFileSync(keyFile, 'utf8'), certFile, keyFile, remove };
}
