// The values of Vim's expressions, and the variables that hold them from one call to the next.
//
// Every call copies the memory, to put it back if the call is cancelled, and so does every preview.
// Lists and dictionaries change in place, so a copy has to be deep. To keep that free for the lines
// that use no variable, nothing is copied until one of the two sides is asked for a variable.

/** Has 64 bits. It is a `bigint` only where a `number` would lose digits. */
export type Integer = number | bigint;

/** Vim keeps 1 and 1.0 apart. */
export class Float {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

/** A built-in function or a lambda, as a value. */
export class Funcref {
  readonly name: string;
  /** The arguments that come before those of a call. */
  readonly bound: List;
  /** A lambda's parsed text, and the arguments of the lambdas that it was written in. */
  readonly lambda: object | undefined;
  readonly captured: Dictionary | undefined;

  constructor(name: string, bound: List = [], lambda?: object, captured?: Dictionary) {
    this.name = name;
    this.bound = bound;
    this.lambda = lambda;
    this.captured = captured;
  }
}

export type List = Value[];
export type Dictionary = Map<string, Value>;

/** Booleans are `v:true` and `v:false`, and null is `v:null`. */
export type Value = Integer | Float | string | List | Dictionary | Funcref | boolean | null;

/** Copies to any depth, without recursion. What `root` holds twice, the copy holds twice. */
export function deepCopy<T extends Value>(root: T, onItem?: (item: Value) => void): T {
  const copies = new Map<List | Dictionary, List | Dictionary>();
  const copyOf = <Item extends Value | undefined>(item: Item): Item => {
    if (item instanceof Funcref) {
      return new Funcref(item.name, copyOf(item.bound), item.lambda, copyOf(item.captured)) as Item;
    }
    if (!Array.isArray(item) && !(item instanceof Map)) return item;
    if (!copies.has(item)) copies.set(item, Array.isArray(item) ? [] : new Map());
    return copies.get(item) as Item;
  };
  const result = copyOf(root);
  // This loop also reaches the containers that it adds as it goes.
  for (const [original, copy] of copies) {
    original.forEach((item: Value, key: number | string) => {
      onItem?.(item);
      if (Array.isArray(copy)) copy.push(copyOf(item));
      else copy.set(key as string, copyOf(item));
    });
  }
  return result;
}

/** A dictionary of variables for each prefix, such as the `g` of `g:count`. */
interface Scopes {
  byPrefix: Dictionary;
}

export class Variables {
  #own: Dictionary = new Map();
  /** What this is a copy of, until it is first used. */
  #source: Scopes | undefined;
  /** The source of the copies that were made of this since it was last used. */
  #lent: Scopes | undefined;

  /** Nothing that is done to either of the two afterwards shows in the other. */
  copy(): Variables {
    const copy = new Variables();
    if (!this.#source) this.#lent ??= { byPrefix: this.#own };
    copy.#source = this.#source ?? this.#lent;
    return copy;
  }

  /** The variables with this prefix, to read or change. */
  of(prefix: string): Dictionary {
    if (this.#source) this.#own = deepCopy(this.#source.byPrefix);
    // The original keeps its own lists, since a loop that has paused may be holding one.
    if (this.#lent) this.#lent.byPrefix = deepCopy(this.#own);
    this.#source = undefined;
    this.#lent = undefined;
    if (!this.#own.has(prefix)) this.#own.set(prefix, new Map());
    return this.#own.get(prefix) as Dictionary;
  }
}
