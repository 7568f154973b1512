// The operators of computed types: how each is written, and what the generator expects it to come to.
import type { Draft } from "./draft.ts";
import * as t from "./types.ts";
import type { Field, Ty } from "./types.ts";

export interface Operator {
  write(operand: string, draft: Draft): string;
  /** Nothing, where it does not apply or the answer is not plain. */
  apply(operand: Ty): Ty | undefined;
}

export const fieldsOf = (type: Ty): readonly Field[] | undefined => ("fields" in type ? type.fields : undefined);
export const text = (content: string): Ty => t.literal(t.STR, `"${content}"`);

const readOf = ({ type, optional }: Field): Ty => (optional ? t.union([type, t.NONE]) : type);
const fieldA = (type: Ty): Field | undefined => fieldsOf(type)?.find(({ name }) => name === "a");
const isText = (type: Ty): boolean => t.fits(type, t.STR);

const alias =
  (stem: string, body: string, bound = "") =>
  (operand: string, draft: Draft) =>
    `${draft.item(stem, `type $<T${bound && ` extends ${bound}`}> = ${body}`)}<${operand}>`;

const eachMember = (map: (member: Ty) => Ty | readonly Ty[] | undefined) => (operand: Ty) => {
  const results = t.membersOf(operand).map(map);
  const members = results.flatMap((one) => one ?? []);
  return results.includes(undefined) || members.length === 0 ? undefined : t.union(members);
};

/** A mapped type over `keyof T`. */
const eachPart = (field: (one: Field) => Field, part: (one: Ty) => Ty = (one) => one) =>
  eachMember((member) => {
    if (member.kind === "list") return t.list(part(member.element), member.view);
    if (member.kind === "array") return t.array(part(member.element), member.length);
    if (member.kind === "tuple") return t.tuple(member.elements.map(part));
    if (member.kind === "dictionary") return t.dictionary(member.key, part(member.element), member.view);
    const fields = fieldsOf(member);
    return fields ? t.record(fields.map(field), member.kind === "record" && member.open) : member;
  });

const mapping = (part: (one: Ty) => Ty) => eachPart((field) => ({ ...field, type: part(readOf(field)) }), part);

const withFields = (use: (fields: readonly Field[]) => Ty | undefined) => (operand: Ty) => {
  const fields = fieldsOf(operand);
  return fields?.length ? use(fields) : undefined;
};

const eachText = (change: (content: string) => string) =>
  eachMember((member) =>
    member.kind === "literal" && isText(member) ? text(change(member.value.slice(1, -1))) : undefined,
  );

