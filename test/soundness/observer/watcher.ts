// Holds a run to what the checker said of the program, and stops it at the first thing that is untrue.
import { entryFor } from "../../../server/src/checker/body/access.ts";
import type { Typed } from "../../../server/src/checker/details.ts";
import type { ItemSymbol } from "../../../server/src/checker/symbols.ts";
import type { Observer } from "../../../server/src/runtime/observer.ts";
import { asSource } from "../../../server/src/runtime/show.ts";
import type { Source } from "../../../server/src/runtime/source.ts";
import { Sequence, type Callable, type Value } from "../../../server/src/runtime/values.ts";
import type { Arm, Assign, Expr, FunctionItem, Index, Lambda, Statement } from "../../../server/src/syntax/ast.ts";
import { ungrouped } from "../../../server/src/syntax/chains.ts";
import type { Span } from "../../../server/src/text/span.ts";
import { display } from "../../../server/src/types/display.ts";
import { displayEffects, EFFECT, PURE, type Effects } from "../../../server/src/types/effects.ts";
import { partOfAll } from "../../../server/src/types/parts.ts";
import { isSubtype } from "../../../server/src/types/subtype.ts";
import { HAS_POISON, HAS_VARIABLE, type Type } from "../../../server/src/types/type.ts";
import { effectTableFor } from "../../../server/src/workspace/file-diagnostics.ts";
import { Collections } from "./collections.ts";
import { Ledger } from "./ledger.ts";
import { Membership } from "./membership.ts";

export class Breach {
  constructor(
    readonly kind: "type" | "poison" | "list" | "reach" | "effect",
    readonly message: string,
  ) {}
}

/** Thrown when a run takes too long or builds too much, as a mutant may. */
export class Runaway {
  constructor(readonly what: string) {}
}

const LIMITS = { values: 20_000, depth: 100, size: 2000 };

/** Listed here again, so that a wrong clause in the prelude would show. */
const BUILT_IN_EFFECTS: readonly [Effects, RegExp][] = [
  [EFFECT.io, /^(e?println|print|open|close|.*read_all|args|env|read_line|read_file|write_file|exit)$/],
  [EFFECT.alloc, /^(push|pop|remove)$/],
  [EFFECT.panic, /^(assert|fail)$/],
];

const HAND_ON_THEIR_WANT = new Set<Expr["kind"]>(["block", "if", "match", "group"]);
const READ_A_PLACE = new Set<Expr["kind"]>(["name", "member", "index"]);

export class Watcher implements Observer {
  readonly collections = new Collections();
  /** How many values have been held to a type. */
  values = 0;
  /** Whether a place was read at a strictly narrower type than it has without facts. */
  readNarrowed = false;
  private readonly membership = new Membership();
  private readonly ledger = new Ledger();
  private readonly searched = new Set<Source>();

  value(source: Source, { expr, type, want }: Typed, value: Value): void {
    this.keepWithinLimits(value);
    if (want?.mode === "dropped" && HAND_ON_THEIR_WANT.has(expr.kind)) return;
    const name = expr.kind === "name" ? expr : expr.kind === "member" ? expr.name : undefined;
    const referent = name && source.details.referentOf(name);
    if (referent?.kind === "local" || referent?.kind === "field") {
      const { narrowing } = referent;
      this.readNarrowed ||= narrowing !== undefined && !isSubtype(narrowing.declared, referent.type);
      if (referent.kind === "local") this.collections.stored(value, narrowing?.declared ?? referent.type);
      // What a hover shows can be more exact than the type of the expression.
      if (referent.type !== type) this.hold(source, expr, referent.type, value);
    }
    if (expr.kind === "index") this.readNarrowed ||= isNarrowedEntry(source, expr, type);
    if (!READ_A_PLACE.has(ungrouped(expr).kind)) this.collections.stored(value, type);
    this.hold(source, expr, type, value);
    this.collections.seen(value, type);
  }

  reach(source: Source, node: Statement | Arm): void {
    if (!this.searched.has(source)) this.searchForPoison(source);
    const isDead =
      ("kind" in node && source.details.body?.isDead(node)) ||
      source.problems.some(({ code, span }) => code === "unreachable_code" && span.start === node.start);
    if (isDead) throw new Breach("reach", `${quoted(source, node)} was called unreachable, and was reached`);
  }

