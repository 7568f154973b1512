// The fields that a struct or record literal does not have yet.
import { exactLiteral } from "../../checker/body/literals.ts";
import { symbolOf } from "../../checker/symbols.ts";
import type { Block, FieldValue, RecordExpr, StructLiteral } from "../../syntax/ast.ts";
import { NEVER, union } from "../../types/constructors.ts";
import { display } from "../../types/display.ts";
import { apparentMembers, shapesIn } from "../../types/members.ts";
import { overlaps } from "../../types/overlap.ts";
import { fieldOf, fieldsOf } from "../../types/parts.ts";
import { HAS_POISON, type Field, type Type } from "../../types/type.ts";
import { NEAR, type Completion } from "./candidate.ts";
import { expectedOf } from "./expected.ts";
import { originOf } from "./items.ts";
import type { Request } from "./request.ts";
import { isAt, type Site } from "./trial.ts";

/** Braces around a lone name are read as a block, and may yet become a record. */
export function missingFields(request: Request, node: StructLiteral | RecordExpr | Block): Completion[] {
  const all = node.kind === "block" ? [] : node.fields;
  const given = all.filter(({ name }) => !isAt(request, name));
  const owner = node.kind === "struct" ? structOf(request, all) : expectedOf(request, node);
  if (!owner) return [];
  const fields = owner.kind === "struct" && node.kind === "struct" ? structFields(owner) : recordFields(owner, given);
  const symbol = "declaration" in owner ? symbolOf(owner.declaration) : undefined;
  return fields
    .filter((field) => !given.some(({ name }) => name?.text === field.name))
    .map(({ name, type, optional }) => ({
      label: name,
      kind: "field",
      near: optional ? NEAR.local : NEAR.expected,
      fits: true,
      detail: optional ? `${display(type)} (optional)` : display(type),
      text: request.next === ":" ? name : `${name}: `,
      origin: originOf(symbol, name),
    }));
}

function structOf(site: Site, fields: readonly FieldValue[]): Type | undefined {
  const name = fields.find((field) => isAt(site, field.name))?.name;
  const referent = name && site.details().referentOf(name);
  return referent?.kind === "field" ? referent.owner : undefined;
}

/** As declared, while the type arguments are still unknown. */
function structFields(struct: Type & { kind: "struct" }): readonly Field[] {
  const isOpen = struct.flags & HAS_POISON || struct.args.includes(NEVER);
  return isOpen ? struct.declaration.definition().fields : (fieldsOf(struct) ?? []);
}

/** Of the expected records that the fields so far leave possible. */
function recordFields(expected: Type, given: readonly FieldValue[]): Field[] {
  const allows = (record: Type & { kind: "record" }, { name, value }: FieldValue): boolean => {
    const field = name && fieldOf(record, name.text);
    const tag = value.kind === "literal" ? exactLiteral(value) : undefined;
    return field ? !tag || overlaps(tag, field.type) : !name || record.open;
  };
  const records = shapesIn(apparentMembers(expected)).filter((shape) => shape.kind === "record");
  const possible = records.filter((record) => given.every((field) => allows(record, field)));
  const shapes = possible.length > 0 ? possible : records;
  return [...new Set(shapes.flatMap(({ fields }) => fields.map(({ name }) => name)))].map((name) => {
    const fields = shapes.flatMap((shape) => fieldOf(shape, name) ?? []);
    return { name, type: union(fields.map(({ type }) => type)), optional: fields.every(({ optional }) => optional) };
  });
}
