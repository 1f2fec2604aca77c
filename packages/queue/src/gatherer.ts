import { nextTurn } from '@keelson/contracts/runtime';

/** How much one call may carry: a number of things, and their characters. */
export interface Load {
  readonly size: number;
  readonly length: number;
}

interface Group<Item, Answer> {
  readonly items: Item[];
  readonly answer: Promise<Answer>;
  size: number;
  length: number;
  send(): void;
}

const ONE: Load = { size: 1, length: 0 };

/**
 * Makes one call of what is asked under one key in a turn of the event loop. Nobody joins a call that has been made, so
 * each sees all that happened before it asked. Those of a key share their answer or their error, so the key has to hold
 * whatever could make one of them fail alone.
 */
export class Gatherer<Item, Answer> {
  readonly #most: Load;
  readonly #call: (key: string, items: readonly Item[]) => Promise<Answer>;
  readonly #groups = new Map<string, Group<Item, Answer>>();

  /** `call` is made in the asynchronous context of any of those who asked, so none may be in a transaction. */
  constructor(most: Load, call: (key: string, items: readonly Item[]) => Promise<Answer>) {
    this.#most = most;
    this.#call = call;
  }

  /** An item that is over the limits goes alone. The calls of a key are made in order. */
  ask(key: string, item: Item, { size, length }: Load = ONE): Promise<Answer> {
    const open = this.#groups.get(key);
    if (open && (open.size + size > this.#most.size || open.length + length > this.#most.length)) open.send();
    const group = this.#groups.get(key) ?? this.#open(key);
    group.items.push(item);
    group.size += size;
    group.length += length;
    return group.answer;
  }

  /** Makes the calls now, so that what follows does not overtake them. */
  flush(): void {
    for (const group of this.#groups.values()) group.send();
  }

  #open(key: string): Group<Item, Answer> {
    const items: Item[] = [];
    let send!: () => void;
    const answer = new Promise<Answer>((resolve, reject) => {
      send = () => {
        if (this.#groups.get(key)?.items !== items) return;
        this.#groups.delete(key);
        try {
          this.#call(key, items).then(resolve, reject);
        } catch (error) {
          reject(error);
        }
      };
    });
    const group = { items, answer, send, size: 0, length: 0 };
    this.#groups.set(key, group);
    void nextTurn().then(send);
    return group;
  }
}
