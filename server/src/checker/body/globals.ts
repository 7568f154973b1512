// Names and dotted paths that mean an item: `f`, `North`, `Shape.Circle`, `P.new`, `geo.area`, `geo.Shape.Circle`.
import type { Expr, Name } from "../../syntax/ast.ts";
import type { Declaration, Type } from "../../types/type.ts";
import * as say from "../messages/names.ts";
import { declarationBehind } from "../resolver.ts";
import { isTypeSymbol, symbolOf, type ItemSymbol, type Meaning } from "../symbols.ts";
import type { Context } from "./context.ts";

export type Global =
  | { readonly kind: "function"; readonly name: Name; readonly overloads: readonly ItemSymbol[] }
  | { readonly kind: "variant"; readonly name: Name; readonly declaration: Declaration }
  | { readonly kind: "const"; readonly symbol: ItemSymbol }
  | { readonly kind: "poison" };

const MAX_SUGGESTED = 100;
const POISON: Global = { kind: "poison" };

/** What the expression means, unless it is a variable or a part of some value. Errors are reported. */
export function resolveGlobal(c: Context, expr: Expr, expected: Type | undefined): Global | undefined {
  const rest: Name[] = [];
  let root = expr;
  for (; root.kind === "member" && rest.length < 2; root = root.target) rest.push(root.name);
  if (root.kind !== "name") return undefined;
  const scope = c.bindings.globals.get(root);
  if (!scope) return undefined;
  const { start } = root;
  if (rest.length > 0) return resolveDotted(c, root, rest.reverse());
  return resolveBare(c, root, expected, () =>
    scope.visible(({ name }) => name.start < start).map(({ name }) => name.text),
  );
}

function resolveBare(c: Context, name: Name, expected: Type | undefined, variables: () => string[]): Global {
  const own = c.names.file.lookup(name.text);
  const isValue = own && !isTypeSymbol(own);
  const variant = isValue ? undefined : resolveVariant(c, name, expected);
  if (variant) return variant;
  const meaning = c.names.lookup(name.text);
  if (meaning) return valueOf(c, name, meaning);
  c.findings.refer(name, { kind: "unknown", name: name.text });
  if (c.names.mayBeLostVariant(name.text)) return POISON;
  if (name.text === "self" && c.findings.problems.some(({ unknown }) => unknown === "self")) return POISON;
  const isTypeParam = c.names.typeParams.some((param) => param.name === name.text);
  // Among so many errors a suggestion helps nobody, and each takes a look at every name.
  const known = (): string[] =>
    c.findings.problems.length > MAX_SUGGESTED
      ? []
      : variables().concat(c.names.namesOf("function", "const", "variant", "namespace", "struct", "enum"));
  c.report(
    name,
    isTypeParam ? say.notAValue(name.text, "param") : say.undefinedName(name.text, known(), scriptHelp(c, name)),
  );
  return POISON;
}

function scriptHelp(c: Context, { text }: Name): string | undefined {
  const belongs = c.item.node.kind !== "script" && c.names.file.isScriptVariable(text);
  return belongs
    ? "a top-level `let` belongs to the script, so items cannot see it; make it a `const`, or pass it in"
    : undefined;
}

export function resolveVariant(c: Context, name: Name, expected: Type | undefined): Global | undefined {
  const declaration = c.names.enumOf(name, expected);
  if (!declaration || declaration === "poison") return declaration && POISON;
  c.findings.refer(name, { kind: "variant", declaration, name: name.text });
  return { kind: "variant", name, declaration };
}

function valueOf(c: Context, name: Name, meaning: Meaning): Global {
  if (meaning.kind === "function") {
    return {
      kind: "function",
      name,
      overloads: meaning.file.isPrelude ? meaning.file.overloads(meaning.name) : [meaning],
    };
  }
  c.names.refer(name, meaning);
  if (meaning.kind === "const") return { kind: "const", symbol: meaning };
  if (meaning.kind !== "poison") c.report(name, say.notAValue(name.text, meaning.kind));
  return POISON;
}

export function resolveDotted(c: Context, first: Name, [second, third]: readonly Name[]): Global | undefined {
  const owner = c.names.lookupType(first.text);
  if (!owner || !second) return undefined;
  if (isTypeSymbol(owner)) return third ? undefined : memberOfType(c, first, owner, second);
  if (owner.kind !== "namespace") return undefined;
  const peeked = owner.file.exported(second.text);
  if (third && (typeof peeked !== "object" || !isTypeSymbol(peeked))) return undefined;
  c.names.refer(first, owner);
  const exported = c.names.exportOf(owner.file, second);
  if (!exported) return POISON;
  return third ? memberOfType(c, second, exported, third) : valueOf(c, second, exported);
}

function memberOfType(c: Context, ownerName: Name, symbol: ItemSymbol, name: Name): Global {
  c.names.refer(ownerName, symbol);
  const declaration = declarationBehind(symbol);
  if (declaration === "poison") return POISON;
  c.findings.access(name, { kind: "static", declaration });
  const { variants, incomplete } = declaration.outline();
  if (variants.has(name.text)) {
    c.findings.refer(name, { kind: "variant", declaration, name: name.text });
    return { kind: "variant", name, declaration };
  }
  const method = methodSymbol(declaration, name.text);
  if (method) return { kind: "function", name, overloads: [method] };
  if (name.text === "" || incomplete) return POISON;
  const what = declaration.kind === "enum" ? "variant or method" : "function";
  c.report(name, say.noMember(declaration.name, what, name.text, [...variants.keys(), ...declaration.methodNames()]));
  return POISON;
}

export function methodSymbol(declaration: Declaration, name: string): ItemSymbol | undefined {
  return declaration.kind === "interface" ? undefined : symbolOf(declaration)?.file.method(declaration.name, name);
}
