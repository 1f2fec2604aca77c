import type { JsonParts } from '@keelson/contracts';
import { tooLarge } from '../../errors/http-error.js';
import { decodeText } from '../charset.js';
import { quoteKey } from '../fields.js';
import { isJsonType, parseJson } from '../json.js';

/** The JSON in one form's parts. A file is loaded only once it has been asked for, and all of them within one limit. */
export class FormJson implements JsonParts {
  /** Why a part that is labelled as JSON could not be read as that, by its name. */
  readonly errors = new Map<string, unknown>();
  readonly #labelled: ReadonlySet<string>;
  readonly #limit: number;
  readonly #wanted = new Map<File, string>();
  readonly #texts = new Map<File, string | undefined>();
  #loaded = 0;

  constructor(labelled: ReadonlySet<string>, limit: number) {
    this.#labelled = labelled;
    this.#limit = limit;
  }

  isLabelled(name: string): boolean {
    return this.#labelled.has(name);
  }

  isJsonFile(part: unknown): part is File {
    return part instanceof File && isJsonType(part.type);
  }

  parse(name: string, part: string | File): unknown {
    if (part instanceof File && !this.#texts.has(part)) this.#wanted.set(part, name);
    const text = part instanceof File ? this.#texts.get(part) : part;
    try {
      return text === undefined ? undefined : parseJson(text, `The part ${quoteKey(name)}`);
    } catch (error) {
      if (part instanceof File || this.isLabelled(name)) this.errors.set(name, error);
      return undefined;
    }
  }

  /** Loads the files that `parse` has met since the last call, and says whether there were any. */
  async load(): Promise<boolean> {
    const wanted = [...this.#wanted];
    this.#wanted.clear();
    for (const [file, name] of wanted) {
      this.#texts.set(file, undefined);
      try {
        if (this.#loaded + file.size > this.#limit) throw tooLarge("The form's JSON", this.#limit);
        this.#loaded += file.size;
        this.#texts.set(
          file,
          decodeText(Buffer.from(await file.arrayBuffer()), undefined, `The part ${quoteKey(name)}`),
        );
      } catch (error) {
        this.errors.set(name, error);
      }
    }
    return wanted.length > 0;
  }
}
