// The flows that give variables their values, and functions their results.
import type { FunctionParts, Name, Pattern, Statement, VariantPattern } from "../../../syntax/ast.ts";
import type { Span } from "../../../text/span.ts";
import { ANY, tuple } from "../../../types/constructors.ts";
import type { Body } from "./body.ts";
import type { Place } from "./places.ts";
import { ELEMENT, partAt, positionKey, type Form, type Shape } from "./shape.ts";

export function followStatement(body: Body, node: Statement): void {
  if (node.kind === "let") {
    const value = body.valueOf(node.value);
    const written = node.type && body.written.shapeOf(node.type);
    if (written) body.flows.flow(value, written);
    bindPattern(body, node.pattern, written ?? value, body.placeOf(node.value));
    if (written && node.mutable && node.pattern.kind === "name") body.placeOfVariable(node.pattern.name).learn(value);
  } else if (node.kind === "assign" && !node.operator) {
    body.flows.flow(body.valueOf(node.value), body.valueOf(node.target));
    body.placeOf(node.target).learn(body.valueOf(node.value));
  } else if (node.kind === "for") {
    const elements = partAt(body.valueOf(node.over).forms(), ELEMENT);
    bindPattern(body, node.pattern, elements, body.placeOf(node.over).child(ELEMENT));
  }
}

export function bindPattern(body: Body, pattern: Pattern, value: Shape, place: Place): void {
  const { flows } = body;
  const bind = (name: Name | undefined, source: Shape): void => {
    const declared = name && body.declarationOf(name);
    if (declared) flows.flow(source, body.variable(declared));
  };
  const bindParts = (parts: readonly Pattern[], forms: readonly Form[]): void =>
    parts.forEach((part, index) =>
      bindPattern(body, part, partAt(forms, positionKey(index)), place.child(positionKey(index))),
    );
  switch (pattern.kind) {
    case "name":
      return bind(pattern.name, value);
    case "literal":
      return flows.test(value, body.constant(pattern.literal));
    case "is": {
      const tested = body.written.shapeOf(pattern.type);
      flows.test(value, tested);
      place.learn(tested);
      return [value, tested].forEach((source) => bind(pattern.name, source));
    }
    case "tuple": {
      const { length } = pattern.elements;
      const hidden = isAny(value) ? body.shapes.inferred(tuple(pattern.elements.map(() => ANY))).forms() : [];
      return bindParts(
        pattern.elements,
        [...value.forms(), ...hidden].filter(({ type }) => type.kind === "tuple" && type.elements.length === length),
      );
    }
    case "variant":
      return bindParts(pattern.payload ?? [], variantsMatching(body, pattern, value));
    case "alternatives":
      return pattern.options.forEach((option) => bindPattern(body, option, value, place));
    default:
      return;
  }
}

const isAny = (value: Shape): boolean => value.forms().some(({ type }) => type === ANY);

function variantsMatching({ details, shapes }: Body, pattern: VariantPattern, value: Shape): readonly Form[] {
  const tag = details.referentOf(pattern.path.at(-1) ?? pattern);
  if (tag?.kind !== "variant") return [];
  const { declaration, name } = tag;
  const own = value
    .forms()
    .filter(({ type }) => type.kind === "variant" && type.declaration === declaration && type.name === name);
  if (own.length > 0) return own;
  // An `any` or an interface hides the variant.
  return shapes.declarations
    .instance(
      declaration,
      declaration.outline().params.map(() => shapes.inferred(ANY)),
      name,
    )
    .forms();
}

/** Follows the defaults and the returned values of a function, all of whose code has been followed. */
export function leaveFunction(
  body: Body,
  node: FunctionParts & Span,
  result: Shape,
  predicate: { readonly claim: Shape; readonly index: number | undefined } | undefined,
): void {
  const { flows, exits } = body;
  for (const { name, defaultValue } of node.params) flows.flow(body.valueOf(defaultValue), body.variable(name));
  flows.flow(body.valueOf(node.body), result);
  const inside = exits.splice(exits.findLastIndex(({ at }) => at.start < node.start || at.end > node.end) + 1);
  for (const { value } of inside) flows.flow(value, result);
  const subject = node.params[predicate?.index ?? -1]?.name;
  if (predicate && subject) body.placeOfVariable(subject).relyOn(predicate.claim, body.variable(subject));
}
