// Keywords, each only where the grammar has a place for it.
import type { FunctionParts } from "../../syntax/ast.ts";
import * as T from "../../syntax/tokens.ts";
import { ancestorsAt, type Syntax } from "../../syntax/walk.ts";
import { UNKNOWN } from "../../types/constructors.ts";
import { apparentMembers } from "../../types/members.ts";
import { isWrapper } from "../../types/wrappers.ts";
import { NEAR, type Completion } from "./candidate.ts";
import type { Cursor } from "./cursor.ts";
import { isAt, type Site } from "./trial.ts";

const DECLARING = ["fn", "struct", "enum", "interface", "type", "const"];
const EFFECTS = ["pure", "io", "alloc", "panic"];
/** Names that, where they are keywords, have a type or a name after them. */
const PREFIXES = ["readonly", "keyof", "typeof", "infer", "extends", "implies", "asserts", "from"];
const ENDINGS = [T.Identifier, T.Self, T.PrimitiveWord, T.EffectWord, T.BoolWord, T.Numeral, T.Byte, T.CloseQuote];
const CLOSING_SIGNS = [T.CloseParen, T.CloseBracket, T.CloseBrace, T.Question, T.Greater, T.Star];

export function keywords(words: readonly string[], near: Completion["near"] = NEAR.keyword): Completion[] {
  return words.map((label) => ({ label, kind: "keyword", near }));
}

const imagesOf = ({ before }: Cursor): string[] => before.map(({ token }) => token.image);

/** Where the words before the cursor settle it: no keyword at all, if a new name comes next. */
export function keywordsAfterWords(cursor: Cursor): string[] | undefined {
  const images = imagesOf(cursor);
  const [line, last = ""] = [images.join(" "), images.at(-1)];
  if (images.at(-2) === ".") return undefined;
  if (line === "pub") return DECLARING;
  if (last === "let") return ["mut"];
  if (last === "else") return ["if"];
  const isNameNext =
    /^(pub )?(type|const|import)$/.test(line) || /^(mut|for|fn|struct|enum|interface|break|continue)$/.test(last);
  return isNameNext || (last === "as" && images.length > 1) ? [] : undefined;
}

/** The effects that may come next, if the line ends like an effect clause. */
export function effectsAfter(cursor: Cursor): string[] | undefined {
  const written = /(?:^| )is((?: (?:pure|io|alloc|panic) ,)*)$/.exec(imagesOf(cursor).join(" "))?.[1];
  if (written === undefined) return undefined;
  return written === ""
    ? EFFECTS
    : EFFECTS.filter((effect) => !written.includes(effect) && !`${effect}${written}`.includes("pure"));
}

/** Whether the token can be the last of an expression, a pattern or a type. */
export function mayEndSomething(token: T.Token): boolean {
  return [...ENDINGS, ...CLOSING_SIGNS].some((type) => T.isA(token, type)) && !PREFIXES.includes(token.image);
}

/** What can go on from the token at the site. Nothing, if that token leaves room for something new. */
export function keywordsAfter(site: Site): string[] | undefined {
  const { around, span, item } = site;
  const last = item.text.slice(span.start, span.end);
  const { node: top } = item;
  if (top.kind === "import") {
    if (top.from && top.from.start <= span.start) return [];
    const isAlias = top.names.some(({ alias }) => isAt(site, alias));
    return isAlias ? [] : last === "}" || isAt(site, top.namespace) ? ["from"] : ["as"];
  }
  const [inner] = around;
  if (
    inner?.sort === "item" &&
    "typeParams" in inner.node &&
    inner.node.typeParams.some(({ name }) => isAt(site, name))
  )
    return ["extends"];
  const ending = around.filter(({ node }) => node.end === span.end);
  const endsSignature = around.some(({ node }) => "params" in node && "effects" in node && takesEffects(node, site));
  if (endsSignature) return ["is"];
  if (inner && inner === ending[0] && inner.sort !== "item") return keywordsAfterNode(site, ending);
  return /\w|\)|\]/.test(last) ? [] : undefined;
}

