import type { Assign, Let, Statement } from "../../syntax/ast.ts";
import { needsParentheses, STATEMENT } from "../../syntax/precedence.ts";
import { insert, replace, type Edit } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import { membersOf } from "../../types/members.ts";
import { RESULT } from "../../types/wrappers.ts";
import { isInert } from "../editing/evaluation-order.ts";
import { piecesIn } from "../editing/lines.ts";
import { removeAll, withSeparator } from "../editing/removal.ts";
import { encloses, exprOf, type Site } from "../editing/site.ts";
import type { FixProvider } from "./fix.ts";
import { firstThatFits } from "./ranking.ts";

export const removeUnusedVariable: FixProvider = {
  codes: ["unused_var"],
  propose(problem) {
    const { site, diagnostic } = problem;
    const local = site.details.body?.bindings.locals.find(({ name }) => name.start === site.span.start);
    const declaration = site.lineage.findLast((syntax) => syntax.sort === "statement")?.node;
    if (!local || declaration?.kind !== "let") return [];
    const assignments = local.assignments.map(({ statement }) => statement);
    const isAlone = declaration.pattern.kind === "name";
    const statements = isAlone ? [declaration, ...assignments] : assignments;
    const inTuple = isAlone ? [] : [replace(diagnostic.span, "_")];
    const kept = statements.filter(({ value }) => !isInert(site.details, { sort: "expr", node: value }));
    const gone = statements.filter((one) => !kept.includes(one));
    const outermost = gone.filter((one) => !gone.some((other) => other !== one && encloses(other, one)));

    const title = `Remove \`${local.name.text}\`${kept.length > 0 ? ", and keep what its value does" : ""}`;
    const removals = [...inTuple, ...removeStatements(site, outermost)];
    return firstThatFits(
      problem,
      [asStatement, asWildcard].map((keep) => ({
        title,
        edits: [...removals, ...kept.flatMap((one) => keep(site, one))],
      })),
    );
  },
};

function removeStatements(site: Site, statements: readonly (Let | Assign)[]): Edit[] {
  const spans = statements.map((one) => withSeparator(site.text, site.locate(one), ";"));
  const semicolons = statements.flatMap((one) => {
    const siblings = ifValueIsUsed(site, one);
    const last =
      siblings.at(-1) === one ? siblings.findLast((other) => !statements.some((gone) => gone === other)) : undefined;
    return last?.kind === "expression" && !last.semicolon ? [insert(site.locate(last).end, ";")] : [];
  });
  return [
    ...semicolons,
    ...removeAll(
      site.text,
      spans.sort((a, b) => a.start - b.start),
    ),
  ];
}

/** The statements of the block around this one, if a last expression there would become somebody's value. */
function ifValueIsUsed(site: Site, statement: Span): readonly Statement[] {
  const block = exprOf(site.lineageOf(statement).at(-2));
  return block?.kind === "block" && site.details.typed(block)?.want?.mode !== "dropped" ? block.statements : [];
}

/** Only a call reads well on its own, and not one whose `Result` would then be warned of. */
function asStatement(site: Site, statement: Let | Assign): Edit[] {
  const { value } = statement;
  const type = site.details.typed(value)?.type;
  const isResult = !type || membersOf(type).some((one) => one.kind === "variant" && one.declaration === RESULT);
  const head = site.locate({ start: statement.start, end: value.start });
  const standsAlone =
    (value.kind === "call" || value.kind === "try") &&
    !needsParentheses(site.textOf(value), STATEMENT) &&
    piecesIn(site.text, head).comments.length === 0;
  if (isResult || !standsAlone) return asWildcard(site, statement);
  const own = site.locate(statement);
  const needsSemicolon =
    ifValueIsUsed(site, statement).at(-1) === statement && withSeparator(site.text, own, ";").end === own.end;
  return [replace(head, ""), ...(needsSemicolon ? [insert(own.end, ";")] : [])];
}

/** A written type stays, since the value may need it. */
function asWildcard(site: Site, statement: Let | Assign): Edit[] {
  const { end } = statement.kind === "let" ? statement.pattern : statement.target;
  return [replace(site.locate({ start: statement.start, end }), "let _")];
}
