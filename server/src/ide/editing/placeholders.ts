// What stands in for a value that the user has yet to write.
import { BOOL } from "../../types/constructors.ts";
import { displayLiteral } from "../../types/display.ts";
import { membersOf } from "../../types/members.ts";
import { fieldsOf, payloadOf } from "../../types/parts.ts";
import type { PrimitiveName, Type } from "../../types/type.ts";
import { NONE } from "../../types/wrappers.ts";
import type { TypeNames } from "./type-names.ts";

/** It fits every type, and has the effect `panic`. */
export const TODO = 'fail("todo")';

const MAX_DEPTH = 4;
/** Of a union, only so many members are tried. */
const MAX_MEMBERS = 8;

const ZEROS: Readonly<Record<PrimitiveName, string>> = {
  i64: "0",
  f64: "0.0",
  bool: "false",
  str: '""',
  byte: "b'\\0'",
  void: "()",
};

/** The plainest value of the type, which has no effect. Without `names`, none that needs a declaration is given. */
export function emptyValueOf(type: Type, names?: TypeNames, outer: readonly Type[] = []): string | undefined {
  if (type === BOOL) return ZEROS.bool;
  const members = outer.length > MAX_DEPTH || outer.includes(type) ? [] : membersOf(type);
  if (members.includes(NONE)) return "None";
  for (const member of members.slice(0, MAX_MEMBERS)) {
    const value = emptyMember(member, names, [...outer, type]);
    if (value !== undefined) return value;
  }
  return undefined;
}

function emptyMember(member: Type, names: TypeNames | undefined, outer: readonly Type[]): string | undefined {
  const listOf = (types: readonly Type[], labels: readonly string[] = []): string | undefined => {
    const values = types.map((type) => emptyValueOf(type, names, outer));
    if (values.includes(undefined)) return undefined;
    return values.map((value, index) => (labels[index] ?? "") + value).join(", ");
  };
  switch (member.kind) {
    case "any":
      return ZEROS.void;
    case "primitive":
      return ZEROS[member.name];
    case "literal":
      return displayLiteral(member.value);
    case "list":
      return "[]";
    case "dictionary":
      return "[:]";
    case "array": {
      const element = listOf([member.element]);
      return element && `[${element}; ${member.length}]`;
    }
    case "tuple": {
      const elements = listOf(member.elements);
      return elements && `(${elements}${member.elements.length === 1 ? "," : ""})`;
    }
    case "function": {
      const result = listOf([member.result]);
      return result && `fn(${member.params.map((_, index) => `_${index}`).join(", ")}) => ${result}`;
    }
    case "variant": {
      const payload = listOf(payloadOf(member));
      const qualifier = payload === undefined ? undefined : names?.qualifierOf(member.declaration);
      return qualifier === undefined ? undefined : `${qualifier}${member.name}${payload && `(${payload})`}`;
    }
    case "record":
    case "struct": {
      const required = (fieldsOf(member) ?? []).filter(({ optional }) => !optional);
      const fields = listOf(
        required.map(({ type }) => type),
        required.map(({ name }) => `${name}: `),
      );
      if (fields === undefined) return undefined;
      const braces = fields ? `{ ${fields} }` : "{}";
      if (member.kind === "record") return braces;
      const name = names?.nameOf(member.declaration);
      return name && `${name} ${braces}`;
    }
    default:
      return undefined;
  }
}
