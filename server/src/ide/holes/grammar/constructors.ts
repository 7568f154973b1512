// The rules that build a value of the wanted type from its parts, and those that test for a variant.
import { symbolOf } from "../../../checker/symbols.ts";
import {
  Dictionary,
  Fields,
  Sequence,
  tagOf,
  Variant,
  variantWithoutPayload,
  type Value,
} from "../../../runtime/values.ts";
import { leftOf } from "../../../syntax/precedence.ts";
import { BOOL } from "../../../types/constructors.ts";
import { isNever, membersOf } from "../../../types/members.ts";
import { fieldsOf, payloadOf } from "../../../types/parts.ts";
import { isSubtype } from "../../../types/subtype.ts";
import type { ArrayType, Declaration, DictionaryType, Field, Type, VariantType } from "../../../types/type.ts";
import type { Module } from "../../../workspace/module.ts";
import { spellItem, spellVariant } from "../../completion/scope.ts";
import { codeOf, listedCode, type Rule } from "./rule.ts";
import type { Stock } from "./stock.ts";

const MAX_MEMBERS = 64;
/** A longer array is written as a repetition. */
const MAX_LISTED = 4;

export function constructorsFor(wanted: Type, file: Module): Rule[] {
  return membersOf(wanted)
    .slice(0, MAX_MEMBERS)
    .flatMap((member) => constructorsOf(member, file))
    .filter(({ args }) => !args.some(isNever));
}

function constructorsOf(member: Type, file: Module): Rule[] {
  switch (member.kind) {
    case "struct": {
      const symbol = symbolOf(member.declaration);
      const spelling = symbol && !symbol.file.isPrelude ? spellItem(file, symbol) : undefined;
      if (!spelling || spelling.needs) return [];
      return [withFields(`${spelling.label} `, member.declaration, fieldsOf(member) ?? [], 1)];
    }
    case "record": {
      const required = member.fields.filter(({ optional }) => !optional);
      const whole = withFields("", undefined, member.fields, 1);
      return required.length < member.fields.length ? [whole, withFields("", undefined, required, 1)] : [whole];
    }
    case "variant":
      return variantRules(member, file);
    case "tuple":
      return [sequence("tuple", member.elements, 1)];
    case "list":
      return [0.15, 0.15, 0.05].map((weight, length) => sequence("list", repeated(member.element, length), weight));
    case "array":
      return [
        member.length > MAX_LISTED ? repetition(member) : sequence("array", repeated(member.element, member.length), 1),
      ];
    case "dictionary":
      return dictionaries(member);
    default:
      return [];
  }
}

const repeated = <Item>(item: Item, length: number): Item[] => new Array<Item>(length).fill(item);

function withFields(heading: string, struct: Declaration | undefined, fields: readonly Field[], weight: number): Rule {
  const labels = fields.map(({ name }) => name);
  return {
    family: "data",
    name: struct ? "struct" : "record",
    weight,
    args: fields.map(({ type }) => type),
    labels,
    run: (args) => new Fields(struct, labels, [...args]),
    split: (value) =>
      value instanceof Fields && value.struct === struct && value.names.length === labels.length
        ? labels.map((name) => value.items[value.names.indexOf(name)] ?? null)
        : undefined,
    print: (args) => {
      const written = labels.map((name, index) => `${name}: ${codeOf(args[index])}`);
      return heading + (written.length > 0 ? `{ ${written.join(", ")} }` : "{}");
    },
  };
}

function variantRules(member: VariantType, file: Module): Rule[] {
  const { label, needs } = spellVariant(file, member.declaration, member.name, false);
  if (needs) return [];
  const [tag, args] = [tagOf(member.declaration, member.name), payloadOf(member)];
  const rule: Rule = {
    family: "data",
    name: member.name,
    weight: member.name === "Err" ? 0.4 : 1,
    args,
    run: (payload) => (args.length > 0 ? new Variant(tag, [...payload]) : variantWithoutPayload(tag)),
    split: (value) => (value instanceof Variant && value.tag === tag ? value.items : undefined),
    print: (payload) => (args.length > 0 ? `${label}(${listedCode(payload)})` : label),
  };
  return [rule];
}

function sequence(kind: Sequence["kind"], args: readonly Type[], weight: number): Rule {
  const closer = args.length === 1 ? ",)" : ")";
  return {
    family: "data",
    name: `${kind === "tuple" ? "tuple" : "sequence"} of ${args.length}`,
    weight,
    args,
    run: (items) => new Sequence(kind, [...items]),
    split: (value) => (value instanceof Sequence && value.items.length === args.length ? value.items : undefined),
    print: (items) => (kind === "tuple" ? `(${listedCode(items)}${closer}` : `[${listedCode(items)}]`),
  };
}

function repetition({ element, length }: ArrayType): Rule {
  return {
    family: "data",
    name: "repeat",
    weight: 1,
    args: [element],
    run: ([item = null]) => (length > 10_000 ? undefined : new Sequence("array", repeated<Value>(item, length))),
    print: ([item]) => `[${codeOf(item)}; ${length}]`,
  };
}

function dictionaries({ key, value }: DictionaryType): Rule[] {
  const run: Rule["run"] = (args) => {
    const made = new Dictionary();
    if (args.length > 0) made.set(args[0] ?? null, args[1] ?? null);
    return made;
  };
  const print: Rule["print"] = (args) => (args.length > 0 ? `[${codeOf(args[0])}: ${codeOf(args[1])}]` : "[:]");
  return [[], [key, value]].map((args) => ({ family: "data", name: "dictionary", weight: 0.4, args, run, print }));
}

/** A variant without a payload is tested with `==`. */
export function variantTestsFor(wanted: Type, stock: Stock, file: Module): Rule[] {
  if (!isSubtype(BOOL, wanted)) return [];
  return stock.all().flatMap(([type, nearness]) => {
    const members = membersOf(type).slice(0, MAX_MEMBERS);
    return members.flatMap((member): Rule | [] => {
      if (members.length < 2 || member.kind !== "variant" || payloadOf(member).length === 0) return [];
      const { label, needs } = spellVariant(file, member.declaration, member.name, false);
      const tag = tagOf(member.declaration, member.name);
      const run: Rule["run"] = ([value]) => value instanceof Variant && value.tag === tag;
      const print: Rule["print"] = ([operand]) => `${codeOf(operand, leftOf("is"))} is ${label}`;
      return needs ? [] : { family: "operator", name: "is", weight: nearness * 0.5, args: [type], run, print };
    });
  });
}
