import type { EffectTable } from "../checker/effects.ts";
import type { ItemSymbol } from "../checker/symbols.ts";
import type { Span } from "../text/span.ts";
import { PURE } from "../types/effects.ts";
import { sameData } from "../workspace/equality.ts";
import type { Module } from "../workspace/module.ts";
import { MODIFIER, type Token } from "./reading/legend.ts";
import { everyTokenOf } from "./reading/lexical-tokens.ts";
import type { NameToken } from "./reading/name-tokens.ts";
import { effectsInSteps, overlapping, stretchesOf, undisturbed, visitInSteps } from "./reading/steps.ts";
import { marksOf } from "./reading/unit-marks.ts";

export interface ItemTokens {
  /** It stays the same array while the item only moves, so what is made from it can be remembered. */
  readonly tokens: readonly Token[];
  /** Turns their offsets into the file's. */
  readonly toFile: number;
}

/** The names in a span of the file, or "everything" that has a colour. They are in order, and none spans lines. */
export function semanticTokens(
  file: Module,
  span: Span,
  wanted: "names" | "everything",
): Generator<void, ItemTokens[]> {
  return undisturbed(file, function* () {
    const items: { pending: AwaitingEffects; toFile: number }[] = [];
    yield* visitInSteps(file, stretchesOf(file, span), (stretch) => {
      const { unit, toFile } = stretch;
      const tokens = overlapping(wanted === "names" ? marksOf(unit).names : everyTokenOf(unit), stretch);
      const pending = remembered.get(tokens) ?? new AwaitingEffects(tokens);
      remembered.set(tokens, pending);
      items.push({ pending, toFile });
    });
    const table = yield* effectsInSteps(
      file,
      items.flatMap(({ pending }) => pending.callees),
    );
    return items.map(({ pending, toFile }) => ({ tokens: pending.given(table), toFile }));
  });
}

const remembered = new WeakMap<readonly NameToken[], AwaitingEffects>();

/** Tokens of which some are effectful or not by what is inferred for other functions. */
class AwaitingEffects {
  readonly callees: readonly ItemSymbol[];
  private effectful: readonly ItemSymbol[] = [];
  private marked: readonly Token[];

  constructor(private readonly tokens: readonly NameToken[]) {
    this.callees = [...new Set(tokens.flatMap(({ callees }) => callees))];
    this.marked = tokens;
  }

  given(table: EffectTable): readonly Token[] {
    const effectful = this.callees.filter((callee) => table.effectsOf(callee) !== PURE);
    if (sameData(effectful, this.effectful)) return this.marked;
    this.effectful = effectful;
    return (this.marked = this.tokens.map((token) =>
      token.callees.some((callee) => table.effectsOf(callee) !== PURE)
        ? { ...token, modifiers: token.modifiers | MODIFIER.effectful }
        : token,
    ));
  }
}