  assign(source: Source, node: Assign, changed: Value | undefined): void {
    if (changed !== undefined || isCaptured(source, node)) this.spend(EFFECT.alloc, () => quoted(source, node));
    if (changed !== undefined) this.noteWrite(changed, () => quoted(source, node));
  }

  function(source: Source, node: FunctionItem | Lambda, run: Callable): Callable {
    if (!this.searched.has(source)) this.searchForPoison(source);
    const written = node.effects?.effects.reduce((all, effect) => all | EFFECT[effect], PURE);
    const symbol = node.kind === "lambda" ? undefined : source.symbol;
    const type = node.kind === "lambda" ? source.details.typed(node)?.type : symbol?.signature().type;
    const params = type?.kind === "function" ? type.params : [];
    const entered: Callable = (depth, ...args) => {
      params.slice(0, args.length).forEach((param, index) => {
        this.collections.stored(args[index], param);
        this.hold(source, node.params[index].name, param, args[index]);
      });
      return run(depth, ...args);
    };
    if (!symbol) return this.ledger.track({ name: "a lambda", allowed: written }, entered, true);
    const allowed = written ?? effectTableFor([symbol]).effectsOf(symbol);
    return this.ledger.track({ name: `\`${symbol.name}\``, allowed }, entered);
  }

  builtIn({ name }: ItemSymbol, run: Callable): Callable {
    const [effect] = BUILT_IN_EFFECTS.find(([, names]) => names.test(name)) ?? [];
    return this.ledger.track({ name, allowed: undefined }, (depth, ...args) => {
      if (effect) this.spend(effect, () => `\`${name}\``);
      const result = run(depth, ...args);
      if (effect === EFFECT.alloc) this.noteWrite(args[0], () => `\`${name}\``);
      return result;
    });
  }

  /** Poison fits every type, so with no error behind it, it is a hole even in code that this run does not reach. */
  private searchForPoison(source: Source): void {
    this.searched.add(source);
    const found = source.details.expressions.find(({ type }) => type.flags & (HAS_POISON | HAS_VARIABLE));
    if (found) throw new Breach("poison", `${quoted(source, found.expr)} is ${display(found.type)}, with no error`);
  }

  private hold(source: Source, span: Span, type: Type, value: Value): void {
    if (!this.membership.has(type, value))
      throw new Breach("type", `${quoted(source, span)} has the type ${display(type)}, and gave ${asSource(value)}`);
  }

  private spend(effect: Effects, spender: () => string): void {
    const account = this.ledger.overdrawnBy(effect);
    if (!account) return;
    const promise = `${account.name} is ${displayEffects(account.allowed ?? PURE)}`;
    throw new Breach("effect", `${promise}, and did ${displayEffects(effect)} through ${spender()}`);
  }

  private noteWrite(collection: Value, writer: () => string): void {
    const broken = this.collections.write(collection);
    if (broken) throw new Breach("list", `${writer()} turned a ${display(broken)} into ${asSource(collection)}`);
  }

  private keepWithinLimits(value: Value): void {
    if (++this.values > LIMITS.values || this.ledger.depth > LIMITS.depth) throw new Runaway("steps");
    const size = typeof value === "string" ? value.length : value instanceof Sequence ? value.items.length : 0;
    if (size > LIMITS.size) throw new Runaway("size");
  }
}

function isNarrowedEntry({ details }: Source, { target, index }: Index, type: Type): boolean {
  const owner = details.typed(target)?.type;
  const unnarrowed = owner && partOfAll(owner, entryFor(index));
  return unnarrowed !== undefined && !isSubtype(unnarrowed, type);
}

/** Whether the assignment stands in a lambda and its variable was declared outside that. */
function isCaptured({ details }: Source, node: Assign): boolean {
  const bindings = details.body?.bindings;
  const local = bindings?.locals.find(({ assignments }) => assignments.some(({ statement }) => statement === node));
  const isIn = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;
  return [...(bindings?.lambdas.keys() ?? [])].some((one) => local && isIn(one, node) && !isIn(one, local.name));
}

function quoted({ item }: Source, { start, end }: Span): string {
  return `\`${item.text.slice(start, end).replace(/\s+/g, " ").slice(0, 80)}\``;
}