const OPERATORS: readonly Operator[] = [
  { write: (x) => `Partial<${x}>`, apply: eachPart((field) => ({ ...field, optional: true })) },
  { write: (x) => `Required<${x}>`, apply: eachPart((field) => ({ ...field, optional: false })) },
  { write: alias("Same", "{ [K in keyof T]: T[K] }"), apply: eachPart((field) => field) },
  { write: alias("Maybe", "{ [K in keyof T]: T[K] | None }"), apply: mapping((one) => t.union([one, t.NONE])) },
  { write: alias("Wrapped", "{ [K in keyof T]: (T[K],) }"), apply: mapping((one) => t.tuple([one])) },
  { write: alias("Flags", "{ [K in keyof T]: bool }"), apply: mapping(() => t.BOOL) },
  {
    write: (x) => `Pick<${x}, "a">`,
    apply: withFields((fields) => (fields[0].name === "a" ? t.record([fields[0]]) : undefined)),
  },
  { write: (x) => `Omit<${x}, "a">`, apply: withFields((all) => t.record(all.filter(({ name }) => name !== "a"))) },
  { write: (x) => `keyof (${x})`, apply: withFields((fields) => t.union(fields.map(({ name }) => text(name)))) },
  { write: (x) => `(${x})[keyof (${x})]`, apply: withFields((fields) => t.union(fields.map(readOf))) },
  { write: (x) => `(${x})["a"]`, apply: eachMember((member) => [fieldA(member)].map((a) => a && readOf(a))[0]) },
  { write: (x) => `(${x})[0]`, apply: eachMember((one) => (one.kind === "tuple" ? one.elements[0] : undefined)) },
  {
    write: (x) => `(${x})[i64]`,
    apply: eachMember((one) => (one.kind === "list" || one.kind === "array" ? one.element : undefined)),
  },
  { write: (x) => `Exclude<${x}, None>`, apply: eachMember((member) => (member === t.NONE ? [] : member)) },
  { write: (x) => `Exclude<${x}, str>`, apply: eachMember((member) => (isText(member) ? [] : member)) },
  {
    write: (x) => `Extract<${x}, i64 | str>`,
    apply: eachMember((one) => (isText(one) || t.fits(one, t.I64) ? one : [])),
  },
  {
    write: (x) => `Extract<${x}, { a: any, .. }>`,
    apply: eachMember((member) => (fieldA(member) && !fieldA(member)?.optional ? member : [])),
  },
  {
    write: alias("Element", "T extends readonly [infer E] ? E : T"),
    apply: eachMember((member) => (member.kind === "list" || member.kind === "array" ? member.element : member)),
  },
  {
    write: alias("FieldA", "T extends { a: infer A, .. } ? A : None"),
    apply: eachMember((member) => (fieldA(member)?.optional ? t.NONE : (fieldA(member)?.type ?? t.NONE))),
  },
  {
    write: alias("Sort", 'T extends str ? "text" : [T]'),
    apply: eachMember((member) => (isText(member) ? text("text") : t.list(member))),
  },
  {
    write: alias("Whole", "(T,) extends (str,) ? i64 : i64 | bool"),
    apply: (operand) => (isText(operand) ? t.I64 : t.union([t.I64, t.BOOL])),
  },
  { write: (x) => `NoInfer<${x}>`, apply: (operand) => operand },
  { write: (x) => `ReturnType<${x}>`, apply: (operand) => (operand.kind === "function" ? operand.result : undefined) },
  { write: alias("Event", '"on_{T}"', "str"), apply: eachText((content) => `on_${content}`) },
  { write: (x) => `Uppercase<${x}>`, apply: eachText((content) => content.toUpperCase()) },
  {
    write: alias("Bare", 'T extends "on_{infer Rest}" ? Rest : T'),
    apply: eachText((content) => content.replace(/^on_/, "")),
  },
  {
    write: alias("Table", "{ [K in T]: i64 | str }", "str"),
    apply: (keys) => {
      const names = t.membersOf(keys).map((key) => /^"([a-z]\w*)"$/i.exec(key.text)?.[1] ?? "");
      return names.includes("") ? undefined : t.record(names.map((name) => ({ name, type: t.union([t.I64, t.STR]) })));
    },
  },
];

/** One that applies to all of `operands`, or one after another. */
export function operatorFor(draft: Draft, operands: readonly Ty[], mayCompose = true): Operator {
  const { random } = draft;
  const fitting = OPERATORS.filter((one) => operands.every((operand) => one.apply(operand)));
  // Most operators leave most types as they are.
  const changing = fitting.filter((one) => one.apply(operands[0])?.text !== t.union(t.membersOf(operands[0])).text);
  const first = (random.chance(0.8) && random.pick(changing)) || random.pick(fitting);
  if (!mayCompose || random.chance(0.75)) return first;
  const second = operatorFor(
    draft,
    operands.flatMap((operand) => first.apply(operand) ?? []),
    false,
  );
  return {
    write: (operand) => second.write(first.write(operand, draft), draft),
    apply: (operand) => [first.apply(operand)].map((between) => between && second.apply(between))[0],
  };
}

export function applied(draft: Draft, operator: Operator, operand: Ty): Ty {
  const result = t.written(operator.apply(operand) ?? t.ANY, operator.write(operand.text, draft));
  return { ...result, instance: { arg: operand, of: (other) => applied(draft, operator, other) } };
}
