// How often the user's code uses each rule for each type.
import type { Details } from "../../../checker/details.ts";
import type { Value } from "../../../runtime/values.ts";
import type { Expr } from "../../../syntax/ast.ts";
import { membersOf } from "../../../types/members.ts";
import type { Type } from "../../../types/type.ts";
import { ImportUnit } from "../../../workspace/import-unit.ts";
import type { Module } from "../../../workspace/module.ts";
import { detailsOf, perUnit, type Unit } from "../../../workspace/unit.ts";
import type { Steps } from "../../editing/trials.ts";
import { literalRule, typeOfConstant, valueOfLiteral, type Constant } from "./literals.ts";
import type { Family, Rule } from "./rule.ts";

/** How many characters are learned from: of the file, nearest to the hole, and of all its imports. */
const OWN_TEXT = 30_000;
const IMPORTED_TEXT = 15_000;
const LITERALS_OF_A_TYPE = 8;
const MAX_LITERAL = 40;

interface Use {
  readonly key: string;
  readonly literal?: Value;
}

export class Habits {
  private readonly counts = new Map<string, number>();
  private readonly literals = new Map<string, Value>();

  add({ key, literal }: Use, share: number): void {
    this.counts.set(key, (this.counts.get(key) ?? 0) + share);
    if (literal !== undefined) this.literals.set(key, literal);
  }

  countOf(key: string): number {
    return this.counts.get(key) ?? 0;
  }

  /** The commonest literals. Their counts will give them their weight. */
  constants(): Constant[] {
    const values = [...this.literals].sort(([a], [b]) => this.countOf(b) - this.countOf(a)).map(([, value]) => value);
    return [...new Set(values.map(typeOfConstant))]
      .flatMap((type) => values.filter((value) => typeOfConstant(value) === type).slice(0, LITERALS_OF_A_TYPE))
      .map((value) => ({ value, weight: 0.03 }));
  }
}

/** Types are told apart by their outer shape, since few programs have enough uses of any one. */
export function keyOf(type: Type, { family, name }: Pick<Rule, "family" | "name">): string {
  const [member = type] = membersOf(type);
  const shape = member.kind === "literal" ? member.base : member;
  const sort = shape.kind === "primitive" ? shape.name : "declaration" in shape ? shape.declaration.name : shape.kind;
  return `${sort === "array" ? "list" : sort} ${family} ${name}`;
}

export function importsOf(file: Module): Module[] {
  return [...new Set(file.units().flatMap((unit) => (unit instanceof ImportUnit ? (unit.target() ?? []) : [])))];
}

/** A file's units, from one of them outwards. */
export function unitsAround(unit: Unit): Unit[] {
  const units = unit.file.units();
  const here = units.indexOf(unit);
  const placed = units.map((one, index) => ({ one, distance: Math.abs(index - here) }));
  return placed.sort((a, b) => a.distance - b.distance).map(({ one }) => one);
}

export function* learnHabits(unit: Unit): Steps<Habits> {
  const habits = new Habits();
  const imported = importsOf(unit.file).flatMap((file) => (file === unit.file ? [] : file.units()));
  const lessons = [
    { units: unitsAround(unit), room: OWN_TEXT, share: 1 },
    { units: imported, room: IMPORTED_TEXT, share: 0.5 },
  ];
  // All are chosen before the first pause, after which a trial may have moved them.
  const chosen = lessons.flatMap(({ units, room, share }) => {
    const fits = (one: Unit): boolean => one.item().text.length <= room && (room -= one.item().text.length) >= 0;
    return units.filter(fits).map((one) => ({ one, share }));
  });
  for (const { one, share } of chosen) {
    for (const use of usesIn(one)) habits.add(use, share);
    yield;
  }
  return habits;
}

const usesIn = perUnit((unit): readonly Use[] => {
  // A literal that has been given a name is better written by that name.
  if (unit.item().node.kind === "const") return [];
  const details = detailsOf(unit);
  const examples = details.examples.map(({ expr }) => expr);
  return details.expressions.flatMap(({ expr, type }): Use | [] => {
    if (examples.some(({ start, end }) => start <= expr.start && expr.end <= end)) return [];
    if (expr.kind === "literal") {
      const literal = valueOfLiteral(expr);
      const isShort = expr.end - expr.start <= MAX_LITERAL;
      return isShort
        ? { key: keyOf(typeOfConstant(literal), literalRule({ value: literal, weight: 0 })), literal }
        : [];
    }
    const [family, name = ""] = ruleBehind(expr, details) ?? [];
    return family ? { key: keyOf(type, { family, name }) } : [];
  });
});

function ruleBehind(expr: Expr, details: Details): readonly [Family, string] | undefined {
  switch (expr.kind) {
    case "name":
    case "member":
    case "call":
      return ruleNamedBy(expr.kind === "call" ? expr.callee : expr, details, expr.kind === "call");
    case "binary":
      return ["operator", expr.operator.replace(">", "<")];
    case "unary":
      return ["operator", `${expr.operator}_`];
    case "&&":
    case "||":
    case "is":
      return ["operator", expr.kind];
    case "interpolation":
      return ["operator", "{}"];
    case "index":
      return ["part", "[]"];
    case "or":
      return ["fallback", "or"];
    case "if":
      return ["branch", "if"];
    case "lambda":
      return ["lambda", "fn"];
    case "tuple":
    case "sequence":
      return ["data", `${expr.kind} of ${expr.elements.length}`];
    case "struct":
    case "record":
    case "repeat":
    case "dictionary":
      return ["data", expr.kind];
    default:
      return undefined;
  }
}

function ruleNamedBy(expr: Expr, details: Details, isCalled: boolean): readonly [Family, string] | undefined {
  const referent = details.referentOf(expr.kind === "member" ? expr.name : expr);
  switch (referent?.kind) {
    case "local":
      return isCalled ? ["call", referent.local.name.text] : ["variable", ""];
    case "field":
      return ["part", `.${referent.name}`];
    case "variant":
      return ["data", referent.name];
    case "interfaceMethod":
      return ["call", referent.name];
    case "item":
      return [referent.symbol.kind === "const" ? "literal" : "call", referent.symbol.name];
    default:
      return undefined;
  }
}
