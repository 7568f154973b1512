import {
  ErrorCodes,
  LSPErrorCodes,
  Position,
  ResponseError,
  TextDocumentIdentifier,
  type CancellationToken,
  type Connection,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node";

export function logError(connection: Connection, activity: string, error: unknown): void {
  connection.console.error(`Failed while ${activity}: ${error instanceof Error ? error.stack : String(error)}`);
}

export function cancellation(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
}

export function namesDocument(params: Partial<TextDocumentPositionParams> | null): boolean {
  return TextDocumentIdentifier.is(params?.textDocument);
}

export function namesPosition(params: Partial<TextDocumentPositionParams> | null): boolean {
  return namesDocument(params) && Position.is(params?.position);
}

/** A request handler that starts no work for a cancelled or malformed request, and whose failure is logged. */
export function guarded<Params, Result>(
  connection: Connection,
  isValid: (params: NoInfer<Params>) => boolean,
  answer: (params: Params, token: CancellationToken) => Result | Promise<Result>,
): (params: Params, token: CancellationToken) => Promise<Result> {
  return async (params, token) => {
    if (!isValid(params)) throw new ResponseError(ErrorCodes.InvalidParams, "The document or position is missing.");
    if (token.isCancellationRequested) throw cancellation();
    try {
      return await answer(params, token);
    } catch (error) {
      if (!(error instanceof ResponseError)) logError(connection, `answering ${JSON.stringify(params)}`, error);
      throw error;
    }
  };
}
