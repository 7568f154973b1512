import type { Pattern } from "../../syntax/ast.ts";
import { linkParts, takeLink, wasBroken } from "./chains.ts";
import { group, type Doc } from "./docs.ts";
import { enclosed, stacked, takeList, tuple } from "./lists.ts";
import { path, type Tokens } from "./tokens.ts";
import { signedLiteral, spacedType } from "./types.ts";

export function printPattern(t: Tokens, node: Pattern): Doc {
  if (t.isParenthesised(node)) return enclosed(t, "(", () => printPattern(t, node));
  switch (node.kind) {
    case "error":
    case "wildcard":
    case "name":
      return t.take();
    case "literal":
      return signedLiteral(t);
    case "variant":
      return [path(t, node.path), node.payload ? stacked(takeList(t, "(", node.payload, printPattern)) : ""];
    case "tuple":
      return tuple(takeList(t, "(", node.elements, printPattern));
    case "is":
      return [t.at("is") ? t.take() : [t.take(), t.spaced()], spacedType(t, node.type)];
    case "alternatives": {
      const first = node.options.slice(0, 1).map((option) => printPattern(t, option));
      const links = node.options.slice(1).map((option) => takeLink(t, () => printPattern(t, option)));
      return group([first, linkParts(links)], { shouldBreak: wasBroken(links) });
    }
  }
}
