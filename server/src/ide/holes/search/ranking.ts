// What makes one filling likelier than another, beyond its rules: it uses what is there, and the names agree.
import { BIT, subtermsOf, termOf, type Term } from "../grammar/rule.ts";
import type { Steps } from "../../editing/trials.ts";
import type { Hole } from "../hole.ts";
import type { Bank } from "./scope.ts";

const PRICES = { unread: 6.5 * BIT, unused: 1.5 * BIT, repeat: 1.5 * BIT, namesake: -3 * BIT, disorder: 0.5 * BIT };
const NAMESAKE_REACH = 9 * BIT;

/** Lower is better. */
export function scoreOf(term: Term, { variables, label }: Hole): number {
  const parts = subtermsOf(term);
  const unused = variables.filter((_, index) => !(term.uses & (1 << index)));
  const reads = parts.filter(({ rule }) => rule.family === "variable" || rule.family === "part");
  const whole = reads.filter((read) => !reads.some(({ rule, args }) => rule.family === "part" && args[0] === read));
  const namesakes = parts.flatMap(({ rule, args }) => args.filter((arg, at) => isNamed(arg, rule.labels?.[at])));
  const ignoresParams = parts.filter(({ rule, uses }) => rule.params?.length && uses >>> variables.length === 0);
  const disordered = parts.filter(
    ({ rule, args: [a, b] }) => !rule.commutes && a && b && a.uses !== 0 && a.uses < b.uses,
  );
  return (
    term.cost +
    unused.reduce((sum, { local }) => sum + (local.isRead ? PRICES.unused : PRICES.unread), 0) +
    ignoresParams.length * PRICES.unread +
    (whole.length - new Set(whole).size) * PRICES.repeat +
    disordered.length * PRICES.disorder +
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
