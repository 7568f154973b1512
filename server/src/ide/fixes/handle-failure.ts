// A `?` whose failure the function cannot return: either the function comes to return it, or `or` handles it.
import type { Expr, FunctionItem, Lambda, Try } from "../../syntax/ast.ts";
import { fitted, slotAt } from "../../syntax/precedence.ts";
import { replace } from "../../text/edits.ts";
import { VOID } from "../../types/constructors.ts";
import { unwrap } from "../../types/unwrap.ts";
import { emptyValueOf, TODO } from "../editing/placeholders.ts";
import type { Site } from "../editing/site.ts";
import type { Steps } from "../editing/trials.ts";
import { anyWordOf, hasWord } from "../navigation/search.ts";
import type { Fix, FixProvider, Problem } from "./fix.ts";
import { thoseThatFit, type Candidate } from "./ranking.ts";
import { wrappedResult } from "./wrapped-result.ts";

export const handleFailure: FixProvider = {
  codes: ["type_mismatch"],
  *propose(problem): Steps<Fix[]> {
    const { site } = problem;
    const { expr, span } = site;
    const owner = site.lineage.map(({ node }) => node).findLast(isFunction);
    if (expr?.kind !== "try" || span.start < expr.target.end || !owner) return [];
    const [change, fallbacks] = [wrappedResult(site, owner), fallbacksFor(site, expr, owner)];
    const isSound = change && (yield* checks(problem, owner, change));
    return [...(isSound ? [change] : []), ...(yield* thoseThatFit(problem, fallbacks))];
  },
};

function isFunction(node: object): node is FunctionItem | Lambda {
  return "params" in node && "body" in node;
}

function fallbacksFor(site: Site, expr: Try, owner: FunctionItem | Lambda): Candidate[] {
  const sidesOf = (one: Expr): ReturnType<typeof unwrap> => {
    const type = site.details.typed(one)?.type;
    return type && unwrap(type);
  };
  const fallback = (value: string): Candidate => ({
    title: `Replace \`?\` with \`or ${value}\``,
    edits: [replace(site.locate(expr), fitted(`${site.textOf(expr.target)} or ${value}`, slotAt(site.lineage)))],
  });
  const success = sidesOf(expr.target)?.success;
  // A fallback that nothing reads would only hide the failure.
  const empty = success && success !== VOID ? emptyValueOf(success) : undefined;
  return [
    ...(owner.result ? [fallback("return None")] : []),
    ...(empty === undefined ? [] : [fallback(empty)]),
    { ...fallback(TODO), addsEffect: true },
  ];
}

/** The callers have to do with the new result as they are, in whatever file. */
function* checks(problem: Problem, owner: FunctionItem | Lambda, { edits }: Fix): Steps<boolean> {
  const { site, trials, diagnostic } = problem;
  const { workspace, file } = site;
  const { diagnostics, newErrors } = yield* trials.of(edits);
  const remains = diagnostics.some(
    ({ code, span }) => code === diagnostic.code && span.start === diagnostic.span.start,
  );
  if (remains || newErrors.length > 0) return false;
  if (owner.kind === "lambda" || !(owner.exported || owner.owner)) return true;

  const word = anyWordOf([owner.name.text]);
  const changes = new Map([[file.path, edits.toSorted((a, b) => a.start - b.start || a.end - b.end)]]);
  for (const path of problem.paths()) {
    if (path === file.path || !hasWord(workspace.module(path), word)) continue;
    yield* workspace.checkInSteps(path);
    const countErrors = (): number => workspace.diagnostics(path).filter(({ severity }) => severity === "error").length;
    if (countErrors() < workspace.trying(changes, countErrors)) return false;
  }
  return true;
}
