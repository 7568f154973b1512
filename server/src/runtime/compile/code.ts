// Qala is compiled to JavaScript, as a flat run of statements with a temporary for each value. No text of the program
// is ever part of that: variables go by number, and every string, name and type is a constant that is handed in.
import type { Local } from "../../binder/bindings.ts";
import type { Details, Invocation } from "../../checker/details.ts";
import type { Shape } from "../../checker/patterns/shape.ts";
import type * as ast from "../../syntax/ast.ts";
import { lastStartingAt, type Span } from "../../text/span.ts";
import { UNKNOWN } from "../../types/constructors.ts";
import type { Type } from "../../types/type.ts";
import { COST } from "../budget.ts";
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
/** The actions of the pending `defer`s, first to last. */
export const DEFERRED: Js = "deferred";
export const VOID_VALUE: Js = "null";

export interface Mode {
  /** Steps are counted, and the code may have errors. */
  readonly isChecking: boolean;
  readonly isObserved: boolean;
  readonly maxDepth: number;
}

/** The function, lambda, script or deferred expression being compiled. */
export interface Frame {
  readonly name: string;
  readonly isScript: boolean;
  /** Where it starts. A variable that is declared before that is captured. */
  readonly start: number;
  /** How many `defer`s have been passed and not yet run. */
  pending: number;
  loop: { readonly label: Js; readonly pending: number } | undefined;
}

export class Code {
  readonly lines: Js[] = [""];
  readonly constants: ((machine: Machine) => unknown)[] = [];
  readonly sites: Site[] = [];
  readonly details: Details;
  readonly invocations: ReadonlyMap<ast.Call, Invocation>;
  readonly shapes: ReadonlyMap<ast.Arm, Shape>;
  readonly tests: ReadonlyMap<ast.TypeTest, Type>;
  frame: Frame = { name: "", isScript: false, start: 0, pending: 0, loop: undefined };
  private readonly known = new Map<unknown, Js>();
  /** In order of position. */
  private readonly errors: Span[];
  private names = 0;
  /** Temporaries are a stack. The host gives each its own room in a call, so a long body must use the same few again. */
  private temporaries = { inUse: 0, most: 0 };
  /** The lines since the last brace, which are paid for together, and the slot of the line that pays. */
  private stretch = { cost: 0, slot: 0 };

  constructor(
    readonly source: Source,
    readonly mode: Mode,
  ) {
    const details = (this.details = source.details);
    this.invocations = new Map(details.invocations.map((one) => [one.call, one]));
    this.shapes = new Map(details.arms.map(({ arm, shape }) => [arm, shape]));
    this.tests = new Map(details.tests.map(({ node, type }) => [node, type]));
    this.errors = source.problems
      .filter(({ severity, code }) => severity === undefined && code !== "hole")
      .map(({ span }) => span)
      .sort((a, b) => a.start - b.start);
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
    this.charge(COST.operation);
  }

  /** Adds to what it costs to get here. */
  charge(units: number): void {
    this.stretch.cost += units;
  }

  /** A line that is written later, when more is known. */
  private reserveLine(): (js: Js) => void {
    const slot = this.lines.push("") - 1;
    return (js) => (this.lines[slot] = js);
  }

  private brace(js: Js): void {
    const { cost, slot } = this.stretch;
    if (this.mode.isChecking && cost > 0) this.lines[slot] = `${BUDGET}.work(${cost});`;
    this.stretch = { cost: 0, slot: this.lines.push(js, "") - 1 };
  }

  block(head: Js, body: () => void, tail: Js = ""): void {
    this.charge(COST.operation);
    this.brace(`${head} {`);
    this.briefly(body);
    this.brace(`} ${tail}`);
  }

  /** Gives a new function of the host's. */
  closure(frame: Pick<Frame, "name" | "isScript" | "start">, params: readonly Js[], body: () => void): Js {
    const [made, outer, temporaries] = [this.temporary(VOID_VALUE), this.frame, this.temporaries];
    this.charge(2 * COST.object);
    this.brace(`${made} = (${params}) => {`);
    const declare = this.reserveLine();
    this.frame = { ...frame, pending: 0, loop: undefined };
    this.temporaries = { inUse: 0, most: 0 };
    body();
    declare(this.declarations());
    this.frame = outer;
    this.temporaries = temporaries;
    this.brace("};");
    return made;
  }

  /** Of what the current function has used. */
  declarations(): Js {
    return `let ${[DEFERRED, ...Array.from({ length: this.temporaries.most }, (_, index) => `t${index}`)]};`;
  }

  /** A new name, for a label or a variable. */
  fresh(): Js {
    return `n${this.names++}`;
  }

  /** Evaluates it here and now. The value lasts to the end of the enclosing `block`, `briefly` or `reusing`. */
  temporary(js: Js): Js {
    const { temporaries } = this;
    const name = `t${temporaries.inUse++}`;
    temporaries.most = Math.max(temporaries.most, temporaries.inUse);
    if (name !== js) this.line(`${name} = ${js};`);
    return name;
  }

  /** For code that leaves no value behind. */
  briefly(compile: () => void): void {
    const { inUse } = this.temporaries;
    compile();
    this.temporaries.inUse = inUse;
  }

  /** Gives a function that frees the temporaries taken from now on, but for one that holds the value it is given. */
  reusing(): (value: Js) => Js {
    const { inUse } = this.temporaries;
    return (value) => {
      this.temporaries.inUse = inUse;
      return value.startsWith("t") && Number(value.slice(1)) >= inUse ? this.temporary(value) : value;
    };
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
    const writeGuard = this.reserveLine();
    const result = compile();
    const after = (offset: number): number => lastStartingAt(this.errors, offset, (span) => span.start) + 1;
    for (let index = after(end) - 1, first = after(start - 1); index >= first; index--) {
      if ((this.errors[index]?.end ?? 0) > end) continue;
      this.errors.splice(index, 1);
      writeGuard(`${op("abandon")};`);
    }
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
