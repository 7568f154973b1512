// What is said about names, declarations and imports.
import type { Misplaced } from "../../binder/bindings.ts";
import { keywords } from "../../syntax/tokens.ts";
import { display } from "../../types/display.ts";
import type { Field, Type } from "../../types/type.ts";
import type { Wording } from "../findings.ts";
import { code, count, listed, suggesting } from "./phrases.ts";

export function undefinedName(name: string, known: Iterable<string>, help?: string): Wording {
  if (keywords.has(name) && name !== "self") {
    const way = name === "panic" ? "to stop with a message, call `fail`" : undefined;
    return { code: "syntax", message: `expected an expression, found the reserved word ${code(name)}`, help: way };
  }
  if (name === "self")
    return {
      code: "undefined_name",
      message: "`self` exists only in a method that lists it as its first parameter",
      unknown: name,
    };
  return {
    code: "undefined_name",
    ...suggesting(`cannot find ${code(name)}`, name, known),
    help,
    unknown: name,
  };
}

export function undeclaredTarget(name: string, known: Iterable<string>): Wording {
  return undefinedName(name, known, `to make a new variable, write \`let ${name} = …\``);
}

export function unknownType(name: string, known: Iterable<string>): Wording {
  return {
    code: "unknown_type",
    ...suggesting(`cannot find the type ${code(name)}`, name, known),
    unknown: name,
  };
}

export function unknownVariant(name: string, known: Iterable<string>, isConstant: boolean): Wording {
  const help = isConstant
    ? `a pattern cannot name a constant; write \`x if x == ${name}\``
    : "a name that binds a value starts with a small letter";
  const { message, cause } = suggesting(`cannot find the variant ${code(name)}`, name, known);
  return { code: "undefined_name", message, cause, help: cause ? undefined : help };
}

export function ambiguousVariant(name: string, enums: readonly string[]): Wording {
  const qualified = listed(
    enums.map((owner) => code(`${owner}.${name}`)),
    "or",
  );
  return { code: "ambiguous_name", message: `${code(name)} is a variant of several enums; write ${qualified}` };
}

const NOUNS: Record<string, string> = {
  function: "a function",
  const: "a constant",
  struct: "a struct",
  enum: "an enum",
  interface: "an interface",
  alias: "a type",
  namespace: "an imported file",
  param: "a type parameter",
  variant: "a variant",
};

export function notAType(name: string, kind: string): Wording {
  return { code: "unknown_type", message: `${code(name)} is ${NOUNS[kind]}, not a type` };
}

export function notAValue(name: string, kind: string): Wording {
  const helps: Record<string, string> = {
    struct: `to make one, write \`${name} { … }\``,
    enum: `name a variant, as in \`${name}.…\``,
  };
  return { code: "undefined_name", message: `${code(name)} is ${NOUNS[kind]}, not a value`, help: helps[kind] };
}

export function notAStruct(name: string, kind: string): Wording {
  return { code: "type_mismatch", message: `${code(name)} is ${NOUNS[kind]}, not a struct` };
}

export function opaqueStruct(name: string): Wording {
  return { code: "type_mismatch", message: `only the prelude's functions can make a ${name}` };
}

export function notAVariant(name: string): Wording {
  return {
    code: "undefined_name",
    message: `${code(name)} is not a variant, so it cannot be a pattern`,
    help: `to test for a type, write \`is ${name}\``,
  };
}

export function noMember(
  owner: Type | string,
  what: string,
  name: string,
  known: Iterable<string>,
  help?: string,
): Wording {
  const shown = typeof owner === "string" ? owner : display(owner);
  return { code: "no_member", ...suggesting(`${shown} has no ${what} ${code(name)}`, name, known), help };
}

/** What other languages call the prelude's functions. */
const OUR_NAMES = new Map(
  Object.entries({
    len: ["length", "size", "count"],
    push: ["append"],
    contains: ["includes"],
    upper: ["toUpperCase", "to_uppercase"],
    lower: ["toLowerCase", "to_lowercase"],
    starts_with: ["startsWith", "startswith"],
    ends_with: ["endsWith", "endswith"],
    trim: ["strip"],
  }).flatMap(([ours, theirs]) => theirs.map((name) => [name, ours])),
);

/** For `xs.len` or `xs.length()`. `isBuiltIn` says that the owner is a string or a collection. */
export function functionInstead(name: string, isFunction: boolean, isBuiltIn: boolean): string | undefined {
  const ours = isFunction ? name : isBuiltIn ? OUR_NAMES.get(name) : undefined;
  return ours && `${code(ours)} is a function: write \`${ours}(…)\`, or \`… |> ${ours}\``;
}