function takesEffects({ result, effects, body }: FunctionParts, { span, item, around }: Site): boolean {
  if (effects || (body && body.start < span.end)) return false;
  const inner = around[0]?.node;
  return result ? result.end === span.end : item.text[span.start] === ")" && inner !== undefined && "effects" in inner;
}

/** `ending` holds the nodes that end just before the cursor, innermost first. */
function keywordsAfterNode(site: Site, ending: readonly Syntax[]): string[] | undefined {
  const last = site.item.text.charAt(site.span.start);
  const [inner] = ending;
  if (ending.some(({ node }) => isOpenIf(node)) && last === "}") return ["else"];
  if (inner?.sort === "type") {
    const isTested = ending.some(({ sort, node }) => sort === "pattern" && node.kind === "is");
    return isTested ? ["if"] : site.item.node.kind === "alias" ? ["extends"] : [];
  }
  if (inner?.sort === "pattern") {
    const owner = site.around.find(({ sort }) => sort !== "pattern");
    if (owner?.sort === "statement") return owner.node.kind === "for" ? ["in"] : [];
    return inner.node.kind === "name" || inner.node.kind === "wildcard" ? ["if", "is"] : ["if"];
  }
  if (inner?.sort !== "expr" || inner.node.kind === "block" || "*>".includes(last)) return undefined;
  const members = ending.flatMap(({ sort, node }) =>
    sort === "expr" ? apparentMembers(site.details().typed(node)?.type ?? UNKNOWN) : [],
  );
  const mayFail = members.some(
    (one) => one.kind === "unknown" || (one.kind === "variant" && isWrapper(one.declaration)),
  );
  return mayFail ? ["or", "is", "in"] : ["is", "in"];
}

/** Those that start an expression, and a statement or an item if the name stands alone. */
export function keywordsAt({ around, item }: Site): string[] {
  const [, parent, block] = around;
  const isStatement = parent?.sort === "statement" && parent.node.kind === "expression";
  const isTopLevel = isStatement && item.node.kind === "script" && block?.node === item.node.body;
  // A jump cannot leave a lambda, a `defer` or a `comptime`.
  const kinds = around.map(({ node }, at) => {
    const isInHead = "body" in node && node.body !== around[at - 1]?.node;
    return "kind" in node && !isInHead ? node.kind : "";
  });
  const body = kinds.find((kind) => ["lambda", "defer", "comptime", "function", "script"].includes(kind));
  const loop = kinds.find((kind) => kind === "for" || kind === "while" || kind === body);
  return [
    ...(isStatement ? ["let", "for", "while", "defer"] : []),
    ...["if", "match", "fn", "true", "false", "comptime"],
    ...(body === "lambda" || body === "function" || body === "script" ? ["return"] : []),
    ...(loop === "for" || loop === "while" ? ["break", "continue"] : []),
    ...(isTopLevel ? [...DECLARING, "pub", "import"] : []),
  ];
}

/** In the heading of an item, or between the methods of an interface. */
export function keywordsInItem(site: Site): string[] {
  const [inner, outer] = site.around.map(({ node }) => node);
  if (!inner || !("typeParams" in inner)) return [];
  if (inner.kind === "interface") return site.span.start > inner.name.end ? ["fn"] : [];
  if (inner.kind !== "function") return [];
  return (inner.owner || outer) && isAt(site, inner.params[0]?.name) ? ["self"] : [];
}

/** Whether the name starts a line below an `if` that has no `else`. */
export function followsOpenIf({ item, span }: Site): boolean {
  const end = item.text.slice(0, span.start).trimEnd().length;
  return ancestorsAt(item.node, { start: end - 1, end }).some(({ node }) => isOpenIf(node) && node.end === end);
}

function isOpenIf(node: Syntax["node"]): boolean {
  return "branches" in node && !node.otherwise;
}
