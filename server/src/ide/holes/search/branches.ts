// Joining terms that each pass some of the examples with an `if` that tells those examples apart.
import { BIT, termOf, type Term } from "../grammar/rule.ts";
import { cheapest } from "./deduction.ts";
import type { Bank } from "./bank.ts";

const MAX_TESTS = 200;
const MAX_PARTIAL = 200;
const MAX_BRANCHES = 3;
const COMMON_LITERAL = 6 * BIT;
const ROTE = 10 * BIT;

/** Sets of examples are bits. */
export class Branches {
  private readonly partial = new Map<number, Term>();

  constructor(
    private readonly goal: Bank,
    private readonly count: number,
  ) {}

  note(term: Term, passed: number): void {
    // One example's own answer, written out, explains nothing.
    const isRote = term.uses === 0 && (passed & (passed - 1)) === 0 && term.cost > COMMON_LITERAL;
    const priced = isRote ? { ...term, cost: term.cost + ROTE } : term;
    const known = this.partial.get(passed);
    if (passed !== 0 && (known ? priced.cost < known.cost : this.partial.size < MAX_PARTIAL))
      this.partial.set(passed, priced);
  }

  join(conditions: Bank): Term | undefined {
    const { meter } = this.goal.scope.evaluator;
    const production = this.goal.productions.find(({ rule }) => rule.family === "branch");
    const all = 2 ** this.count - 1;
    if (!production || [...this.partial.keys()].reduce((a, b) => a | b, 0) !== all) return undefined;
    const where = ({ values }: Term, truth: boolean): number =>
      values.slice(0, this.count).reduce<number>((bits, value, at) => (value === truth ? bits | (1 << at) : bits), 0);
    const tests = conditions.first(MAX_TESTS).map((test) => ({ test, yes: where(test, true), no: where(test, false) }));
    const partial = [...this.partial].sort(([, a], [, b]) => a.cost - b.cost);
    const known = new Map<number, Term | undefined>();
    const cover = (examples: number, branches: number): Term | undefined => {
      const key = examples * (MAX_BRANCHES + 1) + branches;
      if (known.has(key)) return known.get(key);
      meter.spend(partial.length / 20 + (branches > 1 ? tests.length / 4 : 0));
      const splits = (branches > 1 ? tests : []).map(({ test, yes, no }) => {
        const divides = (examples & yes) !== 0 && (examples & no) !== 0 && (examples & ~(yes | no)) === 0;
        const first = divides ? cover(examples & yes, 1) : undefined;
        const rest = first && cover(examples & no, branches - 1);
        return first && rest && termOf(production.rule, production.cost, [test, first, rest]);
      });
      known.set(key, cheapest([partial.find(([passed]) => (examples & ~passed) === 0)?.[1], ...splits]));
      return known.get(key);
    };
    return cover(all, MAX_BRANCHES);
  }
}
