import type { Item, ItemNode, NamedItem } from "./ast.ts";
import { UnreadItem } from "./unread-item.ts";

/** What an item is known by. */
export interface Heading {
  readonly kind: ItemNode["kind"];
  readonly name: string;
  /** The `T` of `fn T.m`. */
  readonly owner: string | undefined;
}

export function headingOf<Node extends ItemNode>(item: Item<Node>): Heading & { readonly kind: Node["kind"] };
export function headingOf(item: Item): Heading {
  if (item instanceof UnreadItem) return item.heading;
  const { node } = item;
  const owner = node.kind === "function" ? node.owner?.text : undefined;
  return { kind: node.kind, name: "name" in node ? node.name.text : "", owner };
}

function kindOf(item: Item): ItemNode["kind"] {
  return item instanceof UnreadItem ? item.heading.kind : item.node.kind;
}

export function isItemOf<Kind extends ItemNode["kind"]>(
  item: Item,
  kind: Kind,
): item is Item<ItemNode & { kind: Kind }> {
  return kindOf(item) === kind;
}

export function isNamedItem(item: Item): item is Item<NamedItem> {
  return kindOf(item) !== "script" && kindOf(item) !== "import";
}
