// What each name of one unit is.
import type { Details, Referent } from "../../checker/details.ts";
import { summarise, type Summary } from "../../checker/effects.ts";
import { symbolOf, type ItemSymbol } from "../../checker/symbols.ts";
import type { Item, Name } from "../../syntax/ast.ts";
import { descendantsOf, type Syntax } from "../../syntax/walk.ts";
import { spanOf } from "../../text/span.ts";
import { EVERY_EFFECT, PURE } from "../../types/effects.ts";
import { asWorkspaceSymbol } from "../../workspace/symbol.ts";
import { MODIFIER, type Token, type TokenKind } from "./legend.ts";

export interface NameToken extends Token {
  /** It is effectful as well if an effect is inferred for one of these. */
  readonly callees: readonly ItemSymbol[];
}

type Look = Omit<NameToken, "start" | "end">;

export const NO_CALLEES: readonly ItemSymbol[] = [];

/** `self`, `_` and the `0` of `t.0` keep the colours that a grammar gives them. */
const isColoured = (name: string): boolean => name !== "self" && name !== "_" && /^[A-Za-z_]\w*$/.test(name);

/** In order, and no two overlap. */
export function nameTokensOf({ node, text }: Item, details: Details): NameToken[] {
  const calls = new Map(details.invocations.map((invocation) => [invocation.name.start, invocation]));
  const tokens = new Map<number, NameToken>();
  for (const { span, referent } of details.occurrences) {
    const { start, end } = span;
    const name = text.slice(start, end);
    let look = isColoured(name) ? lookOf(referent) : undefined;
    if (!look) continue;
    if (referent.kind === "local" || referent.kind === "field") {
      const costs = calls.get(start)?.targets.flatMap(({ callable }) => callable.costs);
      if (costs) look = withEffects(look, summarise([{ span, name, costs }]));
    }
    tokens.set(start, { start, end, ...look });
  }

  const declare = ({ start, end, text: name }: Name, kind?: TokenKind): void => {
    const token = kind && isColoured(name) ? { start, end, ...plain(kind) } : tokens.get(start);
    if (token?.end === end) tokens.set(start, { ...token, modifiers: token.modifiers | MODIFIER.declaration });
  };
  for (const [name, { role }] of details.body?.bindings.declarations ?? []) if (role !== "undeclared") declare(name);
  for (const syntax of descendantsOf({ sort: "item", node })) {
    declareNamesOf(syntax, declare);
    // In a function type or an interface, the subject of a predicate is no variable.
    const subject = syntax.sort === "type" && syntax.node.kind === "predicate" ? syntax.node.param : undefined;
    if (subject && isColoured(subject.text)) tokens.set(subject.start, { ...spanOf(subject), ...plain("parameter") });
  }
  return [...tokens.values()].sort((a, b) => a.start - b.start);
}

/** Those that are no variable. A kind is given where the tree alone says it. */
function declareNamesOf({ sort, node }: Syntax, declare: (name: Name, kind?: TokenKind) => void): void {
  if (sort === "type") {
    if (node.kind === "record") for (const { name } of node.fields) declare(name, "property");
    else if (node.kind === "function") for (const { name } of node.params) if (name) declare(name, "parameter");
    if (node.kind === "infer") declare(node.name, "typeParameter");
    else if (node.kind === "mapped") declare(node.key, "typeParameter");
  }
  if (sort !== "item" || node.kind === "script") return;
  if (node.kind === "import") {
    for (const { alias } of node.names) if (alias) declare(alias);
    if (node.namespace) declare(node.namespace, "namespace");
    return;
  }
  declare(node.name);
  for (const { name } of node.typeParams) declare(name, "typeParameter");
  if (node.kind === "function") for (const { name } of node.params) declare(name, "parameter");
  else if (node.kind === "struct") for (const { name } of node.fields) declare(name);
  else if (node.kind === "enum") for (const { name } of node.variants) declare(name);
}

function lookOf(referent: Referent): Look | undefined {
  switch (referent.kind) {
    case "local": {
      const { role, mutable } = referent.local;
      return plain(role === "parameter" ? "parameter" : "variable", mutable ? MODIFIER.mutable : 0);
    }
    case "field":
      return plain("property");
    case "item":
      return lookOfItem(referent.symbol);
    case "variant":
      return plain("enumMember", originOf(symbolOf(referent.declaration)));
    case "interfaceMethod": {
      const effects = referent.declaration.method(referent.name)?.written ?? EVERY_EFFECT;
      return withEffects(plain("method"), { effects, callees: NO_CALLEES });
    }
    case "interfaceParam":
      return plain("parameter");
    case "typeParam":
      return plain("typeParameter");
    case "namespace":
      return plain("namespace");
    case "unknown":
      return undefined;
  }
}

function lookOfItem(symbol: ItemSymbol): Look {
  const origin = originOf(symbol);
  if (symbol.kind === "const") return plain("variable", origin | MODIFIER.readonly);
  if (symbol.kind !== "function") return plain(symbol.kind === "alias" ? "type" : symbol.kind, origin);
  const { hasSelf, written } = symbol.signature();
  const look =
    asWorkspaceSymbol(symbol).owner === undefined
      ? plain("function", origin)
      : plain("method", origin | (hasSelf ? 0 : MODIFIER.static));
  return withEffects(look, { effects: written ?? PURE, callees: written === undefined ? [symbol] : NO_CALLEES });
}

function plain(kind: TokenKind, modifiers = 0): Look {
  return { kind, modifiers, callees: NO_CALLEES };
}

function withEffects({ kind, modifiers }: Look, { effects, callees }: Summary): Look {
  return effects === PURE ? { kind, modifiers, callees } : plain(kind, modifiers | MODIFIER.effectful);
}

function originOf(symbol: ItemSymbol | undefined): number {
  return symbol?.file.isPrelude ? MODIFIER.defaultLibrary : 0;
}
