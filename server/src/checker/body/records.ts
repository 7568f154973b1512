// Record and struct literals.
import type { Expr, FieldValue, Name, RecordExpr, StructLiteral } from "../../syntax/ast.ts";
import { spanOf } from "../../text/span.ts";
import { nearestSpelling } from "../../text/spelling.ts";
import { ANY, functionType, named, record, union, UNKNOWN } from "../../types/constructors.ts";
import { widenLiterals } from "../../types/join.ts";
import { apparentMembers, isGeneric, isPoison, membersOf, soleMember } from "../../types/members.ts";
import { NONE } from "../../types/wrappers.ts";
import { fieldOf, fieldSelector, fieldsOf } from "../../types/parts.ts";
import type { Field, NamedType, RecordType, Type } from "../../types/type.ts";
import { checkArguments } from "../calls/arguments.ts";
import { NOTHING, partFact, valueUnder } from "../flow/fact.ts";
import * as say from "../messages/names.ts";
import { expectedFound, SPREAD_INTO_STRUCT, SPREAD_TOO_WIDE } from "../messages/typing.ts";
import { declarationBehind } from "../resolver.ts";
import { isTypeSymbol, type Meaning } from "../symbols.ts";
import { withoutDuplicates } from "../written-types.ts";
import { mayBe, shapesOf, wantOfPart } from "./collections.ts";
import { hint, type Context, type Want } from "./context.ts";
import { demandShape } from "./demands.ts";
import { check, checkLoosely } from "./expressions.ts";
import { reject } from "./fit.ts";
import { readingOf } from "./places.ts";

/** Spreading unions multiplies the cases. */
const MAX_CASES = 1000;

type NamedValue = FieldValue & { readonly name: Name };
const isNamed = (field: FieldValue): field is NamedValue => field.name !== undefined;

export function checkRecord(c: Context, node: RecordExpr, want: Want | undefined): Type {
  const written = new Set(withoutDuplicates(c.names, node.fields.filter(isNamed), "a field"));
  const shapes = likelyShapes(c, node, want);
  const lastSpread = node.fields.findLastIndex(({ name }) => !name);
  let cases: RecordType[] | undefined = [record([])];
  let run: Field[] = [];
  const add = (layers: readonly RecordType[]): void => {
    cases = cases && [...new Set(cases.flatMap((under) => layers.map((over) => overlaid(under, over))))];
  };
  node.fields.forEach((field, index) => {
    if (isNamed(field)) {
      const { name } = field;
      const wanted = wantOfPart(
        want,
        shapes.flatMap((shape) => fieldOf(shape, name.text)?.type ?? []),
        name.text,
      );
      // A later spread may replace the field.
      const type = check(c, field.value, wanted && index < lastSpread ? hint(wanted.type) : wanted);
      c.findings.refer(name, { kind: "field", name: name.text, type });
      if (written.has(field)) run.push({ name: name.text, type, optional: false });
      return;
    }
    add([record(run)]);
    run = [];
    const layers = checkSpread(c, field.value);
    if (layers && cases && layers.length * cases.length > MAX_CASES) c.report(field.value, SPREAD_TOO_WIDE);
    if (layers && layers.length * (cases?.length ?? 0) <= MAX_CASES) add(layers);
    else cases = undefined;
  });
  add([record(run)]);
  return cases && !node.broken ? union(cases) : UNKNOWN;
}

/** The expected records, less those that the literal's tags and field names rule out, unless that is all of them. */
function likelyShapes(c: Context, { fields }: RecordExpr, want: Want | undefined): readonly Type[] {
  const all = shapesOf(want).filter((one) => one.kind === "record");
  if (all.length <= 1) return all;
  const values = fields.filter(isNamed).map(({ name, value }) => ({ name: name.text, value }));
  // Only a tag picks a shape: a number in a field of text is a mistake in that field.
  const isTag = (type: Type, value: Expr): boolean =>
    value.kind === "name" || membersOf(type).every((one) => one.kind === "literal" || one === NONE);
  const tagged = all.filter((shape) =>
    values.every(({ name, value }) => {
      const field = fieldOf(shape, name);
      return !field || !isTag(field.type, value) || mayBe(c, value, field.type);
    }),
  );
  const complete = tagged.filter((shape) => shape.open || values.every(({ name }) => fieldOf(shape, name)));
  return complete.length > 0 ? complete : tagged.length > 0 ? tagged : all;
}

