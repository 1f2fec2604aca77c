import type { Audience } from '@keelson/contracts';
import type { Environment } from '../compile/environment.js';
import { Reader, type ReadMode } from '../compile/read/reader.js';
import { Writer } from '../compile/write/writer.js';
import { invalidType } from '../types/definition.js';

const MODES: readonly ReadMode[] = ['json', 'text', 'value', 'shape', 'stored', 'form', 'commas'];

/** The readers and writers of one engine, each made when it is first needed. */
export class Compilers {
  readonly environment: Environment;
  readonly version: number;
  readonly #readers: (Reader | undefined)[] = [];
  readonly #writers: (Writer | undefined)[] = [];

  constructor(environment: Environment) {
    this.environment = environment;
    this.version = environment.registry.version;
  }

  reader(mode: ReadMode, audience: Audience, strict: boolean): Reader {
    const modeIndex = mode === 'json' ? 0 : MODES.indexOf(mode);
    if (modeIndex < 0) throw invalidType(`There is no mode "${mode}". The choices are: json, text.`);
    const index = modeIndex * 4 + audienceIndex(audience) * 2 + (strict ? 1 : 0);
    this.#readers[index] ??= new Reader(this.environment, { mode, audience, strict }, (other) =>
      this.reader(other, audience, strict),
    );
    return this.#readers[index];
  }

  writer(target: 'native' | 'text', audience: Audience): Writer {
    const index = audienceIndex(audience) * 2 + (target === 'text' ? 1 : 0);
    this.#writers[index] ??= new Writer(
      this.reader('shape', audience, false),
      target === 'text' ? this.writer('native', audience) : undefined,
    );
    return this.#writers[index];
  }
}

/** A misspelt audience must not pass for one that sees hidden fields. */
function audienceIndex(audience: Audience): number {
  if (audience === 'client') return 0;
  if (audience === 'storage') return 1;
  throw invalidType(`There is no audience "${audience}". The choices are: client, storage.`);
}
