// How items are shown to a reader.
import type { ItemSymbol } from "../checker/symbols.ts";
import type { FunctionItem, Item } from "../syntax/ast.ts";
import { display, displayPredicate, displayTypeParams } from "../types/display.ts";
import { VOID } from "../types/constructors.ts";
import { displayEffects, type Effects } from "../types/effects.ts";
import type { Declaration, FunctionType } from "../types/type.ts";

const MAX_LINES = 24;
const MAX_WIDTH = 200;

export function signatureText(
  item: Item,
  node: FunctionItem,
  type: FunctionType,
  effects: Effects | undefined,
): string {
  const params = node.params.map(({ name, defaultValue }, index) => {
    const param = type.params[index];
    const fallback = defaultValue
      ? ` = ${item.text.slice(defaultValue.start, defaultValue.end).slice(0, MAX_WIDTH)}`
      : "";
    return name.text === "self" || !param ? name.text : `${name.text}: ${display(param)}${fallback}`;
  });
  const result = type.predicate
    ? ` -> ${displayPredicate(type.predicate)}`
    : type.result === VOID
      ? ""
      : ` -> ${display(type.result)}`;
  const name = node.owner ? `${node.owner.text}.${node.name.text}` : node.name.text;
  return `fn ${name}${displayTypeParams(type.typeParams)}(${params.join(", ")})${result}${effects === undefined ? "" : ` is ${displayEffects(effects)}`}`;
}

/** A type's declaration as it is written, without its comments. */
export function declarationText(symbol: ItemSymbol): string {
  const { node, text, comments } = symbol.item();
  let code = "";
  let from = node.start;
  for (const comment of comments.filter(({ start }) => start > node.start && start < node.end)) {
    code += text.slice(from, comment.start);
    from = comment.end;
  }
  const lines = (code + text.slice(from, node.end)).replace(/^pub\s+/, "").split(/\r\n?|\n/);
  const shown = lines
    .map((line) => (line.length > MAX_WIDTH ? `${line.slice(0, MAX_WIDTH)}…` : line.trimEnd()))
    .filter(Boolean);
  return (shown.length > MAX_LINES ? [...shown.slice(0, MAX_LINES - 2), "    …", ...shown.slice(-1)] : shown).join(
    "\n",
  );
}

export function variantText(declaration: Declaration, name: string): string {
  const payload = declaration.definition().payloads.get(name) ?? [];
  return `${declaration.name}.${name}${payload.length > 0 ? `(${payload.map((type) => display(type)).join(", ")})` : ""}`;
}
