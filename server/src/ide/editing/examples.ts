import type { Item } from "../../syntax/ast.ts";
import { examplesOf } from "../../syntax/examples.ts";

/** The `/// example:` on whose line an offset of the item lies. The item's own tree has nothing there. */
export function exampleAt(item: Item, offset: number): Item | undefined {
  const example = examplesOf(item).findLast(({ node }) => node.start <= offset);
  if (!example) return undefined;
  const lineEnd = /[\r\n]|$/g;
  lineEnd.lastIndex = example.node.start;
  return offset <= (lineEnd.exec(item.text)?.index ?? 0) ? example : undefined;
}
