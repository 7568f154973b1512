// Candidates in the form that the client understands.
import { CompletionItemKind as Kind, InsertTextFormat, type CompletionItem } from "vscode-languageserver/node";
import { wordAt, type CompletionKind, type Completions, type Template } from "../../ide/completion/candidate.ts";
import { touches } from "../../text/span.ts";
import { rangeOf } from "../ranges.ts";
import type { Services } from "../services.ts";
import { textEdits } from "../workspace-edits.ts";

/** The second is for a client that knows only the kinds of the protocol's first version. */
const KINDS: Readonly<Record<CompletionKind, readonly [Kind, Kind?]>> = {
  variable: [Kind.Variable],
  field: [Kind.Field],
  method: [Kind.Method],
  function: [Kind.Function],
  const: [Kind.Constant, Kind.Value],
  variant: [Kind.EnumMember, Kind.Enum],
  struct: [Kind.Struct, Kind.Class],
  enum: [Kind.Enum],
  interface: [Kind.Interface],
  alias: [Kind.Class],
  typeParam: [Kind.TypeParameter, Kind.Class],
  namespace: [Kind.Module],
  literal: [Kind.Value],
  keyword: [Kind.Keyword],
  file: [Kind.File],
  folder: [Kind.Folder, Kind.File],
};

export function completionItems(
  { project, client, capabilities }: Services,
  path: string,
  offset: number,
  { items, span }: Completions,
): CompletionItem[] {
  const can = capabilities.textDocument?.completion?.completionItem;
  const digits = `${items.length}`.length;
  return items.map((found, index) => {
    const { label, detail, filter, origin, imports } = found;
    const [kind, older = kind] = KINDS[found.kind];
    const item: CompletionItem = {
      label,
      kind: client.allCompletionKinds ? kind : older,
      sortText: `${index}`.padStart(digits, "0"),
    };
    const source = imports && `import from ${imports.from}`;
    const description = source ?? detail;
    if (detail ?? source) item.detail = [detail, source && `(${source})`].filter(Boolean).join(" ");
    if (description && can?.labelDetailsSupport) item.labelDetails = { description };
    if (filter && filter !== label) item.filterText = filter;
    if (origin) item.data = origin;
    if (index === 0 && found.fits && can?.preselectSupport) item.preselect = true;

    const template = can?.snippetSupport ? found.template : undefined;
    if (template) item.insertTextFormat = InsertTextFormat.Snippet;
    let inserted = template ? snippetOf(template) : (found.text ?? label);
    // A client finds the word by itself, unless the text is more than a word.
    if (!span && !imports && /^\w+$/.test(label)) return inserted === label ? item : { ...item, insertText: inserted };

    const document = project.textAt(path);
    const whole = span ?? wordAt(document.getText(), offset);
    // No other edit may touch the main one, so one that would becomes part of it.
    for (const edit of imports?.edits.filter(({ start }) => touches(whole, start)) ?? []) {
      const text = template ? snippetOf([edit.text]) : edit.text;
      inserted = edit.start === whole.start && /[\r\n]$/.test(text) ? text + inserted : inserted + text;
      item.filterText ??= label;
    }
    const others = imports?.edits.filter(({ start }) => !touches(whole, start)) ?? [];
    if (others.length > 0) item.additionalTextEdits = textEdits(project, path, others);
    const [insert, replace] = [rangeOf(document, { start: whole.start, end: offset }), rangeOf(document, whole)];
    item.textEdit =
      !span && can?.insertReplaceSupport
        ? { insert, replace, newText: inserted }
        : { range: span ? replace : insert, newText: inserted };
    return item;
  });
}

/** Whatever comes from the program stays text. */
function snippetOf(template: Template): string {
  const escaped = (text: string): string => text.replace(/[$}\\]/g, "\\$&");
  let stops = 0;
  return template
    .map((part) => (typeof part === "string" ? escaped(part) : `\${${++stops}:${escaped(part.blank)}}`))
    .join("");
}
