// The patterns for a part of a `match`'s subject, those that no other arm covers first.
import { display } from "../../types/display.ts";
import { apparentMembers, soleMember, unfold } from "../../types/members.ts";
import type { Declaration, Type } from "../../types/type.ts";
import { listTemplate, NEAR, type Completion, type Template } from "./candidate.ts";
import { itemCandidate, variantCandidate } from "./items.ts";
import { literalCandidate } from "./literals.ts";
import { slotAt } from "./pattern-slot.ts";
import type { Request } from "./request.ts";
import { itemsIn, namespaceCandidate, spellVariant, variantsIn } from "./scope.ts";

/** `of` is the enum before the dot of a qualified variant. */
export function patternsAt(request: Request, of?: Declaration): Completion[] {
  const slot = slotAt(request);
  if (!slot) return [];
  const { file, shortlist } = request;
  const variant = (label: string, declaration: Declaration, name: string): Completion => ({
    ...variantCandidate(label, declaration, name, { bare: true }),
    filter: name,
    template: request.next === "(" ? undefined : blanksFor(label, declaration.definition().payloads.get(name) ?? []),
  });
  const wildcard: Completion = { label: "_", kind: "keyword", near: NEAR.keyword };
  if (apparentMembers(slot.type).some(({ kind }) => kind === "any" || kind === "unknown")) {
    if (of) return [...of.outline().variants.keys()].map((name) => variant(name, of, name));
    const owners = itemsIn(file, shortlist, (kind) => kind === "enum" || kind === "namespace").map(
      ({ name, meaning }) =>
        meaning.kind === "namespace" ? namespaceCandidate(name, meaning.file) : itemCandidate(name, meaning, {}),
    );
    const variants = variantsIn(file, shortlist).map(({ label, declaration, name }) =>
      variant(label, declaration, name),
    );
    return [...variants, ...owners, { ...wildcard, label: "is" }, wildcard];
  }

  const members = namedMembers(slot.type);
  const patternFor = (member: Type): Completion | undefined => {
    const shape = soleMember(member) ?? member;
    if (of)
      return shape.kind === "variant" && shape.declaration === of ? variant(shape.name, of, shape.name) : undefined;
    if (shape.kind === "literal") return literalCandidate(shape);
    if (shape.kind === "variant") {
      const { label, needs } = spellVariant(file, shape.declaration, shape.name, true);
      return { ...variant(label, shape.declaration, shape.name), needs };
    }
    if (shape.kind === "tuple") {
      const label = `(${shape.elements.map(() => "_").join(", ")}${shape.elements.length === 1 ? "," : ""})`;
      const template = shape.elements.length > 1 ? blanksFor("", shape.elements) : undefined;
      return { label, kind: "literal", near: NEAR.expected, detail: display(member), template };
    }
    return members.length > 1
      ? { label: `is ${display(member, Infinity)}`, kind: "alias", near: NEAR.expected }
      : undefined;
  };
  const found = members.flatMap((member): Completion | [] => {
    const candidate = patternFor(member);
    const fits = candidate && slot.isUncovered(member);
    return candidate ? { ...candidate, fits: fits === true, near: fits ? NEAR.expected : NEAR.unlikely } : [];
  });
  if (of) return found;
  const enums = new Set(members.flatMap((member) => (member.kind === "variant" ? member.declaration : [])));
  const owners = itemsIn(file, shortlist, (kind) => kind === "enum").flatMap(({ name, meaning }): Completion | [] =>
    meaning.kind === "enum" && enums.has(meaning.declaration())
      ? { ...itemCandidate(name, meaning, {}), near: NEAR.unlikely }
      : [],
  );
  return [...found, ...owners, wildcard];
}

function blanksFor(label: string, parts: readonly Type[]): Template | undefined {
  const blanks = parts.map(() => [{ blank: "_" }]);
  return parts.length > 0 ? listTemplate(`${label}(`, blanks, ")") : undefined;
}

/** The members of a type, where an alias for a single one keeps its name. */
export function namedMembers(type: Type): Type[] {
  const names = new Map<Type, Type>();
  const pending = new Set([type]);
  for (const part of pending) {
    const sole = soleMember(part);
    if (sole && !names.has(sole)) names.set(sole, part.kind === "alias" ? part : sole);
    if (!sole) for (const inner of unfold(part) ?? []) pending.add(inner);
  }
  return apparentMembers(type).map((member) => names.get(member) ?? member);
}
