// What evaluating a piece of code may do, as far as that limits where it can be moved.
import type { Local } from "../../binder/bindings.ts";
import type { Cost } from "../../checker/costs.ts";
import type { Invocation } from "../../checker/details.ts";
import type { ItemSymbol } from "../../checker/symbols.ts";
import type { Expr } from "../../syntax/ast.ts";
import { EFFECT, PURE, type Effects } from "../../types/effects.ts";
import { holdsFunction, isOpaque } from "../../types/members.ts";
import { findInside } from "../../types/search.ts";
import type { Type } from "../../types/type.ts";
import { effectTableFor } from "../../workspace/file-diagnostics.ts";
import type { Code } from "./code.ts";
import { partsFirst, type Term } from "./terms.ts";

/** A set of the bits below. */
export type Traits = number;

export const ACTS = 1;
/** It changes a list, a dictionary or a variable that a lambda assigns. */
export const MUTATES = 2;
export const ASSIGNS = 4;
export const READS_SHARED = 8;
export const READS_VARIABLE = 16;
const RETURNS = 32;
/** It breaks or continues a loop around it. */
const JUMPS = 64;
export const LEAVES = RETURNS | JUMPS;
export const READS = READS_SHARED | READS_VARIABLE;
export const UNKNOWN_CALL = ACTS | MUTATES | READS_SHARED;

const LEAVING: Readonly<Record<string, Traits>> = { return: RETURNS, try: RETURNS, break: JUMPS, continue: JUMPS };

export function leaving({ label }: Term): Traits {
  return LEAVING[label] ?? 0;
}

/** Whether it may look into the lists and dictionaries that its parts give, rather than only hand them on. */
export function inspectsParts({ label }: Term): boolean {
  return /^(?:call|index|interpolation|for|is|in|match|[=!]=)(?: |$)/.test(label);
}

function traitsOfEffects(effects: Effects, isBuiltIn: boolean): Traits {
  // Written on a function, `io` permits everything.
  const mutating = isBuiltIn ? EFFECT.alloc : EFFECT.alloc | EFFECT.io;
  return effects === PURE ? 0 : effects & mutating ? ACTS | MUTATES : ACTS;
}

export class Behaviour {
  private readonly traits = new Map<Term, Traits>();
  /** What calling each immutable variable that holds a function would do. */
  private readonly held = new Map<Local, Traits>();
  private readonly invocations: ReadonlyMap<Expr, Invocation>;
  private readonly sharing = new Map<Type, boolean>();

  /** `items` remembers the traits of functions from one unit to the next. */
  constructor(
    private readonly code: Code,
    private readonly items: Map<ItemSymbol, Traits>,
  ) {
    this.invocations = new Map(code.details.invocations.map((one) => [one.call, one]));
    for (const term of code.roots.flatMap(partsFirst)) {
      const inner = term.parts.reduce((all, part) => all | this.of(part), 0);
      const kind = term.syntax.sort === "statement" ? term.syntax.node.kind : term.expr?.kind;
      const kept = kind === "lambda" ? 0 : kind === "while" || kind === "for" ? inner & ~JUMPS : inner;
      this.traits.set(term, kept | this.own(term));
      if (kind === "let") this.noteVariable(term);
    }
  }

  of(term: Term): Traits {
    return this.traits.get(term) ?? 0;
  }

  /** Apart from evaluating its parts. */
  own(term: Term): Traits {
    const { syntax, parts } = term;
    const local = term.expr && this.code.localOf(term);
    if (local) return local.assignments.length > 0 ? READS_VARIABLE | (local.isShared ? READS_SHARED : 0) : 0;
    if (syntax.sort === "statement" && syntax.node.kind === "assign") return ACTS | MUTATES | ASSIGNS;
    if (syntax.sort === "statement" && syntax.node.kind === "defer") return ACTS;
    const reads = inspectsParts(term) && parts.some((part) => this.isShared(part)) ? READS_SHARED : 0;
    return reads | leaving(term) | (term.label === "call" ? this.ofCall(term) : 0);
  }

  /** What a call of it would do, if it is a function. */
  whenCalled(term: Term): Traits {
    const type = this.code.typeOf(term);
    if (type && !holdsFunction(type)) return 0;
    const body = term.expr?.kind === "lambda" ? term.parts.at(-1) : undefined;
    if (body) return this.of(body) & ~LEAVES;
    const referent = this.code.referentOf(term);
    if (referent?.kind === "item" && referent.symbol.kind === "function") return this.ofItem(referent.symbol);
    if (referent?.kind === "variant") return 0;
    const local = this.code.localOf(term);
    return (local && this.held.get(local)) ?? UNKNOWN_CALL;
  }

  ofItem(symbol: ItemSymbol): Traits {
    const effects = (): Effects => symbol.signature().written ?? effectTableFor([symbol]).effectsOf(symbol);
    const traits = this.items.get(symbol) ?? traitsOfEffects(effects(), symbol.file.isPrelude);
    this.items.set(symbol, traits);
    return traits;
  }

  /** Whether its value may lead to something that can change. */
  isShared(term: Term): boolean {
    const type = this.code.typeOf(term);
    if (!type) return false;
    const canChange = (one: Type): boolean => one.kind === "list" || one.kind === "dictionary" || isOpaque(one);
    const isShared = this.sharing.get(type) ?? findInside(type, canChange) !== undefined;
    this.sharing.set(type, isShared);
    return isShared;
  }

  private ofCall({ expr, parts: [callee, ...args] }: Term): Traits {
    const invocation = expr && this.invocations.get(expr);
    if (!callee || !invocation) return 0;
    const ofCost = (cost: Cost): Traits =>
      cost.kind === "inferred" ? this.ofItem(cost.symbol) : traitsOfEffects(cost.effects, cost.kind === "builtIn");
    const { chosen, targets } = invocation;
    const isNamed = targets.every(({ receiver, callable }) => receiver ?? callable.symbol);
    const called = isNamed ? targets.flatMap(({ callable }) => callable.costs.map(ofCost)) : [this.whenCalled(callee)];
    const receiver = chosen?.target.receiver ? callee.parts : [];
    const reads = receiver.some((part) => this.isShared(part)) ? READS_SHARED : 0;
    return [...called, ...args.map((arg) => this.whenCalled(arg))].reduce((all, one) => all | one, reads);
  }

  private noteVariable({ parts }: Term): void {
    const [local, value] = [parts[0] && this.code.localOf(parts[0]), parts.at(-1)];
    if (local && value && !local.mutable) this.held.set(local, this.whenCalled(value));
  }
}
