// Every request that the server answers, with the requests that an editor sends on its answer.
import assert from "node:assert/strict";
import type { Position, Range } from "vscode-languageserver";

export interface Asking {
  /** Gives nothing for a refusal that has a reason, such as a rename's. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each method has a result of its own
  send(method: string, params: object): Promise<any>;
  readonly uri: string;
  readonly range: Range;
  /** The text of the range. */
  readonly selected: string;
}

type Ask = (asking: Asking) => Promise<unknown>;

/** So many of a list's entries are followed up. */
const FOLLOWED = 4;
const options = { tabSize: 4, insertSpaces: true };

/** A server passes over the parameters that a method does not have. */
const about = ({ send, uri, range }: Asking, name: string, rest = {}) =>
  send(`textDocument/${name}`, { textDocument: { uri }, position: range.start, range, ...rest });
const plain =
  (name: string, rest = {}): Ask =>
  (asking) =>
    about(asking, name, rest);

const order = (a: Position, b: Position): number => a.line - b.line || a.character - b.character;
export const encloses = (outer: Range, inner: Range): boolean =>
  order(outer.start, inner.start) <= 0 && order(inner.end, outer.end) <= 0;

/** By the capability that offers it, where there is one. */
export const REQUESTS: Readonly<Record<string, Ask>> = {
  async diagnosticProvider(asking) {
    const { items } = await about(asking, "diagnostic");
    const failure = items.find(({ code }) => code === "internal");
    assert(!failure, failure?.message);
  },
  hoverProvider: plain("hover"),
  async completionProvider(asking) {
    const answer = await about(asking, "completion");
    const items = answer?.items ?? answer ?? [];
    const cursor = { start: asking.range.start, end: asking.range.start };
    for (const range of items.flatMap(({ textEdit }) => textEdit?.range ?? textEdit?.replace ?? []))
      assert(range.start.line === range.end.line && encloses(range, cursor), "a completion is not at the cursor");
    for (const item of items.slice(0, FOLLOWED)) await asking.send("completionItem/resolve", item);
  },
  signatureHelpProvider: plain("signatureHelp"),
  definitionProvider: plain("definition"),
  declarationProvider: plain("declaration"),
  typeDefinitionProvider: plain("typeDefinition"),
  implementationProvider: plain("implementation"),
  referencesProvider: plain("references", { context: { includeDeclaration: true } }),
  documentHighlightProvider: plain("documentHighlight"),
  async callHierarchyProvider(asking) {
    for (const item of (await about(asking, "prepareCallHierarchy")) ?? []) {
      await asking.send("callHierarchy/incomingCalls", { item });
      await asking.send("callHierarchy/outgoingCalls", { item });
    }
  },
  async renameProvider(asking) {
    await about(asking, "prepareRename");
    for (const newName of ["renamed", "Some"]) await about(asking, "rename", { newName });
    const files = [{ oldUri: asking.uri, newUri: new URL("moved/here.qala", asking.uri).href }];
    await asking.send("workspace/willRenameFiles", { files });
  },
  documentSymbolProvider: plain("documentSymbol"),
  workspaceSymbolProvider: ({ send }) => send("workspace/symbol", { query: "e" }),
  documentLinkProvider: plain("documentLink"),
  foldingRangeProvider: plain("foldingRange"),
  async selectionRangeProvider(asking) {
    const { start, end } = asking.range;
    for (let link of (await about(asking, "selectionRange", { positions: [start, end] })) ?? [])
      for (; link.parent; link = link.parent) assert(encloses(link.parent.range, link.range), "a selection shrinks");
  },
  async semanticTokensProvider(asking) {
    const whole = await about(asking, "semanticTokens/full");
    assert(!whole?.data.some((number) => !(number >= 0)), "a semantic token is out of order");
    await about(asking, "semanticTokens/full/delta", { previousResultId: whole?.resultId ?? "" });
    await about(asking, "semanticTokens/range");
  },
  inlayHintProvider: plain("inlayHint", {
    range: { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } },
  }),
  codeLensProvider: plain("codeLens"),
  async codeActionProvider(asking) {
    const { items } = await about(asking, "diagnostic");
    const distance = ({ range }) => Math.abs(range.start.line - asking.range.start.line);
    const nearest = items.toSorted((a, b) => distance(a) - distance(b)).slice(0, 2);
    for (const { range } of [asking, ...nearest]) {
      const diagnostics = items.filter((one) => one.range === range);
      for (const action of (await about(asking, "codeAction", { range, context: { diagnostics } })) ?? []) {
        if (typeof action.command === "string") await asking.send("workspace/executeCommand", action);
        else if (!action.edit && range === asking.range) await asking.send("codeAction/resolve", action);
      }
    }
  },
  documentFormattingProvider: plain("formatting", { options }),
  documentRangeFormattingProvider: plain("rangeFormatting", { options }),
  async patterns({ send, selected }) {
    const pattern = selected.replace(/(?<![.\w])[a-z]\w*(?![\w(])/, "$x") || "$x:i64";
    await send("qala/search", { pattern });
    await send("qala/rewrite", { pattern, replacement: pattern.includes("$x") ? "{ $x }" : "-1" });
  },
};

/** What makes an editor throw, wherever in an answer it stands. */
export function requireWellFormed(answer: unknown): void {
  const parts = [answer];
  for (const part of parts) {
    if (typeof part !== "object" || part === null) continue;
    const { line, character, start, end, name, range, selectionRange } = part as Record<string, never>;
    if ("character" in part) assert(line >= 0 && character >= 0 && character !== null, "a position is in no file");
    if (start && end && typeof start === "object") assert(order(start, end) <= 0, "a range ends before it starts");
    if (selectionRange) assert(name !== "" && encloses(range, selectionRange), "a symbol has no name within its range");
    if (Array.isArray(part) && part.every((edit) => edit?.range && "newText" in edit)) {
      const ranges = part.map((edit) => edit.range).sort((a, b) => order(a.start, b.start) || order(a.end, b.end));
      assert(
        ranges.every((one, index) => index === 0 || order(ranges[index - 1].end, one.start) <= 0),
        "edits overlap",
      );
    }
    for (const value of Object.values(part)) if (typeof value === "object") parts.push(value);
  }
}
