// `"on_{K}"`: one string, or one pattern, for each choice of a member in each hole.
import { F64, I64, literal, NEVER, STR, union } from "../constructors.ts";
import { apparentMembers, isGeneric, isPoison, membersOf } from "../members.ts";
import type { Type } from "../type.ts";
import { reserve } from "./evaluate.ts";
import { GivenUp } from "./limits.ts";
import { stringPattern, templateType } from "./node.ts";

/** A type that doubles its text at each step must not fill the memory. */
const MAX_LENGTH = 1_000_000;

interface Text {
  readonly texts: readonly string[];
  readonly holes: readonly Type[];
}

/** Multiplying out depends on no declaration, so unlike other results the last few large ones outlive a query. */
const products = new Map<Type, Type>();
const LARGE_PRODUCT = 500;
const PRODUCTS_KEPT = 4;

export function canFillHole(member: Type): boolean {
  return member.kind === "literal" || member.kind === "pattern" || member === STR || member === I64 || member === F64;
}

/** Whether this one member may come to be several, once its type parameters are known. */
export function mayMultiply(member: Type): boolean {
  return isGeneric(member) || (member.kind === "pattern" && member.holes.some(isGeneric));
}

export function evaluateTemplate(texts: readonly string[], holes: readonly Type[]): Type {
  const poison = holes.find(isPoison);
  if (poison) return poison;
  const choices = holes.map((hole) => membersOf(hole).filter((member) => canFillHole(member) || isGeneric(member)));
  if (choices.some(({ length }) => length === 0)) return NEVER;
  const count = choices.reduce((product, { length }) => product * length, 1);
  const longest = choices.reduce((sum, own) => sum + own.reduce((most, one) => Math.max(most, lengthOf(one)), 0), 0);
  if (longest > MAX_LENGTH) throw new GivenUp("length");
  reserve(count);
  reserve(Math.floor((count * longest) / 1000));
  if (count < LARGE_PRODUCT) return multiplied(texts, choices);
  const key = templateType(texts, choices.map(union));
  const product = products.get(key) ?? multiplied(texts, choices);
  products.delete(key);
  products.set(key, product);
  for (const oldest of [...products.keys()].slice(0, -PRODUCTS_KEPT)) products.delete(oldest);
  return product;
}

/** All that `"on_{K}"` can be, if the bounds of its parameters are a few literals. */
export function widestOfPattern({ texts, holes }: Text): Type | undefined {
  const choices = holes.map(apparentMembers);
  const areFew = choices.reduce((product, { length }) => product * length, 1) < LARGE_PRODUCT;
  return areFew && choices.flat().every(({ kind }) => kind === "literal") ? multiplied(texts, choices) : undefined;
}

function lengthOf(member: Type): number {
  const { texts, holes } = textOf(member);
  return texts.reduce((sum, { length }) => sum + length, 100 * holes.length);
}

function textOf(member: Type): Text {
  if (member.kind === "pattern") return member;
  return member.kind === "literal" ? { texts: [`${member.value}`], holes: [] } : { texts: ["", ""], holes: [member] };
}

function multiplied(texts: readonly string[], choices: readonly (readonly Type[])[]): Type {
  const plain = (index: number): Text => ({ texts: [texts[index] ?? ""], holes: [] });
  let all = [plain(0)];
  choices.forEach((members, index) => {
    const endings = members.map((member) => joined(textOf(member), plain(index + 1)));
    all = all.flatMap((start) => endings.map((ending) => joined(start, ending)));
  });
  return union(all.map(typeOfText));
}

function joined(a: Text, b: Text): Text {
  const seam = (a.texts.at(-1) ?? "") + (b.texts[0] ?? "");
  const isRepeat = seam === "" && a.holes.at(-1) === STR && b.holes[0] === STR;
  return {
    texts: [...a.texts.slice(0, -1), ...(isRepeat ? [] : [seam]), ...b.texts.slice(1)],
    holes: [...a.holes, ...b.holes.slice(isRepeat ? 1 : 0)],
  };
}

export function typeOfText({ texts, holes }: Text): Type {
  if (holes.length === 0) return literal(texts.join(""));
  return holes.length === 1 && holes[0] === STR && texts.join("") === "" ? STR : stringPattern(texts, holes);
}
