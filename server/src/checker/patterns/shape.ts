// A pattern with its names resolved: what it tests, and what it binds.
import { validTest } from "../body/conditions.ts";
import type { Context } from "../body/context.ts";
import { demandShape } from "../body/demands.ts";
import { resolveDotted, resolveVariant, type Global } from "../body/globals.ts";
import { exactLiteral } from "../body/literals.ts";
import type { Name, Pattern, VariantPattern } from "../../syntax/ast.ts";
import type { Span } from "../../text/span.ts";
import { ANY, named, PRIMITIVES, tuple, UNKNOWN, UNSOLVED, variant } from "../../types/constructors.ts";
import { intersect } from "../../types/intersect.ts";
import { isPoison } from "../../types/members.ts";
import { overlaps } from "../../types/overlap.ts";
import { partOfSome, positionSelector, type Selector } from "../../types/parts.ts";
import { bareGeneric } from "../../types/testable.ts";
import type { Declaration, Type } from "../../types/type.ts";
import * as say from "../messages/names.ts";
import { payloadArity } from "../messages/typing.ts";
import { resolveType } from "../written-types.ts";

export type Shape =
  | { readonly kind: "anything"; readonly binds?: Name | undefined }
  | { readonly kind: "type"; readonly type: Type; readonly binds?: Name | undefined }
  /** A float or a byte, which has no type of its own. */
  | { readonly kind: "value"; readonly type: Type; readonly value: number }
  /** A variant or a tuple. */
  | {
      readonly kind: "compound";
      readonly type: Type;
      readonly parts: readonly { readonly selector: Selector; readonly shape: Shape }[];
    }
  | { readonly kind: "alternatives"; readonly options: readonly Shape[] }
  /** An error has been reported. Its names are poison. */
  | { readonly kind: "broken"; readonly parts: readonly Shape[] };

export const ANYTHING: Shape = { kind: "anything" };

/** The value that a pattern looks at: what it may be here, and what it was declared as. */
export interface Subject {
  readonly current: Type;
  readonly declared: Type;
}

const POISONED: Subject = { current: UNKNOWN, declared: UNKNOWN };

export function isBroken(shape: Shape): boolean {
  if (shape.kind === "compound") return shape.parts.some((part) => isBroken(part.shape));
  return shape.kind === "alternatives" ? shape.options.some(isBroken) : shape.kind === "broken";
}

function broken(c: Context, parts: readonly Pattern[] = []): Shape {
  return { kind: "broken", parts: parts.map((part) => shapeOf(c, part, POISONED)) };
}

/** `foreign` collects the enums that the subject has been found not to be, which is said once for a whole `match`. */
export function shapeOf(c: Context, pattern: Pattern, subject: Subject, foreign?: Set<Declaration>): Shape {
  switch (pattern.kind) {
    case "wildcard":
      return ANYTHING;
    case "error":
      return broken(c, pattern.parts);
    case "alternatives":
      return { kind: "alternatives", options: pattern.options.map((option) => shapeOf(c, option, subject)) };
    case "name":
      if (c.bindings.declarations.has(pattern.name)) return { kind: "anything", binds: pattern.name };
      return variantShape(
        c,
        { ...pattern, kind: "variant", path: [pattern.name], payload: undefined },
        subject,
        foreign,
      );
    case "variant":
      return variantShape(c, pattern, subject, foreign);
    case "literal": {
      const { literal } = pattern;
      demandShape(subject.current, () => PRIMITIVES[literal.type]);
      const type = tested(c, pattern, exactLiteral(literal) ?? PRIMITIVES[literal.type], subject);
      if (!type) return broken(c);
      return typeof literal.value === "number" ? { kind: "value", type, value: literal.value } : { kind: "type", type };
    }
    case "is": {
      const type = tested(c, pattern.type, resolveType(c.names, pattern.type, true), subject);
      return type
        ? { kind: "type", type, binds: pattern.name }
        : { kind: "broken", parts: [{ kind: "anything", binds: pattern.name }] };
    }
    case "tuple":
      demandShape(subject.current, (fresh) => tuple(pattern.elements.map(fresh)));
      return compound(c, pattern, tuple(pattern.elements.map(() => ANY)), pattern.elements, subject, undefined);
  }
}

function tested(c: Context, at: Span, test: Type, { current, declared }: Subject): Type | undefined {
  const type = validTest(c, at, test, current, declared);
  return isPoison(type) ? undefined : type;
}

function compound(
  c: Context,
  at: Span,
  test: Type,
  parts: readonly Pattern[],
  subject: Subject,
  tag: string | undefined,
): Shape {
  const type = tested(c, at, test, subject);
  if (!type) return broken(c, parts);
  if (parts.length === 0) return { kind: "type", type };
  const [current, declared] = [intersect(subject.current, type), intersect(subject.declared, type)];
  const shapes = parts.map((part, index) => {
    const selector = positionSelector(index, tag);
    return {
      selector,
      shape: shapeOf(c, part, { current: partOfSome(current, selector), declared: partOfSome(declared, selector) }),
    };
  });
  return { kind: "compound", type, parts: shapes };
}

function variantShape(c: Context, pattern: VariantPattern, subject: Subject, foreign?: Set<Declaration>): Shape {
  const found = resolveTag(c, pattern, subject.declared);
  const parts = pattern.payload ?? [];
  if (found.kind !== "variant") return broken(c, parts);
  const { declaration, name } = found;
  const { params, incomplete } = declaration.outline();
  const size = declaration.definition().payloads.get(name.text)?.length ?? 0;
  if (size !== parts.length || (size === 0 && pattern.payload)) {
    if (!incomplete && subject !== POISONED) c.report(pattern, payloadArity(name.text, size, parts.length));
    return broken(c, parts);
  }
  if (foreign?.has(declaration)) return broken(c, parts);
  if (
    !overlaps(
      subject.declared,
      named(
        declaration,
        params.map(() => UNSOLVED),
      ),
    )
  )
    foreign?.add(declaration);
  demandShape(subject.current, (fresh) => named(declaration, params.map(fresh)));
  const test = variant(
    declaration,
    name.text,
    params.map(() => UNSOLVED),
  );
  return compound(c, pattern, params.length > 0 ? bareGeneric(test) : test, parts, subject, name.text);
}

function resolveTag(c: Context, { path: [first, ...rest], ...span }: VariantPattern, expected: Type): Global {
  const found = rest.length > 0 ? resolveDotted(c, first, rest) : resolveVariant(c, first, expected);
  if (found?.kind === "variant" || found?.kind === "poison") return found;
  const meaning = c.names.lookup(first.text);
  if (meaning?.kind === "poison" || (!meaning && c.names.mayBeLostVariant(first.text))) return { kind: "poison" };
  if (meaning) c.names.refer(first, meaning);
  if (meaning && meaning.kind !== "const")
    c.report(span, say.notAVariant([first, ...rest].map(({ text }) => text).join(".")));
  else if (rest.length > 0) c.report(first, say.undefinedName(first.text, c.names.namesOf("enum", "namespace")));
  else c.report(first, say.unknownVariant(first.text, c.names.namesOf("variant"), meaning !== undefined));
  return { kind: "poison" };
}
