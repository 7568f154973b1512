// The docs of a candidate, worked out only for the one that the user looks at.
import type { NamedItem, Name } from "../../syntax/ast.ts";
import { asWorkspaceSymbol } from "../../workspace/symbol.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { hover, type Hover } from "../hover.ts";
import type { Origin } from "./candidate.ts";

/** What a hover says of its declaration. Nothing, if that has gone since. */
export function documentationOf(workspace: Workspace, { path, name, owner, member }: Origin): Hover | undefined {
  const file = workspace.module(path);
  const symbol = owner === undefined ? file.overloads(name)[0] : file.method(owner, name);
  const node = symbol?.item().node;
  const declared = node && (member === undefined ? node : membersOf(node).find((one) => one.name.text === member));
  return symbol && declared && hover(workspace, path, asWorkspaceSymbol(symbol).toFileOffset(declared.name.start));
}

function membersOf(node: NamedItem): readonly { readonly name: Name }[] {
  if (node.kind === "alias") return node.type.kind === "record" ? node.type.fields : [];
  if (node.kind === "interface") return node.methods;
  return node.kind === "struct" ? node.fields : node.kind === "enum" ? node.variants : [];
}
