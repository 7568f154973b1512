// What can follow a dot.
import type { Access } from "../checker/details.ts";
import type { FileScope, ItemSymbol } from "../checker/symbols.ts";
import { touches } from "../text/span.ts";
import { display } from "../types/display.ts";
import { apparentMembers } from "../types/members.ts";
import { receiversOf } from "../types/methods.ts";
import { fieldSelector, fieldsOf, partOfAll, payloadOf, positionSelector } from "../types/parts.ts";
import { withFreshCaches } from "../types/scoped-cache.ts";
import type { Declaration, Type } from "../types/type.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { variantText } from "./declarations.ts";

export interface Completion {
  readonly label: string;
  readonly kind: "field" | "method" | "variant" | "function" | "constant" | "type";
  readonly detail: string;
}

export function completions(workspace: Workspace, path: string, offset: number): readonly Completion[] {
  const at = workspace.module(path).unitAt(offset);
  const access = at && workspace.inspect(at.unit).accesses.findLast(({ span }) => touches(span, at.offset));
  return access ? withFreshCaches(() => membersAfter(access)) : [];
}

function membersAfter({ owner }: Access): Completion[] {
  if (owner.kind === "namespace") return exportsOf(owner.file);
  return owner.kind === "static" ? staticMembersOf(owner.declaration) : [...partsOf(owner), ...methodsOf(owner)];
}

/** Those that every member of the narrowed type has. */
function partsOf(owner: Type): Completion[] {
  const [first] = apparentMembers(owner);
  const shapes = first?.kind === "intersection" ? first.members : first ? [first] : [];
  const selectors = shapes.flatMap((shape) => {
    const positions = shape.kind === "tuple" ? shape.elements : shape.kind === "variant" ? payloadOf(shape) : [];
    const tag = shape.kind === "variant" ? shape.name : undefined;
    const fields = (fieldsOf(shape) ?? []).map(({ name }) => [name, fieldSelector(name)] as const);
    return [...fields, ...positions.map((_, index) => [`${index}`, positionSelector(index, tag)] as const)];
  });
  return [...new Map(selectors)].flatMap(([label, selector]) => {
    const type = partOfAll(owner, selector);
    return type ? [{ label, kind: "field", detail: display(type) }] : [];
  });
}

function methodsOf(owner: Type): Completion[] {
  const [first = [], ...others] = apparentMembers(owner).map((member) =>
    receiversOf(member).map(({ declaration }) => declaration),
  );
  return first.flatMap((declaration) =>
    declaration.methodNames().flatMap((label) => {
      const method = declaration.method(label);
      const shared = others.every((declarations) => declarations.some((other) => other.method(label)));
      return method?.hasSelf && shared ? [{ label, kind: "method", detail: display(method.type) }] : [];
    }),
  );
}

function staticMembersOf(declaration: Declaration): Completion[] {
  const variants = [...declaration.outline().variants.keys()].map((label): Completion => ({
    label,
    kind: "variant",
    detail: variantText(declaration, label),
  }));
  const functions = (declaration.kind === "interface" ? [] : declaration.methodNames()).flatMap(
    (label): Completion[] => {
      const method = declaration.method(label);
      return method ? [{ label, kind: method.hasSelf ? "method" : "function", detail: display(method.type) }] : [];
    },
  );
  return [...variants, ...functions];
}

function exportsOf(file: FileScope): Completion[] {
  return file.names().flatMap(({ name, kind }) => {
    const symbol = kind === "variant" ? undefined : file.exported(name);
    return typeof symbol === "object" ? [exportCompletion(symbol)] : [];
  });
}

function exportCompletion(symbol: ItemSymbol): Completion {
  const label = symbol.name;
  if (symbol.kind === "function") return { label, kind: "function", detail: display(symbol.signature().type) };
  return symbol.kind === "const"
    ? { label, kind: "constant", detail: display(symbol.constant().type) }
    : { label, kind: "type", detail: symbol.kind };
}
