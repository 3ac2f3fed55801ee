/** Its constructor gives back the owner, so that a subclass adds its private field to that. */
class Owned {
  constructor(owner: object) {
    return owner;
  }
}

/**
 * Makes a function compute its result once for each owner, and keeps that on the owner itself.
 * A `WeakMap` would do the same, but V8 keeps its entries until a full collection, and with them
 * all that is known of a function whose facts have long been dropped.
 */
export function attached<Owner extends object, Result>(
  compute: (owner: Owner) => Result,
): (owner: Owner) => Result {
  class Attachment extends Owned {
    readonly #result: Result;

    constructor(owner: Owner, result: Result) {
      super(owner);
      this.#result = result;
    }

    static of(this: void, owner: Owner): Result {
      return #result in owner ? owner.#result : new Attachment(owner, compute(owner)).#result;
    }
  }
  return Attachment.of;
}
