// Works out what kind of place the cursor is in, and asks the sources of candidates that belong there.
import { selectorFor } from "../../checker/body/access.ts";
import { declarationBehind } from "../../checker/resolver.ts";
import { isTypeSymbol } from "../../checker/symbols.ts";
import type { Expr, Name, NameExpr, ResultNode } from "../../syntax/ast.ts";
import type { Syntax } from "../../syntax/walk.ts";
import { insert, remove, type Edit } from "../../text/edits.ts";
import { displayLiteral } from "../../types/display.ts";
import { partOfSome } from "../../types/parts.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import type { Type } from "../../types/type.ts";
import { importPath } from "../../workspace/import-paths.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { addImport } from "../imports.ts";
import { bestFirst, NEAR, type Completion, type Completions } from "./candidate.ts";
import { codesToAllow, cursorInExample } from "./comments.ts";
import { cursorAt, type Cursor } from "./cursor.ts";
import { expectedOf } from "./expected.ts";
import { missingFields } from "./fields.ts";
import { importNames, importPaths } from "./import-items.ts";
import { itemCandidate, type Use } from "./items.ts";
import * as words from "./keywords.ts";
import { betweenQuotes, literalsOf } from "./literals.ts";
import { membersOf, partsOf, variantsOf } from "./members.ts";
import { patternsAt } from "./patterns.ts";
import { pipeTargets } from "./pipes.ts";
import type { Neighbours, Request } from "./request.ts";
import { itemsIn, namespaceCandidate } from "./scope.ts";
import { Shortlist } from "./shortlist.ts";
import { atPlaceholder, isAt, siteAt } from "./trial.ts";
import { literalTypesAt, typesAt } from "./types.ts";
import { unimported } from "./unimported.ts";
import { valuesAt, variableCandidate, variablesAt } from "./values.ts";

const NOTHING: Completions = { items: [] };
const BARE: Use = { bare: true };

/** `prompted` says that the user only typed a sign, which opens a list in a string or after a dot and nowhere else. */
export function complete(
  workspace: Workspace,
  neighbours: Neighbours,
  path: string,
  offset: number,
  prompted = false,
): Completions {
  const { text } = workspace.module(path).source();
  const cursor = cursorAt(text, offset) ?? cursorInExample(text, offset);
  if (!cursor) return (prompted ? undefined : codesToAllow(workspace, path, offset)) ?? NOTHING;
  const { place, span, typed, before } = cursor;
  if (prompted && place === "code" && before.at(-1)?.token.image !== ".") return NOTHING;
  const next = place === "code" ? keywordsNext(workspace, path, cursor) : undefined;
  if (next) return { items: words.keywords(next) };

  const shortlist = new Shortlist(typed);
  const found = atPlaceholder(workspace, path, cursor, (site) => {
    const request = { ...site, workspace, neighbours, shortlist, typed, next: text.charAt(span.end) };
    return place === "code" ? inCode(request, cursor) : inString(request);
  });
  const items = bestFirst(withoutHidden(found ?? [])).map((item) => {
    const closes = place === "unclosed string" && item.kind !== "folder";
    return closes ? { ...item, text: `${item.label}"` } : withImport(workspace, path, cursor, item);
  });
  return { items, span: place === "code" ? undefined : span, incomplete: shortlist.incomplete };
}

/** Where only a keyword can come next on the line. */
function keywordsNext(workspace: Workspace, path: string, cursor: Cursor): string[] | undefined {
  const { span, before } = cursor;
  const last = before.at(-1);
  const settled = words.keywordsAfterWords(cursor);
  if (settled || !last || !words.mayEndSomething(last.token)) return settled;
  const found = workspace.trying(new Map(span.end > span.start ? [[path, [remove(span)]]] : []), () => {
    const site = siteAt(workspace, path, last);
    return site && withFreshCaches(() => words.keywordsAfter(site));
  });
  return found && last.end === span.start && span.start === span.end ? [] : found;
}

