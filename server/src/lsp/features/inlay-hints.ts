import type { InlayHintParams } from "vscode-languageserver/node";
import { guarded, logError, namesRange } from "../requests.ts";
import type { Feature } from "../services.ts";
import type { HintAnswers } from "./reading/hint-answers.ts";

export const inlayHints: Feature = (services) => {
  const { connection } = services;
  let loaded: Promise<HintAnswers> | undefined;
  const answers = (): Promise<HintAnswers> =>
    (loaded ??= import("./reading/hint-answers.ts").then(({ HintAnswers }) => new HintAnswers(services)));

  connection.languages.inlayHint.on(
    guarded(connection, namesRange, async (params: InlayHintParams, token) => (await answers()).hints(params, token)),
  );
  connection.onDidChangeConfiguration((params) => {
    answers()
      .then((own) => own.settingsChanged(params?.settings))
      .catch((error) => logError(connection, "reading the settings", error));
  });
  return { inlayHintProvider: true };
};
