/** A way to make something, with its weight. It gives nothing where it does not apply. */
export type Choice<Result> = readonly [weight: number, make: () => Result | undefined | false];

/** The same seed gives the same choices. */
export class Random {
  private state: number;

  constructor(seed: number, stream = 0) {
    this.state = scramble(scramble(seed) + stream);
  }

  /** From 0 up to 1. */
  private next(): number {
    return scramble(++this.state) / 2 ** 32;
  }

  chance(share: number): boolean {
    return this.next() < share;
  }

  /** Both ends included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const rest = [...items];
    return items.flatMap(() => rest.splice(this.between(0, rest.length - 1), 1));
  }

  times<Item>(low: number, high: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }

  /** Draws by weight until a choice applies. */
  attempt<Result>(...choices: Choice<Result>[]): Result | undefined {
    const left = choices.filter(([weight]) => weight > 0);
    while (left.length > 0) {
      let mark = this.next() * left.reduce((sum, [weight]) => sum + weight, 0);
      const [[, make]] = left.splice(
        left.findIndex(([weight]) => (mark -= weight) < 0),
        1,
      );
      const result = make();
      if (result !== undefined && result !== false) return result;
    }
    return undefined;
  }

  /** As `attempt`, where some choice always applies. */
  choose<Result>(...choices: Choice<Result>[]): Result {
    const result = this.attempt(...choices);
    if (result === undefined) throw new Error("no choice applies");
    return result;
  }
}

/** Spreads every bit of a 32-bit number over all the others. */
function scramble(value: number): number {
  let bits = value | 0;
  for (const factor of [0x6a09e667, 0x3c6ef373, 0x510e527f]) bits = Math.imul(bits ^ (bits >>> 15), factor);
  return (bits ^ (bits >>> 16)) >>> 0;
}
