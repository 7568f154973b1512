// What is said about types that do not fit.
import { BOOL } from "../../types/constructors.ts";
import { display } from "../../types/display.ts";
import { explain } from "../../types/explain.ts";
import { membersOf } from "../../types/members.ts";
import { isSolved } from "../../types/substitute.ts";
import { MAX_DEPTH, type ParamType, type Type } from "../../types/type.ts";
import { isWrapper, NONE } from "../../types/wrappers.ts";
import type { Wording } from "../findings.ts";
import type { InferenceFailure } from "../symbols.ts";
import { code, count, listed } from "./phrases.ts";

export const RULE_OUT_NONE = "rule out `None` with a test, or give a fallback with `or`";
export const UNWRAP = "unwrap it with `or`, `?` or `match`";
export const TEST_FIRST = "test it first, with `is`";

/** The usual way from a value of this type to one that can be used. */
export function wayToUse(found: Type): string | undefined {
  const members = membersOf(found);
  if (members.some((one) => one.kind === "variant" && isWrapper(one.declaration) && one !== NONE)) return UNWRAP;
  return members.includes(NONE) && members.length > 1 ? RULE_OUT_NONE : found.kind === "any" ? TEST_FIRST : undefined;
}

export function expectedFound(expected: string, found: Type, help?: string): Wording {
  return {
    code: "type_mismatch",
    message: `expected ${expected}, found ${display(found)}`,
    help,
    cause: { kind: "mismatch", found, expected: undefined },
  };
}

export function mismatch(found: Type, expected: Type, field?: string, help?: string): Wording {
  const namesake = display(found) === display(expected) ? "these are two types with one name" : undefined;
  const why = explain(found, expected) ?? namesake;
  const where = field === undefined ? "" : ` in ${code(field)}`;
  return {
    code: "type_mismatch",
    message: `expected ${display(expected)}, found ${display(found)}${where}${why ? `: ${why}` : ""}`,
    cause: { kind: "mismatch", found, expected },
    help,
  };
}

export function brokenBound(param: ParamType, found: Type, bound: Type): Wording {
  const why = explain(found, bound);
  const message = `expected ${display(bound)}, found ${display(found)}: ${why ?? `${code(param.name)} must fit its bound`}`;
  return {
    code: "type_mismatch",
    message,
    help: why && `${code(param.name)} is declared with \`extends ${display(bound)}\``,
  };
}

/** `culprit` is the member of a union that no overload takes. */
export function noOverload(name: string, found: Type, accepted: readonly string[], culprit: Type | undefined): Wording {
  const isUnion = membersOf(found).length > 1 && found !== BOOL;
  const why = !isUnion
    ? ""
    : culprit
      ? `: it may be ${display(culprit)}`
      : ": the arguments must be of one of these together";
  const help = wayToUse(found) ?? (isUnion ? TEST_FIRST : undefined);
  const message = `expected ${listed([...new Set(accepted)], "or")}, found ${display(found)} in this call of ${code(name)}${why}`;
  return { code: "type_mismatch", message, help, cause: { kind: "mismatch", found, expected: undefined } };
}

export function arity(
  name: string,
  least: number,
  most: number,
  found: number,
  missing: readonly string[],
  piped: boolean,
): Wording {
  const range = least === most ? count(most, "argument") : `${least} to ${most} arguments`;
  const message = `${name} takes ${range}, but is given ${found || "none"}${piped ? ", counting the one before `|>`" : ""}`;
  return { code: "arity", message, help: missing.length > 0 ? `add ${listed(missing.map(code))}` : undefined };
}

export function payloadArity(name: string, expected: number, found: number): Wording {
  const help =
    expected === 0 ? `write ${code(name)} alone` : `write ${code(`${name}(${Array(expected).fill("_").join(", ")})`)}`;
  return {
    code: "arity",
    message: `${code(name)} holds ${count(expected, "value")}, but has ${found || "none"} here`,
    help,
  };
}

export function missingReturn(name: string, result: Type, help?: string): Wording {
  return {
    code: "missing_return",
    message: `${name} must return ${display(result)}, but can reach its end without a value`,
    help,
  };
}

export function cannotPropagate(wrapper: string, failure: Type, result: Type, sameKind: boolean): Wording {
  const message = sameKind
    ? `expected ${display(result)}, found ${display(failure)}, which this \`?\` returns when it fails`
    : `\`?\` on ${wrapper === "Option" ? "an" : "a"} ${wrapper} needs a function that returns one, and this one returns ${display(result)}`;
  return {
    code: "type_mismatch",
    message,
    help: "change the function's result, or handle the failure here with `or` or `match`",
  };
}

export function noOverlap(a: Type, b: Type, how: "comparison" | "test"): Wording {
  const outcome = how === "test" ? "this can never match" : "they are never equal";
  return { code: "no_overlap", message: `${display(a)} and ${display(b)} have no value in common, so ${outcome}` };
}

