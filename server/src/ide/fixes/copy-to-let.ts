// No call or store can end a fact about a `let`.
import type { Local } from "../../binder/bindings.ts";
import { code } from "../../checker/messages/phrases.ts";
import type { Expr } from "../../syntax/ast.ts";
import { linksOf } from "../../syntax/chains.ts";
import { descendantsOf } from "../../syntax/walk.ts";
import { replace } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import { runsFirst } from "../editing/evaluation-order.ts";
import { anchorsIn, type Anchor } from "../editing/hoisting.ts";
import { encloses, exprOf, type Site } from "../editing/site.ts";
import { TypeNames } from "../editing/type-names.ts";
import { freshName } from "../editing/variables.ts";
import type { Fix, FixProvider } from "./fix.ts";
import { firstThatFits } from "./ranking.ts";

/** Where the copy is made, and the reads that become reads of the copy. */
interface Plan {
  readonly anchor: Anchor;
  readonly reads: readonly Span[];
}

export const copyToLet: FixProvider = {
  codes: ["type_mismatch", "no_member", "non_exhaustive"],
  propose(problem) {
    const { cause, site } = problem;
    const place = cause?.kind === "lostFact" ? exprOf(site.lineageOf(cause.place).at(-1)) : undefined;
    if (cause?.kind !== "lostFact" || !place) return [];
    const name = freshName(site, nameFor(place));
    const source = site.textOf(place);
    const names = new TypeNames(site.workspace, site.file);
    const type = names.type(cause.was);
    const fixOf = ({ anchor, reads }: Plan, annotation: string): Fix => ({
      title: `Copy ${code(source.replace(/\s+/g, " "))} to a \`let\` first`,
      edits: [
        ...(annotation ? names.imports() : []),
        ...anchor.before([`let ${name}${annotation} = ${source}`]),
        ...reads.map((read) => replace(site.locate(read), name)),
      ],
    });
    // A copy of a value that was tested for a literal has the wider type, unless it says otherwise.
    const annotations = type ? ["", `: ${type}`] : [""];
    const fixes = plansFor(site, place, cause.loss).flatMap((plan) => annotations.map((one) => fixOf(plan, one)));
    return firstThatFits(problem, fixes);
  },
};

function nameFor(place: Expr): string {
  if (place.kind === "member" && /^\D/.test(place.name.text)) return place.name.text;
  return place.kind === "name" ? `${place.text}_copy` : "value";
}

/** The latest place for the copy comes first. */
function plansFor(site: Site, place: Expr, loss: Span): Plan[] {
  const reads = readsOf(site, place);
  const declaredAt = variableOf(site, place)?.name.start ?? Infinity;
  const earlier = loss.start < place.start ? loss : place;
  const lineage = site.lineageOf(earlier);
  return anchorsIn(site, lineage).flatMap((anchor) => {
    const parent = exprOf(lineage[anchor.depth - 1]);
    const scope = { start: anchor.node.start, end: (parent?.kind === "block" ? parent : anchor.node).end };
    if (declaredAt > scope.start || !encloses(scope, place) || isAssignedInLoop(site, place, scope)) return [];
    const failing = reads.filter((read) => read === place || (encloses(scope, read) && isLostTo(site, read, loss)));
    // A test in the same statement as the loss has to test the copy, which must not run ahead of what guards the test.
    const tests = reads.filter(({ start }) => scope.start <= start && start < earlier.start);
    const canTestCopy = tests[0] && runsFirst(site.details, site.lineageOf(tests[0]).slice(anchor.depth));
    return [
      { anchor, reads: failing },
      ...(canTestCopy ? [{ anchor, reads: [...new Set([...tests, ...failing])] }] : []),
    ];
  });
}

/** A copy made before such a loop would be out of date in its second round. */
function isAssignedInLoop(site: Site, place: Expr, scope: Span): boolean {
  const loop = site
    .lineageOf(place)
    .find(
      ({ sort, node }) =>
        sort === "statement" && (node.kind === "for" || node.kind === "while") && encloses(scope, node),
    );
  const assignments = variableOf(site, place)?.assignments ?? [];
  return assignments.some(
    ({ statement }) =>
      loop && encloses(loop.node, statement) && site.textOf(place).startsWith(site.textOf(statement.target)),
  );
}

function variableOf({ details }: Site, place: Expr): Local | undefined {
  const [root] = linksOf(place);
  return root?.kind === "name" ? details.body?.bindings.uses.get(root)?.local : undefined;
}

/** Those of the same variable with the same text, in order. What is assigned to is not read. */
function readsOf(site: Site, place: Expr): Expr[] {
  const all = [...descendantsOf({ sort: "item", node: site.item.node })];
  const targets = new Set(
    all.flatMap(({ sort, node }) => (sort === "statement" && node.kind === "assign" ? node.target.start : [])),
  );
  const text = site.textOf(place);
  return all
    .flatMap((syntax) => exprOf(syntax) ?? [])
    .filter((expr) => expr.end - expr.start === text.length && site.textOf(expr) === text)
    .filter((expr) => variableOf(site, expr) === variableOf(site, place) && !targets.has(expr.start));
}

function isLostTo({ unit }: Site, read: Span, loss: Span): boolean {
  return unit
    .report()
    .findings.problems.some(
      ({ cause }) => cause?.kind === "lostFact" && cause.place.start === read.start && cause.loss.start === loss.start,
    );
}
