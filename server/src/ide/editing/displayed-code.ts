// Types and variants are displayed by the names that they were declared with, which a file may not have.
import { applyEdits, replace, type Edit } from "../../text/edits.ts";
import { display } from "../../types/display.ts";
import { mapParts } from "../../types/substitute.ts";
import type { Declaration, Type } from "../../types/type.ts";
import { piecesIn } from "./lines.ts";

/** Nobody wants a longer type in their code. */
const MAX_LENGTH = 2000;

/** Nothing, if the file cannot name it. */
type NameOf = (declaration: Declaration) => string | undefined;

/** Nothing, if the type has a part that cannot be written. */
export function typeText(type: Type, nameOf: NameOf): string | undefined {
  return translate(display(type, MAX_LENGTH), declarationsShownIn([type]), nameOf);
}

/** The code is a pattern if there is a way to write a `variant`, and otherwise a type. */
export function translate(
  code: string,
  declarations: readonly Declaration[],
  nameOf: NameOf,
  variant?: (name: string) => string | undefined,
): string | undefined {
  const { tokens } = piecesIn(code, { start: 0, end: code.length });
  const edits: Edit[] = [];
  const brackets: string[] = [];
  /** How many brackets enclose the `is` whose type is being read. */
  let testDepth = Infinity;
  for (const [index, token] of tokens.entries()) {
    const { text } = token;
    const [before, after] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
    if (before === '"' && after === '"') continue;
    if (text === "…" || (text === "?" && after !== ":")) return undefined;
    if (/^[([{<]$/.test(text)) brackets.push(text);
    else if (/^[)\]}>]$/.test(text)) brackets.pop();
    if (text === "is") testDepth = Math.min(testDepth, brackets.length);
    else if (brackets.length < testDepth || (text === "," && brackets.length === testDepth)) testDepth = Infinity;

    const isLabel = (after === ":" || after === "?") && brackets.at(-1) !== "[";
    if (before === "." || isLabel) continue;
    const isVariant = variant && testDepth === Infinity && declarations.some((one) => one.outline().variants.has(text));
    const [named, namesake] = declarations.filter(({ name }) => name === text);
    if (!isVariant && !named) continue;
    const written = isVariant ? variant(text) : named && !namesake ? nameOf(named) : undefined;
    if (written === undefined) return undefined;
    edits.push(replace(token, written));
  }
  return applyEdits(code, edits);
}

export function declarationsShownIn(types: readonly Type[]): Declaration[] {
  const parts = new Set(types);
  for (const part of parts) mapParts(part, (inner) => (parts.add(inner), inner));
  return [...new Set([...parts].flatMap((part) => ("declaration" in part ? [part.declaration] : [])))];
}
