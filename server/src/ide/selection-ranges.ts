import type { FunctionParts, Item, Name } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { ancestorsAt, type Syntax } from "../syntax/walk.ts";
import { shift, spanOf, touches, type Span } from "../text/span.ts";
import { variantSpan } from "./document-symbols.ts";
import { bracketsOf } from "./reading/brackets.ts";
import { commentRuns } from "./reading/comment-runs.ts";

/** A chain of operators nests without limit, so of more steps than this the middle ones are left out. */
const MAX_STEPS = 200;

/** For each offset, what "expand selection" goes through: each span lies in the next, and the last is the file. */
export function selectionRanges(source: SourceFile, offsets: readonly number[]): Span[][] {
  const finders = new Map<Item, (offset: number) => Span[]>();
  return offsets.map((offset) => {
    const whole = { start: 0, end: source.text.length };
    const placed = source.itemAt(offset);
    if (!placed) return [whole];
    const find = finders.get(placed.item) ?? finderFor(placed.item);
    finders.set(placed.item, find);
    const steps = nested([...find(offset - placed.start).map((span) => shift(span, placed.start)), whole]);
    return steps.toSpliced(MAX_STEPS / 2, steps.length - MAX_STEPS);
  });
}

/** The smallest, and each larger one that holds all before it. */
function nested(spans: readonly Span[]): Span[] {
  const steps: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.end - a.start - (b.end - b.start))) {
    const inner = steps.at(-1);
    const grows = !inner || (touches(span, inner.start) && touches(span, inner.end) && length(span) > length(inner));
    if (grows) steps.push(span);
  }
  return steps;
}

const length = ({ start, end }: Span): number => end - start;

function finderFor(item: Item): (offset: number) => Span[] {
  const { text, node, comments } = item;
  const groups = bracketsOf(item);
  const runs = commentRuns(item);
  const above = runs.find(({ end }) => /^(?:\r\n?|\n)[ \t]*$/.test(text.slice(end, node.start)));
  const fixed = [...groups.flatMap((group) => [group.content, group]), ...comments, ...runs];
  if (above) fixed.push(spanOf(above, node));
  return (offset) => {
    const word = wordAt(text, offset);
    // Beside no word, the cursor is on the character after it, unless that is a space.
    const at = word ?? { start: offset, end: /\S/.test(text.charAt(offset)) ? offset + 1 : offset };
    const around = ancestorsAt(node, at).flatMap((syntax) => [syntax.node, ...unnamedPartsOf(syntax, text)]);
    return [...(word ? [word] : []), ...around, ...fixed].filter(
      (span) => length(span) > 0 && touches(span, at.start) && touches(span, at.end),
    );
  };
}

function wordAt(text: string, offset: number): Span | undefined {
  const around = /(?<=([\p{L}\p{M}\p{N}_]*))[\p{L}\p{M}\p{N}_]*/uy;
  around.lastIndex = offset;
  const [after = "", before = ""] = around.exec(text) ?? [];
  return before || after ? { start: offset - before.length, end: offset + after.length } : undefined;
}

/** What a reader sees as one thing, though it is no node of the tree. */
function unnamedPartsOf({ sort, node }: Syntax, text: string): Span[] {
  const typed = (all: readonly { name: Name | undefined; type: Span }[]): Span[] =>
    all.map(({ name, type }) => spanOf(name ?? type, type));
  if (sort === "type")
    return node.kind === "record" ? typed(node.fields) : node.kind === "function" ? typed(node.params) : [];
  if (sort === "item") {
    if (node.kind === "script") return [];
    if (node.kind === "import") return node.names.map(({ name, alias }) => spanOf(name, alias));
    const params = node.typeParams.map(({ name, bound }) => spanOf(name, bound));
    if (node.kind === "function")
      return [...params, spanOf(node.owner ?? node.name, node.name), ...partsOfFunction(node)];
    if (node.kind === "enum") return params.concat(node.variants.map((variant) => variantSpan(text, variant)));
    return node.kind === "struct" ? params.concat(typed(node.fields)) : params;
  }
  if (sort !== "expr") return [];
  if (node.kind === "lambda") return partsOfFunction(node);
  if (node.kind === "dictionary") return node.entries.map(([key, value]) => spanOf(key, value));
  if (node.kind === "call" && node.piped) return [spanOf(node.callee, node)];
  if (node.kind !== "record" && node.kind !== "struct") return [];
  return node.fields.map(({ name, value }) => spanOf(name ?? value, value));
}

function partsOfFunction({ params, effects }: FunctionParts): Span[] {
  const own = params.map(({ name, type, defaultValue }) => spanOf(name, defaultValue ?? type));
  return effects ? [...own, effects] : own;
}
