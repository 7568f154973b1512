import { displayEffects } from "../../types/effects.ts";
import { widenClauses, writeClause } from "../editing/effect-clauses.ts";
import { removeCode } from "../editing/removal.ts";
import type { Steps } from "../editing/trials.ts";
import type { Fix, FixProvider } from "./fix.ts";
import { thoseThatFit } from "./ranking.ts";

export const writeEffect: FixProvider = {
  codes: ["effect_violation"],
  *propose(problem): Steps<Fix[]> {
    const { cause, site, trials } = problem;
    if (cause?.kind !== "effects") return [];
    const owner = site.lineageOf(cause.clause).at(-1);
    const subject =
      owner?.sort === "item" && owner.node.kind === "function" ? `\`${owner.node.name.text}\`` : "this lambda";
    const first = { clause: site.locate(cause.clause), needed: cause.needed };

    const { widenings } = yield* widenClauses(trials, site.file.source(), [], first);
    const [own = first, ...others] = widenings;
    const title = `Write \`is ${displayEffects(own.needed)}\` on ${subject}`;
    const everywhere = { title: `${title} and on what relies on it`, edits: widenings.map(writeClause) };
    const inferred = yield* thoseThatFit(problem, [
      { title: `Let the effects of ${subject} be inferred`, edits: [removeCode(site.text, first.clause)] },
    ]);
    return others.length > 0
      ? [everywhere, { title: `${title} alone`, edits: [writeClause(own)] }]
      : [{ title, edits: [writeClause(own)] }, ...inferred];
  },
};
