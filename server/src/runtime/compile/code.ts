// Qala is compiled to JavaScript, as a flat run of statements with a temporary for each value. No text of the program
// is ever part of that: variables go by number, and every string, name and type is a constant that is handed in.
import type { Local } from "../../binder/bindings.ts";
import type { Details, Invocation } from "../../checker/details.ts";
import type { Problem } from "../../checker/findings.ts";
import type { Shape } from "../../checker/patterns/shape.ts";
import type * as ast from "../../syntax/ast.ts";
import type { Span } from "../../text/span.ts";
import { UNKNOWN } from "../../types/constructors.ts";
import type { Type } from "../../types/type.ts";
import type { Site } from "../faults.ts";
import type { Machine } from "../machine.ts";
import type { Operation } from "../operations.ts";
import type { Source } from "../source.ts";

/** JavaScript. Where it stands for a value it is a temporary, a constant or a number, so it may be used twice. */
export type Js = string;

/** What generated code always has in scope. */
export const MACHINE: Js = "m";
export const BUDGET: Js = "b";
export const DEPTH: Js = "d";
export const VOID_VALUE: Js = "null";

export interface Mode {
  /** Steps are counted, and the code may have errors. */
  readonly isChecking: boolean;
  readonly isObserved: boolean;
  readonly maxDepth: number;
}

/** The function, lambda or script being compiled. */
export interface Frame {
  readonly name: string;
  readonly isScript: boolean;
  /** The `defer`s that have been passed and not yet run, first to last. */
  readonly pending: Js[];
  loop: { readonly label: Js; readonly pending: number } | undefined;
}

export class Code {
  readonly lines: Js[] = [];
  readonly constants: ((machine: Machine) => unknown)[] = [];
  readonly sites: Site[] = [];
  readonly details: Details;
  readonly invocations: ReadonlyMap<ast.Call, Invocation>;
  readonly shapes: ReadonlyMap<ast.Arm, Shape>;
  readonly tests: ReadonlyMap<ast.TypeTest, Type>;
  frame: Frame = { name: "", isScript: false, pending: [], loop: undefined };
  private readonly known = new Map<unknown, Js>();
  private errors: readonly Problem[];
  private names = 0;

  constructor(
    readonly source: Source,
    readonly mode: Mode,
  ) {
    const details = (this.details = source.details);
    this.invocations = new Map(details.invocations.map((one) => [one.call, one]));
    this.shapes = new Map(details.arms.map(({ arm, shape }) => [arm, shape]));
    this.tests = new Map(details.tests.map(({ node, type }) => [node, type]));
    this.errors = source.problems.filter(({ severity, code }) => severity === undefined && code !== "hole");
  }

  typeOf(expr: ast.Expr): Type {
    return this.details.typed(expr)?.type ?? UNKNOWN;
  }

  localOf(name: Span): Local | undefined {
    const referent = this.details.referentOf(name);
    return referent?.kind === "local" ? referent.local : undefined;
  }

  line(js: Js): void {
    this.lines.push(js);
  }

  block(head: Js, body: () => void): void {
    this.line(`${head} {`);
    body();
    this.line("}");
  }

  /** A new name, for a label or a variable. */
  fresh(): Js {
    return `t${this.names++}`;
  }

  /** Evaluates it here and now. */
  temporary(js: Js, keyword: "const" | "let" = "const"): Js {
    const name = this.fresh();
    this.line(`${keyword} ${name} = ${js};`);
    return name;
  }

  constant(value: unknown): Js {
    const name = this.known.get(value) ?? this.linked(() => value);
    this.known.set(value, name);
    return name;
  }

  /** A constant that each evaluation makes for itself. */
  linked(make: (machine: Machine) => unknown): Js {
    return `k${this.constants.push(make) - 1}`;
  }

  /** Says that a fault from here on is this expression's. */
  at(span: Span): void {
    const { source } = this;
    this.line(`at = ${this.sites.push({ within: this.frame.name, locate: () => source.locate(span) }) - 1};`);
  }

  /** An operation that can fault. */
  attempt(span: Span, js: Js): Js {
    this.at(span);
    return this.temporary(js);
  }

  step(): void {
    if (this.mode.isChecking) this.line(`${BUDGET}.step();`);
  }

  /** For code that cannot be run because of an error. */
  abandon(): Js {
    this.line(`${op("abandon")};`);
    return VOID_VALUE;
  }

  /** Compiles a node so that reaching it abandons the evaluation, if it has an error that is in none of its parts. */
  guarding<Result>({ start, end }: Span, compile: () => Result): Result {
    if (this.errors.length === 0) return compile();
    const slot = this.lines.push("") - 1;
    const result = compile();
    const others = this.errors.filter(({ span }) => span.start < start || span.end > end);
    if (others.length < this.errors.length) this.lines[slot] = `${op("abandon")};`;
    this.errors = others;
    return result;
  }

  observe(event: "value" | "reach" | "assign", node: unknown, ...values: Js[]): void {
    if (this.mode.isObserved) this.line(`${this.observerCall(event, node, ...values)};`);
  }

  observerCall(event: string, node: unknown, ...values: Js[]): Js {
    return `${MACHINE}.options.observer.${event}(${[this.constant(this.source), this.constant(node), ...values]})`;
  }
}

export function op(name: Operation, ...args: Js[]): Js {
  return `${name}(${args})`;
}
