/** A member's place in a `RecencyList`. */
export interface Linked<Self> {
  older: Self | undefined;
  newer: Self | undefined;
}

/** Members in the order of their last use. A `Map` keeps an order too, but walks past all deleted keys to find its first. */
export class RecencyList<Member extends Linked<Member>> {
  #oldest: Member | undefined;
  #newest: Member | undefined;

  get oldest(): Member | undefined {
    return this.#oldest;
  }

  append(member: Member): void {
    member.older = this.#newest;
    member.newer = undefined;
    if (this.#newest === undefined) this.#oldest = member;
    else this.#newest.newer = member;
    this.#newest = member;
  }

  remove({ older, newer }: Member): void {
    if (older === undefined) this.#oldest = newer;
    else older.newer = newer;
    if (newer === undefined) this.#newest = older;
    else newer.older = older;
  }
}
