// What has been claimed of the lists and dictionaries of a run, which later writes may make untrue.
import { Dictionary, Sequence, type Value } from "../../../server/src/runtime/values.ts";
import type { Type } from "../../../server/src/types/type.ts";
import { Membership } from "./membership.ts";

type Claims = Map<Value, Set<Type>>;

function add(claims: Claims, value: Value, type: Type): void {
  claims.set(value, (claims.get(value) ?? new Set<Type>()).add(type));
}

export class Collections {
  private readonly written = new Set<Value>();
  private readonly exact = new Membership();
  private readonly butForViews = new Membership(this.written);
  private readonly seenAs: Claims = new Map();
  private readonly storedAs: Claims = new Map();

  seen(value: Value, type: Type): void {
    if (value instanceof Dictionary || (value instanceof Sequence && value.kind === "list"))
      add(this.seenAs, value, type);
  }

  /** The type is that of a variable or a temporary, and no fact that the checker could take back. */
  stored(value: Value, type: Type): void {
    if (typeof value === "object" && value !== null) add(this.storedAs, value, type);
  }

  /** A list has one element type for life. Gives a type that it was seen at and that this write has broken. */
  write(collection: Value): Type | undefined {
    this.written.add(collection);
    return [...(this.seenAs.get(collection) ?? [])].find((type) => !this.butForViews.has(type, collection));
  }

  /** The language's stated exception: a list was stored under a narrower view, and then written by another name. */
  hasFalsifiedView(): boolean {
    return [...this.storedAs].some(([value, types]) =>
      [...types].some((type) => !this.exact.has(type, value) && this.butForViews.has(type, value)),
    );
  }
}
