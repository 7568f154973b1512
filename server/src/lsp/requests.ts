import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
  type Range,
} from "vscode-languageserver/node";
import { isDocument, isPosition, isRange, listOf, optional, shaped } from "./shapes.ts";

export const namesDocument = shaped({ textDocument: isDocument });
export const namesPosition = shaped({ textDocument: isDocument, position: isPosition });
export const namesRange = shaped({ textDocument: isDocument, range: isRange });

/** The fields that mean the same in every request. */
const WELL_FORMED = shaped({
  textDocument: optional(isDocument),
  position: optional(isPosition),
  positions: optional(listOf(isPosition)),
  range: optional(isRange),
  ranges: optional(listOf(isRange)),
});

export function logError(connection: Connection, activity: string, error: unknown): void {
  connection.console.error(`Failed while ${activity}: ${error instanceof Error ? error.stack : String(error)}`);
}

export function cancellation(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
}

/**
 * A request handler that starts no work for a cancelled or malformed request, and whose failure is logged.
 * `isValid` is given an object, and may throw to say no. A range reaches `answer` with its start first.
 */
export function guarded<Params, Result>(
  connection: Connection,
  isValid: (params: NoInfer<Params>) => boolean,
  answer: (params: Params, token: CancellationToken) => Result | Promise<Result>,
): (params: Params, token: CancellationToken) => Promise<Result> {
  return async (params, token) => {
    if (!WELL_FORMED(params) || !passes(isValid, params))
      throw new ResponseError(ErrorCodes.InvalidParams, "A parameter is missing or malformed.");
    if (token.isCancellationRequested) throw cancellation();
    try {
      return await answer(hasRange(params) ? { ...params, range: forwards(params.range) } : params, token);
    } catch (error) {
      if (!(error instanceof ResponseError)) logError(connection, `answering ${excerptOf(params)}`, error);
      throw error;
    }
  };
}

/** The same for a notification, of which only the log can say that it was malformed. */
export function heeded<Params>(
  connection: Connection,
  isValid: (params: NoInfer<Params>) => boolean,
  handle: (params: Params) => void,
): (params: Params) => void {
  return (params) => {
    try {
      if (passes(isValid, params)) handle(params);
      else connection.console.warn(`Ignored a malformed notification: ${excerptOf(params)}`);
    } catch (error) {
      logError(connection, `handling ${excerptOf(params)}`, error);
    }
  };
}

function passes<Params>(isValid: (params: Params) => boolean, params: Params): boolean {
  try {
    return isValid(params);
  } catch {
    return false;
  }
}

function hasRange(params: unknown): params is { range: Range } {
  return namesRange(params);
}

/** A selection that was made from right to left may be sent that way. */
function forwards({ start, end }: Range): Range {
  return (start.line - end.line || start.character - end.character) > 0 ? { start: end, end: start } : { start, end };
}

function excerptOf(params: unknown): string {
  return String(JSON.stringify(params)).slice(0, 500);
}
