import type { Bindings, Local } from "../../binder/bindings.ts";
import { branchWant } from "../../checker/body/blocks.ts";
import type { Details, Invocation } from "../../checker/details.ts";
import type { Expr, Item, Let, NameExpr } from "../../syntax/ast.ts";
import { ancestorsAt, descendantsOf } from "../../syntax/walk.ts";
import type { Span } from "../../text/span.ts";
import { NEVER } from "../../types/constructors.ts";
import type { Type } from "../../types/type.ts";
import type { Unit } from "../../workspace/unit.ts";
import { encloses, exprOf, type Lineage } from "../editing/site.ts";
import { commentMarksIn, type CommentMark } from "./comment-marks.ts";
import { decisionsIn, type Decision } from "./decisions.ts";

/** A unit that has a body, with the questions that a refactoring asks of it. Spans count from the unit's start. */
export class CheckedCode {
  readonly item: Item;
  private invocations: ReadonlyMap<Expr, Invocation> | undefined;
  private lets: ReadonlyMap<Span, Let> | undefined;
  private ranges: ReadonlyMap<Span, Expr> | undefined;
  private decided: readonly Decision[] | undefined;
  private commented: readonly CommentMark[] | undefined;
  private captured: ReadonlySet<Local> | undefined;

  private constructor(
    readonly unit: Unit,
    readonly details: Details,
    readonly bindings: Bindings,
  ) {
    this.item = unit.item();
  }

  /** After a syntax error, nobody knows what the code means. */
  static of(unit: Unit, details: Details): CheckedCode | undefined {
    const { body } = details;
    return body && unit.item().errors.length === 0 ? new CheckedCode(unit, details, body.bindings) : undefined;
  }

  get decisions(): readonly Decision[] {
    return (this.decided ??= decisionsIn(this.item, this.details));
  }

  get commentMarks(): readonly CommentMark[] {
    return (this.commented ??= commentMarksIn(this.item));
  }

  hasErrorIn(span: Span): boolean {
    return this.unit.report().findings.problems.some((one) => !one.severity && encloses(span, one.span));
  }

  /** It ends with the node, or with the statement that holds nothing else. */
  lineageOf(node: Span): Lineage {
    const lineage = ancestorsAt(this.item.node, node);
    return lineage.slice(0, lineage.findIndex((one) => one.node === node) + 1);
  }

  typeOf(expr: Expr): Type | undefined {
    const referent = this.details.referentOf(expr.kind === "member" ? expr.name : expr);
    return this.details.typed(expr)?.type ?? (referent && "type" in referent ? referent.type : undefined);
  }

  /** Whether nobody uses its value. The checker records that only for the expressions that branch. */
  isDropped(expr: Expr): boolean {
    const drops = (one: Expr | undefined): boolean =>
      branchWant(one && this.details.typed(one)?.want)?.mode === "dropped";
    const lineage = this.lineageOf(expr);
    const [parent, holder] = [lineage.at(-2), exprOf(lineage.at(-3))];
    if (parent?.sort === "arm") return parent.node.body === expr && drops(holder);
    if (parent?.sort === "expr") return parent.node.kind === "group" && this.isDropped(parent.node);
    if (parent?.sort !== "statement") return false;
    const { node } = parent;
    if (node.kind !== "expression") return node.kind === "defer";
    return node.semicolon || drops(holder) || (holder?.kind === "block" && holder.statements.at(-1) !== node);
  }

  isNever(expr: Expr): boolean {
    return this.typeOf(expr) === NEVER;
  }

  invocationOf(call: Expr): Invocation | undefined {
    return (this.invocations ??= new Map(this.details.invocations.map((one) => [one.call, one]))).get(call);
  }

  /** Whether it is an argument that a function of the prelude calls, and has finished with when it returns. */
  isCallback(call: Expr | undefined, arg: Expr): boolean {
    const target = call && this.invocationOf(call)?.chosen?.target;
    const isBuiltIn = call?.kind === "call" && target?.callable.symbol?.file.isPrelude && !target.receiver;
    return isBuiltIn ? target.type.params[call.args.indexOf(arg)]?.kind === "function" : false;
  }

  localOf(expr: Expr): Local | undefined {
    return expr.kind === "name" ? this.bindings.uses.get(expr)?.local : undefined;
  }

  /** Reads and writes, in the order of the text. */
  usesOf(local: Local): NameExpr[] {
    const uses = [...this.bindings.uses].flatMap(([name, use]) => (use.local === local ? [name] : []));
    return uses.sort((a, b) => a.start - b.start);
  }

  /** Every place that spells the variable's name, its declaration included. */
  mentionsOf(local: Local): Span[] {
    const spans = this.details.occurrences.flatMap(({ span, referent }) =>
      referent.kind === "local" && referent.local === local ? [span] : [],
    );
    return [...new Map([local.name, ...this.usesOf(local), ...spans].map((span) => [span.start, span])).values()];
  }

  /** The `let` that declares this variable and no other. */
  letOf(local: Local): Let | undefined {
    this.lets ??= new Map(
      [...descendantsOf({ sort: "item", node: this.item.node })].flatMap(({ sort, node }) =>
        sort === "statement" && node.kind === "let" && node.pattern.kind === "name" ? [[node.pattern.name, node]] : [],
      ),
    );
    return this.lets.get(local.name);
  }

  /** The `a..b` that the variable of a `for` runs over. */
  rangeOf(local: Local): Expr | undefined {
    this.ranges ??= new Map(
      [...descendantsOf({ sort: "item", node: this.item.node })].flatMap(({ sort, node }) => {
        if (sort !== "statement" || node.kind !== "for" || node.pattern.kind !== "name") return [];
        return node.over.kind === "binary" && node.over.operator.startsWith("..")
          ? [[node.pattern.name, node.over]]
          : [];
      }),
    );
    return this.ranges.get(local.name);
  }

  /** Whether a lambda or a `defer` uses it. */
  isCaptured(local: Local): boolean {
    this.captured ??= new Set([...this.bindings.closures.values()].flatMap(({ captures }) => [...captures]));
    return this.captured.has(local);
  }

  /** The variables of that name which are in scope at a node, hidden ones too, innermost first. */
  variablesNamed(name: string, at: Expr): Local[] {
    const spot = this.bindings.spots.get(at);
    const found = [];
    for (let local = spot?.scope.lookup(name); spot && local; local = local.shadows)
      if (local.id < spot.nextLocal) found.push(local);
    return found;
  }

  /** The names in the span that are declared outside it. */
  freeNamesIn(span: Span): { name: NameExpr; local: Local | undefined }[] {
    const { uses, globals } = this.bindings;
    const names = [...uses.keys(), ...globals.keys()].filter((name) => encloses(span, name));
    return names
      .map((name) => ({ name, local: this.localOf(name) }))
      .filter(({ local }) => !local || !encloses(span, local.name))
      .sort((a, b) => a.name.start - b.name.start);
  }
}

export function isReassigned({ mutable, assignments }: Local): boolean {
  return mutable && assignments.length > 0;
}
