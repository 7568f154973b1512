// Tuples, lists, arrays and dictionaries, which take their shape from what is expected of them.
import type { Dictionary, Expr, Repeat, Sequence, Tuple } from "../../syntax/ast.ts";
import type { Span } from "../../text/span.ts";
import { ANY, array, dictionary, I64, list, tuple, union, UNKNOWN } from "../../types/constructors.ts";
import { join } from "../../types/join.ts";
import { isPoison, membersOf, shapesIn } from "../../types/members.ts";
import { isSolved } from "../../types/substitute.ts";
import { isSubtype } from "../../types/subtype.ts";
import { type ArrayType, type ListType, type Type } from "../../types/type.ts";
import { cannotInfer, expectedFound } from "../messages/typing.ts";
import { isKeyType } from "../written-types.ts";
import { hint, strict, type Context, type Want } from "./context.ts";
import { check } from "./expressions.ts";
import { overlaps } from "../../types/overlap.ts";
import { NONE } from "../../types/wrappers.ts";
import { exactLiteral } from "./literals.ts";

/** The members of the expected type. Those of an intersection are its parts. */
export function shapesOf(want: Want | undefined): readonly Type[] {
  return want ? shapesIn(membersOf(want.type)) : [];
}

/** What is wanted of a part, given the parts of the shapes that the whole could have. It binds when there is one. */
export function wantOfPart(want: Want | undefined, parts: readonly Type[], field?: string): Want | undefined {
  const [only] = parts;
  if (!want || !only) return want && isPoison(want.type) ? hint(want.type) : undefined;
  if (parts.length > 1 || want.mode !== "strict") return hint(union(parts));
  return {
    type: only,
    mode: "strict",
    field: field === undefined ? undefined : [want.field ?? [], field].flat().join("."),
  };
}

/** False if the value is a literal or `None` that rules this part out, and with it the shape that it is a part of. */
export function mayBe(c: Context, value: Expr, part: Type | undefined): boolean {
  const isNone = value.kind === "name" && value.text === "None" && c.names.file.enumsWith("None").length === 0;
  const exact = isNone ? NONE : value.kind === "literal" ? exactLiteral(value) : undefined;
  return !exact || !part || overlaps(exact, part);
}

export function checkTuple(c: Context, { elements }: Tuple, want: Want | undefined): Type {
  const all = shapesOf(want).flatMap((one) =>
    one.kind === "tuple" && one.elements.length === elements.length ? [one.elements] : [],
  );
  const tagged =
    all.length > 1 ? all.filter((shape) => elements.every((element, index) => mayBe(c, element, shape[index]))) : all;
  const shapes = tagged.length > 0 ? tagged : all;
  return tuple(
    elements.map((element, index) =>
      check(
        c,
        element,
        wantOfPart(
          want,
          shapes.flatMap((shape) => shape[index] ?? []),
        ),
      ),
    ),
  );
}

export function checkSequence(c: Context, node: Sequence, want: Want | undefined): Type {
  const { elements, broken } = node;
  const shapes = sequenceShapes(want, broken ? undefined : elements.length);
  const element = checkElements(
    c,
    elements,
    wantOfPart(
      broken && want ? hint(want.type) : want,
      shapes.map((shape) => shape.element),
    ),
  );
  if (broken || (want?.type === UNKNOWN && elements.length === 0)) return UNKNOWN;
  const shape = shapeFor(shapes, element);
  if (shape?.kind === "list" && !shape.view)
    return list(adopted(c, node, 0, shape.element, element, elements.length === 0));
  if (elements.length > 0 || shape || want?.type === ANY) return array(element, elements.length);
  return list(guessed(c, node, 0));
}

/** Each element steers the next, so that `[[1], []]` and `[xs, [1]]` have one element type. */
function checkElements(c: Context, elements: readonly Expr[], want: Want | undefined): Type {
  const types: Type[] = [];
  for (const element of elements) {
    const [first] = types;
    const steer = first && first.kind === "list" ? hint(first) : undefined;
    types.push(check(c, element, want ?? steer));
  }
  return join(types);
}

function sequenceShapes(want: Want | undefined, length: number | undefined): (ListType | ArrayType)[] {
  const all = shapesOf(want).filter((one) => one.kind === "list" || one.kind === "array");
  const possible = all.filter((one) => one.kind === "list" || one.length === length);
  return possible.length > 0 ? possible : all.map((one) => array(one.element, length ?? 0));
}

function shapeFor(shapes: readonly (ListType | ArrayType)[], element: Type): ListType | ArrayType | undefined {
  return shapes.length > 1 ? (shapes.find((shape) => isSubtype(element, shape.element)) ?? shapes[0]) : shapes[0];
}

/** A list is invariant, so it takes the expected element type if its own elements fit that. */
function adopted(c: Context, node: Span, slot: number, expected: Type | undefined, found: Type, empty: boolean): Type {
  if (expected && isSolved(expected) && isSubtype(found, expected)) return expected;
  return empty ? guessed(c, node, slot) : found;
}

function guessed(c: Context, node: Span, slot: number): Type {
  const { type, failure } = c.guesses.typeOf(node, slot, "supplied");
  if (failure && !c.guesses.failedBefore(node, slot)) {
    const example = c.textOf(node).includes(":") ? "let d: [str: i64] = [:]" : "let xs: [i64] = []";
    c.report(node, cannotInfer("what this will hold", failure, `write its type, as in \`${example}\``));
  }
  return type;
}

export function checkRepeat(c: Context, node: Repeat, want: Want | undefined): Type {
  const { count } = node;
  const length = count.kind === "literal" && count.type === "i64" ? Number(count.value) : undefined;
  const shapes = sequenceShapes(want, length);
  const element = check(
    c,
    node.value,
    wantOfPart(
      want,
      shapes.map((shape) => shape.element),
    ),
  );
  check(c, count, strict(I64));
  const shape = shapeFor(shapes, element);
  if (shape?.kind === "array" && length !== undefined) return array(element, length);
  return list(adopted(c, node, 0, shape?.kind === "list" && !shape.view ? shape.element : undefined, element, false));
}

export function checkDictionary(c: Context, node: Dictionary, want: Want | undefined): Type {
  const shapes = shapesOf(want).filter((one) => one.kind === "dictionary");
  const wantedKey = wantOfPart(
    want,
    shapes.map((shape) => shape.key),
  );
  const wantedValue = wantOfPart(
    want,
    shapes.map((shape) => shape.value),
  );
  const entries = node.entries.map(([keyNode, valueNode]) => {
    const key = check(c, keyNode, wantedKey);
    const primitive = isKeyType(key) && !membersOf(key).includes(ANY);
    return {
      key: primitive ? key : c.report(keyNode, expectedFound("a primitive as a key", key)),
      value: check(c, valueNode, wantedValue),
    };
  });
  const key = join(entries.map((entry) => entry.key));
  const value = join(entries.map((entry) => entry.value));
  const empty = entries.length === 0;
  const shape = shapes.find((one) => shapes.length === 1 || (isSubtype(key, one.key) && isSubtype(value, one.value)));
  if (empty && want?.type === UNKNOWN) return UNKNOWN;
  if (shape?.view || (empty && want?.type === ANY)) return dictionary(key, value);
  return dictionary(adopted(c, node, 0, shape?.key, key, empty), adopted(c, node, 1, shape?.value, value, empty));
}
