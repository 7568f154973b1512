// The summary of a body's calls from which effects are worked out, after typing and apart from it.
import type { Span } from "../text/span.ts";
import type { Effects } from "../types/effects.ts";
import type { ItemSymbol } from "./symbols.ts";
import type { Expr } from "../syntax/ast.ts";

/** One source of effects. */
export type Cost = { readonly span: Span; readonly name: string } & (
  | { readonly kind: "inferred"; readonly symbol: ItemSymbol }
  | {
      readonly kind: "builtIn" | "written" | "value" | "interface" | "higherOrder" | "store" | "captured";
      readonly effects: Effects;
    }
);

/** A call or an assignment, with all that it pays for: the callee, and the functions passed to it. */
export interface Site {
  readonly span: Span;
  readonly name: string;
  readonly costs: readonly Cost[];
}

/** Code that must keep within `written`. */
export interface Contract {
  readonly owner: { readonly kind: "function" | "lambda" | "comptime" | "constant" | "example"; readonly name: string };
  readonly written: Effects;
  /** Set if it is evaluated while checking. */
  readonly evaluated?: Expr | undefined;
  readonly clause?: Span | undefined;
  readonly sites: readonly Site[];
}

/** A function value whose origin is known. */
export interface Callable {
  readonly costs: readonly Cost[];
  /** Calling it cannot change a list, a dictionary or a captured variable. */
  readonly steady: boolean;
  readonly symbol?: ItemSymbol | undefined;
}

/** A function-typed parameter: whoever passed it has paid for it. */
export const FREE: Callable = { costs: [], steady: false };

/** Each cost once, however many paths lead to it. */
export function costsOf(sites: readonly Site[]): Cost[] {
  return [...new Set(sites.flatMap((site) => site.costs))];
}
