// The generator's own rough idea of types. It only has to make most programs check, and so need not be right.

export interface Field {
  readonly name: string;
  readonly type: Ty;
  readonly optional?: boolean;
}

/** A generic type's argument, and the way to make it with another. */
export interface Instance {
  readonly arg: Ty;
  of(arg: Ty): Ty;
}

/** `text` is how it is written, which may be an alias or a computed type that stands for it. */
export type Ty = { readonly text: string; readonly instance?: Instance | undefined } & (
  | { readonly kind: "primitive" | "any" }
  | { readonly kind: "literal"; readonly base: Ty; readonly value: string }
  | { readonly kind: "union"; readonly members: readonly Ty[] }
  | { readonly kind: "tuple"; readonly elements: readonly Ty[] }
  | { readonly kind: "array"; readonly element: Ty; readonly length: number }
  | { readonly kind: "list"; readonly element: Ty; readonly view: boolean }
  | { readonly kind: "dictionary"; readonly key: Ty; readonly element: Ty; readonly view: boolean }
  | { readonly kind: "record"; readonly fields: readonly Field[]; readonly open: boolean }
  | { readonly kind: "struct"; readonly name: string; readonly fields: readonly Field[] }
  | { readonly kind: "variant"; readonly name: string; readonly path: string; readonly elements: readonly Ty[] }
  | { readonly kind: "function"; readonly params: readonly Ty[]; readonly result: Ty }
  | { readonly kind: "interface"; readonly implementers: readonly Ty[] }
  | { readonly kind: "param"; readonly bound: Ty }
);

export type Of<Kind extends Ty["kind"]> = Ty & { readonly kind: Kind };

const primitive = (text: string): Ty => ({ kind: "primitive", text });
export const [I64, F64, STR, BOOL, BYTE, VOID] = ["i64", "f64", "str", "bool", "byte", "void"].map(primitive);
export const ANY: Ty = { kind: "any", text: "any" };
export const NONE = variant("None", []);

const texts = (types: readonly Ty[]): string => types.map(({ text }) => text).join(", ");

export const written = (type: Ty, text: string): Ty => ({ ...type, text });
export function instanceOf(make: (arg: Ty) => Ty, arg: Ty): Ty {
  return { ...make(arg), instance: { arg, of: (other) => instanceOf(make, other) } };
}

export const literal = (base: Ty, value: string): Ty => ({ kind: "literal", base, value, text: value });
export const membersOf = (type: Ty): readonly Ty[] => (type.kind === "union" ? type.members : [type]);

/** What can be done with a value of the type: a type parameter counts as its bound. */
export function shapesOf(type: Ty): readonly Ty[] {
  return membersOf(type).flatMap((member) => (member.kind === "param" ? shapesOf(member.bound) : [member]));
}

export function union(types: readonly Ty[]): Ty {
  const distinct = (all: readonly Ty[]): Ty[] => [...new Map(all.map((one) => [one.text, one])).values()];
  const [parts, members] = [distinct(types), distinct(types.flatMap(membersOf))];
  if (parts.length === 1) return parts[0];
  if (members.some(({ kind }) => kind === "any")) return ANY;
  const text = parts.map((part) => (part.kind === "function" ? `(${part.text})` : part.text)).join(" | ");
  return { kind: "union", members, text: text || "never" };
}

export function tuple(elements: readonly Ty[]): Ty {
  return { kind: "tuple", elements, text: `(${texts(elements)}${elements.length === 1 ? "," : ""})` };
}

export function array(element: Ty, length: number): Ty {
  return { kind: "array", element, length, text: `[${element.text}; ${length}]` };
}

export function list(element: Ty, view = false): Ty {
  return { kind: "list", element, view, text: `${view ? "readonly " : ""}[${element.text}]` };
}

export function dictionary(key: Ty, element: Ty, view = false): Ty {
  return { kind: "dictionary", key, element, view, text: `${view ? "readonly " : ""}[${key.text}: ${element.text}]` };
}

