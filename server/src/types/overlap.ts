import { Coinduction } from "./coinduction.ts";
import { isPlain, isSingle } from "./constructors.ts";
import { boundOf, isGeneric, isNever, membersOf } from "./members.ts";
import { receiversOf } from "./methods.ts";
import { fieldOf, fieldsOf, payloadOf } from "./parts.ts";
import type { NamedType, Type } from "./type.ts";
import { candidatesFor, hasMember } from "./union-index.ts";
import { mayMatch } from "./computed/patterns.ts";

const overlapping = new Coinduction();

/** Whether some value may belong to both types. In doubt it says yes, which is the safe side for narrowing. */
export function overlaps(a: Type, b: Type): boolean {
  if (isPlain(a) && isPlain(b))
    return a === b || (a.kind === "literal" && a.base === b) || (b.kind === "literal" && b.base === a);
  if (a.kind === "literal" && b.kind === "union" && b.flat && hasMember(b, a)) return true;
  if (a === b && a.kind === "enum") return membersOf(a).length > 0;
  const few = membersOf(a).length <= membersOf(b).length ? a : b;
  const many = few === a ? b : a;
  const anyPair = (): boolean =>
    membersOf(few).some((member) => candidatesFor(many, member).some((other) => membersOverlap(member, other)));
  return overlapping.decide(anyPair) ?? true;
}

const hidesAnything = ({ kind }: Type): boolean => kind === "any" || kind === "unknown" || kind === "variable";

function membersOverlap(a: Type, b: Type): boolean {
  if (a === b || hidesAnything(a) || hidesAnything(b)) return true;
  if (isGeneric(a) || isGeneric(b)) return overlapping.step(a, b, () => overlaps(boundOf(a), boundOf(b)));
  if (a.kind === "intersection") return a.members.every((part) => (isSingle(part) ? membersOverlap(part, b) : true));
  if (b.kind === "intersection") return membersOverlap(b, a);
  if (a.kind === "interface") return mayImplement(b, a);
  if (b.kind === "interface") return mayImplement(a, b);
  if (a.kind === "pattern") return mayMatch(a, b);
  if (b.kind === "pattern") return mayMatch(b, a);
  if (a.kind === "literal") return a.base === b;
  if (b.kind === "literal") return b.base === a;
  return a.kind !== "primitive" && b.kind !== "primitive" && overlapping.step(a, b, () => shapesOverlap(a, b));
}

function mayImplement(member: Type, { declaration }: NamedType): boolean {
  if (member.kind === "interface" || (member.kind === "record" && member.open)) return true;
  return declaration.methodNames().every((name) => receiversOf(member)[0]?.declaration.method(name));
}

function shapesOverlap(a: Type, b: Type): boolean {
  switch (a.kind) {
    case "list":
      // The empty list belongs to every view.
      if (b.kind === "list") return a.view || b.view || mayBeSame(a.element, b.element);
      return b.kind === "array" && a.view && (b.length === 0 || overlaps(a.element, b.element));
    case "array":
      if (b.kind === "list") return shapesOverlap(b, a);
      return b.kind === "array" && a.length === b.length && (a.length === 0 || overlaps(a.element, b.element));
    case "dictionary":
      return b.kind === "dictionary" && (a.view || b.view || (mayBeSame(a.key, b.key) && mayBeSame(a.value, b.value)));
    case "tuple":
      return b.kind === "tuple" && pairwise(a.elements, b.elements);
    case "variant":
      return (
        b.kind === "variant" &&
        a.declaration === b.declaration &&
        a.name === b.name &&
        pairwise(payloadOf(a), payloadOf(b))
      );
    case "struct":
      return (
        (b.kind === "struct" ? a.declaration === b.declaration : b.kind === "record" && b.open) && fieldsOverlap(a, b)
      );
    case "record":
      return (b.kind === "record" || (b.kind === "struct" && a.open)) && fieldsOverlap(a, b);
    default:
      return a.kind === "function" && b.kind === "function";
  }
}

/** A type that holds a parameter may turn out empty, so `never` may equal anything here. */
function mayBeSame(a: Type, b: Type): boolean {
  return isNever(a) || isNever(b) || overlaps(a, b);
}

function pairwise(as: readonly Type[], bs: readonly Type[]): boolean {
  return as.length === bs.length && as.every((a, index) => overlaps(a, bs[index] ?? a));
}

function fieldsOverlap(a: Type, b: Type): boolean {
  const admits = (owner: Type, other: Type): boolean =>
    (fieldsOf(other) ?? []).every(({ name, type, optional }) => {
      if (optional) return true;
      const own = fieldOf(owner, name);
      return own ? overlaps(own.type, type) : owner.kind === "record" && owner.open;
    });
  return admits(a, b) && admits(b, a);
}