function inCode(request: Request, cursor: Cursor): Completion[] {
  const [inner] = request.around;
  if (request.item.node.kind === "import") return importNames(request, request.item.node);
  if (inner?.sort === "pattern") {
    const { node } = inner;
    return node.kind === "variant" && !isAt(request, node.path[0])
      ? afterPath(request, node.path)
      : patternsAt(request);
  }
  const effects = words.effectsAfter(cursor);
  if (inner?.sort === "type" && !(effects && isNoPredicate(request))) return inType(request, inner.node);
  if (effects) return words.keywords(effects);
  if (inner?.sort === "expr") return inExpression(request, inner.node);
  return words.keywords(words.keywordsInItem(request));
}

/** `-> Point is …` reads as a predicate, but names no parameter. */
function isNoPredicate({ around: [, parent, owner] }: Request): boolean {
  if (parent?.sort !== "type" || parent.node.kind !== "predicate" || !owner || !("params" in owner.node)) return false;
  const { param } = parent.node;
  return !owner.node.params.some(({ name }) => name?.text === param.text);
}

function inType(request: Request, node: ResultNode): Completion[] {
  if (node.kind === "named") return isAt(request, node.path[0]) ? typesAt(request) : afterPath(request, node.path);
  if (node.kind === "predicate") return isAt(request, node.param) ? parametersOf(request.around[1]) : [];
  if (node.kind !== "typeof") return [];
  if (!isAt(request, node.path[0])) return afterPath(request, node.path);
  const code = request.around.find((one) => one.sort === "expr" || one.sort === "statement");
  const variables = code ? variablesAt(request, code.node).map((variable) => variableCandidate(variable, BARE)) : [];
  return [...variables, ...namesOfKinds(request, ["function", "const"])];
}

function parametersOf(owner: Syntax | undefined): Completion[] {
  const params = owner && "params" in owner.node ? owner.node.params : [];
  return params.flatMap(({ name }) => (name?.text ? { label: name.text, kind: "variable", near: NEAR.local } : []));
}

function inExpression(request: Request, node: Expr): Completion[] {
  if (node.kind === "name") return atName(request, node);
  if (node.kind === "member") {
    const access = request.details().accesses.findLast(({ span }) => span === node.name);
    return access ? membersOf(access.owner, { expected: expectedOf(request, node), bare: request.next === "(" }) : [];
  }
  if (node.kind !== "struct" && node.kind !== "record") return [];
  if (node.fields.some(({ name }) => isAt(request, name))) return missingFields(request, node);
  if (node.kind === "record") return [];
  if (!isAt(request, node.path[0])) return afterPath(request, node.path);
  const structs = namesOfKinds(request, ["struct"]).filter(({ near }) => near !== NEAR.prelude);
  return [...structs, ...unimported(request, ({ kind }) => kind === "struct", BARE)];
}

function atName(request: Request, name: NameExpr): Completion[] {
  const [, parent, outer] = request.around;
  const call = parent?.sort === "expr" && parent.node.kind === "call" && parent.node.callee === name && parent.node;
  const use = { expected: expectedOf(request, call || name), bare: request.next === "(" };
  if (call && call.piped) return pipeTargets(request, call, name, { ...use, piped: true });
  const block = outer?.sort === "expr" && outer.node.kind === "block" ? outer.node : undefined;
  const isAlone = parent?.sort === "statement" && parent.node.kind === "expression" && block?.statements.length === 1;
  const fields = isAlone && !block.isBody ? missingFields(request, block) : [];
  // Few write a block as an argument or a value, but many as the body of an arm.
  if (fields.length > 0 && request.around[3]?.sort !== "arm") return fields;
  const followsIf = words.followsOpenIf(request) ? ["else"] : [];
  const keywords = words.keywords([...followsIf, ...words.keywordsAt(request)]);
  return [...fields, ...valuesAt(request, name, use), ...keywords];
}

