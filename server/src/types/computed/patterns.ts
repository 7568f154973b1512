// Matching a string, or another pattern, against a pattern such as `"id_{str}"`.
import { F64, I64, STR } from "../constructors.ts";
import { isSubtype } from "../subtype.ts";
import type { PatternType, Type } from "../type.ts";
import { typeOfText } from "./template.ts";

/** Each hole of the subject is written as half a surrogate pair, which no string of a program holds. */
const FIRST_MARK = 0xdc00;
const MARK = /([\udc00-\udfff])/u;

/** The most that interpolation writes for a number. */
const MAX_DIGITS = 400;

function spells(hole: Type, piece: string): boolean {
  if (hole === F64) return /^(?:-?(?:(?:0|[1-9]\d*)(?:\.\d+)?|inf)|NaN)$/.test(piece);
  return hole === I64 && /^(?:0|-?[1-9]\d{0,18})$/.test(piece) && BigInt.asIntN(64, BigInt(piece)) === BigInt(piece);
}

export function matchesText(pattern: PatternType, text: string): boolean {
  return divide(pattern, text, (hole) => hole === STR, spells) !== undefined;
}

/** What each hole takes of a string type, shortest first. Those that are `free` take anything. */
export function piecesOf(pattern: PatternType, subject: Type, free: readonly Type[] = []): Type[] | undefined {
  const holes = subject.kind === "pattern" ? subject.holes : [];
  const marked = (text: string, index: number): string =>
    (index > 0 ? String.fromCharCode(FIRST_MARK + index - 1) : "") + text;
  const text =
    subject.kind === "pattern" ? subject.texts.map(marked).join("") : subject.kind === "literal" && subject.value;
  if (typeof text !== "string" || holes.length > 1000) return undefined;
  const holeAt = (mark: string): Type => holes[mark.charCodeAt(0) - FIRST_MARK] ?? STR;
  const takes = (hole: Type, piece: string): boolean =>
    piece.length === 1 && MARK.test(piece) ? isSubtype(holeAt(piece), hole) : spells(hole, piece);
  const pieces = divide(pattern, text, (hole) => hole === STR || free.includes(hole), takes, free);
  return pieces?.map((piece) => {
    const parts = piece.split(MARK);
    return typeOfText({
      texts: parts.filter((_, index) => index % 2 === 0),
      holes: parts.filter((_, index) => index % 2 === 1).map(holeAt),
    });
  });
}

/** One of `single` that stands directly before another hole takes one character, or recursion could never advance. */
function divide(
  { texts, holes }: PatternType,
  text: string,
  takesAnything: (hole: Type) => boolean,
  takes: (hole: Type, piece: string) => boolean,
  single: readonly Type[] = [],
): string[] | undefined {
  const [prefix = "", suffix = ""] = [texts[0], texts.at(-1)];
  const end = text.length - suffix.length;
  if (end < prefix.length || !text.startsWith(prefix) || !text.endsWith(suffix)) return undefined;
  const failed = new Set<string>();
  // A hole that takes anything, and has failed from one place, fails from every later one.
  const hopelessFrom = holes.map(() => Infinity);
  const from = (index: number, start: number): string[] | undefined => {
    const [hole = STR, after = ""] = [holes[index], texts[index + 1]];
    const accepts = (stop: number): boolean => takesAnything(hole) || takes(hole, text.slice(start, stop));
    if (start > end || start >= (hopelessFrom[index] ?? 0) || failed.has(`${index} ${start}`)) return undefined;
    if (index === holes.length - 1) return accepts(end) ? [text.slice(start, end)] : undefined;
    const isSingle = after === "" && single.includes(hole);
    const first = isSingle ? start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1) : start;
    const last = Math.min(end, isSingle ? first : takesAnything(hole) ? end : start + MAX_DIGITS);
    for (let stop = first; stop <= last; stop++) {
      const rest = text.startsWith(after, stop) && accepts(stop) && from(index + 1, stop + after.length);
      if (rest) return [text.slice(start, stop), ...rest];
    }
    if (takesAnything(hole) && !isSingle) hopelessFrom[index] = start;
    else failed.add(`${index} ${start}`);
    return undefined;
  };
  return from(0, prefix.length);
}

/** In doubt it says yes. */
export function mayMatch(pattern: PatternType, other: Type): boolean {
  if (other.kind === "literal") {
    const isUnknown = (hole: Type): boolean => hole !== I64 && hole !== F64;
    return typeof other.value === "string" && divide(pattern, other.value, isUnknown, spells) !== undefined;
  }
  if (other.kind !== "pattern") return other === STR;
  const [a = "", b = "", y = "", z = ""] = [pattern.texts[0], other.texts[0], pattern.texts.at(-1), other.texts.at(-1)];
  return (a.startsWith(b) || b.startsWith(a)) && (y.endsWith(z) || z.endsWith(y));
}
