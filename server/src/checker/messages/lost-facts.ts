import { display } from "../../types/display.ts";
import type { Type } from "../../types/type.ts";
import type { Loss } from "../flow/state.ts";
import { code } from "./phrases.ts";

/** What helps: a copy of a list is the same list, and no test brings back a value that has been replaced. */
export type Remedy = "copy" | "testOrCopy" | "filter";

/** The end of the message, the note at the code that ended the fact, and the way to keep it. */
export function lostFact(
  place: string,
  was: Type,
  loss: Loss,
  remedy: Remedy,
): { suffix: string; note: string; help: string } {
  const suffix = remedy === "copy" ? "" : "; what was known of it has been lost";
  return {
    suffix,
    note: `${code(place)} was known to be ${display(was)}${until(loss)}`,
    help: helpFor(code(place), loss, remedy),
  };
}

const closureName = (closure: "lambda" | "defer"): string => (closure === "lambda" ? "lambda" : "`defer`");

function until({ kind, closure }: Loss): string {
  const change = kind === "assignment" ? "this assignment may come" : "it may change";
  if (closure) return `, but ${change} before the ${closureName(closure)} runs`;
  if (kind === "assignment") return " until this assignment";
  if (kind === "store") return " until this store, which may change the same list or dictionary";
  return " until this call, which may change it";
}

function helpFor(place: string, { kind, callee, closure }: Loss, remedy: Remedy): string {
  const pure = callee === undefined ? "" : `, or write \`is pure\` on ${code(callee)}`;
  if (remedy === "filter") return `test the elements again, or take them into a new list with \`filter\`${pure}`;
  const copy = `copy ${place} to a \`let\` before the ${closure ? closureName(closure) : kind}`;
  if (closure) return `${copy}, or test it inside`;
  return kind === "assignment" && remedy === "testOrCopy" ? `test it again, or ${copy}` : copy + pure;
}
