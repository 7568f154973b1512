// Moves an expression or some statements into a new function below, and calls that.
import type { Variable } from "../../checker/details.ts";
import { IN_BRACKETS, STATEMENT } from "../../syntax/precedence.ts";
import { insert } from "../../text/edits.ts";
import { named, NEVER, tuple, union, VOID } from "../../types/constructors.ts";
import { membersOf } from "../../types/members.ts";
import { isEquivalent } from "../../types/subtype.ts";
import type { Type } from "../../types/type.ts";
import { unwrap } from "../../types/unwrap.ts";
import { OPTION } from "../../types/wrappers.ts";
import type { Action, ActionProvider } from "../actions/action.ts";
import { lineEndAt, startsLine } from "../editing/lines.ts";
import { encloses } from "../editing/site.ts";
import { CheckedCode } from "./checked-code.ts";
import { Draft, type Candidate } from "./draft.ts";
import { ACTS, MUTATES } from "./footprint.ts";
import { exprsIn, fragmentOf, type Fragment } from "./fragment.ts";
import { parametersOf, typeParamsFor, type Parameter, type Passing } from "./parameters.ts";
import { isValue, selectedExpr, selectedSite, selectedStatements } from "./selection.ts";
import { braced, fit, placed } from "./snippets.ts";
import { isVoid } from "./tails.ts";
import { verified } from "./verification.ts";

const PASSINGS: readonly Passing[] = ["narrowed", "parts", "declared"];

export const extractFunction: ActionProvider = {
  kind: "refactor.extract",
  offer(request, askedByKind): Action[] {
    const site = selectedSite(request, askedByKind);
    const selected = site && (selectedStatements(site) ?? selectedExpr(site));
    const code = selected && CheckedCode.of(site.unit, site.details);
    const fragment =
      selected && code && ("statements" in selected || isValue(code, selected)) && fragmentOf(code, selected);
    if (!site || !code || !fragment) return [];
    // A call keeps the facts about lists only if its function is written not to change them.
    const { footprint } = fragment;
    const clauses = footprint.has(MUTATES) ? [""] : ["", footprint.has(ACTS) ? " is panic" : " is pure"];
    const candidates = (): (Candidate | undefined)[] =>
      PASSINGS.flatMap((passing) =>
        clauses.map((clause) => extracted(new Draft(site, code), fragment, passing, clause)),
      );
    return verified(site, [{ title: "Extract a function", candidates }]);
  },
};

function extracted(draft: Draft, fragment: Fragment, passing: Passing, clause: string): Candidate | undefined {
  const { site } = draft;
  const name = draft.fresh("extracted");
  const params = parametersOf(draft, fragment, passing);
  const outputTypes = fragment.outputs.map(({ type, declared }) => (passing === "declared" ? declared : type));
  const own = fragment.type ?? (outputTypes.length > 1 ? tuple(outputTypes) : (outputTypes[0] ?? VOID));
  const wrapper = fragment.exit === "propagates" ? wrapperFor(draft.code, fragment, own) : { type: own };
  if (!wrapper) return undefined;

  let isWritable = true;
  const write = (type: Type): string => draft.types.type(type) ?? ((isWritable = false), "");
  const mentioned = [...params.flatMap(({ type, copy }) => (copy ? [type, copy.declared] : [type])), wrapper.type];
  const typeParams = typeParamsFor(draft, fragment, mentioned);
  const list = params.map((param) => `${param.name}: ${write(param.type)}`).join(", ");
  const heading = `fn ${name}${typeParams}(${list})${isVoid(wrapper.type) ? "" : ` -> ${write(wrapper.type)}`}${clause}`;
  const body = [...params.flatMap((param) => copyOf(param, write)), ...bodyOf(draft, fragment, wrapper.variant)];
  const call = `${name}(${params.map(({ argument }) => argument).join(", ")})${wrapper.variant ? "?" : ""}`;
  replaceWithCall(draft, fragment, call, outputTypes, write);

  const around = site.file.source().itemAt(site.locate(fragment.span).start);
  if (!isWritable || typeParams === undefined || !around) return undefined;
  const { node } = around.item;
  const end = lineEndAt(
    site.text,
    around.start + (node.kind === "script" ? (node.body.statements.at(-1) ?? node) : node).end,
  );
  draft.add(insert(end, placed(`\n\n${heading} ${braced(body)}`, site.text, end, "")));
  return draft.finish();
}

