// Values for a lambda's parameters, on which its bodies are told apart. They come from inside the variables.
import { Dictionary, Fields, Float, Sequence, tupleOf, Variant, type Value } from "../../../runtime/values.ts";
import { BOOL, F64, I64, list, STR } from "../../../types/constructors.ts";
import { soleMember } from "../../../types/members.ts";
import { isSubtype } from "../../../types/subtype.ts";
import type { Type } from "../../../types/type.ts";
import type { Named, Point } from "../grammar/rule.ts";
import { partsOf, soleElementOf, soleEntryOf } from "../grammar/stock.ts";

const MAX_POINTS = 14;
const MAX_DEPTH = 3;

/** Each is one of the points with a value for each parameter added. There are none if no such values are found. */
export function pointsWithin(points: readonly Point[], variables: readonly Named[], params: readonly Named[]): Point[] {
  const perPoint = points.map((point) => {
    const all = params.map(({ type }) => samplesOf(type, point, variables));
    const count = all.some((samples) => samples.length === 0) ? 0 : Math.max(1, ...all.map(({ length }) => length));
    // Two parameters of one type must not always be equal.
    const rounds = Array.from({ length: Math.min(count, MAX_POINTS) }, (_, round) => round);
    return rounds.map((round) => [
      ...point,
      ...all.map((samples, at) => samples[(round + at) % samples.length] ?? null),
    ]);
  });
  const inTurns = perPoint.flatMap((own) => own.map((point, round) => ({ point, round })));
  return inTurns
    .sort((a, b) => a.round - b.round)
    .slice(0, MAX_POINTS)
    .map(({ point }) => point);
}

function samplesOf(wanted: Type, point: Point, variables: readonly Named[]): Value[] {
  const [elements, others] = [new Set<Value>(), new Set<Value>()];
  const visit = (value: Value, type: Type, depth: number, into: Set<Value>): void => {
    if (isSubtype(type, wanted)) into.add(value);
    if (depth === MAX_DEPTH || elements.size >= MAX_POINTS) return;
    for (const [part, itsType] of elementsOf(value, type)) visit(part, itsType, depth + 1, elements);
    if (!(value instanceof Fields || value instanceof Variant || value instanceof Sequence)) return;
    for (const { name, type: itsType } of partsOf(type)) {
      const part = value.items[value instanceof Fields ? value.names.indexOf(name) : Number(name)];
      if (part !== undefined) visit(part, itsType, depth + 1, into);
    }
  };
  variables.forEach(({ type }, index) => visit(point[index] ?? null, type, 0, others));
  if (elements.size > 1) return [...elements];
  const shape = soleMember(wanted);
  if (shape?.kind !== "tuple") return [...new Set([...elements, ...others, ...madeUp(shape, [...others])])];
  const parts = shape.elements.map((type) => samplesOf(type, point, variables));
  const count = Math.min(...parts.map(({ length }) => length));
  return Array.from({ length: count }, (_, at) => tupleOf(...parts.map((samples) => samples[at] ?? null)));
}

function elementsOf(value: Value, type: Type): (readonly [Value, Type])[] {
  const [element, entry] = [soleElementOf(type), soleEntryOf(type)];
  if (element && value instanceof Sequence) return value.items.slice(0, MAX_POINTS).map((item) => [item, element]);
  if (!entry || !(value instanceof Dictionary)) return [];
  return [...value.entries]
    .slice(0, MAX_POINTS)
    .flatMap(([key, item]) => [[key, entry.key] as const, [item, entry.value] as const]);
}

/** What ranges, `split` and `chars` would give, and what `reduce` would start with. */
function madeUp(type: Type | undefined, found: readonly Value[]): Value[] {
  if (type === I64) return [0, 1, 2, 3, 7];
  if (type === F64) return [0, 1.5, -2].map((value) => new Float(value));
  if (type === BOOL) return [true, false];
  if (type?.kind === "list" && type === list(type.element)) return [new Sequence("list", [])];
  if (type !== STR) return [];
  const texts = found.filter((value) => typeof value === "string").map((text) => text.slice(0, 100));
  return [...texts.flatMap((text) => [...text.split(/[\s,]/).slice(0, 3), ...[...text].slice(0, 4)]), "", "aB"];
}
