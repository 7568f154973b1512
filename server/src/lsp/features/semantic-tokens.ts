import type {
  SemanticTokensDeltaParams,
  SemanticTokensParams,
  SemanticTokensRangeParams,
} from "vscode-languageserver/node";
import { MODIFIER, TOKEN_KINDS } from "../../ide/reading/legend.ts";
import { guarded, namesDocument, namesRange } from "../requests.ts";
import type { Feature } from "../services.ts";
import type { TokenAnswers } from "./reading/token-answers.ts";

export const semanticTokens: Feature = (services) => {
  const { connection } = services;
  let loaded: Promise<TokenAnswers> | undefined;
  const answers = (): Promise<TokenAnswers> =>
    (loaded ??= import("./reading/token-answers.ts").then(({ TokenAnswers }) => new TokenAnswers(services)));

  const requests = connection.languages.semanticTokens;
  requests.on(
    guarded(connection, namesDocument, async (params: SemanticTokensParams, token) =>
      (await answers()).full(params, token),
    ),
  );
  requests.onDelta(
    guarded(connection, namesDocument, async (params: SemanticTokensDeltaParams, token) =>
      (await answers()).delta(params, token),
    ),
  );
  requests.onRange(
    guarded(connection, namesRange, async (params: SemanticTokensRangeParams, token) =>
      (await answers()).range(params, token),
    ),
  );
  const legend = { tokenTypes: [...TOKEN_KINDS], tokenModifiers: Object.keys(MODIFIER) };
  return { semanticTokensProvider: { legend, full: { delta: true }, range: true } };
};
