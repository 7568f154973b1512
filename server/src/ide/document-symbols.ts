// A file's outline. It comes from the syntax alone, so nothing has to be checked for it.
import type * as ast from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { descendantsOf } from "../syntax/walk.ts";
import { applyEdits, remove } from "../text/edits.ts";
import { shift, spanOf, type Span } from "../text/span.ts";
import { cutShort } from "./reading/cut-short.ts";
import { overlapping } from "./reading/steps.ts";

export interface OutlineEntry {
  /** A method's has its type before it, as in `Point.length`. */
  readonly name: string;
  readonly kind: ast.NamedItem["kind"] | "method" | "field" | "variant" | "variable";
  /** Its signature or its type, as written. */
  readonly detail: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineEntry[];
}

const MAX_DETAIL = 100;
const remembered = new WeakMap<ast.Item, readonly OutlineEntry[]>();

export function documentSymbols({ items }: SourceFile): OutlineEntry[] {
  return items.flatMap(({ item, start }) => outlineOfItem(item).map((entry) => moved(entry, start)));
}

function moved(entry: OutlineEntry, by: number): OutlineEntry {
  const children = entry.children.map((child) => moved(child, by));
  return { ...entry, span: shift(entry.span, by), nameSpan: shift(entry.nameSpan, by), children };
}

/** Spans count from the start of the item. What has no name yet is left out. */
export function outlineOfItem(item: ast.Item): readonly OutlineEntry[] {
  const entries = remembered.get(item) ?? entriesOf(item, item.node);
  remembered.set(item, entries);
  return entries;
}

function entriesOf(item: ast.Item, node: ast.ItemNode): OutlineEntry[] {
  const fields = (all: readonly ast.FieldDeclaration[]): OutlineEntry[] =>
    all.flatMap(({ name, type }) => entry("field", name, spanOf(name, type), codeAt(item, type)));
  switch (node.kind) {
    case "import":
      return [];
    case "script":
      return node.body.statements.flatMap((statement) => (statement.kind === "let" ? variables(item, statement) : []));
    case "function": {
      const { name, owner, body, end } = node;
      const heading = codeAt(item, { start: name.end, end: body?.start ?? end }).replace(/ ?=>$/, "");
      const qualified = owner && name.text !== "" ? { ...name, text: `${owner.text}.${name.text}` } : name;
      return entry(owner || node !== item.node ? "method" : "function", qualified, node, heading);
    }
    case "struct":
      return entry(node.kind, node.name, node, "", fields(node.fields));
    case "enum": {
      const variants = node.variants.flatMap((variant) => {
        const span = variantSpan(item.text, variant);
        return entry("variant", variant.name, span, codeAt(item, { start: variant.name.end, end: span.end }));
      });
      return entry(node.kind, node.name, node, "", variants);
    }
    case "interface": {
      const methods = node.methods.flatMap((method) => entriesOf(item, method));
      return entry(node.kind, node.name, node, "", methods);
    }
    case "alias":
      return node.type.kind === "record"
        ? entry(node.kind, node.name, node, "", fields(node.type.fields))
        : entry(node.kind, node.name, node, codeAt(item, node.type).replace(/^\| /, ""));
    case "const":
      return entry(node.kind, node.name, node, codeAt(item, node.type));
  }
}

function variables(item: ast.Item, statement: ast.Let): OutlineEntry[] {
  const { pattern, type } = statement;
  if (pattern.kind === "name") return entry("variable", pattern.name, statement, codeAt(item, type));
  return [...descendantsOf({ sort: "pattern", node: pattern })].flatMap(({ sort, node }) =>
    sort === "pattern" && node.kind === "name" ? entry("variable", node.name, node, "") : [],
  );
}

function entry(
  kind: OutlineEntry["kind"],
  name: ast.Name,
  whole: Span,
  detail: string,
  children: readonly OutlineEntry[] = [],
): OutlineEntry[] {
  // An editor drops the whole outline if a name sticks out of its entry, as it may after a syntax error.
  const end = children.reduce((last, child) => Math.max(last, child.span.end), Math.max(whole.end, name.end));
  const span = { start: Math.min(whole.start, name.start), end };
  return name.text === "" ? [] : [{ name: name.text, kind, detail, span, nameSpan: spanOf(name), children }];
}

/** The tree does not keep the `)` after a payload. */
export function variantSpan(text: string, { name, payload }: ast.VariantDeclaration): Span {
  const last = payload.at(-1);
  const closer = /(?:[\s,]|\/\/[^\r\n]*(?![^\r\n]))*\)/y;
  closer.lastIndex = last?.end ?? 0;
  return last && closer.test(text) ? { start: name.start, end: closer.lastIndex } : spanOf(name, last);
}

/** On one line, and without comments. */
function codeAt({ text, comments }: ast.Item, span: Span | undefined): string {
  if (!span) return "";
  const inside = overlapping(comments, span).map((comment) => remove(shift(comment, -span.start)));
  const code = applyEdits(text.slice(span.start, span.end), inside)
    .replace(/\s+/g, " ")
    .replace(/(?<=[([]) |,? (?=[)\]])/g, "")
    .trim();
  return cutShort(code, MAX_DETAIL);
}
