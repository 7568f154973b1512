import { FoldingRangeKind, type FoldingRange, type FoldingRangeParams } from "vscode-languageserver/node";
import { folds, type Fold } from "../../../ide/folding.ts";
import { rangeOf } from "../../ranges.ts";
import type { Services } from "../../services.ts";

const KINDS: Partial<Record<Fold["kind"], FoldingRangeKind>> = {
  comment: FoldingRangeKind.Comment,
  imports: FoldingRangeKind.Imports,
  region: FoldingRangeKind.Region,
};

export function answerFolding(
  { capabilities, project }: Services,
  { textDocument }: FoldingRangeParams,
): FoldingRange[] {
  const { lineFoldingOnly, rangeLimit = Infinity } = capabilities.textDocument?.foldingRange ?? {};
  const path = project.pathOf(textDocument.uri);
  const text = project.textAt(path);
  const found: { range: FoldingRange; depth: number }[] = [];
  const around: FoldingRange[] = [];
  for (const fold of folds(project.workspace.module(path).source())) {
    const { start, end } = rangeOf(text, fold);
    const kind = KINDS[fold.kind];
    // The line of a closing bracket stays in sight, since it may go on, as `} else {` does.
    const range: FoldingRange = lineFoldingOnly
      ? { startLine: start.line, endLine: fold.kind === "brackets" ? end.line - 1 : end.line, kind }
      : {
          startLine: start.line,
          startCharacter: start.character,
          endLine: end.line,
          endCharacter: end.character,
          kind,
        };
    while (endsBefore(around.at(-1), range)) around.pop();
    const outer = around.at(-1);
    if (lineFoldingOnly && outer) range.endLine = Math.min(range.endLine, outer.endLine);
    if (range.endLine <= range.startLine || (lineFoldingOnly && outer?.startLine === range.startLine)) continue;
    found.push({ range, depth: around.push(range) });
  }
  // Of too many, the outer ones are worth most.
  const kept = new Set(
    found.length > rangeLimit ? found.toSorted((a, b) => a.depth - b.depth).slice(0, rangeLimit) : found,
  );
  return found.filter((one) => kept.has(one)).map(({ range }) => range);
}

function endsBefore(first: FoldingRange | undefined, { startLine, startCharacter = 0 }: FoldingRange): boolean {
  if (!first) return false;
  const { endLine, endCharacter = Infinity } = first;
  return endLine < startLine || (endLine === startLine && endCharacter <= startCharacter);
}
