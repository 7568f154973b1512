// What makes one filling likelier than another, beyond its rules: it uses what is there, and the names agree.
import { BIT, isOutOfOrder, subtermsOf, termOf, type Term } from "../grammar/rule.ts";
import type { Steps } from "../../editing/trials.ts";
import type { Hole } from "../hole.ts";
import type { Bank } from "./bank.ts";

/** For leaving out a variable, by when else it is read. */
const UNUSED = { never: 6.5 * BIT, after: 3.5 * BIT, before: 1.5 * BIT };
const PRICES = { repeat: 1.5 * BIT, namesake: -3 * BIT, disorder: 0.5 * BIT, earlyDivision: BIT };
const MAX_RANKED = 1500;
const NAMESAKE_REACH = 9 * BIT;

/** The best first, down to those that are `margin` less likely than it. */
export function ranked(terms: readonly Term[], hole: Hole, margin: number): Term[] {
  const all = terms
    .slice(0, MAX_RANKED)
    .map((term) => ({ term, score: scoreOf(term, hole) }))
    .sort((a, b) => a.score - b.score);
  return all.filter(({ score }) => score <= (all[0]?.score ?? 0) + margin).map(({ term }) => term);
}

function scoreOf(term: Term, { variables, label }: Hole): number {
  const parts = subtermsOf(term);
  const used = new Set(variables.filter((_, index) => term.uses & (1 << index)).map(({ local }) => local));
  const unused = variables.filter(({ local, path }, index) =>
    path.length > 0 ? !(term.uses & (1 << index)) : !used.has(local),
  );
  const reads = parts.filter(({ rule }) => rule.family === "variable" || rule.family === "part");
  const whole = reads.filter((read) => !reads.some(({ rule, args }) => rule.family === "part" && args[0] === read));
  const namesakes = parts.flatMap(({ rule, args }) =>
    args.filter((arg, at) => arg.args.length === 0 && isNamed(arg, rule.labels?.[at])),
  );
  const ignoresParams = term.rule.params?.length && (term.args[0]?.uses ?? 0) >>> variables.length === 0;
  const disordered = parts.filter(({ rule, args }) => !rule.commutes && args[0]?.uses && isOutOfOrder(args));
  const dividesEarly = parts.filter(({ rule, args }) => rule.name === "*" && args.some((arg) => arg.rule.name === "/"));
  return (
    term.cost +
    unused.reduce((sum, { read }) => sum + UNUSED[read], ignoresParams ? UNUSED.never : 0) +
    (whole.length - new Set(whole).size) * PRICES.repeat +
    disordered.length * PRICES.disorder +
    dividesEarly.length * PRICES.earlyDivision +
    (namesakes.length + 3 * Number(isNamed(term, label))) * PRICES.namesake
  );
}

function isNamed({ rule }: Term, name: string | undefined): boolean {
  return name !== undefined && rule.label?.toLowerCase() === name.toLowerCase();
}

/** Each constructor and call with its arguments chosen by name, or else in order. Enumeration would not get to a long one. */
export function* filledByName(goal: Bank): Steps<Term[]> {
  const terms: Term[] = [];
  for (const { rule, cost } of goal.productions) {
    if (rule.args.length < 2 || rule.recurs || !(rule.family === "data" || rule.labels?.length)) continue;
    const choices: Term[][] = [];
    for (const bank of goal.scope.banksOf(rule) ?? []) {
      yield* bank.growTo(NAMESAKE_REACH);
      choices.push(bank.first(100));
    }
    const named = choices.map((own, at) => own.find((term) => isNamed(term, rule.labels?.[at])));
    let used = named.reduce((bits, term) => bits | (term?.uses ?? 0), 0);
    const args = choices.flatMap((own, at) => {
      const fresh = own.filter((term) => term.rule.family === "variable" && !(term.uses & used));
      const [earliest] = fresh.sort((a, b) => b.uses - a.uses);
      const chosen = named[at] ?? earliest ?? own.find(({ uses }) => uses === 0) ?? own[0];
      used |= chosen?.uses ?? 0;
      return chosen ?? [];
    });
    if (args.length === rule.args.length) terms.push(termOf(rule, cost, args));
  }
  return terms;
}
