// Where one unit leaves something unsaid that is worth a hint, whatever the settings.
import type { Local } from "../../binder/bindings.ts";
import type { Details } from "../../checker/details.ts";
import type { ItemSymbol } from "../../checker/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { lex } from "../../syntax/lexer.ts";
import * as T from "../../syntax/tokens.ts";
import { descendantsOf } from "../../syntax/walk.ts";
import { VOID } from "../../types/constructors.ts";
import { display } from "../../types/display.ts";
import { HAS_POISON, HAS_VARIABLE, type FunctionType, type Predicate, type Type } from "../../types/type.ts";
import { WorkspaceSymbol } from "../../workspace/symbol.ts";
import type { Unit } from "../../workspace/unit.ts";
import { argumentNames } from "./argument-names.ts";
import { usedAsLiterals } from "./literal-uses.ts";

export interface TypeSite {
  readonly topic: "variableTypes" | "lambdaTypes" | "signatureTypes";
  readonly offset: number;
  readonly lead: ": " | " -> ";
  readonly type: Type;
  readonly predicate?: Predicate | undefined;
  /** The grammar has a place for the type here, and writing it changes nothing. */
  readonly writable: boolean;
}

export type HintSite =
  | TypeSite
  | { readonly topic: "parameterNames"; readonly offset: number; readonly name: string }
  | {
      readonly topic: "effects";
      readonly offset: number;
      readonly symbol: ItemSymbol;
      /** It calls something unknown, which may have more effects. */
      readonly incomplete: boolean;
    };

/** In order. */
export function hintSitesOf(unit: Unit, details: Details): HintSite[] {
  return new Finder(unit, details).sites().sort((a, b) => a.offset - b.offset);
}

class Finder {
  private readonly found: HintSite[] = [];
  private readonly item: ast.Item;
  private readonly namedLambdas = new Map<Local, ast.Lambda>();
  private readonly letValues = new Set<ast.Expr>();
  private usedAsLiterals: ReadonlySet<Local> | undefined;

  constructor(
    private readonly unit: Unit,
    private readonly details: Details,
  ) {
    this.item = unit.item();
  }

  sites(): HintSite[] {
    const { unit, details } = this;
    const invocations = new Map(details.invocations.map((invocation) => [invocation.call, invocation]));
    let incomplete = false;
    for (const { sort, node } of descendantsOf({ sort: "item", node: this.item.node })) {
      if (sort === "statement" && node.kind === "let") this.addLet(node);
      else if (sort === "statement" && node.kind === "for") this.addPattern(node.pattern);
      else if (sort === "expr" && node.kind === "lambda") this.addLambda(node);
      else if (sort === "expr" && node.kind === "call") {
        const invocation = invocations.get(node);
        incomplete ||= !invocation && this.isPoisoned(node);
        for (const { argument, name } of invocation ? argumentNames(invocation, details, this.namedLambdas) : [])
          this.found.push({ topic: "parameterNames", offset: argument.start, name });
      }
    }
    const { node } = this.item;
    if (unit instanceof WorkspaceSymbol && node.kind === "function" && node.body) {
      const { type } = unit.signature();
      this.addParameters("signatureTypes", node);
      if (node.arrow) this.addResult("signatureTypes", node, type);
      const offset = node.effects ? undefined : this.endOfHeading(node, node.body.start);
      if (offset !== undefined) this.found.push({ topic: "effects", offset, symbol: unit, incomplete });
    }
    return this.found;
  }

  private isPoisoned(expr: ast.Expr): boolean {
    return (this.details.typed(expr)?.type.kind ?? "unknown") === "unknown";
  }

  private add(site: TypeSite): void {
    if (!(site.type.flags & (HAS_POISON | HAS_VARIABLE))) this.found.push(site);
  }

  private variable(name: ast.Name): { local: Local; type: Type } | undefined {
    const referent = this.details.referentOf(name);
    return referent?.kind === "local" && !["", "_", "self"].includes(name.text) ? referent : undefined;
  }

  private addLet({ pattern, type: written, value: grouped }: ast.Let): void {
    if (pattern.kind !== "name") return written ? undefined : this.addPattern(pattern);
    const value = ungrouped(grouped);
    const variable = this.variable(pattern.name);
    if (!variable) return;
    const { local, type } = variable;
    if (value.kind === "lambda" && !local.mutable) this.namedLambdas.set(local, value);
    if (written) return;
    // The lambda's own hints say the same in a better place.
    if (value.kind === "lambda") return void this.letValues.add(value);
    if (typeNamedBy(value) === display(type)) return;
    const writable = this.isSound(local.name.start, value.start) && !this.isUsedAsLiteral(local);
    this.add({ topic: "variableTypes", offset: pattern.end, lead: ": ", type, writable });
  }

  /** `let side = "left"` shows as `str` yet fits `"left"`, as it no longer would with `: str`. */
  private isUsedAsLiteral(local: Local): boolean {
    return (this.usedAsLiterals ??= usedAsLiterals(this.item, this.details)).has(local);
  }

  private addPattern(pattern: ast.Pattern): void {
    for (const { sort, node } of descendantsOf({ sort: "pattern", node: pattern })) {
      const type = sort === "pattern" && node.kind === "name" ? this.variable(node.name)?.type : undefined;
      if (type) this.add({ topic: "variableTypes", offset: node.end, lead: ": ", type, writable: false });
    }
  }

  private addLambda(node: ast.Lambda): void {
    this.addParameters("lambdaTypes", node);
    const type = this.details.typed(node)?.type;
    // The result of a short callback is plain from its body.
    if (type?.kind === "function" && (!node.arrow || this.letValues.has(node)))
      this.addResult("lambdaTypes", node, type);
  }

  private addParameters(topic: TypeSite["topic"], node: ast.Lambda | ast.FunctionItem): void {
    for (const { name, type: written } of node.params) {
      const type = written ? undefined : this.variable(name)?.type;
      if (type) this.add({ topic, offset: name.end, lead: ": ", type, writable: !node.broken });
    }
  }

  private addResult(topic: TypeSite["topic"], node: ast.Lambda | ast.FunctionItem, type: FunctionType): void {
    const next = node.effects ?? node.body;
    if (node.result || type.result === VOID || !next) return;
    const offset = this.endOfHeading(node, next.start);
    const { result, predicate } = type;
    if (offset !== undefined) this.add({ topic, offset, lead: " -> ", type: result, predicate, writable: true });
  }

  /** The end of what is written of a function before `next`, a `=>` aside. Nothing, while that is half typed. */
  private endOfHeading(node: ast.Lambda | ast.FunctionItem, next: number): number | undefined {
    if (node.broken) return undefined;
    const { tokens } = lex(this.item.text.slice(node.start, next));
    const last = tokens.findLast(({ tokenType }) => tokenType !== T.FatArrow);
    const end = last && node.start + T.endOf(last);
    return end !== undefined && this.isSound(node.start, end) ? end : undefined;
  }

  private isSound(start: number, end: number): boolean {
    return !this.item.errors.some(({ span }) => start <= span.start && span.start <= end);
  }
}

/** The `T` of `T { … }`, `T.new(…)`, `T.Variant` or `file.T.new(…)`. */
function typeNamedBy(value: ast.Expr): string | undefined {
  if (value.kind === "struct") return value.path.at(-1)?.text;
  const path = value.kind === "call" ? value.callee : value;
  if (path.kind !== "member") return undefined;
  return path.target.kind === "name"
    ? path.target.text
    : path.target.kind === "member"
      ? path.target.name.text
      : undefined;
}
