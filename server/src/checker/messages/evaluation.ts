// What is said about code that is evaluated while checking.
import { display } from "../../types/display.ts";
import type { Type } from "../../types/type.ts";
import type { Wording } from "../findings.ts";
import { code } from "./phrases.ts";

export const DIVISION_BY_ZERO: Wording = { code: "comptime", message: "this is a division by zero" };

export const LITERAL_OVERFLOW: Wording = {
  code: "comptime",
  message: "this is an overflow: the result does not fit an i64",
};

export const NEEDS_ITSELF: Wording = { code: "comptime", message: "evaluating this needs its own value" };

export function evaluationFailed(why: string, isTooLarge: boolean): Wording {
  const message = `this cannot be evaluated while checking: ${why}`;
  return isTooLarge ? { code: "limit", message } : { code: "comptime", message };
}

export function exampleFailed(sides: readonly [string, string] | undefined): Wording {
  const why = sides ? `: the left side is ${code(sides[0])}, and the right side is ${code(sides[1])}` : "";
  return { code: "example_failed", message: `this example is false${why}` };
}

export function runtimeVariable(name: string): Wording {
  return {
    code: "comptime",
    message: `${code(name)} has no value until the program runs, so \`comptime\` cannot use it`,
  };
}

export function circularConstant(name: string): Wording {
  return { code: "comptime", message: `${code(name)} is defined in terms of itself` };
}

export function sharedConstant(type: Type): Wording {
  return {
    code: "comptime",
    message: `a constant cannot hold a list or a dictionary, and this has ${display(type)}`,
    help: "use an array, or a function that builds it",
  };
}
