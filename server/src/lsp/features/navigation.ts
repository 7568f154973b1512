import type {
  CallHierarchyIncomingCallsParams,
  CallHierarchyOutgoingCallsParams,
  CancellationToken,
  ReferenceParams,
  TextDocumentPositionParams,
} from "vscode-languageserver/node";
import { guarded, namesPosition } from "../requests.ts";
import type { Feature } from "../services.ts";
import { isRange, isString, shaped } from "../shapes.ts";
import type { JumpAnswer, JumpKind } from "./navigation/jump-answers.ts";

type At = TextDocumentPositionParams;

export const navigation: Feature = (services) => {
  const { connection } = services;
  const { callHierarchy } = connection.languages;
  const namesItem = shaped({ item: shaped({ uri: isString, name: isString, selectionRange: isRange }) });
  const jump = (kind: JumpKind): ((at: At, token: CancellationToken) => Promise<JumpAnswer>) =>
    guarded(connection, namesPosition, async (at: At, token: CancellationToken) =>
      (await import("./navigation/jump-answers.ts")).answerJump(services, kind, at, token),
    );
  connection.onDefinition(jump("definition"));
  connection.onDeclaration(jump("declaration"));
  connection.onTypeDefinition(jump("typeDefinition"));
  connection.onImplementation(jump("implementation"));
  connection.onReferences(
    guarded(connection, namesPosition, async (params: ReferenceParams, token) =>
      (await import("./navigation/reference-answers.ts")).answerReferences(services, params, token),
    ),
  );
  connection.onDocumentHighlight(
    guarded(connection, namesPosition, async (at: At, token) =>
      (await import("./navigation/reference-answers.ts")).answerHighlights(services, at, token),
    ),
  );
  callHierarchy.onPrepare(
    guarded(connection, namesPosition, async (at: At) =>
      (await import("./navigation/call-answers.ts")).answerCallers(services, at),
    ),
  );
  callHierarchy.onIncomingCalls(
    guarded(connection, namesItem, async ({ item }: CallHierarchyIncomingCallsParams, token) =>
      (await import("./navigation/call-answers.ts")).answerIncomingCalls(services, item, token),
    ),
  );
  callHierarchy.onOutgoingCalls(
    guarded(connection, namesItem, async ({ item }: CallHierarchyOutgoingCallsParams) =>
      (await import("./navigation/call-answers.ts")).answerOutgoingCalls(services, item),
    ),
  );
  return {
    definitionProvider: true,
    declarationProvider: true,
    typeDefinitionProvider: true,
    implementationProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    callHierarchyProvider: true,
  };
};
