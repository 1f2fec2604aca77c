/** Why a document is refused, in words that quote none of it. They follow "The YAML is not valid:". */
export class Malformed extends Error {}
