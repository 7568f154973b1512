// Following a field through a computed type. The solver says what the result is, and this says where its parts came from.
import { computed } from "../../../types/computed/node.ts";
import { I64, literal, union, UNKNOWN } from "../../../types/constructors.ts";
import { apparentMembers } from "../../../types/members.ts";
import { overlaps } from "../../../types/overlap.ts";
import { fieldsOf } from "../../../types/parts.ts";
import { isSubtype } from "../../../types/subtype.ts";
import type { ComputedType, Conditional, Mapped, ParamType, Type } from "../../../types/type.ts";
import {
  Arguments,
  either,
  ELEMENT,
  fieldKey,
  Origin,
  partAt,
  partsAt,
  positionKey,
  RESULT,
  shape,
  shapeOfForms,
  stringOf,
} from "./shape.ts";
import type { Form, Shape } from "./shape.ts";
import type { Shapes } from "./shapes.ts";

/** The `subject` of a mapped type is the `T` of its `keyof T`. */
export type Role = "operand" | "target" | "key" | "keys" | "value" | "subject" | "pattern" | "whenTrue" | "whenFalse";

/** The operands of a computed type, be it written or inferred. */
export interface Operands {
  shapeOf(role: Role, args: Arguments): Shape;
  /** If it distributes: the parameter that stands for one member in the operands. */
  readonly each: ParamType | undefined;
}

export function computedShape(shapes: Shapes, type: ComputedType, operands: Operands, args: Arguments): Shape {
  const { operation } = type;
  const applied = args.apply(type);
  const operand = (role: Role): Shape => operands.shapeOf(role, args);
  const lazily = (forms: () => readonly Form[]): Shape => shape(applied, forms, args.depth);
  switch (operation.operator) {
    case "keyof":
      return lazily(() => keysOf(shapes, operand("operand"), applied));
    case "indexed": {
      // The part itself rather than a copy, so that a mapped type which recurses into `T[K]` comes to an end.
      const parts = partsIndexedBy(shapes, operand("target"), operand("key"));
      const [only, other] = parts;
      if (only && !other) return only;
      return lazily(() => (only ? either(parts).forms() : evaluated(shapes, applied, args)));
    }
    case "NoInfer":
      return operand("operand");
    case "ReturnType":
      return lazily(() => partAt(operand("operand").forms(), RESULT).forms());
    case "mapped":
    case "conditional":
      return lazily(() => distributed(shapes, operation, operands, args));
    default:
      return lazily(() => evaluated(shapes, applied, args));
  }
}

/** With new sites. One that waits for a type parameter has those of its bound. */
function evaluated(shapes: Shapes, type: Type, { depth }: Arguments): readonly Form[] {
  return shapes.inferred(union(apparentMembers(type)), new Origin(), new Arguments(new Map(), depth)).forms();
}

function keysOf({ flows }: Shapes, owner: Shape, keys: Type): Form[] {
  const names = new Set(owner.forms().flatMap(({ type }) => fieldsOf(type)?.map(({ name }) => name) ?? []));
  const shared = [...names].filter((name) => isSubtype(literal(name), keys));
  return shared.map((name) => {
    const key = new Origin();
    for (const { site } of partsAt(owner.forms(), fieldKey(name))) flows.link(name, site, key);
    return { type: literal(name), site: key };
  });
}

/** What `owner[key]` can be. Each string of `key` is related to the field that it names. */
export function partsIndexedBy({ flows }: Shapes, owner: Shape, key: Shape): Shape[] {
  const named = key.forms().flatMap((form) => {
    const name = stringOf(form);
    if (name === undefined)
      return form.type.kind === "literal" ? partsAt(owner.forms(), positionKey(Number(form.type.value))) : [];
    const fields = partsAt(owner.forms(), fieldKey(name));
    for (const { site } of fields) flows.link(name, site, form.site);
    return fields;
  });
  return [...named, ...partsAt(owner.forms(), ELEMENT)].map((part) => part.shape);
}

function distributed(shapes: Shapes, operation: Mapped | Conditional, operands: Operands, args: Arguments): Form[] {
  const { each } = operands;
  const members = each ? shapes.alternativesOf(operands.shapeOf("subject", args)) : [undefined];
  return members.flatMap((member) => {
    const own = each && member ? args.with([each], [member]) : args;
    const narrowed = member && (operation.operator === "mapped" ? { source: member.type } : { subject: member.type });
    const forms = evaluated(shapes, args.apply(computed({ ...operation, ...narrowed })), own);
    shapes.flows.later(() => {
      if (operation.operator === "mapped") relateMapped(shapes, operation.key, operands, own, forms);
      else
        relateConditional(shapes, operation.infers, operands, own, member ?? operands.shapeOf("subject", own), forms);
    });
    return forms;
  });
}

function relateMapped(
  shapes: Shapes,
  key: ParamType,
  operands: Operands,
  args: Arguments,
  results: readonly Form[],
): void {
  const { flows } = shapes;
  const relate = (at: Shape, part: string): void => {
    for (const made of partsAt(results, part))
      flows.flow(operands.shapeOf("value", args.with([key], [at])), made.shape);
  };
  for (const one of shapes.alternativesOf(operands.shapeOf("keys", args))) {
    const [form] = one.forms();
    const name = form && stringOf(form);
    if (name === undefined) continue;
    for (const { site } of partsAt(results, fieldKey(name))) flows.link(name, form?.site, site);
    relate(one, fieldKey(name));
  }
  relate(shapes.inferred(I64), ELEMENT);
  for (const { type } of results)
    if (type.kind === "tuple")
      type.elements.forEach((_, at) => relate(shapes.inferred(literal(BigInt(at))), positionKey(at)));
}

function relateConditional(
  { flows }: Shapes,
  infers: readonly ParamType[],
  operands: Operands,
  args: Arguments,
  subject: Shape,
  results: readonly Form[],
): void {
  const result = shapeOfForms(results);
  const test = (inferred: readonly Shape[]): Type => {
    const pattern = operands.shapeOf("pattern", args.with(infers, inferred));
    flows.flow(subject, pattern);
    return pattern.type;
  };
  let pattern = UNKNOWN;
  const found = flows.infer(infers.length, (open) => (pattern = test(open)));
  // They count as deep as the type that found them, or a type that recurses on them would never end.
  const inferred = found.map(({ type, forms }) => shape(type, forms, args.depth));
  if (infers.length > 0) test(inferred);
  if (overlaps(subject.type, pattern)) flows.flow(operands.shapeOf("whenTrue", args.with(infers, inferred)), result);
  if (!isSubtype(subject.type, pattern)) flows.flow(operands.shapeOf("whenFalse", args), result);
}
