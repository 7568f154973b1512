// Whether a request has what its handler reads.
import {
  Position,
  Range,
  type InlayHintParams,
  type SelectionRangeParams,
  type WorkspaceSymbolParams,
} from "vscode-languageserver/node";
import { namesDocument } from "../../requests.ts";

export function namesRange(params: Partial<InlayHintParams> | null): boolean {
  return namesDocument(params) && Range.is(params?.range);
}

export function namesPositions(params: Partial<SelectionRangeParams> | null): boolean {
  return namesDocument(params) && Array.isArray(params?.positions) && params.positions.every(Position.is);
}

export function hasQuery(params: Partial<WorkspaceSymbolParams> | null): boolean {
  return typeof params?.query === "string";
}
