import { tooLarge } from '../../errors/http-error.js';
import type { Settings } from '../../settings.js';
import { CHARSET_FIELD, fieldDecoder, formCharset } from '../charset.js';
import { FieldCollector, type Form, quoteKey } from '../fields.js';
import { isJsonType } from '../json.js';
import type { Spool } from '../spool.js';
import { malformed } from './malformed.js';
import { type PartHeaders, parseHeader, readPartHeaders } from './part-headers.js';
import { splitParts } from './split.js';
import { transferDecoded } from './transfer-encoding.js';

type Limits = Settings['limits'];
type Part = PartHeaders & { readonly content: Buffer | Blob };

/** Boundaries and headers may take this many bytes for each key that a form may have. */
const FRAMING_PER_KEY = 1024;
const LEAST_FRAMING = 64 * 1024;
/** RFC 2046 allows 70 characters. This is what the splitter can search for. */
const LONGEST_BOUNDARY = 252;

/** Reads a multipart body. Each upload goes to a file of its own. */
export async function parseMultipart(
  chunks: AsyncIterable<Buffer>,
  contentType: string,
  spool: Spool,
  limits: Limits,
): Promise<Form> {
  const { parameters } = parseHeader(contentType);
  const boundary = parameters.get('boundary');
  if (!boundary) throw malformed('its Content-Type has no boundary. Leave that header to whatever encodes the form');
  if (Buffer.byteLength(boundary) > LONGEST_BOUNDARY) throw malformed('its boundary is too long');
  const collector = new FieldCollector('The form', limits.keys);
  const parts = await readParts(chunks, boundary, spool, limits, collector);
  const charset = formCharset(parameters.get('charset')?.toLowerCase(), namedCharset(parts));
  const decodeName = fieldDecoder(charset, "A part's name or file name");
  const jsonParts = new Set<string>();
  const emptyUploads: string[] = [];
  for (const { content, type, ...part } of parts) {
    const name = part.name(decodeName);
    if (content instanceof Blob) {
      const filename = part.filename?.(decodeName) ?? '';
      // A browser sends a file input that was left empty as a file with no name and no bytes.
      if (filename !== '' || content.size > 0) collector.add(name, new File([content], filename, { type }));
      else {
        collector.skip(name);
        emptyUploads.push(name);
      }
    } else {
      if (isJsonType(type)) jsonParts.add(name);
      collector.add(name, fieldDecoder(part.charset ?? charset, `The field ${quoteKey(name)}`)(content));
    }
  }
  return { fields: collector.fields(), jsonParts, emptyUploads };
}

async function readParts(
  chunks: AsyncIterable<Buffer>,
  boundary: string,
  spool: Spool,
  limits: Limits,
  collector: FieldCollector,
): Promise<Part[]> {
  const parts: Part[] = [];
  const mostFraming = Math.max(LEAST_FRAMING, limits.keys * FRAMING_PER_KEY);
  const bytes = { all: 0, content: 0, text: 0, headers: 0 };
  const checkFraming = (size: number): void => {
    if (size > mostFraming) throw tooLarge("What surrounds the form's values", mostFraming);
  };
  async function* counted(source: AsyncIterable<Buffer>, as: keyof typeof bytes): AsyncGenerator<Buffer> {
    for await (const chunk of source) {
      bytes[as] += chunk.length;
      if (bytes.text > limits.body) throw tooLarge("The form's text", limits.body);
      yield chunk;
    }
  }
  await splitParts(counted(chunks, 'all'), boundary, {
    count: () => collector.count(),
    async read(raw, sent): Promise<void> {
      bytes.headers += Object.values(raw).flat().join('').length;
      checkFraming(bytes.headers);
      const headers = readPartHeaders(raw);
      const content = transferDecoded(counted(sent, 'content'), headers.transferEncoding);
      const stored = headers.filename === undefined ? concatenate(counted(content, 'text')) : spool.store(content);
      parts.push({ ...headers, content: await stored });
    },
  });
  checkFraming(bytes.all - bytes.content);
  return parts;
}

async function concatenate(content: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of content) chunks.push(chunk);
  return Buffer.concat(chunks);
}

function namedCharset(parts: readonly Part[]): string | undefined {
  const asAscii = (bytes: Buffer): string => bytes.toString('latin1');
  const content = parts.find(({ name }) => name(asAscii) === CHARSET_FIELD)?.content;
  return content instanceof Buffer ? asAscii(content) : undefined;
}
