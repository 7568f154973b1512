// What an editor or the evaluator needs to know of one item, beyond its problems. Spans count from the item's start.
import type { Bindings, Local } from "../binder/bindings.ts";
import type { Arm, Call, Expr, Name, Statement, TypeNode, TypeTest } from "../syntax/ast.ts";
import type { Span } from "../text/span.ts";
import type { Declaration, FunctionType, ParamType, Type } from "../types/type.ts";
import type { Want } from "./body/context.ts";
import type { Target } from "./calls/callee.ts";
import type { Site } from "./costs.ts";
import type { Reason } from "./flow/fact.ts";
import type { Shape } from "./patterns/shape.ts";
import type { FileScope, ItemSymbol } from "./symbols.ts";

/** How a variable or a part of one came to have its type at one spot. */
export interface Narrowing {
  readonly declared: Type;
  readonly reasons: readonly Reason[];
}

/** What one name in the text refers to. */
export type Referent =
  | { readonly kind: "local"; readonly local: Local; readonly type: Type; readonly narrowing?: Narrowing }
  | {
      readonly kind: "field";
      readonly name: string;
      readonly type: Type;
      readonly owner?: Type | undefined;
      readonly narrowing?: Narrowing | undefined;
    }
  | { readonly kind: "item"; readonly symbol: ItemSymbol; readonly instance?: FunctionType | undefined }
  | { readonly kind: "variant"; readonly declaration: Declaration; readonly name: string }
  | { readonly kind: "interfaceMethod"; readonly declaration: Declaration; readonly name: string }
  | { readonly kind: "interfaceParam"; readonly name: string; readonly type: Type }
  | { readonly kind: "typeParam"; readonly param: ParamType }
  | { readonly kind: "namespace"; readonly name: string; readonly file: FileScope }
  | { readonly kind: "unknown"; readonly name: string };

export interface Occurrence {
  readonly span: Span;
  readonly referent: Referent;
}

/** What stands before a `.`, with the span of the name after it. */
export interface Access {
  readonly span: Span;
  readonly owner:
    | Type
    | { readonly kind: "static"; readonly declaration: Declaration }
    | { readonly kind: "namespace"; readonly file: FileScope };
}

export interface Typed {
  readonly expr: Expr;
  /** Poison if it falls short of `want`. It says nothing of a block, an `if` or a `match` whose value is dropped. */
  readonly type: Type;
  readonly want: Want | undefined;
}

/** A call of anything but a variant. */
export interface Invocation {
  readonly call: Call;
  readonly name: Name;
  /** The overloads, or one for each member of a union. */
  readonly targets: readonly Target[];
  /** Missing if the arguments are miscounted. */
  readonly chosen: { readonly target: Target; readonly instance: FunctionType } | undefined;
}

export interface Variable {
  readonly local: Local;
  readonly declared: Type;
  /** As narrowed. */
  readonly type: Type;
}

/** A function's, a constant's or the script's code. */
export interface BodyDetails {
  readonly bindings: Bindings;
  /** The calls and stores that have effects, those in lambdas aside. */
  readonly sites: readonly Site[];
  /** The variables in scope just before it runs, innermost first. */
  variablesAt(node: Expr | Statement): Variable[];
  isDead(statement: Statement): boolean;
}

export class Details {
  /** The span of each is the very node of the tree. */
  readonly occurrences: Occurrence[] = [];
  readonly accesses: Access[] = [];
  /** Parts before their whole. The name of an item or a method that is called is no expression of its own. */
  readonly expressions: Typed[] = [];
  /** What each written type stands for. */
  readonly written: { readonly node: TypeNode; readonly type: Type }[] = [];
  readonly invocations: Invocation[] = [];
  readonly tests: { readonly node: TypeTest; readonly type: Type; readonly operand: Type }[] = [];
  readonly arms: { readonly arm: Arm; readonly shape: Shape; readonly subject: Type }[] = [];
  body: BodyDetails | undefined;
  /** Those in the item's documentation. Their names and expressions are in the lists above. */
  readonly examples: { readonly expr: Expr; readonly body: BodyDetails }[] = [];
  private byExpr: ReadonlyMap<Expr, Typed> | undefined;
  private bySpan: ReadonlyMap<Span, Referent> | undefined;

  get lists(): unknown[][] {
    return [this.occurrences, this.accesses, this.expressions, this.written, this.invocations, this.tests, this.arms];
  }

  typed(expr: Expr): Typed | undefined {
    return (this.byExpr ??= new Map(this.expressions.map((one) => [one.expr, one]))).get(expr);
  }

  referentOf(name: Span): Referent | undefined {
    return (this.bySpan ??= new Map(this.occurrences.map(({ span, referent }) => [span, referent]))).get(name);
  }
}
