import type * as ast from "../../syntax/ast.ts";
import { hardline, render, type Doc } from "./docs.ts";
import { signAndValue } from "./expressions.ts";
import { printFunction } from "./functions.ts";
import { before, between, commentsOf, ownLines } from "./gaps.ts";
import { stacked, takeList } from "./lists.ts";
import { printStatement, takeStatements } from "./statements.ts";
import { Tokens } from "./tokens.ts";
import { annotation, printAliased, printField, printType, spacedType } from "./types.ts";

export type TopLevel = ast.NamedItem | ast.ImportItem | ast.Statement;

/**
 * Prints the whole lines in `text`, of which `nodes` is the tree. Lines end in LF, and a blank line at either end is
 * kept. With `endsInSemicolon`, the last node gets one.
 */
export function printLines(text: string, nodes: readonly TopLevel[], endsInSemicolon: boolean): string {
  const t = new Tokens(text);
  const { firstGap, body } = takeStatements(t, nodes, printTopLevel);
  const lastGap = t.gap();
  if (!t.at("")) throw new Error("tokens are left over");
  const above = between(ownLines(firstGap), hardline);
  const below = [endsInSemicolon ? ";" : "", commentsOf(lastGap), lastGap.blank ? hardline : "", hardline];
  // A gap starts by ending the line before it, which here belongs to someone else.
  return render(nodes.length > 0 ? [above, body, below] : above).slice(1);
}

function printTopLevel(t: Tokens, node: TopLevel): Doc {
  switch (node.kind) {
    case "function":
      return printFunction(t, heading(t, node), node);
    case "struct":
      return [heading(t, node), before(t.gap(), " "), stacked(takeList(t, "{", node.fields, printField))];
    case "enum":
      return [heading(t, node), before(t.gap(), " "), stacked(takeList(t, "{", node.variants, printVariant))];
    case "interface":
      return [
        heading(t, node),
        before(t.gap(), " "),
        stacked(takeList(t, "{", node.methods, printTopLevel), () => false),
      ];
    case "alias":
      return [heading(t, node), t.spaced(), printAliased(t, node.type)];
    case "const":
      return [heading(t, node), annotation(t, node.type), signAndValue(t, node.value)];
    case "import":
      return printImport(t, node);
    default:
      return printStatement(t, node);
  }
}

/** The keywords, the name and the type parameters. */
function heading(t: Tokens, node: ast.NamedItem): Doc {
  return [
    t.take(),
    node.exported ? t.spaced() : "",
    node.kind === "function" && node.declared ? t.spaced() : "",
    t.spaced(),
    t.at(".") ? [t.take(), t.take()] : "",
    t.at("<") ? stacked(takeList(t, "<", node.typeParams, printTypeParam)) : "",
  ];
}

function printTypeParam(t: Tokens, { bound }: ast.TypeParamNode): Doc {
  return [t.take(), bound ? [t.spaced(), spacedType(t, bound)] : ""];
}

function printVariant(t: Tokens, { payload }: ast.VariantDeclaration): Doc {
  return [t.take(), t.at("(") ? stacked(takeList(t, "(", payload, printType)) : ""];
}

function printImport(t: Tokens, { names, namespace }: ast.ImportItem): Doc {
  const alias = (): Doc => [t.spaced(), t.spaced()];
  const named = (): Doc => stacked(takeList(t, "{", names, (_, name) => [t.take(), name.alias ? alias() : ""]));
  return [t.take("import"), namespace ? [t.spaced(), alias()] : t.spaced(named), t.spaced(), t.spaced()];
}
