// What the binder finds out about one item, without knowing any type.
import type * as ast from "../syntax/ast.ts";
import type { Span } from "../text/span.ts";
import type { Branches, FlowNode, LoopNode, Pending } from "./flow-graph.ts";
import type { Scope } from "./scope.ts";

/** A variable. One that is `undeclared` was assigned without a `let`, which is reported there and nowhere else. */
export interface Local {
  readonly id: number;
  readonly name: ast.Name;
  readonly role: "parameter" | "let" | "pattern" | "undeclared";
  readonly mutable: boolean;
  readonly body: Body;
  readonly declaredAt: FlowNode;
  readonly shadows: Local | undefined;
  isRead: boolean;
  /** Some lambda assigns it, so any call might. */
  isShared: boolean;
  /** To the variable or to a path below it. */
  readonly assignments: Assignment[];
}

export interface Assignment {
  readonly statement: ast.Assign;
  readonly at: FlowNode;
  /** The `defer`s around it, which make it happen later than where it stands. */
  readonly deferredBy: readonly ast.Defer[];
}

/** A function, a lambda, a constant's value or the script. */
export interface Body {
  readonly start: FlowNode;
  /** Each place where it returns, after its `defer`s. */
  readonly exits: { readonly span: Span | undefined; readonly at: FlowNode }[];
  /** Each returned expression as a test, if the body may be a predicate. */
  readonly results: (Branches & { readonly expr: ast.Expr })[] | undefined;
}

/** A lambda or a `defer`. */
export interface Closure {
  readonly createdAt: FlowNode;
  /** The `defer`s that have yet to run when it is created. */
  readonly pending: Pending | undefined;
  readonly captures: Set<Local>;
  /** Variables with a lower id were declared outside it. */
  readonly firstLocal: number;
  readonly outer: Closure | undefined;
}

/** Where an expression or a statement stands. */
export interface Spot {
  readonly scope: Scope;
  readonly at: FlowNode;
  /** Variables from this id on are declared after it. */
  readonly nextLocal: number;
}

export type Misplaced = "outsideLoop" | "leavesDefer" | "leavesComptime";

export interface Bindings {
  readonly nodes: readonly FlowNode[];
  readonly locals: Local[];
  readonly declarations: Map<ast.Name, Local>;
  readonly uses: Map<ast.NameExpr, { readonly local: Local; readonly at: FlowNode }>;
  /** The names that are no variable, with the scope in which each was looked for. */
  readonly globals: Map<ast.NameExpr, Scope>;
  /** The names that are called after a dot. */
  readonly methodCalls: Set<string>;
  /** The item's own body. */
  root: Body;
  readonly lambdas: Map<ast.Lambda, Body>;
  /** The point before each statement, and at the end of each block. */
  readonly points: Map<ast.Statement | ast.Block, FlowNode>;
  readonly loops: Map<ast.While | ast.For, LoopNode>;
  /** The ids of the flow nodes inside each part that may be checked more than once. */
  readonly ranges: Map<object, Span>;
  /** The expressions whose truth decides a branch. */
  readonly tests: Set<ast.Expr>;
  /** The values of `let`s and the arguments of statements' calls, whose facts may be wanted after them. */
  readonly savedTests: Map<ast.Expr, Branches>;
  readonly closures: Map<ast.Lambda | ast.Defer, Closure>;
  readonly misplaced: Map<ast.Expr, Misplaced>;
  /** Uses, inside `comptime`, of variables from outside it. */
  readonly runtimeUses: Set<ast.NameExpr>;
  readonly duplicates: { readonly name: ast.Name; readonly first: ast.Name }[];
  /** Names that only some alternatives of a pattern bind. */
  readonly partlyBound: ast.Name[];
  /** The variables named after `typeof`. */
  readonly typeQueries: Map<ast.Name, Local>;
  /** Empty unless the surroundings want them. */
  readonly spots: Map<ast.Expr | ast.Statement, Spot>;
}