export function notInEveryMember(owner: Type, lacking: Type, what: string, name: string): Wording {
  const message = `${display(owner)} may be ${display(lacking)}, which has no ${what} ${code(name)}`;
  return { code: "no_member", message, help: "rule that out first, with a test or a `match`" };
}

export function methodNotCalled(name: string): Wording {
  return { code: "no_member", message: `${code(name)} is a method, not a field`, help: `call it: \`.${name}(…)\`` };
}

export function methodWithoutSelf(owner: string, name: string): Wording {
  return {
    code: "no_member",
    message: `${code(name)} takes no \`self\`, so it is not called on a value`,
    help: `write \`${owner}.${name}(…)\``,
  };
}

export function missingFields(struct: string, fields: readonly Field[]): Wording {
  const names = fields.map(({ name }) => name);
  return {
    code: "missing_field",
    message: `this ${struct} lacks the field${names.length > 1 ? "s" : ""} ${listed(names.map(code))}`,
    cause: { kind: "missingFields", fields },
  };
}

export function duplicate(what: string, name: string): Wording {
  return { code: "duplicate", message: `there is already ${what} named ${code(name)}` };
}
export const FIRST_HERE = "the first one is here";

export function partlyBound(name: string): Wording {
  return {
    code: "bad_pattern",
    message: `${code(name)} must be bound by every alternative of this pattern, or by none`,
  };
}

export function typeArity(name: string, expected: number, found: number): Wording {
  return {
    code: "arity",
    message: `${code(name)} takes ${count(expected, "type argument")}, but has ${found || "none"} here`,
  };
}

export function ownerParams(owner: string, method: string, params: readonly string[]): Wording {
  const help = `write \`fn ${owner}.${method}<${params.join(", ")}>(…)\``;
  return { code: "arity", message: `a method of ${code(owner)} lists that type's parameters first`, help };
}

export function foreignOwner(name: string): Wording {
  return {
    code: "bad_declaration",
    message: `${code(name)} cannot have methods here; they belong to a struct or an enum of this file`,
  };
}

export const SELF_MISPLACED: Wording = {
  code: "bad_declaration",
  message: "`self` can only be the first parameter of a method, and has no written type or default",
};
export const DECLARE_OUTSIDE_PRELUDE: Wording = {
  code: "bad_declaration",
  message: "only the prelude may `declare` a function; give this one a body",
};
export const DEFAULT_BEFORE_REQUIRED: Wording = {
  code: "bad_declaration",
  message: "a parameter after one with a default needs a default too",
};
export const DEFAULT_NOT_ALLOWED: Wording = {
  code: "bad_declaration",
  message: "a method of an interface cannot give a default",
};

export function recursiveStruct(name: string, through: string): Wording {
  const help = "an enum, a union or a list breaks the cycle: try `Option<…>`";
  return {
    code: "recursive_type",
    message: `${code(name)} contains itself through ${code(through)}, so it would be endless`,
    help,
  };
}

export function circularType(name: string): Wording {
  const help = "it may mention itself only inside a record, a tuple, a list or a function";
  return { code: "recursive_type", message: `${code(name)} is defined as itself`, help };
}

export function misplacedJump(word: string, why: Misplaced | "constant"): Wording {
  const where = {
    outsideLoop: "stand outside a loop",
    leavesDefer: "leave a `defer`",
    leavesComptime: "leave a `comptime`",
    constant: "leave a constant",
  };
  return { code: "misplaced_jump", message: `${code(word)} cannot ${where[why]}` };
}

export function unreadableImport(path: string, problem: string): Wording {
  const help = path.endsWith(".qala") ? undefined : "the path includes the ending `.qala`";
  return { code: "import", message: `cannot import ${code(path)}: ${problem}`, help };
}

export function importNotRelative(path: string): Wording {
  return { code: "import", message: `cannot import ${code(path)}: the path must start with \`./\` or \`../\`` };
}

export function notExported(name: string, file: string, isPrivate: boolean, known: Iterable<string>): Wording {
  if (isPrivate)
    return {
      code: "import",
      message: `${code(name)} is private to ${code(file)}`,
      help: "write `pub` before it there",
      cause: { kind: "private" },
    };
  return { code: "import", ...suggesting(`${code(file)} has no item ${code(name)}`, name, known) };
}
