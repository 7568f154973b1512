// A type as it would have to be written in some unit. What is displayed may name things that the unit cannot see.
import { resolverFor } from "../../checker/items/definitions.ts";
import { Resolver } from "../../checker/resolver.ts";
import { isTypeSymbol } from "../../checker/symbols.ts";
import { resolveType } from "../../checker/written-types.ts";
import { lex } from "../../syntax/lexer.ts";
import { parseItems } from "../../syntax/parser.ts";
import * as T from "../../syntax/tokens.ts";
import { applyEdits, insert } from "../../text/edits.ts";
import { display } from "../../types/display.ts";
import { isEquivalent } from "../../types/subtype.ts";
import { HAS_POISON, type Type } from "../../types/type.ts";
import { WorkspaceSymbol } from "../../workspace/symbol.ts";
import type { Unit } from "../../workspace/unit.ts";

/** Nobody wants a longer type in their code. */
const ROOM = 1000;

/** Nothing, unless some text reads back as this very type there. */
export function annotationFor(type: Type, unit: Unit): string | undefined {
  const shown = display(type, ROOM);
  if (type.kind === "primitive") return shown;
  const names = unit instanceof WorkspaceSymbol ? resolverFor(unit) : new Resolver(unit.file, undefined);
  const readsBack = (text: string): boolean => {
    const [item] = parseItems(`type T = ${text}`);
    if (item?.node.kind !== "alias" || item.errors.length > 0) return false;
    const read = resolveType(names, item.node.type);
    return read === type || (!(read.flags & HAS_POISON) && isEquivalent(read, type));
  };
  if (readsBack(shown)) return shown;
  const renamed = withImportedNames(shown, unit);
  return renamed !== shown && readsBack(renamed) ? renamed : undefined;
}

/** Calls each type by the name that an import gives it: `Table` may be `table.Table`, or `Grid`. */
function withImportedNames(text: string, { file }: Unit): string {
  const { tokens } = lex(text);
  const edits = tokens.flatMap(({ tokenType, image, startOffset: start }, index) => {
    const isField = tokens[index + 1]?.tokenType === T.Colon && tokens[index - 1]?.tokenType !== T.OpenBracket;
    if (tokenType !== T.Identifier || isField || tokens[index - 1]?.tokenType === T.Dot) return [];
    for (const { local, original } of file.table().imports) {
      const meaning = file.lookup(local.text);
      if (original?.text === image) return [{ start, end: start + image.length, text: local.text }];
      const exported = meaning?.kind === "namespace" && !file.lookup(image) && meaning.file.exported(image);
      if (typeof exported === "object" && isTypeSymbol(exported)) return [insert(start, `${local.text}.`)];
    }
    return [];
  });
  return applyEdits(text, edits);
}
