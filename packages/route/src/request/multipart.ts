import { Busboy, type BusboyInstance } from '@fastify/busboy';
import { HttpError, tooLarge } from '../errors/http-error.js';
import type { Settings } from '../settings.js';
import { FieldCollector, type FormFields } from './fields.js';
import type { Spool } from './spool.js';

type Part = readonly [name: string | undefined, value: string | Promise<File>];

/** Reads a spooled multipart body. Each upload goes to a file of its own. */
export async function parseMultipart(
  spool: Spool,
  contentType: string,
  limits: Settings['limits'],
): Promise<FormFields> {
  const collector = new FieldCollector('The form', limits.keys);
  for (const [name, pending] of await readParts(spool, contentType, limits, collector)) {
    const value = await pending;
    // A browser sends a file input that was left empty as a file with no name and no bytes.
    const isEmptyInput = typeof value !== 'string' && value.name === '' && value.size === 0;
    if (name === undefined) throw malformed(new Error('A part has no name.'));
    if (!isEmptyInput) collector.add(name, value);
  }
  return collector.fields();
}

function readParts(
  spool: Spool,
  contentType: string,
  limits: Settings['limits'],
  collector: FieldCollector,
): Promise<Part[]> {
  return new Promise((resolve, reject) => {
    const parser = createParser(contentType, limits.body);
    const source = spool.stream();
    const parts: Part[] = [];
    const uploads: { destroy(): unknown }[] = [];
    let textBytes = 0;
    let hasFailed = false;

    const fail = (error: unknown): void => {
      hasFailed = true;
      source.destroy();
      for (const upload of uploads) upload.destroy();
      reject(error);
    };
    const admit = (): boolean => {
      try {
        collector.count();
      } catch (error) {
        fail(error);
      }
      return !hasFailed;
    };

    parser.on('field', (name, value, _isNameTruncated, isTruncated) => {
      textBytes += Buffer.byteLength(value);
      if (isTruncated || textBytes > limits.body) fail(tooLarge("The form's text", limits.body));
      else if (admit()) parts.push([name, value]);
    });
    parser.on('file', (name, content, filename, _encoding, type) => {
      content.on('error', (cause: unknown) => fail(malformed(cause)));
      if (!admit()) return;
      uploads.push(content);
      const file = spool.store(content, filename ?? '', type);
      file.catch(fail);
      parts.push([name, file]);
    });
    parser.on('error', (cause) => fail(malformed(cause)));
    parser.on('finish', () => resolve(parts));
    source.on('error', fail).pipe(parser);
  });
}

function createParser(contentType: string, fieldSize: number): BusboyInstance {
  try {
    return new Busboy({ headers: { 'content-type': contentType }, limits: { fieldSize } });
  } catch (cause) {
    throw malformed(cause);
  }
}

function malformed(cause: unknown): HttpError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new HttpError(400, `The body is not valid multipart/form-data: ${reason}`, {
    code: 'E_MALFORMED_MULTIPART',
    cause,
  });
}
