import {
  SymbolKind,
  type CancellationToken,
  type DocumentSymbol,
  type DocumentSymbolParams,
  type SymbolInformation,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { documentSymbols, type OutlineEntry } from "../../../ide/document-symbols.ts";
import { workspaceSymbols } from "../../../ide/workspace-symbols.ts";
import type { Project } from "../../project.ts";
import { rangeOf } from "../../ranges.ts";
import { cancellation } from "../../requests.ts";
import { whileWanted, type Steps } from "../../scheduler.ts";
import type { Services } from "../../services.ts";

type KindOf = (kind: OutlineEntry["kind"]) => SymbolKind;

/** The best kind, and one from the protocol's first version for a client that does not know it. */
const KINDS: Readonly<Record<OutlineEntry["kind"], readonly [SymbolKind, SymbolKind?]>> = {
  function: [SymbolKind.Function],
  method: [SymbolKind.Method],
  struct: [SymbolKind.Struct, SymbolKind.Class],
  enum: [SymbolKind.Enum],
  interface: [SymbolKind.Interface],
  alias: [SymbolKind.TypeParameter, SymbolKind.Class],
  const: [SymbolKind.Constant],
  field: [SymbolKind.Field],
  variant: [SymbolKind.EnumMember, SymbolKind.Constant],
  variable: [SymbolKind.Variable],
};

function kindsAmong(known: readonly SymbolKind[] = []): KindOf {
  return (kind) => {
    const [best, older = best] = KINDS[kind];
    return known.includes(best) ? best : older;
  };
}

export function answerDocumentSymbols(
  { capabilities, project }: Services,
  { textDocument: { uri } }: DocumentSymbolParams,
): DocumentSymbol[] | SymbolInformation[] {
  const client = capabilities.textDocument?.documentSymbol;
  const kindOf = kindsAmong(client?.symbolKind?.valueSet);
  const path = project.pathOf(uri);
  const text = project.textAt(path);
  const nested = ({ name, kind, detail, span, nameSpan, children }: OutlineEntry): DocumentSymbol => ({
    name,
    kind: kindOf(kind),
    detail: detail || undefined,
    range: rangeOf(text, span),
    selectionRange: rangeOf(text, nameSpan),
    children: children.length > 0 ? children.map(nested) : undefined,
  });
  const flat = ({ name, kind, span, children }: OutlineEntry, containerName?: string): SymbolInformation[] => [
    { name, kind: kindOf(kind), location: { uri, range: rangeOf(text, span) }, containerName },
    ...children.flatMap((child) => flat(child, name)),
  ];
  const entries = documentSymbols(project.workspace.module(path).source());
  return client?.hierarchicalDocumentSymbolSupport ? entries.map(nested) : entries.flatMap((entry) => flat(entry));
}

export async function answerWorkspaceSymbols(
  { capabilities, project, scheduler }: Services,
  query: string,
  token: CancellationToken,
): Promise<SymbolInformation[]> {
  const kindOf = kindsAmong(capabilities.workspace?.symbol?.symbolKind?.valueSet);
  const found: SymbolInformation[] = [];
  const steps = whileWanted(search(project, query, kindOf, found), () => !token.isCancellationRequested);
  if (!(await scheduler.run("request", steps))) throw cancellation();
  return found;
}

function* search(project: Project, query: string, kindOf: KindOf, into: SymbolInformation[]): Steps {
  yield* project.folders.scan();
  const texts = new Map<string, TextDocument>();
  for (const symbol of yield* workspaceSymbols(project.workspace, project.allPaths(), query)) {
    const { name, kind, container, path, nameSpan } = symbol;
    const text = texts.get(path) ?? project.textAt(path);
    texts.set(path, text);
    const location = { uri: text.uri, range: rangeOf(text, nameSpan) };
    into.push({ name, kind: kindOf(kind), location, containerName: container });
  }
}
