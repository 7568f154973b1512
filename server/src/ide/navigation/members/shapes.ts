// The shapes of inferred types, type parameters and functions, and the way to all the others.
import { ANY, record, UNKNOWN } from "../../../types/constructors.ts";
import { unfold } from "../../../types/members.ts";
import { mapParts, settle } from "../../../types/substitute.ts";
import { HAS_PARAM } from "../../../types/type.ts";
import type { ComputedType, FunctionType, ParamType, Type, TypeSubject } from "../../../types/type.ts";
import { computedShape, type Role } from "./computed.ts";
import { Declarations } from "./declarations.ts";
import type { Flows } from "./flows.ts";
import {
  Arguments,
  CLAIM,
  ELEMENT,
  fieldKey,
  KEY,
  once,
  Origin,
  paramKey,
  positionKey,
  RESULT,
  shape,
  shapeOfForms,
  viewsOf,
} from "./shape.ts";
import type { Form, Part, Parts, Shape, Site } from "./shape.ts";

/** Doubling a pair again and again makes a type of exponential size, so equal parts above this size share their sites. */
const MAX_SIZE = 200;

export class Shapes {
  readonly declarations: Declarations = new Declarations(this);
  readonly none = new Arguments();
  readonly unknown = shape(UNKNOWN, () => []);
  /** How to make the bound of each type parameter that has one written. */
  readonly bounds = new Map<ParamType, (args: Arguments) => Shape>();
  private readonly origins = new WeakMap<object, Origin>();
  private readonly alternatives = new WeakMap<Form, Shape>();
  private readonly sizes = new Map<Type, number>();
  private readonly large = new WeakMap<Origin, WeakMap<Arguments, Shape>>();
  private readonly subjects = new Map<TypeSubject, Shape>();
  private readonly fixedBounds = new Map<ParamType, Shape>();
  private readonly rigid = new Map<ParamType, Shape>();

  constructor(readonly flows: Flows) {}

  /** The origin of the type that is inferred for `node`. */
  originOf(node: object): Origin {
    const origin = this.origins.get(node) ?? new Origin();
    this.origins.set(node, origin);
    return origin;
  }

  /** As if the type were written out at `origin`. Its fields are related to nothing until something flows. */
  inferred(written: Type, origin = new Origin(), args = this.none): Shape {
    const type = settle(written);
    if (this.sizeOf(type) <= MAX_SIZE) return this.unshared(type, origin, args);
    const shared = origin.root.child(`whole ${type.id}`);
    const instances = this.large.get(shared) ?? new WeakMap<Arguments, Shape>();
    const known = instances.get(args) ?? this.unshared(type, shared, args);
    this.large.set(shared, instances.set(args, known));
    return known;
  }

  /** What a value is tested for when it is asked whether it has a field. */
  having(name: string, site: Site): Shape {
    const parts = new Map([[fieldKey(name), { site, shape: this.unknown }]]);
    return shapeOfForms([{ type: record([{ name, type: ANY, optional: true }], true), parts: () => parts }]);
  }

  /** As a tree. */
  private sizeOf(type: Type): number {
    let size = this.sizes.get(type);
    if (size !== undefined) return size;
    const parts: Type[] = [];
    mapParts(type, (part) => (parts.push(part), part));
    this.sizes.set(type, (size = parts.reduce((sum, part) => sum + this.sizeOf(part), 1)));
    return size;
  }

  private unshared(type: Type, origin: Origin, args: Arguments): Shape {
    if (type.kind === "param") return this.param(type, args);
    if (type.kind === "computed") return this.inferredComputation(type, origin, args);
    if ("declaration" in type) {
      const given = type.args.map((arg, index) => this.inferred(arg, origin.child(index), args));
      return this.declarations.instance(type.declaration, given, type.kind === "variant" ? type.name : undefined);
    }
    return shape(args.apply(type), () => this.inferredForms(type, origin, args), args.depth);
  }

  private inferredComputation(type: ComputedType, origin: Origin, args: Arguments): Shape {
    const { operation } = type;
    if (operation.operator === "typeof") return this.typeOfItem(type, operation.subject);
    const parts: Partial<Record<Role, Type | undefined>> =
      operation.operator === "mapped"
        ? { ...operation, subject: operation.source }
        : operation.operator === "template"
          ? {}
          : operation;
    const shapeOf = (role: Role, own: Arguments): Shape =>
      this.inferred(parts[role] ?? UNKNOWN, origin.child(role), own);
    return computedShape(this, type, { shapeOf, each: "each" in operation ? operation.each : undefined }, args);
  }