function namesOfKinds({ file, shortlist }: Request, kinds: readonly string[]): Completion[] {
  return itemsIn(file, shortlist, (kind) => kind === "namespace" || kinds.includes(kind)).map(({ name, meaning }) =>
    meaning.kind === "namespace" ? namespaceCandidate(name, meaning.file) : itemCandidate(name, meaning, BARE),
  );
}

/** After a dot in a type, a pattern or the name of a struct literal. */
function afterPath(request: Request, path: readonly Name[]): Completion[] {
  const [inner] = request.around;
  const owners = path.filter(({ end }) => end < request.span.start);
  const owner = owners.at(-1);
  const referent = owner && request.details().referentOf(owner);
  if (referent?.kind === "namespace") {
    const isTypeOf = inner?.sort === "type" && inner.node.kind === "typeof";
    const suits = ({ kind }: Completion): boolean =>
      inner?.sort === "type"
        ? isTypeSymbol({ kind }) !== isTypeOf
        : kind === (inner?.sort === "pattern" ? "enum" : "struct");
    return membersOf(referent, BARE).filter(suits);
  }
  const value = typeOfValue(request, owners);
  if (value) return partsOf(value, BARE);
  const declaration = referent?.kind === "item" && isTypeSymbol(referent.symbol) && declarationBehind(referent.symbol);
  if (!declaration || declaration === "poison") return [];
  return inner?.sort === "pattern" ? patternsAt(request, declaration) : variantsOf(declaration, BARE);
}

/** Of a path after `typeof`: a variable or a constant, and then fields. */
function typeOfValue(request: Request, path: readonly Name[]): Type | undefined {
  return path.reduce<Type | undefined>((owner, name) => {
    if (owner) return partOfSome(owner, selectorFor(owner, name));
    const referent = request.details().referentOf(name);
    if (referent?.kind === "local") return referent.type;
    return referent?.kind === "item" && referent.symbol.kind === "const" ? referent.symbol.constant().type : undefined;
  }, undefined);
}

function inString(request: Request): Completion[] {
  const { item, around, span } = request;
  if (item.node.kind === "import") return item.node.from?.start === span.start - 1 ? importPaths(request) : [];
  const [inner] = around;
  if (inner?.sort === "pattern") return betweenQuotes(patternsAt(request));
  if (inner?.sort === "type") return betweenQuotes(literalTypesAt(request));
  const isPlain = inner?.sort === "expr" && inner.node.kind === "literal";
  return isPlain ? betweenQuotes(literalsOf(expectedOf(request, inner.node))) : [];
}

/** The first of a name hides the others, except that each file may offer its own for import. */
function withoutHidden(items: readonly Completion[]): Completion[] {
  const seen = new Set<string>();
  const variables = new Set(items.flatMap(({ kind, label }) => (kind === "variable" ? label : [])));
  return items.filter(({ label, needs }) => {
    const key = `${label} ${needs?.path ?? ""}`;
    return !(needs && variables.has(label)) && !seen.has(key) && seen.add(key);
  });
}

function withImport(workspace: Workspace, path: string, { span }: Cursor, item: Completion): Completion {
  if (!item.needs) return item;
  const from = importPath(path, item.needs.path);
  const placed = workspace.module(path).source().itemAt(span.start);
  const isInImport = placed?.item.node.kind === "import" && span.start <= placed.start + placed.item.node.end;
  const edits = isInImport
    ? addPath(workspace.module(path).source().text, span.end, from)
    : addImport(workspace, path, item.needs.path, item.needs.name);
  return { ...item, imports: { from, edits } };
}

/** Ends an import that stops at its only name, or at the brace after it. */
function addPath(text: string, nameEnd: number, from: string): Edit[] {
  const rest = /(\s*\})?[ \t]*(?![^\r\n])/y;
  rest.lastIndex = nameEnd;
  const [matched, brace] = rest.exec(text) ?? [];
  if (matched === undefined) return [];
  return [insert(nameEnd + (brace?.length ?? 0), `${brace ? "" : " }"} from ${displayLiteral(from)}`)];
}
