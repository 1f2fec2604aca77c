import type { KeyedArchive } from './archives/archive.js';
import type { Cast } from './casts/cast.js';
import { referenceTo } from './document/pointer.js';

/** A cast for each of some keys. */
export type CastMap = Readonly<Record<string, Cast<unknown>>>;

const asRead = new WeakMap<Coding, { readonly uri: string; readonly written: object }>();

/** An object that reads itself from an archive and writes itself to one. */
export abstract class Coding {
  /** Where this object's definition is, such as `/components/thing`. With one, it is written as a `$ref`. */
  referenceURI: string | null = null;

  /** Casts for the archive's keys, which `decode` applies before you read them. */
  get castMap(): CastMap | null {
    return null;
  }

  /** Override it to read the fields, and call this one first. */
  decode(archive: KeyedArchive): void {
    const uri = archive.referenceURI;
    this.referenceURI = uri;
    if (uri !== null) asRead.set(this, { uri, written: archive.toPrimitive() });
    archive.castValues(this.castMap);
  }

  abstract encode(archive: KeyedArchive): void;
}

/** What stands in the document for an object that is a reference: as it was read, with the keys beside its `$ref`. */
export function writtenReference(object: Coding): object | undefined {
  const uri = object.referenceURI;
  if (uri === null || uri === undefined) return undefined;
  const read = asRead.get(object);
  return read?.uri === uri ? read.written : { $ref: referenceTo(uri) };
}
