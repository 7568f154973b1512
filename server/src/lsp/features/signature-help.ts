import type { SignatureHelpParams } from "vscode-languageserver/node";
import { guarded, namesPosition } from "../requests.ts";
import type { Feature } from "../services.ts";

export const signatureHelp: Feature = (services) => {
  const { connection } = services;
  connection.onSignatureHelp(
    guarded(connection, namesPosition, async (params: SignatureHelpParams) =>
      (await import("./signatures.ts")).answerSignatureHelp(services, params),
    ),
  );
  return { signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [")"] } };
};