export function fieldsText(fields: readonly Field[], open = false): string {
  const parts = fields.map(({ name, type, optional }) => `${name}${optional ? "?" : ""}: ${type.text}`);
  return `{ ${[...parts, ...(open ? [".."] : [])].join(", ")} }`;
}

export function record(fields: readonly Field[], open = false): Of<"record"> {
  return { kind: "record", fields, open, text: fieldsText(fields, open) };
}

export function fn(params: readonly Ty[], result: Ty): Ty {
  return { kind: "function", params, result, text: `fn(${texts(params)}) -> ${result.text}` };
}

/** `path` is its name with its enum's, and `args` are the type arguments that its payload uses. */
export function variant(path: string, elements: readonly Ty[], args: readonly Ty[] = []): Ty {
  const text = args.length > 0 ? `${path}<${texts(args)}>` : path;
  return { kind: "variant", path, name: path.replace(/.*\./, ""), elements, text };
}

export function option(value: Ty): Ty {
  return instanceOf((arg) => written(union([NONE, variant("Some", [arg], [arg])]), `Option<${arg.text}>`), value);
}

export function result(value: Ty, error: Ty): Ty {
  const variants = [variant("Ok", [value], [value]), variant("Err", [error], [error])];
  return written(union(variants), `Result<${value.text}, ${error.text}>`);
}

export const hasNone = (type: Ty): boolean => shapesOf(type).includes(NONE);

/** The failure that `?` would return, and the value that it would give, for an `Option` or a `Result`. */
export function unwrapped(type: Ty): { value: Ty; failure: Ty } | undefined {
  const members = membersOf(type);
  const success = members.find((one) => one.kind === "variant" && ["Some", "Ok"].includes(one.name));
  const failure = members.find((one) => one.kind === "variant" && ["None", "Err"].includes(one.name));
  return members.length === 2 && success?.kind === "variant" && failure
    ? { value: success.elements[0], failure }
    : undefined;
}

/** With `loosely`, it overlooks invariance and absent fields: what fits only so is a trap for the checker. */
export function fits(source: Ty, target: Ty, loosely = false, depth = 0): boolean {
  if (source.text === target.text || target.kind === "any") return true;
  if (depth > 5) return false;
  const inner = (from: Ty, to: Ty): boolean => fits(from, to, loosely, depth + 1);
  if (source.kind === "union") return source.members.every((member) => inner(member, target));
  if (target.kind === "union" && target.members.some((member) => inner(source, member))) return true;
  if (source.kind === "literal") return source.base === target;
  if (source.kind === "param") return inner(source.bound, target);
  switch (target.kind) {
    case "tuple":
    case "variant":
      return (
        source.kind === target.kind &&
        (source.kind === "tuple" || (target.kind === "variant" && source.path === target.path)) &&
        source.elements.length === target.elements.length &&
        source.elements.every((element, index) => inner(element, target.elements[index]))
      );
    case "list":
    case "dictionary": {
      const isAlike = source.kind === target.kind || (source.kind === "array" && target.kind === "list");
      const keysAgree = source.kind !== "dictionary" || target.kind !== "dictionary" || inner(source.key, target.key);
      return isAlike && keysAgree && (target.view || loosely) && inner(source.element, target.element);
    }
    case "record": {
      if (source.kind !== "record" && source.kind !== "struct") return false;
      const isOpen = source.kind === "record" && source.open;
      const isKnown = ({ name }: Field): boolean => target.fields.some((field) => field.name === name);
      const isBounded = source.kind === "record" && !isOpen && source.fields.every(isKnown);
      return (
        (target.open || isBounded || loosely) &&
        target.fields.every(({ name, type, optional }) => {
          const own = source.fields.find((field) => field.name === name);
          return own
            ? (optional || !own.optional || loosely) && inner(own.type, type)
            : optional && (!isOpen || loosely);
        })
      );
    }
    case "function":
      return (
        source.kind === "function" &&
        source.params.length === target.params.length &&
        source.params.every((param, index) => loosely || inner(target.params[index], param)) &&
        inner(source.result, target.result)
      );
    case "interface":
      return target.implementers.some((implementer) => inner(source, implementer));
    default:
      return false;
  }
}
