// Works out the footprint of any part of one unit. What it cannot know, it takes to do everything.
import type { Local } from "../../binder/bindings.ts";
import type { ItemSymbol } from "../../checker/symbols.ts";
import type { Assign, Call, Expr } from "../../syntax/ast.ts";
import { linksOf, ungrouped } from "../../syntax/chains.ts";
import { childrenOf, type Syntax } from "../../syntax/walk.ts";
import { EFFECT, PURE, type Effects } from "../../types/effects.ts";
import { apparentMembers, holdsFunction } from "../../types/members.ts";
import { findInside } from "../../types/search.ts";
import type { Type } from "../../types/type.ts";
import { effectTableFor } from "../../workspace/file-diagnostics.ts";
import { encloses } from "../editing/site.ts";
import { isReassigned, type CheckedCode } from "./checked-code.ts";
import { faultsOfCall, faultsOf } from "./faults.ts";
import { ACTS, ANY_CALL, CALLS, CREATES, Footprint, INSPECTS, JUMPS, LEAVES } from "./footprint.ts";
import { MUTATES, PROPAGATES, RETURNS } from "./footprint.ts";

/** Values of these kinds are shared, or may hide one that is. */
const SHARED_KINDS = ["list", "dictionary", "function", "any", "param", "computed", "interface", "unknown"];
/** How many variables are followed, each holding a lambda that calls the next. */
const MAX_HELD_DEPTH = 20;

export const asSyntax = (node: Expr): Syntax => ({ sort: "expr", node });

export class Footprints {
  private readonly known = new Map<object, Footprint>();
  private readonly standIns = new Map<Local, Footprint>();
  private readonly items = new Map<ItemSymbol, number>();
  private heldDepth = 0;

  constructor(readonly code: CheckedCode) {}

  /** From now on each use of the variable counts as the code that is going to replace it. */
  standIn(local: Local, footprint: Footprint): void {
    this.standIns.set(local, footprint);
    this.known.clear();
  }

  of(root: Syntax): Footprint {
    const found = this.known.get(root.node) ?? this.walk(root);
    this.known.set(root.node, found);
    return found;
  }

  ofAll(parts: readonly Syntax[]): Footprint {
    return parts.reduce((all, part) => all.add(this.of(part)), new Footprint());
  }

  /** What it creates counts only if its value can hold on to it. */
  ofValue(expr: Expr): Footprint {
    return this.of(asSyntax(expr)).without(this.isShared(expr) ? 0 : CREATES);
  }

  /** Whether its value may lead to something that has an identity. */
  isShared(expr: Expr): boolean {
    const type = this.code.typeOf(expr);
    const isShared = (one: Type): boolean => SHARED_KINDS.includes(one.kind) || (one.kind === "record" && one.open);
    return !type || findInside(type, isShared) !== undefined;
  }

  private walk(root: Syntax): Footprint {
    const all = new Footprint();
    const pending = [{ syntax: root, inLoop: false }];
    for (let next; (next = pending.pop());) {
      const { syntax, inLoop } = next;
      const { sort, node } = syntax;
      all.traits |= faultsOf(this.code, syntax);
      if (sort === "expr") all.add(this.ofExpr(node), inLoop ? JUMPS : 0);
      if (sort === "expr" && node.kind === "lambda") continue;
      if (sort === "statement" && node.kind === "assign") all.add(this.ofStore(node));
      if (sort === "statement" && node.kind === "defer") all.traits |= ACTS;
      if (sort === "statement" && node.kind === "for" && this.isShared(node.over)) all.traits |= INSPECTS;
      const loopBody = sort === "statement" && "body" in node ? node.body : undefined;
      for (const child of childrenOf(syntax))
        pending.push({ syntax: child, inLoop: inLoop || child.node === loopBody });
    }
    for (const locals of [all.reads, all.writes])
      for (const local of locals)
        if (this.code.bindings.locals[local.id] === local && encloses(root.node, local.name)) locals.delete(local);
    return all;
  }

