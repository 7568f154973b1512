import { code, listed } from "../../checker/messages/phrases.ts";
import { membersOf, soleMember } from "../../types/members.ts";
import { overlaps } from "../../types/overlap.ts";
import { fieldOf } from "../../types/parts.ts";
import type { Block, RecordExpr, StructLiteral } from "../../syntax/ast.ts";
import { spanOf } from "../../text/span.ts";
import type { Field, Type } from "../../types/type.ts";
import { appendEntries } from "../editing/insertion.ts";
import { emptyValueOf, TODO } from "../editing/placeholders.ts";
import type { Site } from "../editing/site.ts";
import { TypeNames } from "../editing/type-names.ts";
import type { FixProvider } from "./fix.ts";
import { firstThatFits, type Candidate } from "./ranking.ts";

/** Of the records in a union that the literal might be meant for. */
const MAX_RECORDS = 4;

export const addMissingFields: FixProvider = {
  codes: ["missing_field", "type_mismatch"],
  propose(problem) {
    const { site, cause } = problem;
    const { expr } = site;
    if (cause?.kind === "missingFields" && expr?.kind === "struct")
      return firstThatFits(problem, withFields(site, expr, cause.fields));
    const isRecord = expr?.kind === "record" || (expr?.kind === "block" && expr.statements.length === 0);
    if (cause?.kind !== "mismatch" || !cause.expected || !isRecord) return [];
    const groups = absentFields(cause.found, cause.expected).map((fields) => withFields(site, expr, fields));
    return firstThatFits(problem, ...groups);
  },
};

/** For each expected record that the value does not contradict, the fewest first. */
function absentFields(found: Type, expected: Type): Field[][] {
  const value = soleMember(found);
  if (value?.kind !== "record") return [];
  const agrees = (wanted: Field): boolean => overlaps(fieldOf(value, wanted.name)?.type ?? wanted.type, wanted.type);
  return membersOf(expected)
    .flatMap((member) => (member.kind === "record" && member.fields.every(agrees) ? [member.fields] : []))
    .map((fields) => fields.filter(({ name, optional }) => !optional && !fieldOf(value, name)))
    .filter((fields) => fields.length > 0)
    .sort((a, b) => a.length - b.length)
    .slice(0, MAX_RECORDS);
}

/** `fail` is not permitted everywhere, so plain values are the fallback. */
function withFields(site: Site, literal: StructLiteral | RecordExpr | Block, fields: readonly Field[]): Candidate[] {
  const last = literal.kind === "block" ? undefined : literal.fields.at(-1);
  const list = {
    node: literal,
    head: (literal.kind === "struct" && literal.path.at(-1)) || { start: literal.start, end: literal.start },
    last: last && spanOf(last.name ?? last.value, last.value),
  };
  const title = `Add the field${fields.length > 1 ? "s" : ""} ${listed(fields.map(({ name }) => code(name)))}`;
  const entries = (valueOf: (type: Type) => string): string[] =>
    fields.map(({ name, type }) => `${name}: ${valueOf(type)}`);
  const names = new TypeNames(site.workspace, site.file);
  const plain = entries((type) => emptyValueOf(type, names) ?? TODO);
  // A tag has one value, which is also what tells the record from the others in its union.
  const todo = entries((type) => (soleMember(type)?.kind === "literal" && emptyValueOf(type)) || TODO);
  return [
    { title, edits: appendEntries(site, list, todo), addsEffect: true },
    { title, edits: [...names.imports(), ...appendEntries(site, list, plain)] },
  ];
}
