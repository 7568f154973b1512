// Terms that are left out before they are evaluated: what a shorter one says as well, and recursion that may not end.
import { Dictionary, Float, type Value } from "../../../runtime/values.ts";
import type { Rule, Term } from "../grammar/rule.ts";
import type { Bank } from "./bank.ts";
import type { Scope } from "./scope.ts";

const MAX_SIZE = 500;

export function isWorthMaking(rule: Rule, args: readonly Term[], { scope, isGoal }: Bank): boolean {
  const [first, last] = [args[0], args.at(-1)];
  if (rule.recurs && rule.labels) return descends(args, scope);
  if (!first || !last || rule.family === "data") return true;
  if (rule.params) return isGoal || first.uses >>> scope.grammar.variables.length === 2 ** rule.params.length - 1;
  if (rule.family === "branch") return first.uses !== 0 && args[1] !== last;
  if (args.length === 2 && first === last && !rule.takesTwins) return false;
  if (rule.idleWith?.includes(last.rule.name)) return false;
  if ((rule.commutes || rule.pick || rule.name === "+") && rule.idleWith?.includes(first.rule.name)) return false;
  // It would take apart what has just been put together.
  const looksInside = rule.family === "part" || rule.family === "fallback" || rule.name === "is" || rule.isBuiltIn;
  if (looksInside && first.rule.family === "data" && rule.name !== "concat") return false;
  if (rule.family === "call" && first.rule.name === "sequence of 0") return false;
  if (rule.isBuiltIn && rule.name === "map" && last.args[0]?.rule.family === "variable") return false;
  if (rule.name === "[]" && last.rule.name === "len" && last.args[0]?.uses === first.uses) return false;
  if (rule.variable !== undefined || args.some((arg) => arg.uses !== 0 || arg.rule.label !== undefined)) return true;
  return rule.family === "part" || (rule.family === "call" && !rule.isBuiltIn && scope.points.length === 0);
}

/** Some argument is smaller than its parameter at every point. Without examples, it looks like a part of one. */
function descends(args: readonly Term[], { ownParams, points }: Scope): boolean {
  if (args.some(({ recursions }) => recursions > 0)) return false;
  return args.some(({ rule, uses, values }, index) => {
    const own = ownParams[index] ?? -1;
    if (uses === 0) return false;
    if (points.length === 0 || own < 0)
      return rule.family === "part" || (rule.family === "variable" && !ownParams.includes(rule.variable ?? -1));
    return points.every((point, at) => sizeOf(values[at] ?? null) < sizeOf(point[own] ?? null));
  });
}

function sizeOf(value: Value): number {
  if (typeof value === "number" || typeof value === "bigint") return Math.abs(Number(value));
  if (typeof value === "string") return value.length;
  if (value instanceof Float) return Math.abs(value.value);
  if (value instanceof Dictionary) return value.entries.size;
  const parts: Value[] = [value];
  for (const part of parts)
    if (typeof part === "object" && part !== null && "items" in part && parts.length < MAX_SIZE)
      parts.push(...part.items.slice(0, MAX_SIZE));
  return parts.length;
}