  /** Like an alias it has one shape, since the item's type may mention it. */
  private typeOfItem(type: Type, subject: TypeSubject): Shape {
    const known = this.subjects.get(subject) ?? shape(type, () => this.inferred(subject.type()).forms());
    this.subjects.set(subject, known);
    return known;
  }

  /** A shape for each form. It is the same one each time, so that instances made from it are shared. */
  alternativesOf(whole: Shape): Shape[] {
    return whole.forms().map((form) => {
      const alone = this.alternatives.get(form) ?? shape(form.type, () => [form], whole.depth);
      this.alternatives.set(form, alone);
      return alone;
    });
  }

  /** Inside its own function, a type parameter is as good as its bound. */
  param(param: ParamType, args: Arguments): Shape {
    const known = args.shapes.get(param) ?? this.rigid.get(param);
    if (known) return known;
    const rigid = shape(param, () => this.bound(param, this.none).forms());
    this.rigid.set(param, rigid);
    return rigid;
  }

  bound(param: ParamType, args: Arguments): Shape {
    const written = this.bounds.get(param)?.(args);
    if (written) return written;
    if (param.bound().flags & HAS_PARAM) return this.inferred(param.bound(), this.originOf(param), args);
    // The body and its callers share one shape, so that a test in the body meets their arguments.
    const known = this.fixedBounds.get(param) ?? this.inferred(param.bound(), this.originOf(param));
    this.fixedBounds.set(param, known);
    return known;
  }

  /** It is generic in those of its type parameters that `args` leaves open. */
  functionForm(type: FunctionType, args: Arguments, partsWith: (args: Arguments) => Parts): Form {
    const params = type.typeParams.filter((param) => !args.shapes.has(param));
    const instance = (given: readonly Shape[]): { parts: Parts; bounds: Shape[] } => {
      const all = args.with(params, given);
      return { parts: partsWith(all), bounds: params.map((param) => this.bound(param, all)) };
    };
    const generic = params.length > 0 ? { params, instance } : undefined;
    return { type: args.apply(type), parts: once(() => partsWith(args)), generic };
  }

  private inferredForms(type: Type, origin: Origin, args: Arguments): readonly Form[] {
    const inner = (key: string, part: Type, own = args): Shape => this.inferred(part, origin.child(key), own);
    const form = (parts: readonly (readonly [string, Type])[]): Form[] => {
      const all = (): Parts =>
        new Map(parts.map(([key, part]) => [key, { shape: inner(key, part), site: origin.child(key) }]));
      return [{ type: args.apply(type), parts: once(all) }];
    };
    switch (type.kind) {
      case "record":
        return form(type.fields.map((field) => [fieldKey(field.name), field.type]));
      case "list":
      case "array":
        return form([[ELEMENT, type.element]]);
      case "dictionary":
        return form([
          [KEY, type.key],
          [ELEMENT, type.value],
        ]);
      case "tuple":
        return form(type.elements.map((element, index) => [positionKey(index), element]));
      case "function": {
        const claim = type.predicate?.type;
        const parts = (own: Arguments): Parts =>
          functionParts(
            type.params.map((param, index) => inner(paramKey(index), param, own)),
            inner(RESULT, type.result, own),
            claim && inner(CLAIM, claim, own),
          );
        return [this.functionForm(type, args, parts)];
      }
      case "literal":
        return [{ type, site: origin }];
      case "viewOf":
        return viewsOf(inner(ELEMENT, type.operand));
      default: {
        const members = type.kind === "intersection" ? type.members : unfold(type);
        return members?.flatMap((member) => this.inferred(member, origin.child(member.id), args).forms()) ?? [{ type }];
      }
    }
  }
}

/** Functions come last among the parameters, as they do when the checker infers type arguments. */
export function functionParts(params: readonly Shape[], result: Shape, claim?: Shape): Parts {
  const isLate = ({ type }: Shape): number => Number(type.kind === "function");
  const parts = params
    .map((param, index): [string, Part] => [paramKey(index), { shape: param }])
    .sort(([, a], [, b]) => isLate(a.shape) - isLate(b.shape));
  const all = new Map(parts).set(RESULT, { shape: result });
  return claim ? all.set(CLAIM, { shape: claim }) : all;
}
