import type { Details } from "../checker/details.ts";
import type { Problem } from "../checker/findings.ts";
import type { ItemSymbol } from "../checker/symbols.ts";
import type { Expr, FunctionItem, Item, ScriptItem } from "../syntax/ast.ts";
import type { Span } from "../text/span.ts";
import type { Fault } from "./faults.ts";
import type { Value } from "./values.ts";

/** One checked item. What is compiled from it is kept for as long as this object lives. */
export interface Source {
  readonly item: Item;
  readonly symbol: ItemSymbol | undefined;
  readonly details: Details;
  readonly problems: readonly Problem[];
  /** Of the operand of a `comptime`. */
  verdictOf(operand: Expr): Verdict;
  locate(span: Span): { readonly path: string; readonly span: Span };
}

/** What is compiled in one piece. An expression here uses no variable from outside it. */
export type Root = FunctionItem | ScriptItem | Expr;

export type Outcome =
  | { readonly kind: "value"; readonly value: Value }
  | { readonly kind: "fault"; readonly fault: Fault }
  | { readonly kind: "exit"; readonly status: number }
  /** It needs its own value. */
  | { readonly kind: "circular" }
  /** It reached an error that is reported elsewhere. */
  | { readonly kind: "abandoned" };

/**
 * What is remembered of a constant or a `comptime`. A value is `unkept` if it is large, or has a list or a function in
 * it, which belong to the evaluation that made them. Whoever needs that value makes it again.
 */
export type Verdict = Outcome | { readonly kind: "unkept" };

/** The evaluator's view of the workspace. */
export interface Program {
  sourceOf(symbol: ItemSymbol): Source;
  verdictOf(constant: ItemSymbol): Verdict;
}
