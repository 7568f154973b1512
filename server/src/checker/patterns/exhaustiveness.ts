// Which values no pattern covers: Maranget's usefulness algorithm, with the members of a type as its constructors.
import { display, displayLiteral } from "../../types/display.ts";
import { intersect } from "../../types/intersect.ts";
import { apparentMembers, isNever, isPoison } from "../../types/members.ts";
import { overlaps } from "../../types/overlap.ts";
import { fieldOf, fieldSelector, partOf, payloadOf, positionSelector, type Selector } from "../../types/parts.ts";
import { requirements } from "../../types/requirements.ts";
import { isMet, isSubtype } from "../../types/subtype.ts";
import type { Type } from "../../types/type.ts";
import { candidatesFor } from "../../types/union-index.ts";
import { NEVER, VOID } from "../../types/constructors.ts";
import { ANYTHING, type Shape } from "./shape.ts";

const MAX_STEPS = 100_000;
const MAX_DEPTH = 600;

export class TooComplex extends Error {}

type Row = readonly Shape[];
/** What a pattern asks of each part of one member, by the selector's id. A part that is not named is free. */
type Demands = ReadonlyMap<string, { readonly selector: Selector; readonly shape: Shape }>;

const optionsOf = (shape: Shape): Shape[] =>
  shape.kind === "alternatives" ? shape.options.flatMap(optionsOf) : [shape];
const NO_DEMANDS: Demands = new Map();

export class Coverage {
  private steps = 0;

  /** `wanted` is how many missing patterns are worth finding. */
  constructor(private readonly wanted: number) {}

  /** The values of one member that `query` matches and none of `shapes` does, written as patterns. */
  missing(member: Type, isAlone: boolean, query: Shape, shapes: readonly Shape[]): string[] {
    this.steps = 0;
    const rows = shapes.flatMap(optionsOf).map((shape) => [shape]);
    return optionsOf(query)
      .flatMap((option) => this.withMember(member, isAlone, [], [option], rows, 0))
      .map(([pattern = "_"]) => pattern);
  }

  private search(types: readonly Type[], query: Row, rows: readonly Row[], depth: number): string[][] {
    if (++this.steps > MAX_STEPS || depth > MAX_DEPTH) throw new TooComplex();
    if (types.some(isNever) || rows.some((row) => row.every(({ kind }) => kind === "anything"))) return [];
    const [type, ...rest] = types;
    if (!type || rows.length === 0) return [types.map(() => "_")];
    const expanded = rows.flatMap(([head = ANYTHING, ...tail]) => optionsOf(head).map((option) => [option, ...tail]));
    if (isPoison(type) || expanded.every(([head]) => head?.kind === "anything")) {
      return this.search(
        rest,
        query.slice(1),
        rows.map((row) => row.slice(1)),
        depth + 1,
      ).map((found) => ["_", ...found]);
    }
    const found: string[][] = [];
    for (const option of optionsOf(query[0] ?? ANYTHING)) {
      const members = apparentMembers("type" in option ? intersect(type, option.type) : type);
      for (const member of members) {
        if (found.length >= this.wanted) break;
        found.push(
          ...this.withMember(member, members.length === 1, rest, [option, ...query.slice(1)], expanded, depth),
        );
      }
    }
    return found;
  }

  /** The search when the first value is known to be `member`. */
  private withMember(
    member: Type,
    isAlone: boolean,
    rest: readonly Type[],
    query: Row,
    rows: readonly Row[],
    depth: number,
  ): string[][] {
    const [asked = ANYTHING, ...askedRest] = query;
    if (asked.kind === "compound" && !isSubtype(member, asked.type)) return [];
    const matched = rows.flatMap(([head = ANYTHING, ...tail]) =>
      demandsOn(member, head, asked).map((demands) => ({ demands, tail })),
    );
    const own = asked.kind === "compound" ? demandsOn(member, asked, asked)[0] : undefined;
    const selectors =
      positionsOf(member) ??
      [...new Map(matched.flatMap(({ demands }) => [...demands])).values()].map(({ selector }) => selector);
    const row = (demands: Demands | undefined, tail: Row): Row => [
      ...selectors.map(({ id }) => demands?.get(id)?.shape ?? ANYTHING),
      ...tail,
    ];
    const types = [...selectors.map((selector) => partOf(member, selector) ?? NEVER), ...rest];
    return this.search(
      types,
      row(own, askedRest),
      matched.map(({ demands, tail }) => row(demands, tail)),
      depth + 1,
    ).map((found) => [written(member, isAlone, found.slice(0, selectors.length)), ...found.slice(selectors.length)]);
  }
}

function positionsOf(member: Type): Selector[] | undefined {
  if (member.kind === "tuple") return member.elements.map((_, index) => positionSelector(index));
  return member.kind === "variant"
    ? payloadOf(member).map((_, index) => positionSelector(index, member.name))
    : undefined;
}

/** Each way in which `shape` can match values of `member`. */
function demandsOn(member: Type, shape: Shape, asked: Shape): Demands[] {
  switch (shape.kind) {
    case "value":
      return asked.kind === "value" && asked.type === shape.type && asked.value === shape.value ? [NO_DEMANDS] : [];
    case "compound":
      return isSubtype(member, shape.type) ? [new Map(shape.parts.map((part) => [part.selector.id, part]))] : [];
    case "type":
      if (isSubtype(member, shape.type)) return [NO_DEMANDS];
      return candidatesFor(shape.type, member).flatMap((tested) => partialTest(member, tested) ?? []);
    default:
      return [NO_DEMANDS];
  }
}

/** A type that takes only some values of a record, tuple or variant is a pattern on its parts. */
function partialTest(member: Type, tested: Type): Demands | undefined {
  const needed = requirements(member, tested);
  if (!Array.isArray(needed)) return undefined;
  const demands = new Map<string, { selector: Selector; shape: Shape }>();
  for (const { step, target, source } of needed.filter((one) => !isMet(one))) {
    if (!overlaps(source, target)) return undefined;
    const tag = member.kind === "variant" ? member.name : undefined;
    const isRequiredField = step.kind === "field" && !fieldOf(member, step.name)?.optional;
    const selector = isRequiredField
      ? fieldSelector(step.name)
      : step.kind === "position"
        ? positionSelector(step.index, tag)
        : undefined;
    if (!selector) return undefined;
    demands.set(selector.id, { selector, shape: { kind: "type", type: target } });
  }
  return demands;
}

function written(member: Type, isAlone: boolean, parts: readonly string[]): string {
  if (member.kind === "variant") return parts.length > 0 ? `${member.name}(${parts.join(", ")})` : member.name;
  if (member.kind === "tuple") return `(${parts.join(", ")}${parts.length === 1 ? "," : ""})`;
  if (member.kind === "literal") return displayLiteral(member.value);
  return member === VOID ? "()" : isAlone ? "_" : `is ${display(member)}`;
}
