import type { CodeLens, CodeLensParams } from "vscode-languageserver/node";
import { rangeOf } from "../ranges.ts";
import { guarded, namesDocument } from "../requests.ts";
import type { Feature } from "../services.ts";

/** The client's own command. It takes the document's URI. */
const RUN = "qala.run";

export const runLens: Feature = ({ connection, initializationOptions: options, project }) => {
  const commands = typeof options === "object" && options !== null && "commands" in options && options.commands;
  if (!Array.isArray(commands) || !commands.includes(RUN)) return {};
  connection.onCodeLens(
    guarded(connection, namesDocument, async ({ textDocument: { uri } }: CodeLensParams): Promise<CodeLens[]> => {
      const { entryPoint } = await import("../../ide/entry-point.ts");
      const path = project.pathOf(uri);
      const span = entryPoint(project.workspace.module(path).source());
      const command = { title: "Run", command: RUN, arguments: [uri] };
      return span ? [{ range: rangeOf(project.textAt(path), span), command }] : [];
    }),
  );
  return { codeLensProvider: {} };
};
