import type { CST, Document } from 'yaml';
import { Malformed } from '../formats/malformed.js';

export type YamlLibrary = typeof import('yaml');

/** The library composes by recursion, and V8 ends the process if it has to compile an expression on a full stack. */
const DEEPEST = 500;

/** The library's own search for a repeated key takes quadratic time, so that is left to the reader of the nodes. */
const SETTINGS = { intAsBigInt: true, merge: true, uniqueKeys: false } as const;

/** The nodes of a text's only document. */
export function parseYaml(library: YamlLibrary, text: string): Document.Parsed {
  const [first, second] = new library.Composer(SETTINGS).compose(tokensOf(library, text), true, text.length);
  const document = first as Document.Parsed;
  const [error] = document.errors;
  if (error !== undefined) throw malformedAt(text, error.pos[0], error.code.toLowerCase().replaceAll('_', ' '));
  if (second !== undefined) throw malformedAt(text, second.range[0], 'multiple docs');
  // The library would drop the tag, and so read `password: !abc` as an empty string.
  const tag = document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED' || code === 'BAD_COLLECTION_TYPE');
  if (tag !== undefined)
    throw malformedAt(text, tag.pos[0], 'an unknown or unfit tag (quote text that starts with "!")');
  return document;
}

export function malformedAt(text: string, offset: number, problem: string): Malformed {
  return new Malformed(`${problem} on line ${text.slice(0, offset).split('\n').length}`);
}

function* tokensOf({ Lexer, Parser }: YamlLibrary, text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // Besides the collections, the stack holds the document and the scalar that is being read.
    if (parser.stack.length > DEEPEST + 2)
      throw malformedAt(text, parser.offset, `more than ${DEEPEST} levels of nesting`);
  }
  yield* parser.end();
}
