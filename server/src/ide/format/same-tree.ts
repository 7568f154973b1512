import type { Block } from "../../syntax/ast.ts";

/** Where a node stands, and a `;`, which means something only where `discardsValue` says so. */
const LAYOUT: ReadonlySet<string> = new Set(["start", "end", "semicolon"]);

/** Whether a `;` keeps the last expression from being the block's value. */
export function discardsValue({ statements }: Block): boolean {
  const last = statements.at(-1);
  return last?.kind === "expression" && last.semicolon && !["return", "break", "continue"].includes(last.expr.kind);
}

/** Whether two trees mean the same. Chains can be long, so it does not recurse. */
export function sameTree(one: unknown, other: unknown): boolean {
  const pending = [one, other];
  while (pending.length > 0) {
    const [a, b] = [pending.pop(), pending.pop()];
    if (Object.is(a, b)) continue;
    if (!isObject(a) || !isObject(b)) return false;
    if (isBlock(a) && isBlock(b) && discardsValue(a) !== discardsValue(b)) return false;
    const keys = Object.keys(a);
    if (keys.length !== Object.keys(b).length) return false;
    for (const key of keys) if (!LAYOUT.has(key)) pending.push(Reflect.get(a, key), Reflect.get(b, key));
  }
  return true;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function isBlock(node: object): node is Block {
  return "kind" in node && node.kind === "block";
}
