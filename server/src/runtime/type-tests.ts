// What `is` does. The checker allows only tests that the outer shape settles wherever this does not look inside.
import { matchesText } from "../types/computed/patterns.ts";
import { BOOL, BYTE, F64, I64, STR } from "../types/constructors.ts";
import { boundOf, isGeneric, membersOf } from "../types/members.ts";
import type { Declaration, PatternType, RecordType, Type } from "../types/type.ts";
import { COST, type Budget } from "./budget.ts";
import { equal } from "./comparison.ts";
import { asInt } from "./integers.ts";
import { Byte, Dictionary, Fields, Float, Sequence, tagOf, Variant, type Value } from "./values.ts";

/** `level` says how deep the value lies in the one that is tested. */
type Test = (value: Value, level: number) => boolean;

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
    const test: Test = (value, level) => {
      options ??= membersOf(type).map((member) => this.forMember(member));
      this.budget.touch(2 * options.length);
      for (const option of options) if (option(value, level)) return true;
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
        return (value) => equal(this.budget, expected ?? null, value);
      }
      case "pattern":
        return this.forPattern(member);
      case "function":
        return (value) => typeof value === "function";
      case "struct":
        return (value) => value instanceof Fields && value.struct === member.declaration;
      case "variant": {
        const tag = tagOf(member.declaration, member.name);
        return (value) => value instanceof Variant && value.tag === tag;
      }
      case "interface":
        return this.forInterface(member.declaration.methodNames());
      case "intersection":
        return (value, level) => member.members.every((part) => this.for(part)(value, level));
      case "record":
        return this.forRecord(member);
      case "tuple": {
        const parts = member.elements.map((element) => this.for(element));
        return (value, level) =>
          isSequence(value, "tuple", parts.length) && this.each(value.items, level, (index) => parts[index]);
      }
      case "array": {
        const isElement = this.for(member.element);
        return (value, level) =>
          isSequence(value, "array", member.length) && this.each(value.items, level, () => isElement);
      }
      case "list": {
        if (!member.view) return (value) => isSequence(value, "list");
        const isElement = this.for(member.element);
        return coinductive(
          (value, level) =>
            value instanceof Sequence && value.kind !== "tuple" && this.each(value.items, level, () => isElement),
        );
      }
      case "dictionary": {
        if (!member.view) return (value) => value instanceof Dictionary;
        const [isKey, isValue] = [this.for(member.key), this.for(member.value)];
        return coinductive((value, level) => {
          if (!(value instanceof Dictionary)) return false;
          this.budget.touch(2 * value.entries.size);
          const [keys, values] = [[...value.entries.keys()], [...value.entries.values()]];
          return this.each(keys, level, () => isKey) && this.each(values, level, () => isValue);
        });
      }
      default:
        return PASSES;
    }
  }

  /** Whether each part passes its test. One that has none fails. */
  private each(parts: readonly Value[], level: number, testOf: (index: number) => Test | undefined): boolean {
    const inner = this.budget.inside(level);
    for (let index = 0; index < parts.length; index++) if (!testOf(index)?.(parts[index] ?? null, inner)) return false;
    return true;
  }

  private forPattern(pattern: PatternType): Test {
    const { holes, texts } = pattern;
    const [isUnknown, fixed] = [holes.some(isGeneric), texts.join("").length];
    const hasInnerNumber = holes.slice(0, -1).some((hole) => hole !== STR);
    return (value) => {
      if (typeof value !== "string" || isUnknown) return typeof value === "string";
      // Each hole but the last may end anywhere, and one for a number may also start anywhere.
      const tries = (holes.length - 1) * value.length * (hasInnerNumber ? value.length : 1);
      this.budget.work(tries * (COST.object + fixed));
      return matchesText(pattern, this.budget.scan(value));
    };
  }

  private forInterface(methods: readonly string[]): Test {
    return (value) => (this.budget.create(methods.length), methods.every((name) => declarationOf(value)?.method(name)));
  }

  private forRecord({ fields, open }: RecordType): Test {
    const tests = new Map(fields.map(({ name, type }) => [name, this.for(type)]));
    const required = new Set(fields.flatMap(({ name, optional }) => (optional ? [] : [name])));
    return (value, level) => {
      if (!(value instanceof Fields) || (value.struct && !open)) return false;
      const { names, items } = value;
      this.budget.create(names.length);
      return (
        names.filter((name) => required.has(name)).length === required.size &&
        this.each(items, level, (index) => tests.get(names[index] ?? "") ?? (open ? PASSES : undefined))
      );
    };
  }
}

const PASSES: Test = () => true;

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
  return (value, level) => {
    if (typeof value !== "object") return false;
    if (open.has(value)) return true;
    open.add(value);
    try {
      return test(value, level);
    } finally {
      open.delete(value);
    }
  };
}
