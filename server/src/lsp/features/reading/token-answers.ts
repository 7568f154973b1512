import type {
  CancellationToken,
  Position,
  SemanticTokens,
  SemanticTokensDelta,
  SemanticTokensDeltaParams,
  SemanticTokensEdit,
  SemanticTokensParams,
  SemanticTokensRangeParams,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { TOKEN_KINDS, type Token } from "../../../ide/reading/legend.ts";
import { semanticTokens, type ItemTokens } from "../../../ide/semantic-tokens.ts";
import type { Services } from "../../services.ts";
import { ShownAnswers } from "./shown-answers.ts";

const NUMBERS_IN_TOKEN = 5;
const encoded = new WeakMap<readonly Token[], readonly number[]>();

export class TokenAnswers {
  private readonly shown: ShownAnswers<number[]>;
  /** The last full answer for each open document, which the next delta starts from. */
  private readonly last = new WeakMap<TextDocument, SemanticTokens>();
  private lastId = 0;

  constructor(private readonly services: Services) {
    const { connection, capabilities, project } = services;
    const wanted = capabilities.textDocument?.semanticTokens?.augmentsSyntaxTokens === false ? "everything" : "names";
    this.shown = new ShownAnswers(
      services,
      function* (path, span) {
        const items = yield* semanticTokens(project.workspace.module(path), span, wanted);
        return encode(items, project.textAt(path));
      },
      capabilities.workspace?.semanticTokens?.refreshSupport
        ? () => connection.languages.semanticTokens.refresh()
        : undefined,
    );
  }

  async range({ textDocument, range }: SemanticTokensRangeParams, token: CancellationToken): Promise<SemanticTokens> {
    return { data: await this.shown.answer(textDocument.uri, range, token) };
  }

  async full({ textDocument: { uri } }: SemanticTokensParams, token: CancellationToken): Promise<SemanticTokens> {
    const result = { data: await this.shown.answer(uri, undefined, token), resultId: String(++this.lastId) };
    const document = this.services.project.documents.withUri(uri)?.text;
    if (document) this.last.set(document, result);
    return result;
  }

  async delta(
    params: SemanticTokensDeltaParams,
    token: CancellationToken,
  ): Promise<SemanticTokens | SemanticTokensDelta> {
    const document = this.services.project.documents.withUri(params.textDocument.uri)?.text;
    const before = document && this.last.get(document);
    const after = await this.full(params, token);
    if (!before || before.resultId !== params.previousResultId) return after;
    return { resultId: after.resultId, edits: editsBetween(before.data, after.data) };
  }
}

/** The protocol counts each token's place from the one before, so only an item's first changes when the item moves. */
function encode(items: readonly ItemTokens[], text: TextDocument): number[] {
  const data = new Array<number>(items.reduce((count, { tokens }) => count + tokens.length, 0) * NUMBERS_IN_TOKEN);
  let at = 0;
  let previous: Position = { line: 0, character: 0 };
  for (const { tokens, toFile } of items) {
    const [first, last] = [tokens[0], tokens.at(-1)];
    if (!first || !last) continue;
    const numbers = encoded.get(tokens) ?? encodeItem({ tokens, toFile }, text);
    encoded.set(tokens, numbers);
    for (let index = 0; index < numbers.length; index++) data[at + index] = numbers[index] ?? 0;
    [data[at], data[at + 1]] = stepBetween(previous, text.positionAt(first.start + toFile));
    previous = text.positionAt(last.start + toFile);
    at += numbers.length;
  }
  return data;
}

function encodeItem({ tokens, toFile }: ItemTokens, text: TextDocument): number[] {
  const numbers: number[] = [];
  let previous: Position | undefined;
  for (const { start, end, kind, modifiers } of tokens) {
    const position = text.positionAt(start + toFile);
    numbers.push(...stepBetween(previous ?? position, position), end - start, TOKEN_KINDS.indexOf(kind), modifiers);
    previous = position;
  }
  return numbers;
}

function stepBetween(from: Position, { line, character }: Position): [number, number] {
  return [line - from.line, line === from.line ? character - from.character : character];
}

/** One edit of whole tokens, from the first that differs to the last. */
function editsBetween(before: readonly number[], after: readonly number[]): SemanticTokensEdit[] {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before[start] === after[start]) start++;
  if (start === before.length && start === after.length) return [];
  start -= start % NUMBERS_IN_TOKEN;
  let kept = 0;
  while (start + kept < shortest && before[before.length - 1 - kept] === after[after.length - 1 - kept]) kept++;
  kept -= kept % NUMBERS_IN_TOKEN;
  return [{ start, deleteCount: before.length - kept - start, data: after.slice(start, after.length - kept) }];
}
