// Where things are declared. A declaration is known by the place of its name.
import { symbolOf, type ItemSymbol } from "../../checker/symbols.ts";
import type { Name } from "../../syntax/ast.ts";
import type { Span } from "../../text/span.ts";
import type { Declaration } from "../../types/type.ts";
import { asWorkspaceSymbol } from "../../workspace/symbol.ts";
import { locate, type Unit } from "../../workspace/unit.ts";

export interface Declared {
  /** An `import` is a name that an import makes up: an alias or a namespace. */
  readonly kind: "variable" | "typeParam" | "item" | "method" | "variant" | "import";
  readonly unit: Unit;
  readonly name: Name;
}

/** Its span counts from the start of the file. */
export interface Location {
  readonly path: string;
  readonly span: Span;
}

/** A name to go to, with the whole declaration around it. */
export interface Destination extends Location {
  readonly whole: Span;
}

export function declaredItem(symbol: ItemSymbol): Declared {
  const unit = asWorkspaceSymbol(symbol);
  return { kind: unit.owner === undefined ? "item" : "method", unit, name: unit.item().node.name };
}

/** A variant of an enum, or a method of an interface. */
export function declaredMember(declaration: Declaration, name: string): Declared | undefined {
  const symbol = symbolOf(declaration);
  if (!symbol) return undefined;
  const { node } = symbol.item();
  const members = node.kind === "enum" ? node.variants : node.kind === "interface" ? node.methods : [];
  const member = members.find((one) => one.name.text === name);
  const kind = node.kind === "enum" ? "variant" : "method";
  return member && { kind, unit: asWorkspaceSymbol(symbol), name: member.name };
}

export function isSame(a: Declared, b: Declared | undefined): boolean {
  return a.unit === b?.unit && a.name.start === b.name.start;
}

export function locationOf(unit: Unit, span: Span): Location {
  return { path: unit.file.path, span: locate(unit, span) };
}

export function destinationOf({ unit, name }: { unit: Unit; name: Span }): Destination {
  const { node } = unit.item();
  const candidates = [node, ...(node.kind === "interface" ? node.methods : [])];
  const whole = candidates.find((one) => "name" in one && one.name.start === name.start) ?? name;
  return { ...locationOf(unit, name), whole: locate(unit, whole) };
}

export function byPlace(a: Location, b: Location): number {
  return a.path === b.path ? a.span.start - b.span.start : a.path < b.path ? -1 : 1;
}
