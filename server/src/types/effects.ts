/** A set of effects, as bits. */
export type Effects = number;

export const PURE: Effects = 0;
export const EFFECT = { io: 1, alloc: 2, panic: 4 } as const;
export const EVERY_EFFECT: Effects = EFFECT.io | EFFECT.alloc | EFFECT.panic;

/** Those of `needed` that `written` does not permit. `io` permits everything. */
export function excess(needed: Effects, written: Effects): Effects {
  return written & EFFECT.io ? PURE : needed & ~written;
}

/** As it would be written after `is`. */
export function displayEffects(effects: Effects): string {
  if (effects & EFFECT.io) return "io";
  const names = Object.entries(EFFECT).filter(([, bit]) => effects & bit);
  return names.map(([name]) => name).join(", ") || "pure";
}
