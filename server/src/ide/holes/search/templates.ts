// Finding the interpolation that gives the wanted strings: the cheapest way through all of them at once.
import { interpolated } from "../../../runtime/show.ts";
import type { Value } from "../../../runtime/values.ts";
import { F64, I64, STR } from "../../../types/constructors.ts";
import { literalRule, templateRule } from "../grammar/literals.ts";
import { BIT, termOf, type Term } from "../grammar/rule.ts";
import type { Scope } from "./scope.ts";

const MAX_PIECES = 400;
const MAX_STATES = 400;
const COSTS = { template: 3 * BIT, character: 1.5 * BIT, piece: BIT };

interface Way {
  /** How much of each string it has made. */
  readonly offsets: readonly number[];
  readonly cost: number;
  readonly parts: readonly (string | Term)[];
}

export function templateFor(scope: Scope, values: readonly Value[]): Term | undefined {
  const wanted = values.filter((value) => typeof value === "string");
  if (wanted.length < values.length) return undefined;
  const { meter, machine } = scope.evaluator;
  const pieces = [STR, I64, F64]
    .flatMap((type) => scope.bankOf(type).first(MAX_PIECES))
    .flatMap((term) => {
      if (term.uses === 0 || term.values.length === 0 || term.rule.name === "{}") return [];
      machine.budget.left = Infinity;
      const texts = term.values.flatMap((value) => (value === undefined ? [] : interpolated(machine.budget, value)));
      meter.spend(texts.length);
      return wanted.every((whole, at) => whole.includes(texts[at] ?? `${whole}?`)) ? [{ term, texts }] : [];
    });

  const open: Way[] = [{ offsets: wanted.map(() => 0), cost: COSTS.template, parts: [] }];
  const settled = new Set<string>();
  while (settled.size < MAX_STATES) {
    const way = open.sort((a, b) => b.cost - a.cost).pop();
    if (!way) return undefined;
    const { offsets, cost, parts } = way;
    if (settled.size === settled.add(offsets.join()).size) continue;
    if (wanted.every((whole, at) => offsets[at] === whole.length)) return termFor(way, scope);
    meter.spend(pieces.length + open.length);
    const advance = (texts: readonly string[], price: number, part: string | Term): void => {
      if (!wanted.every((whole, at) => whole.startsWith(texts[at] ?? "", offsets[at]))) return;
      const next = offsets.map((offset, at) => offset + (texts[at]?.length ?? 0));
      if (!settled.has(next.join())) open.push({ offsets: next, cost: cost + price, parts: [...parts, part] });
    };
    for (const { term, texts } of pieces) advance(texts, term.cost + COSTS.piece, term);
    const [character] = wanted[0]?.slice(offsets[0]) ?? "";
    // Text that several examples share is hardly a coincidence.
    if (character)
      advance(
        wanted.map(() => character),
        Math.ceil(COSTS.character / wanted.length),
        character,
      );
  }
  return undefined;
}

function termFor({ parts, cost }: Way, { evaluator }: Scope): Term {
  const [texts, args] = [[""], new Array<Term>()];
  for (const part of parts) {
    if (typeof part === "string") texts.push(`${texts.pop()}${part}`);
    else {
      args.push(part);
      texts.push("");
    }
  }
  if (args.length === 0) return termOf(literalRule({ value: texts.join(""), weight: 0 }), cost + 4 * BIT, []);
  const rule = templateRule(
    texts,
    args.map(() => STR),
    0,
    evaluator.machine.budget,
  );
  return termOf(
    rule,
    args.reduce((own, arg) => own - arg.cost, cost),
    args,
  );
}
