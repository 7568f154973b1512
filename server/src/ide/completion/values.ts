// What can stand where an expression starts.
import type { Variable } from "../../checker/details.ts";
import { isTypeSymbol, symbolOf } from "../../checker/symbols.ts";
import type { Expr, NameExpr, Statement } from "../../syntax/ast.ts";
import { display } from "../../types/display.ts";
import { apparentMembers, functionsIn, soleMember } from "../../types/members.ts";
import { fieldsOf } from "../../types/parts.ts";
import type { Type } from "../../types/type.ts";
import { listTemplate, NEAR, type Completion } from "./candidate.ts";
import { asCall, fits, itemCandidate, variantCandidate, type Use } from "./items.ts";
import { literalCandidate } from "./literals.ts";
import { membersOf } from "./members.ts";
import type { Request } from "./request.ts";
import { itemsIn, namespaceCandidate, spellItem, spellVariant, variantsIn } from "./scope.ts";
import { unimported } from "./unimported.ts";

const startsValue = (kind: string): boolean => kind !== "interface";

export function valuesAt(request: Request, name: NameExpr, use: Use): Completion[] {
  const { file, shortlist } = request;
  const members = use.expected ? apparentMembers(use.expected) : [];
  return [
    ...variablesAt(request, name).map((variable) => variableCandidate(variable, use)),
    ...members.flatMap((member) => valuesOf(request, member, use)),
    ...itemsIn(file, shortlist, startsValue).flatMap(({ name: label, meaning }): Completion | [] => {
      if (meaning.kind === "const" && meaning.item() === request.item) return [];
      if (meaning.kind === "namespace") return namespaceCandidate(label, meaning.file);
      const candidate = itemCandidate(label, meaning, use);
      const seldomStartsOne = meaning.kind === "alias" || (isTypeSymbol(meaning) && meaning.file.isPrelude);
      return seldomStartsOne ? { ...candidate, near: NEAR.unlikely } : candidate;
    }),
    ...variantsIn(file, shortlist)
      .filter(({ declaration }) => !members.some((one) => one.kind === "variant" && one.declaration === declaration))
      .map((one) => ({ ...variantCandidate(one.label, one.declaration, one.name, use), filter: one.name })),
    ...unimported(request, ({ kind }) => startsValue(kind), use),
  ];
}

/** Innermost and latest first. `comptime` sees only those declared inside it. */
export function variablesAt(request: Request, at: Expr | Statement): Variable[] {
  const floor = request.around.find(({ node }) => "kind" in node && node.kind === "comptime")?.node.start ?? 0;
  const { examples, body } = request.details();
  const example = examples.find(({ expr }) => expr.start <= at.start && at.end <= expr.end);
  return ((example?.body ?? body)?.variablesAt(at) ?? [])
    .filter(({ local }) => local.role !== "undeclared" && local.name.text !== "" && local.name.start >= floor)
    .sort((a, b) => b.local.id - a.local.id);
}

export function variableCandidate({ local, type }: Variable, use: Use): Completion {
  const label = local.name.text;
  const callable = soleMember(type);
  const call = callable?.kind === "function" ? asCall(label, callable, undefined, use) : { fits: fits(type, use) };
  return { label, kind: "variable", near: NEAR.local, detail: display(type), ...call };
}

/** The ways to write down a value of one member of the expected type. */
function valuesOf({ file }: Request, member: Type, use: Use): Completion[] {
  if (member.kind === "literal") return [{ ...literalCandidate(member), near: NEAR.file, fits: true }];
  if (member.kind === "variant") {
    const { label, needs } = spellVariant(file, member.declaration, member.name, true);
    const candidate = variantCandidate(label, member.declaration, member.name, use);
    return [{ ...candidate, near: NEAR.file, filter: member.name, needs }];
  }
  if (use.bare) return [];
  if (member.kind === "function") return functionsIn(member).map(({ params }) => lambdaCandidate(params.length));
  const symbol = member.kind === "struct" ? symbolOf(member.declaration) : undefined;
  const spelling = symbol && !symbol.file.isPrelude ? spellItem(file, symbol) : undefined;
  if (!symbol || !spelling) return [];
  const { label, needs } = spelling;
  const fields = (fieldsOf(member) ?? []).map(({ name }) => [`${name}: `, { blank: name }]);
  const template = fields.length > 0 ? listTemplate(`${label} { `, fields, " }") : [`${label} {}`];
  const constructors = membersOf({ kind: "static", declaration: symbol.declaration() }, use)
    .filter((one) => one.kind === "function" && one.fits)
    .map((one) => ({
      ...one,
      label: `${label}.${one.label}`,
      template: one.template && [`${label}.`, ...one.template],
    }));
  const literal = { label: `${label} {…}`, text: `${label} {}`, filter: label, template };
  return [
    { ...literal, kind: "struct", near: NEAR.file, fits: true, needs },
    ...constructors.map((one) => ({ ...one, needs })),
  ];
}

function lambdaCandidate(count: number): Completion {
  const names = Array.from({ length: count }, (_, index) => (count === 1 ? "x" : ("abcdef"[index] ?? `p${index}`)));
  const text = `fn(${names.join(", ")}) => `;
  const blanks = names.map((blank) => [{ blank }]);
  const template = listTemplate("fn(", blanks, ") => ");
  return { label: `${text}…`, kind: "function", near: NEAR.file, fits: true, filter: "fn", text, template };
}
