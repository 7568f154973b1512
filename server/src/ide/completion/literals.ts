// The values of literal types.
import { displayLiteral } from "../../types/display.ts";
import { apparentMembers } from "../../types/members.ts";
import type { LiteralType, Type } from "../../types/type.ts";
import { NEAR, type Completion } from "./candidate.ts";

export function literalCandidate({ value }: LiteralType): Completion {
  const label = displayLiteral(value);
  const filter = typeof value === "string" ? label.slice(1, -1) : undefined;
  return { label, kind: typeof value === "boolean" ? "keyword" : "literal", near: NEAR.expected, filter };
}

export function literalsOf(type: Type | undefined): Completion[] {
  return (type ? apparentMembers(type) : []).filter((member) => member.kind === "literal").map(literalCandidate);
}

/** The strings among the candidates, as they are written between quotes. */
export function betweenQuotes(candidates: readonly Completion[]): Completion[] {
  return candidates
    .filter(({ kind, label }) => kind === "literal" && label.startsWith('"') && label !== '""')
    .map((candidate) => ({ ...candidate, label: candidate.label.slice(1, -1), filter: undefined }));
}
