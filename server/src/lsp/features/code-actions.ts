import type { CodeAction, CodeActionParams, ExecuteCommandParams } from "vscode-languageserver/node";
import { guarded, namesRange } from "../requests.ts";
import type { Feature } from "../services.ts";
import { APPLY_COMMAND, isDeferred } from "./code-actions/payloads.ts";

const KINDS = [
  "quickfix",
  "refactor",
  "refactor.extract",
  "refactor.inline",
  "refactor.rewrite",
  "source",
  "source.organizeImports",
  "source.fixAll",
];

export const codeActions: Feature = (services) => {
  const { connection, capabilities } = services;
  const answers = (): Promise<typeof import("./code-actions/answers.ts")> => import("./code-actions/answers.ts");
  // The document may change while the code loads.
  const versionOf = (uri: string): number | null => services.project.documents.withUri(uri)?.text.version ?? null;

  connection.onCodeAction(
    guarded(connection, namesRange, async (params: CodeActionParams, token) => {
      const version = versionOf(params.textDocument.uri);
      return (await answers()).listActions(services, params, version, token);
    }),
  );
  if (capabilities.textDocument?.codeAction?.codeActionLiteralSupport) {
    connection.onCodeActionResolve(
      guarded(
        connection,
        (action) => typeof action?.title === "string",
        async (action: CodeAction, token) =>
          isDeferred(action.data) ? (await answers()).resolveAction(services, action, action.data, token) : action,
      ),
    );
    return { codeActionProvider: { codeActionKinds: KINDS, resolveProvider: true } };
  }
  connection.onExecuteCommand(
    guarded(
      connection,
      (params) => typeof params?.command === "string",
      async (params: ExecuteCommandParams) => (await answers()).applyAction(services, params),
    ),
  );
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_COMMAND] } };
};