  /** Apart from its parts. */
  private ofExpr(expr: Expr): Footprint {
    const looksInto = (...parts: readonly (Expr | string)[]): Footprint =>
      new Footprint(parts.some((part) => typeof part !== "string" && this.isShared(part)) ? INSPECTS : 0);
    const type = this.code.typeOf(expr);
    switch (expr.kind) {
      case "name":
        return this.ofRead(this.code.localOf(expr));
      case "call":
        return this.ofCall(expr);
      case "index":
        return looksInto(expr.target);
      case "interpolation":
        return looksInto(...expr.parts);
      case "is":
        return looksInto(expr.operand);
      case "match":
        return looksInto(expr.subject);
      case "binary":
        if (expr.operator.startsWith("..")) return new Footprint(CREATES);
        return "+-*/%".includes(expr.operator) ? new Footprint() : looksInto(expr.left, expr.right);
      case "sequence":
      case "repeat":
        return new Footprint(type?.kind === "array" ? 0 : CREATES);
      case "dictionary":
      case "lambda":
        return new Footprint(CREATES);
      case "return":
        return new Footprint(RETURNS);
      case "try":
        return new Footprint(PROPAGATES);
      case "break":
      case "continue":
        return new Footprint(JUMPS);
      default:
        return new Footprint(expr.kind === "hole" || expr.kind === "error" ? ANY_CALL : 0);
    }
  }

  private ofRead(local: Local | undefined): Footprint {
    const read = new Footprint(local?.isShared ? INSPECTS : 0);
    if (local && isReassigned(local)) read.reads.add(local);
    return (local && this.standIns.get(local)) ?? read;
  }

  private ofStore({ target }: Assign): Footprint {
    const links = linksOf(ungrouped(target));
    const owners = links.flatMap((link) => (link.kind === "index" ? [this.code.typeOf(link.target)] : []));
    const store = new Footprint(owners.length > 0 ? MUTATES : 0);
    const isCollection = (type: Type | undefined): boolean =>
      type !== undefined && apparentMembers(type).every(({ kind }) => kind === "list" || kind === "dictionary");
    const local = links[0] && this.code.localOf(links[0]);
    if (!local?.mutable || owners.some(isCollection)) return store;
    store.writes.add(local);
    if (this.code.isCaptured(local)) store.traits |= MUTATES;
    return store;
  }

  private ofCall(call: Call): Footprint {
    const { callee, args } = call;
    const invocation = this.code.invocationOf(call);
    if (!invocation) return this.whenCalled(callee);
    const { targets, chosen } = invocation;
    const operands = [...args, ...targets.flatMap(({ receiver }) => receiver?.expr ?? [])];
    // No item has state of its own, so it reaches only what it is given.
    const unreachable = operands.some((operand) => this.isShared(operand)) ? 0 : MUTATES | INSPECTS;
    const all = new Footprint(CALLS | (this.isShared(call) ? CREATES : 0));
    for (const { callable, receiver } of targets) {
      if (callable.symbol) all.traits |= this.ofItem(callable.symbol) & ~unreachable;
      else all.add(receiver ? new Footprint(ANY_CALL) : this.whenCalled(callee));
    }
    if (!chosen) all.traits |= ANY_CALL;
    for (const arg of args) {
      const type = this.code.typeOf(arg);
      if (!type || holdsFunction(type)) all.add(this.whenCalled(arg));
    }
    return all;
  }

  private whenCalled(value: Expr): Footprint {
    const expr = ungrouped(value);
    if (expr.kind === "lambda") {
      const body = this.ofAll(childrenOf(asSyntax(expr))).without(LEAVES);
      return body.add(new Footprint(body.isVolatile ? INSPECTS : 0));
    }
    const referent = this.code.details.referentOf(expr.kind === "member" ? expr.name : expr);
    if (referent?.kind === "variant") return new Footprint();
    if (referent?.kind === "item" && referent.symbol.kind === "function") {
      const takesFunctions = referent.symbol.signature().type.params.some(holdsFunction);
      return new Footprint(takesFunctions ? ANY_CALL : this.ofItem(referent.symbol));
    }
    const local = this.code.localOf(expr);
    const held = local && !local.mutable && this.heldDepth < MAX_HELD_DEPTH && this.code.letOf(local)?.value;
    if (!held) return new Footprint(ANY_CALL);
    this.heldDepth++;
    const found = this.whenCalled(held);
    this.heldDepth--;
    return found;
  }

  private ofItem(symbol: ItemSymbol): number {
    const traits = this.items.get(symbol) ?? traitsOf(symbol);
    this.items.set(symbol, traits);
    return traits;
  }
}

export function effectsOfItem(symbol: ItemSymbol): Effects {
  return symbol.signature().written ?? effectTableFor([symbol]).effectsOf(symbol);
}

function traitsOf(symbol: ItemSymbol): number {
  const effects = effectsOfItem(symbol);
  if (effects === PURE) return INSPECTS | CALLS | faultsOfCall(symbol);
  // Written on a function, `io` permits everything.
  const mutating = symbol.file.isPrelude ? EFFECT.alloc : EFFECT.alloc | EFFECT.io;
  return effects & mutating ? ANY_CALL : ANY_CALL & ~MUTATES;
}
