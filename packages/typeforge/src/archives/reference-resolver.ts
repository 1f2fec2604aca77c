import { find } from '../document/link.js';
import { uriOf } from '../document/pointer.js';
import { type KeyedArchive, viewOf } from './archive.js';

/** Looks pointers up in a document. */
export class ReferenceResolver {
  readonly #document: KeyedArchive;

  constructor(document: KeyedArchive) {
    this.#document = document;
  }

  /** What a pointer (`/a/b`) or a fragment (`#/a/b`) names, as `get` would give it. Undefined where there is nothing. */
  resolve(reference: string): unknown {
    return viewOf(find(this.#document.node, uriOf(reference)));
  }
}
