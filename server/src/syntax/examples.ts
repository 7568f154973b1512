// A doc line `/// example: e` is read as the constant `const _ = e`, laid over that line.
import type { ConstItem, Item, SyntaxProblem } from "./ast.ts";
import { standsAlone } from "./comments.ts";
import { isItemOf } from "./items.ts";
import { parseItems } from "./parser.ts";
import { shifted } from "./shifted.ts";

const LABEL = /^\/\/\/[ \t]*example:/;
const NONE: readonly Item<ConstItem>[] = [];
const known = new WeakMap<Item, readonly Item<ConstItem>[]>();

/** Each has the text of the item that it documents, and its spans count from there. */
export function examplesOf(item: Item): readonly Item<ConstItem>[] {
  if (item.comments.length === 0 || !item.text.includes("example:")) return NONE;
  const examples = known.get(item) ?? item.comments.flatMap(({ start, end }) => exampleAt(item.text, start, end));
  known.set(item, examples);
  return examples;
}

function exampleAt(text: string, start: number, end: number): Item<ConstItem>[] {
  const line = text.slice(start, end);
  const label = LABEL.exec(line)?.[0];
  if (label === undefined || !standsAlone(text, { start, end })) return [];
  const [first, second] = parseItems("const x".padEnd(label.length - 1) + `=${line.slice(label.length)}`);
  if (!first || !isItemOf(first, "const")) return [];
  const rest = { start: first.node.end, end: line.length };
  const leftover: SyntaxProblem = { code: "syntax", span: rest, message: "expected the end of the example" };
  const errors = first.errors.length > 0 || !second ? first.errors.slice(0, 1) : [leftover];
  return [{ ...shifted({ ...first, errors }, start), text }];
}
