// The variables that a filling may read, and those of their parts that a test has narrowed.
import type { Local } from "../../binder/bindings.ts";
import type { Details, Variable } from "../../checker/details.ts";
import type { Expr } from "../../syntax/ast.ts";
import { linksOf } from "../../syntax/chains.ts";
import { replace } from "../../text/edits.ts";
import { isNever, membersOf } from "../../types/members.ts";
import { isSubtype } from "../../types/subtype.ts";
import { HAS_POISON, type Type } from "../../types/type.ts";
import { detailsOf, locate } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { partsOf } from "./grammar/stock.ts";
import type { Hole } from "./hole.ts";

/** A term keeps those that it uses as the bits of one number, with room for a lambda's. */
const MAX_VARIABLES = 22;
const MAX_PARTS = 4;

export interface Place {
  /** Its code. */
  readonly name: string;
  readonly type: Type;
  readonly local: Local;
  /** The fields and positions that lead to it from the variable. */
  readonly path: readonly string[];
  readonly read: "before" | "after" | "never";
}

const isUsable = (type: Type): boolean => !(type.flags & HAS_POISON) && !isNever(type);

/** The latest first. */
export function placesOf(variables: readonly Variable[], details: Details, hole: Expr): Place[] {
  const readBefore = new Set(
    details.occurrences.flatMap(({ span, referent }) =>
      referent.kind === "local" && span.start > referent.local.name.start && span.start < hole.start
        ? [referent.local]
        : [],
    ),
  );
  return variables
    .filter(({ local, type }) => local.role !== "undeclared" && /^[^_]/.test(local.name.text) && isUsable(type))
    .sort((a, b) => b.local.id - a.local.id)
    .slice(0, MAX_VARIABLES)
    .map(({ local, type }) => {
      const read = !local.isRead ? "never" : readBefore.has(local) ? "before" : "after";
      return { name: local.name.text, type, local, path: [], read };
    });
}

/** A struct's type does not show what is known of its fields, so the checker is asked with each written at the hole. */
export function narrowedParts(workspace: Workspace, hole: Hole): Place[] {
  const mentioned = hole.source.details.expressions.flatMap(({ expr }) =>
    expr.kind === "member" && expr.end <= hole.expr.start ? (placeOf(expr, hole) ?? []) : [],
  );
  const mayNarrow = ({ type }: Place): boolean => type.kind === "any" || membersOf(type).length > 1;
  const parts = [...new Map(mentioned.filter(mayNarrow).map((part) => [part.name, part])).values()].slice(
    -4 * MAX_PARTS,
  );
  if (parts.length === 0) return [];
  const { file } = hole.unit;
  const span = locate(hole.unit, hole.expr);
  const probe = `({ ${parts.map(({ name }) => `${name}; `).join("")}_ })`;
  const types = workspace.trying(new Map([[file.path, [replace(span, probe)]]]), () => {
    const at = file.unitAt(span.start);
    if (!at) return undefined;
    const { text } = at.unit.item();
    const inProbe = detailsOf(at.unit).expressions.filter(
      ({ expr }) => expr.start > at.offset && expr.end < at.offset + probe.length,
    );
    return new Map(inProbe.map(({ expr, type }) => [text.slice(expr.start, expr.end), type]));
  });
  return parts
    .flatMap((part) => {
      const type = types?.get(part.name);
      return type && isUsable(type) && !isSubtype(part.type, type) ? [{ ...part, type }] : [];
    })
    .slice(-MAX_PARTS);
}

/** With the type that the variable's own gives it. */
function placeOf(expr: Expr, { source, variables }: Hole): Place | undefined {
  const [root, ...links] = linksOf(expr);
  const referent = root && source.details.referentOf(root);
  let place = variables.find(({ local }) => referent?.kind === "local" && referent.local === local);
  for (const link of links) {
    const part = place && link.kind === "member" && partsOf(place.type).find(({ name }) => name === link.name.text);
    if (!place || !part) return undefined;
    place = {
      ...place,
      name: `${place.name}.${part.name}`,
      type: part.type,
      path: [...place.path, part.name],
      read: "after",
    };
  }
  return place;
}
