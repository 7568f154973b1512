import type { Local } from "../binder/bindings.ts";
import type { Span } from "../text/span.ts";
import type { Effects } from "../types/effects.ts";
import type { Field, Type } from "../types/type.ts";

/** What a quick fix needs to know of a problem and cannot read from the text. Spans count from the item's start. */
export type Cause =
  /** `others` are the next nearest. */
  | { readonly kind: "spelling"; readonly near: string; readonly others: readonly string[] }
  /** The name is an item of another file, which does not export it. */
  | { readonly kind: "private" }
  | { readonly kind: "mismatch"; readonly found: Type; readonly expected: Type | undefined }
  /** `place` would have had the type `was`, but for the code at `loss`. */
  | { readonly kind: "lostFact"; readonly place: Span; readonly loss: Span; readonly was: Type }
  /** A syntax error whose span was meant to be this text. */
  | { readonly kind: "replacement"; readonly text: string }
  | { readonly kind: "immutable"; readonly local: Local }
  /** What the function or lambda with this clause would have to write for the call to be permitted. */
  | { readonly kind: "effects"; readonly clause: Span; readonly needed: Effects }
  | { readonly kind: "missingArms"; readonly patterns: readonly string[] }
  | { readonly kind: "missingFields"; readonly fields: readonly Field[] };
