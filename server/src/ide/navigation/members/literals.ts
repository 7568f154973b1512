// Values that are put together from others. One with an error still relates its parts, since code is often half-typed.
import type { Dictionary, Expr, RecordExpr, StructLiteral } from "../../../syntax/ast.ts";
import { dictionary, list, record, tuple, UNKNOWN } from "../../../types/constructors.ts";
import { widenLiterals } from "../../../types/join.ts";
import { overlaps } from "../../../types/overlap.ts";
import { fieldOf, fieldsOf } from "../../../types/parts.ts";
import type { Field, Type } from "../../../types/type.ts";
import type { Body } from "./body.ts";
import { either, ELEMENT, fieldKey, KEY, partAt, partsAt, positionKey, shapeOfForms, type Shape } from "./shape.ts";

/** A value that is any of these. */
export function joined(body: Body, expr: Expr, branches: readonly Shape[]): Shape {
  const type = body.typeOf(expr);
  if (!type) return either(branches);
  const whole = body.shapes.inferred(type);
  for (const branch of branches) body.flows.flow(branch, whole);
  return whole;
}

function built(body: Body, expr: Expr, guess: () => Type, parts: readonly (readonly [string, Expr])[]): Shape {
  const whole = body.shapes.inferred(body.typeOf(expr) ?? guess());
  for (const [key, part] of parts) body.flows.flow(body.valueOf(part), partAt(whole.forms(), key));
  return whole;
}

function unionOf(body: Body, exprs: readonly Expr[]): Type {
  return widenLiterals(either(exprs.map((expr) => body.valueOf(expr))).type);
}

export function listOf(body: Body, expr: Expr, elements: readonly Expr[]): Shape {
  return built(
    body,
    expr,
    () => list(unionOf(body, elements), true),
    elements.map((element) => [ELEMENT, element]),
  );
}

export function tupleOf(body: Body, expr: Expr, elements: readonly Expr[]): Shape {
  const guess = (): Type => tuple(elements.map((element) => body.valueOf(element).type));
  return built(
    body,
    expr,
    guess,
    elements.map((element, index) => [positionKey(index), element]),
  );
}

export function dictionaryOf(body: Body, node: Dictionary): Shape {
  const guess = (): Type =>
    dictionary(
      UNKNOWN,
      unionOf(
        body,
        node.entries.map(([, value]) => value),
      ),
      true,
    );
  return built(
    body,
    node,
    guess,
    node.entries.flatMap(
      ([key, value]) =>
        [
          [KEY, key],
          [ELEMENT, value],
        ] as const,
    ),
  );
}

/** A record that overlaps any other whose tags agree with these fields. */
function resembling(fields: readonly Pick<Field, "name" | "type">[]): Type {
  const distinct = new Map(fields.map(({ name, type }) => [name, { name, type, optional: true }]));
  return record([...distinct.values()], true);
}

export function recordOf(body: Body, node: RecordExpr): Shape {
  const { flows } = body;
  const guess = (): Type =>
    resembling(
      node.fields.flatMap(({ name, value }) =>
        name
          ? [{ name: name.text, type: body.typeOfName(name) }]
          : body
              .valueOf(value)
              .forms()
              .flatMap(({ type }) => fieldsOf(type) ?? []),
      ),
    );
  const whole = body.shapes.inferred(body.typeOf(node) ?? guess());
  const replaced = new Set<string>();
  for (const { name, value } of node.fields.toReversed()) {
    if (name) {
      for (const part of partsAt(whole.forms(), fieldKey(name.text))) {
        flows.link(name.text, name, part.site);
        flows.flow(body.valueOf(value), part.shape);
      }
      replaced.add(name.text);
    } else spread(body, body.valueOf(value), whole, replaced);
  }
  return whole;
}

/** A field that is replaced later keeps its name and loses its value. */
function spread({ flows, shapes }: Body, source: Shape, whole: Shape, replaced: ReadonlySet<string>): void {
  // A field that an open record hides replaces an earlier one all the same.
  const hiding = source.forms().filter(({ type }) => type.kind === "record" && type.open && !fieldOf(type, flows.name));
  for (const { site } of replaced.has(flows.name) ? [] : partsAt(whole.forms(), fieldKey(flows.name)))
    if (site) flows.test(shapeOfForms(hiding), shapes.having(flows.name, site));
  for (const form of source.forms()) {
    const fields = fieldsOf(form.type) ?? [];
    const kept = resembling(fields.filter(({ name }) => !replaced.has(name)));
    const complete = whole.forms().filter(({ type }) => fields.every(({ name }) => fieldOf(type, name)));
    const agreeing = complete.filter(({ type }) => overlaps(kept, type));
    for (const { name } of fields) {
      const [given] = partsAt([form], fieldKey(name));
      for (const part of partsAt(agreeing.length > 0 ? agreeing : whole.forms(), fieldKey(name))) {
        flows.link(name, given?.site, part.site);
        if (given && !replaced.has(name)) flows.flow(given.shape, part.shape);
      }
    }
  }
}

export function structOf(body: Body, node: StructLiteral): Shape {
  const { details, flows, shapes } = body;
  const first = node.fields.find(({ name }) => name)?.name;
  const field = first && details.referentOf(first);
  const whole = shapes.inferred((field?.kind === "field" ? field.owner : undefined) ?? body.typeOf(node) ?? UNKNOWN);
  const named = details.referentOf(node.path.at(-1) ?? node);
  if (named?.kind === "item" && named.symbol.kind === "alias")
    flows.flow(
      whole,
      shapes.declarations.instance(
        named.symbol.declaration(),
        named.symbol.typeParams().map(() => shapes.unknown),
      ),
    );
  for (const { name, value } of node.fields) {
    for (const part of name ? partsAt(whole.forms(), fieldKey(name.text)) : []) {
      flows.link(name?.text, part.site, name);
      flows.flow(body.valueOf(value), part.shape);
    }
  }
  return whole;
}