export function comparesFunctions(type: Type): Wording {
  return { code: "type_mismatch", message: `expected data, found ${display(type)}: functions cannot be compared` };
}

export function untestable(part: Type, operand: Type): Wording {
  const view = part.kind === "list" || part.kind === "dictionary";
  const help = view
    ? `test for \`readonly ${display(part)}\`, which looks at the elements`
    : "give the cases different tags, such as the variants of an enum";
  return {
    code: "untestable",
    message: `a running program cannot tell ${isSolved(part) ? display(part) : display(part).replace(/<.*/, "")} from the rest of ${display(operand)}`,
    help,
  };
}

export function nonExhaustive(missing: readonly string[]): Wording {
  const help = missing.includes("_")
    ? "add an arm `_ => …`"
    : `add ${missing.length === 1 ? "an arm for it" : "an arm for each"}, or \`_ => …\``;
  return {
    code: "non_exhaustive",
    message: `this \`match\` does not cover ${listed(missing.map(code), "and", 12)}`,
    cause: { kind: "missingArms", patterns: missing },
    help,
  };
}

export function immutable(name: string, role: string, help?: string): Wording {
  const helps: Record<string, string> = {
    let: `declare it with \`let mut ${name}\``,
    parameter: `work on a copy: \`let mut ${name === "self" ? "copy" : `new_${name}`} = ${name}\``,
    pattern: `it is a copy, so assign where the value lives, or work on \`let mut new_${name} = ${name}\``,
  };
  const why =
    role === "let"
      ? "is not `mut`"
      : role === "parameter"
        ? "is a parameter"
        : role === "pattern"
          ? "is bound by a pattern"
          : "is not a variable";
  return { code: "immutable", message: `cannot assign to ${code(name)}, which ${why}`, help: help ?? helps[role] };
}

export const NOT_ASSIGNABLE: Wording = {
  code: "immutable",
  message: "cannot assign to this; only a variable, a part of one, or an element of a list or dictionary can change",
};

export function cannotWriteThrough(owner: Type, view: boolean): Wording {
  const why = view ? "a `readonly` view cannot write" : "the value behind it may need a narrower type there";
  return { code: "immutable", message: `cannot assign through ${display(owner)}: ${why}` };
}

export function cannotInfer(
  what: string,
  reason: InferenceFailure["reason"] | "unused" | "public",
  help: string,
): Wording {
  const why = {
    ambiguous: "several types would do",
    infinite: "it would have to contain itself",
    circular: "it depends on itself",
    unused: "nothing here says what it is",
    public: "an exported function or an interface writes its parameter types",
  };
  return { code: "cannot_infer", message: `cannot infer ${what}: ${why[reason]}`, help };
}

export function hole(expected: Type | undefined): Wording {
  return {
    code: "hole",
    message: expected ? `this hole needs a value of type ${display(expected)}` : "this hole needs a value",
  };
}

export function unprovedClaim(claim: string, found: Type | undefined, name: string, asserts: boolean): Wording {
  const when = asserts ? "this returns" : "this can be true";
  const state = found ? `${code(name)} may be ${display(found)}` : `${code(name)} may be false`;
  return { code: "bad_predicate", message: `${when} while ${state}, so it does not prove ${code(claim)}` };
}

export function unsoundRefusal(name: string, type: Type): Wording {
  const help = `if only a true result proves something, write \`-> implies ${name} is ${display(type)}\``;
  return { code: "bad_predicate", message: `this can be false although ${code(name)} is ${display(type)}`, help };
}

export function claimAboutNoParameter(name: string): Wording {
  return { code: "bad_predicate", message: `a predicate speaks of a parameter, and there is none named ${code(name)}` };
}

export const REFUTABLE: Wording = {
  code: "bad_pattern",
  message: "a `let` or a `for` takes only names and tuples of them; this pattern needs a `match`",
};
export const SPREAD_INTO_STRUCT: Wording = {
  code: "type_mismatch",
  message: "only a record can take a spread",
  help: "copy the struct to a `let mut`, and assign the fields that differ",
};
export const SPREAD_TOO_WIDE: Wording = {
  code: "limit",
  message: "spreading these unions gives more than 1,000 combinations",
};
export const TOO_DEEP: Wording = {
  code: "limit",
  message: `comparing these types goes more than ${MAX_DEPTH} levels deep`,
};
export const ALIASES_TOO_DEEP: Wording = {
  code: "limit",
  message: `this type goes through more than ${MAX_DEPTH} aliases`,
};
export const MATCH_TOO_COMPLEX: Wording = {
  code: "limit",
  message: "this `match` has too many combinations to check; end it with `_ => …`",
};
