import type { Item, ItemNode, NamedItem } from "./ast.ts";

export function isItemOf<Kind extends ItemNode["kind"]>(
  item: Item,
  kind: Kind,
): item is Item<ItemNode & { kind: Kind }> {
  return item.node.kind === kind;
}

export function isNamedItem(item: Item): item is Item<NamedItem> {
  return item.node.kind !== "script" && item.node.kind !== "import";
}
