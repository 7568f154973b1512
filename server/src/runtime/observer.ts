import type { Typed } from "../checker/details.ts";
import type { ItemSymbol } from "../checker/symbols.ts";
import type { Arm, Assign, FunctionItem, Lambda, Statement } from "../syntax/ast.ts";
import type { Source } from "./source.ts";
import type { Callable, Value } from "./values.ts";

/** Watches a run, to hold it to what the checker said. Code is compiled with these calls only if there is one. */
export interface Observer {
  /** An expression has given its value. */
  value(source: Source, typed: Typed, value: Value): void;
  reach(source: Source, node: Statement | Arm): void;
  /** `changed` is the list or dictionary, if the assignment changes one and no variable. */
  assign(source: Source, node: Assign, changed: Value | undefined): void;
  /** Each gives what is to be called in place of the function, when that is made. */
  function(source: Source, node: FunctionItem | Lambda, run: Callable): Callable;
  builtIn(symbol: ItemSymbol, run: Callable): Callable;
}
