import { readFile, stat } from 'node:fs/promises';
import { KeelsonError } from '@keelson/contracts';

/** Windows-1252 from 0x80 to 0x9F. Some releases of Node.js decode that encoding as Latin-1, which differs just here. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** A file's text, however an editor saved it. Undefined where there is no such file. */
export async function readText(
  path: string,
  maxBytes: number,
  onWarning = (message: string): void => process.emitWarning(message),
): Promise<string | undefined> {
  try {
    if ((await stat(path)).size > maxBytes) throw new Error(`it is larger than the limit of ${maxBytes} bytes`);
    return decodeText(await readFile(path), () =>
      onWarning(`${path} is not UTF-8, and is read as Windows-1252. If it is in another code page, save it as UTF-8.`),
    );
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw new KeelsonError('E_CONFIG_FILE', `Cannot read ${path}: ${(cause as Error).message}.`, { cause });
  }
}

/** No file says which legacy code page it is in, so that one is a guess. */
function decodeText(bytes: Buffer, onGuess: () => void): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero half of its first character.
  const isLittleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if (isLittleEndian || isBigEndian)
    return new TextDecoder(isBigEndian ? 'utf-16be' : 'utf-16le', { fatal: true }).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    onGuess();
    const text = bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '');
    return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
  }
}
