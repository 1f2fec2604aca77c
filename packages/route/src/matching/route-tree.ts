import { compileExtractor, type Extractor } from './extractor.js';
import { canSpan, matchHost, type Pattern, type RawParams, segmentsOf } from './pattern.js';

/** Up to this many literal children are compared in place, which is faster than cutting out and hashing a segment. */
const SCANNED_CHILDREN = 12;
const NO_RANK = 2 ** 30 - 1;
/** Most of a node's lists are empty. Sharing one keeps a large tree within the processor's cache. */
const NONE: readonly never[] = [];

interface Candidate<T> {
  /** The order of registration. The lowest that matches wins. */
  readonly rank: number;
  readonly route: T;
  readonly path: Pattern;
  readonly domain: Pattern | undefined;
  extract: Extractor | undefined;
}

class TreeNode<T> {
  /** The lowest rank in and below this node, which lets a search skip what cannot win. */
  readonly rank: number;
  readonly literal: string;
  children: readonly TreeNode<T>[] = NONE;
  /** Takes over from `children` when there are too many to scan. */
  childrenByLiteral: Map<string, TreeNode<T>> | undefined = undefined;
  /** The child for every segment that holds a parameter. */
  wildcard: TreeNode<T> | undefined = undefined;
  /** Routes that end here. */
  leaves: readonly Candidate<T>[] = NONE;
  /** Routes that go on from here with a parameter that can span segments. */
  tails: readonly Candidate<T>[] = NONE;

  constructor(rank: number, literal: string) {
    this.rank = rank;
    this.literal = literal;
  }

  addLiteral(literal: string, rank: number): TreeNode<T> {
    const known = this.findLiteral(literal, 0, literal.length);
    if (known !== undefined) return known;
    const child = new TreeNode<T>(rank, literal);
    if (this.children.length < SCANNED_CHILDREN) {
      this.children = this.children.concat(child);
    } else {
      this.childrenByLiteral ??= new Map(this.children.map((each) => [each.literal, each]));
      this.childrenByLiteral.set(literal, child);
    }
    return child;
  }

  findLiteral(shape: string, start: number, end: number): TreeNode<T> | undefined {
    const { children, childrenByLiteral } = this;
    if (childrenByLiteral !== undefined) return childrenByLiteral.get(shape.slice(start, end));
    for (let index = 0; index < children.length; index++) {
      const child = children[index] as TreeNode<T>;
      if (child.literal.length === end - start && shape.startsWith(child.literal, start)) return child;
    }
    return undefined;
  }
}

/** The routes of one method, by segment. Finds the earliest that matches, without visiting the others. */
export class RouteTree<T> {
  readonly #root = new TreeNode<T>(0, '');
  #size = 0;

  // The state of the search in progress. A search is synchronous, so there is never a second one.
  readonly #slashes: number[] = [0];
  #rank = NO_RANK;
  #match: { route: T; params: RawParams } | undefined;

  add(route: T, path: Pattern, domain: Pattern | undefined): void {
    const rank = this.#size++;
    const candidate = { rank, route, path, domain, extract: undefined };
    let node = this.#root;
    for (const segment of segmentsOf(path)) {
      if (segment.some(canSpan)) {
        node.tails = node.tails.concat(candidate);
        return;
      }
      const [first] = segment;
      if (segment.length === 1 && typeof first === 'string') {
        node = node.addLiteral(first, rank);
      } else {
        node.wildcard ??= new TreeNode(rank, '');
        node = node.wildcard;
      }
    }
    node.leaves = node.leaves.concat(candidate);
  }

  find(text: string, shape: string, host: string | undefined): { route: T; params: RawParams } | undefined {
    this.#rank = NO_RANK;
    this.#match = undefined;
    this.#search(this.#root, 0, 0, text, shape, host);
    return this.#match;
  }

  #search(from: TreeNode<T>, offset: number, level: number, text: string, shape: string, host?: string): void {
    let node: TreeNode<T> | undefined = from;
    let slash = offset;
    for (let depth = level + 1; node !== undefined && node.rank < this.#rank; depth++) {
      if (node.tails.length > 0) this.#consider(node.tails, text, shape, host);
      if (slash === shape.length) {
        this.#consider(node.leaves, text, shape, host);
        return;
      }
      const start = slash + 1;
      slash = shape.indexOf('/', start);
      if (slash === -1) slash = shape.length;
      if (slash === start) return;
      this.#slashes[depth] = slash;

      const literal: TreeNode<T> | undefined = node.findLiteral(shape, start, slash);
      if (literal !== undefined && node.wildcard !== undefined) this.#search(literal, slash, depth, text, shape, host);
      node = node.wildcard ?? literal;
    }
  }

  #consider(candidates: readonly Candidate<T>[], text: string, shape: string, host: string | undefined): void {
    for (let index = 0; index < candidates.length; index++) {
      const candidate = candidates[index] as Candidate<T>;
      if (candidate.rank > this.#rank) return;
      candidate.extract ??= compileExtractor(candidate.path);
      let params = candidate.extract(text, shape, this.#slashes);
      if (params !== undefined && candidate.domain !== undefined) {
        const fromHost = host === undefined ? undefined : matchHost(candidate.domain, host);
        params = fromHost && { ...fromHost, ...params };
      }
      if (params === undefined) continue;
      this.#rank = candidate.rank;
      this.#match = { route: candidate.route, params };
      return;
    }
  }
}