/** The records that a spread value may be. A type parameter may have more fields than its bound. */
function checkSpread(c: Context, value: Expr): RecordType[] | undefined {
  const type = check(c, value);
  if (isPoison(type)) return undefined;
  demandShape(type, () => record([], true));
  const recordsIn = (member: Type): Type[] =>
    (member.kind === "intersection" ? member.members : [member]).filter(fieldsOf);
  const spreads = (candidate: Type): boolean =>
    apparentMembers(candidate).every((member) => recordsIn(member).length > 0);
  if (!spreads(type)) return void reject(c, value, expectedFound("a record or a struct to spread", type), spreads);
  // A struct's type cannot say what is known of its fields, but the record made from it can.
  const fact = readingOf(c, value)?.fact ?? NOTHING;
  const narrowed = (field: Field): Field =>
    field.optional
      ? field
      : { ...field, type: valueUnder(partFact(fact, fieldSelector(field.name)), field.type, widenLiterals) };
  return membersOf(type).flatMap((member) =>
    apparentMembers(member).map((shape) => {
      const [main = shape] = recordsIn(shape);
      return record((fieldsOf(main) ?? []).map(narrowed), isGeneric(member) || (main.kind === "record" && main.open));
    }),
  );
}

function overlaid(under: RecordType, over: RecordType): RecordType {
  if (under.fields.length === 0 && !under.open) return over;
  const kept = under.fields.map((field): Field => {
    const newer = fieldOf(over, field.name);
    if (!newer) return over.open ? { ...field, type: ANY } : field;
    return newer.optional ? { ...field, type: union([field.type, newer.type]) } : newer;
  });
  const added = over.fields
    .filter(({ name }) => !fieldOf(under, name))
    .map((field) => (field.optional && under.open ? { ...field, type: ANY } : field));
  return record([...kept, ...added], under.open || over.open);
}

export function checkStruct(c: Context, node: StructLiteral, want: Want | undefined): Type {
  const struct = resolveStruct(c, node);
  if (!struct)
    return checkLoosely(
      c,
      node.fields.map(({ value }) => value),
    );
  const { declaration } = struct;
  const declared = fieldsOf(struct) ?? [];
  const given = new Set(
    withoutDuplicates(c.names, node.fields.filter(isNamed), "a field").map(({ name }) => name.text),
  );
  const missing = declared.map(({ name }) => name).filter((name) => !given.has(name));
  let complete = !node.broken && !declaration.outline().incomplete;

  const params = node.fields.map(({ name, value }) => {
    const field = name && fieldOf(struct, name.text);
    if (field) return field.type;
    if (!name) c.report(value, SPREAD_INTO_STRUCT);
    else if (!node.broken) c.report(name, say.noMember(declaration.name, "field", name.text, missing));
    // A misspelt field is one mistake, not an extra field and a missing one.
    if (!name || nearestSpelling(name.text, missing) !== undefined || missing.length === 1) complete = false;
    return UNKNOWN;
  });
  if (complete && missing.length > 0)
    c.report(
      spanOf(node.path[0], node.path.at(-1)),
      say.missingFields(
        declaration.name,
        declared.filter(({ name }) => !given.has(name)),
      ),
    );

  const typeParams = declaration.outline().params.filter((param) => struct.args.includes(param));
  const signature = functionType({ typeParams, params, required: params.length, result: struct, predicate: undefined });
  const args = node.fields.map(({ value }) => ({ expr: value }));
  const { result } = checkArguments(c, { node, signature, args, want, constructs: true }).instance;
  for (const { name } of c.findings.detailed ? node.fields.filter(isNamed) : []) {
    c.findings.refer(name, {
      kind: "field",
      name: name.text,
      type: fieldOf(result, name.text)?.type ?? UNKNOWN,
      owner: result,
    });
  }
  return result;
}

/** The struct, with its own type parameters for the arguments that are to be inferred. */
function resolveStruct(c: Context, { path: [first, second] }: StructLiteral): NamedType | undefined {
  let meaning: Meaning | undefined = c.names.lookupType(first.text);
  if (!meaning) {
    const wording = c.names.isVariant(first.text)
      ? say.notAStruct(first.text, "variant")
      : say.unknownType(first.text, c.names.namesOf("struct", "alias"));
    return void c.report(first, wording);
  }
  c.names.refer(first, meaning);
  const name = second ?? first;
  if (meaning.kind === "namespace" && second) {
    meaning = c.names.exportOf(meaning.file, second);
    if (meaning) c.names.refer(second, meaning);
  } else if (second && meaning.kind !== "poison") return void c.report(second, say.notAStruct(second.text, "variant"));
  if (!meaning || meaning.kind === "poison") return undefined;

  const declaration = isTypeSymbol(meaning) ? declarationBehind(meaning) : undefined;
  if (declaration === "poison") return undefined;
  if (declaration?.kind !== "struct" || !isTypeSymbol(meaning))
    return void c.report(name, say.notAStruct(name.text, declaration?.kind ?? meaning.kind));
  if (meaning.file.isPrelude) return void c.report(name, say.opaqueStruct(name.text));
  const fixed =
    meaning.kind === "alias" && meaning.typeParams().length === 0
      ? soleMember(named(meaning.declaration()))
      : undefined;
  return fixed?.kind === "struct" ? fixed : named(declaration, declaration.outline().params);
}
