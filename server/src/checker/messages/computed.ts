// What is said about computed types.
import type { Overrun } from "../../types/computed/limits.ts";
import type { Wording } from "../findings.ts";
import { code } from "./phrases.ts";

export const INFER_MISPLACED: Wording = {
  code: "bad_declaration",
  message: "`infer` stands only between the `extends` and the `?` of a conditional type",
};

export function typeofNeedsValue(name: string): Wording {
  const message = `\`typeof\` takes a variable, a constant or a function, and ${code(name)} is none of these`;
  return { code: "undefined_name", message };
}

const LIMITS = {
  depth: "goes past the limit of 100 levels",
  steps: "goes past the limit of 1,000 steps of recursion",
  members: "goes past the limit of 100,000 members",
  length: "builds a string past the limit of 1,000,000 characters",
};

export function overrun(why: Overrun): Wording {
  if (why === "cycle") return { code: "recursive_type", message: "computing this type needs its own result" };
  return { code: "limit", message: `computing this type ${LIMITS[why]}` };
}
