import type { SelectionRange, SelectionRangeParams } from "vscode-languageserver/node";
import { selectionRanges } from "../../../ide/selection-ranges.ts";
import { rangeOf } from "../../ranges.ts";
import type { Services } from "../../services.ts";

export function answerSelectionRanges({ project }: Services, params: SelectionRangeParams): SelectionRange[] {
  const path = project.pathOf(params.textDocument.uri);
  const text = project.textAt(path);
  const offsets = params.positions.map((position) => text.offsetAt(position));
  return selectionRanges(project.workspace.module(path).source(), offsets).flatMap(
    (steps) =>
      steps.reduceRight<SelectionRange | undefined>(
        (parent, span) => ({ range: rangeOf(text, span), parent }),
        undefined,
      ) ?? [],
  );
}
