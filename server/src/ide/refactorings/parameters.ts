// The heading of an extracted function, and the arguments that match it.
import type { Local } from "../../binder/bindings.ts";
import type { Member } from "../../syntax/ast.ts";
import { linksOf } from "../../syntax/chains.ts";
import type { Span } from "../../text/span.ts";
import { leavesOf } from "../../types/substitute.ts";
import { HAS_PARAM, type Type } from "../../types/type.ts";
import { encloses } from "../editing/site.ts";
import type { Draft } from "./draft.ts";
import type { Fragment } from "./fragment.ts";
import { nameForType } from "./naming.ts";

/** A struct's type cannot say what is known of its fields, so `parts` passes each narrowed field on its own. */
export type Passing = "narrowed" | "parts" | "declared";

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly argument: string;
  /** The variable that starts as this parameter, which itself cannot be assigned. */
  readonly copy?: { readonly name: string; readonly declared: Type };
}

/** It respells the fragment to go with them. */
export function parametersOf(draft: Draft, fragment: Fragment, passing: Passing): Parameter[] {
  const { code, site } = draft;
  const { span, inputs, footprint } = fragment;
  const paths = passing === "parts" ? narrowedPaths(draft, fragment) : [];
  const parts = new Map<string, Parameter>();
  for (const { path, type } of paths) {
    const argument = site.textOf(path);
    const part = parts.get(argument) ?? { name: draft.fresh(path.name.text.replace(/^\d/, "part$&")), type, argument };
    parts.set(argument, part);
    draft.respell(code, path, part.name);
  }
  const mentionsOf = (local: Local): Span[] =>
    code.mentionsOf(local).filter((one) => encloses(span, one) && !paths.some(({ path }) => encloses(path, one)));

  const wholes = inputs.flatMap(({ local, declared, type: narrowed }): Parameter[] => {
    const [argument, type] = [local.name.text, passing === "declared" ? declared : narrowed];
    if (mentionsOf(local).length === 0) return [];
    if (footprint.writes.has(local))
      return [{ name: draft.fresh(`initial_${argument}`), type, argument, copy: { name: argument, declared } }];
    if (argument !== "self") return [{ name: argument, type, argument }];
    const name = draft.fresh(nameForType(type));
    for (const mention of mentionsOf(local)) draft.respell(code, mention, name);
    return [{ name, type, argument }];
  });
  return [...wholes, ...parts.values()];
}

/** The shortest paths of fields, below variables that the fragment only reads, that a test before it has narrowed. */
function narrowedPaths({ code }: Draft, { span, inputs, footprint }: Fragment): { path: Member; type: Type }[] {
  const paths = code.details.expressions.flatMap(({ expr, type }) => {
    if (expr.kind !== "member" || !encloses(span, expr)) return [];
    const referent = code.details.referentOf(expr.name);
    const reasons = (referent?.kind === "field" && referent.narrowing?.reasons) || [];
    const [root, ...links] = linksOf(expr);
    const local = root && code.localOf(root);
    const isRead = inputs.some((one) => one.local === local && !footprint.writes.has(local));
    const isNarrowedBefore = reasons.length > 0 && reasons.every((reason) => reason.span.start < span.start);
    return isRead && isNarrowedBefore && links.every(({ kind }) => kind === "member") ? [{ path: expr, type }] : [];
  });
  return paths.filter(({ path }) => !paths.some((other) => other.path !== path && encloses(path, other.path)));
}

/** `<T, U extends T>` for those that the types or the fragment mention. Nothing, if a bound cannot be written. */
export function typeParamsFor(draft: Draft, { span }: Fragment, types: readonly Type[]): string | undefined {
  const written = draft.code.details.written.filter(({ node }) => encloses(span, node)).map(({ type }) => type);
  const params = new Set([...types, ...written].flatMap((type) => leavesOf(type, HAS_PARAM)));
  const shown = [];
  for (const param of params) {
    if (param.kind !== "param") continue;
    const bound = param.bound();
    for (const other of leavesOf(bound, HAS_PARAM)) params.add(other);
    const limit = draft.types.type(bound);
    if (limit === undefined) return undefined;
    shown.push(bound.kind === "any" ? param.name : `${param.name} extends ${limit}`);
  }
  return shown.length > 0 ? `<${shown.join(", ")}>` : "";
}
