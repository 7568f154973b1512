// What `is` does. The checker allows only tests that the outer shape settles wherever this does not look inside.
import { BOOL, BYTE, F64, I64, STR } from "../types/constructors.ts";
import { boundOf, isGeneric, membersOf } from "../types/members.ts";
import type { Declaration, RecordType, Type } from "../types/type.ts";
import type { Budget } from "./budget.ts";
import { asInt } from "./integers.ts";
import { Byte, Dictionary, Fields, Float, Sequence, tagOf, Variant, type Value } from "./values.ts";
import { matchesText } from "../types/computed/patterns.ts";

type Test = (value: Value) => boolean;

export function declarationOf(value: Value): Declaration | undefined {
  return value instanceof Fields ? value.struct : value instanceof Variant ? value.tag.declaration : undefined;
}

export class TypeTests {
  private readonly tests = new Map<Type, Test>();

  constructor(private readonly budget: Budget) {}

  /** It is worked out on its first use, since a type may be recursive. */
  for(type: Type): Test {
    const known = this.tests.get(type);
    if (known) return known;
    let options: readonly Test[] | undefined;
    const test: Test = (value) => {
      options ??= membersOf(type).map((member) => this.forMember(member));
      this.budget.touch(options.length);
      for (const option of options) if (option(value)) return true;
      return false;
    };
    this.tests.set(type, test);
    return test;
  }

  private forMember(member: Type): Test {
    if (isGeneric(member)) return this.for(boundOf(member));
    switch (member.kind) {
      case "primitive":
        return primitiveTest(member);
      case "literal": {
        const expected = typeof member.value === "bigint" ? asInt(member.value) : member.value;
        return (value) => value === expected;
      }
      case "pattern":
        return (value) =>
          typeof value === "string" && (member.holes.some(isGeneric) || matchesText(member, this.budget.scan(value)));
      case "function":
        return (value) => typeof value === "function";
      case "struct":
        return (value) => value instanceof Fields && value.struct === member.declaration;
      case "variant": {
        const tag = tagOf(member.declaration, member.name);
        return (value) => value instanceof Variant && value.tag === tag;
      }
      case "interface":
        return (value) => member.declaration.methodNames().every((name) => declarationOf(value)?.method(name));
      case "intersection":
        return (value) => member.members.every((part) => this.for(part)(value));
      case "record":
        return this.forRecord(member);
      case "tuple": {
        const parts = member.elements.map((element) => this.for(element));
        return (value) =>
          isSequence(value, "tuple", parts.length) && value.items.every((item, index) => parts[index]?.(item));
      }
      case "array":
        return (value) => isSequence(value, "array", member.length) && value.items.every(this.for(member.element));
      case "list":
        if (!member.view) return (value) => isSequence(value, "list");
        return coinductive(
          (value) => value instanceof Sequence && value.kind !== "tuple" && value.items.every(this.for(member.element)),
        );
      case "dictionary": {
        if (!member.view) return (value) => value instanceof Dictionary;
        const [isKey, isValue] = [this.for(member.key), this.for(member.value)];
        return coinductive(
          (value) =>
            value instanceof Dictionary && [...value.entries].every(([key, held]) => isKey(key) && isValue(held)),
        );
      }
      default:
        return () => true;
    }
  }

  private forRecord({ fields, open }: RecordType): Test {
    const tests = new Map(fields.map(({ name, type }) => [name, this.for(type)]));
    return (value) =>
      value instanceof Fields &&
      (open || !value.struct) &&
      fields.every(({ name, optional }) => optional || value.names.includes(name)) &&
      value.names.every((name, index) => tests.get(name)?.(value.items[index] ?? null) ?? open);
  }
}

export function isSequence(value: Value, kind: Sequence["kind"], length?: number): value is Sequence {
  return value instanceof Sequence && value.kind === kind && (length === undefined || value.items.length === length);
}

function primitiveTest(type: Type): Test {
  if (type === I64) return (value) => typeof value === "number" || typeof value === "bigint";
  if (type === STR) return (value) => typeof value === "string";
  if (type === BOOL) return (value) => typeof value === "boolean";
  if (type === F64) return (value) => value instanceof Float;
  return type === BYTE ? (value) => value instanceof Byte : (value) => value === null;
}

/** A list that holds itself passes, if all else in it does. */
function coinductive(test: Test): Test {
  const open = new Set<Value>();
  return (value) => {
    if (open.has(value)) return true;
    open.add(value);
    try {
      return test(value);
    } finally {
      open.delete(value);
    }
  };
}
