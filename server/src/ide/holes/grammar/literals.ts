// The rules for literals and interpolation.
import type { Budget } from "../../../runtime/budget.ts";
import { asInt } from "../../../runtime/integers.ts";
import { asSource, interpolated } from "../../../runtime/show.ts";
import { Byte, Float, type Value } from "../../../runtime/values.ts";
import type { Expr, Literal } from "../../../syntax/ast.ts";
import { descendantsOf } from "../../../syntax/walk.ts";
import { BOOL, BYTE, F64, I64, STR, VOID } from "../../../types/constructors.ts";
import { displayLiteral } from "../../../types/display.ts";
import { membersOf } from "../../../types/members.ts";
import { isSubtype } from "../../../types/subtype.ts";
import type { LiteralValue, Type } from "../../../types/type.ts";
import { exprOf } from "../../editing/site.ts";
import { codeOf, type Rule } from "./rule.ts";
import type { Stock } from "./stock.ts";

const MAX_TEXT = 60;
const MAX_OF_A_SOURCE = 24;

export interface Constant {
  readonly value: Value;
  readonly weight: number;
}

const held = (value: LiteralValue): Value => (typeof value === "bigint" ? (asInt(value) ?? 0) : value);

export function valueOfLiteral(node: Literal): Value {
  if (typeof node.value !== "number") return held(node.value);
  return node.type === "byte" ? Byte.of(node.value) : new Float(node.value);
}

export function typeOfConstant(value: Value): Type {
  if (typeof value === "object") return value instanceof Float ? F64 : value instanceof Byte ? BYTE : VOID;
  return typeof value === "string" ? STR : typeof value === "boolean" ? BOOL : I64;
}

function spelling(value: Value): string {
  if (typeof value === "string") return displayLiteral(value);
  const escape = value instanceof Byte ? { 0: "0", 9: "t", 10: "n", 13: "r" }[value.value] : undefined;
  return escape ? `b'\\${escape}'` : asSource(value, Infinity);
}

export function literalRule({ value, weight }: Constant): Rule {
  const code = spelling(value);
  return { family: "literal", name: code, weight, args: [], run: () => value, print: () => code };
}

export function smallConstants(): Constant[] {
  // prettier-ignore
  const table: [Value, number][] = [
    [0, 1], [1, 1], [2, 0.7], [-1, 0.1], [3, 0.12], [10, 0.15], [100, 0.06],
    [new Float(0), 1], [new Float(1), 0.8], [new Float(2), 0.8], [new Float(0.5), 0.15], [new Float(100), 0.1],
    ["", 1], [" ", 0.4], [", ", 0.1], [false, 0.5], [true, 0.5], [Byte.of(48), 0.3], [Byte.of(32), 0.3], [null, 0.1],
  ];
  return table.map(([value, weight]) => ({ value, weight }));
}

/** Those written in the examples, and the separators and affixes of their strings. What recurs is likelier. */
export function constantsIn(examples: readonly Expr[]): Constant[] {
  const found = new Map<string, { value: Value; shares: number[] }>();
  for (const example of examples) {
    const values = [...descendantsOf({ sort: "expr", node: example })].flatMap((one) => {
      const expr = exprOf(one);
      return expr?.kind === "literal" ? [valueOfLiteral(expr)] : [];
    });
    const texts = values.filter((value) => typeof value === "string").slice(0, MAX_OF_A_SOURCE);
    const affixes = texts.flatMap((text) =>
      texts.flatMap((part) => (part && part !== text ? affixesOf(text, part) : [])),
    );
    const pieces = [...texts.flatMap((text) => text.match(/[^\p{L}\p{N}]+/gu) ?? []), ...affixes];
    const shares = new Map<Value, number>([...values.map((value) => [value, 0.04] as const)]);
    for (const piece of pieces) shares.set(piece, 0.15);
    for (const [value, share] of shares) {
      if (typeof value === "string" && value.length > MAX_TEXT) continue;
      const known = found.get(spelling(value)) ?? { value, shares: [] };
      found.set(spelling(value), { value, shares: [...known.shares, share] });
    }
  }
  const all = [...found.values()].map(({ value, shares }) => ({ value, weight: shares.reduce((a, b) => a + b) }));
  return all.sort((a, b) => b.weight - a.weight).slice(0, MAX_OF_A_SOURCE);
}

const affixesOf = (text: string, part: string): string[] => (text.includes(part) ? text.split(part) : []);

export function literalsFor(wanted: Type, constants: readonly Constant[]): Rule[] {
  const named = membersOf(wanted).flatMap((one) =>
    one.kind === "literal" ? [{ value: held(one.value), weight: 1 }] : [],
  );
  const fitting = constants.filter(({ value }) => isSubtype(typeOfConstant(value), wanted));
  const byCode = new Map<string, Constant>();
  for (const { value, weight } of [...named.slice(0, MAX_OF_A_SOURCE), ...fitting])
    byCode.set(spelling(value), { value, weight: Math.min(1, weight + (byCode.get(spelling(value))?.weight ?? 0)) });
  return [...byCode.values()].map(literalRule);
}

/** A string with a term between each two of the texts. */
export function templateRule(texts: readonly string[], args: readonly Type[], weight: number, budget: Budget): Rule {
  const weave = (pieces: readonly string[], between: readonly string[]): string =>
    pieces.map((piece, index) => piece + (between[index] ?? "")).join("");
  return {
    family: "operator",
    name: "{}",
    weight,
    args,
    run: (values) => {
      const shown = values.map((value) => interpolated(budget, value));
      return weave(texts, shown);
    },
    print: (terms) => {
      const escaped = texts.map((text) => displayLiteral(text).slice(1, -1));
      const holes = terms.map((term) => `{${codeOf(term)}}`);
      return `"${weave(escaped, holes)}"`;
    },
  };
}

export function templatesFor(wanted: Type, stock: Stock, budget: Budget): Rule[] {
  if (!isSubtype(STR, wanted)) return [];
  const shown = [STR, I64, F64].filter((type) => stock.nearnessOf(type) > 0.5);
  return [
    ...[I64, F64].map((type) => templateRule(["", ""], [type], 0.4 * stock.nearnessOf(type) ** 2, budget)),
    ...shown.flatMap((first) => shown.map((second) => templateRule(["", " ", ""], [first, second], 0.2, budget))),
  ];
}