/** The `Option` or the `Result` through which the fragment's `?`s reach the caller. */
function wrapperFor(
  code: CheckedCode,
  { parts }: Fragment,
  success: Type,
): { type: Type; variant?: string } | undefined {
  const all = exprsIn(parts);
  const lambdas = all.filter(({ kind }) => kind === "lambda");
  const tried = all.flatMap((expr) => {
    const type = expr.kind === "try" && !lambdas.some((one) => encloses(one, expr)) && code.typeOf(expr.target);
    return (type && unwrap(type)) || [];
  });
  const declaration = tried[0]?.declaration;
  if (!declaration) return undefined;
  if (declaration === OPTION) return { type: named(OPTION, [success]), variant: "Some" };
  const errors = tried.flatMap(({ failure }) =>
    membersOf(failure).map((one) => (one.kind === "variant" && one.args[1]) || NEVER),
  );
  return { type: named(declaration, [success, union(errors)]), variant: "Ok" };
}

function copyOf({ name, type, copy }: Parameter, write: (type: Type) => string): string[] {
  return copy
    ? [`let mut ${copy.name}${isEquivalent(type, copy.declared) ? "" : `: ${write(copy.declared)}`} = ${name}`]
    : [];
}

function bodyOf(draft: Draft, { span, parts, value, outputs }: Fragment, variant: string | undefined): string[] {
  const { code } = draft;
  const wrapped = (snippet: string): string => (variant ? `${variant}(${fit(snippet, IN_BRACKETS)})` : snippet);
  const isExpr = parts[0]?.sort === "expr";
  if (value && variant && !isExpr) draft.respell(code, value, wrapped(draft.copy(code, value)));
  const copy = draft.copy(code, span);
  if (value) return [isExpr ? fit(wrapped(copy), STATEMENT) : copy];
  const result = listed(outputs.map(({ local }) => local.name.text));
  return [isExpr ? fit(copy, STATEMENT) : copy, ...(outputs.length > 0 || variant ? [wrapped(result)] : [])];
}

const listed = (names: readonly string[]): string => (names.length === 1 ? names.join() : `(${names.join(", ")})`);

function replaceWithCall(
  draft: Draft,
  fragment: Fragment,
  call: string,
  types: readonly Type[],
  write: (type: Type) => string,
): void {
  const { span, parts, lineage, outputs, exit } = fragment;
  if (parts[0]?.sort === "expr") return draft.replaceExpr(lineage, call);
  const { text } = draft.code.item;
  const isNew = ({ local }: Variable): boolean => encloses(span, local.name);
  /** How the variable gets its value from the one that the function returns. */
  const receiving = (output: Variable, index: number): string => {
    const { local, declared } = output;
    const isInferred = isEquivalent(declared, types[index] ?? declared);
    return isNew(output)
      ? `let ${local.mutable ? "mut " : ""}${local.name.text}${isInferred ? "" : `: ${write(declared)}`}`
      : local.name.text;
  };
  const [only] = outputs;
  let statements = [exit === "returns" ? `return ${call}` : call];
  if (only && outputs.length === 1) statements = [`${receiving(only, 0)} = ${call}`];
  else if (only) {
    const isDirect = (output: Variable, index: number): boolean =>
      receiving(output, index) === `let ${output.local.name.text}`;
    const names = outputs.map((one, index) =>
      isDirect(one, index) ? one.local.name.text : draft.fresh(`new_${one.local.name.text}`),
    );
    const rest = outputs.flatMap((one, index) =>
      isDirect(one, index) ? [] : [`${receiving(one, index)} = ${names[index]}`],
    );
    statements = [`let ${listed(names)} = ${call}`, ...rest];
  }
  // A statement that ends in `}` needs no `;` before the next on its line, as a call does.
  const isFollowed = /^[ \t]*[^\s/}]/.test(text.slice(span.end, lineEndAt(text, span.end)));
  const ending = (text[span.end - 1] === ";" && exit !== "ends") || isFollowed ? ";" : "";
  draft.replace(span, statements.join(startsLine(text, span.start) ? `${ending}\n` : "; ") + ending);
}
