import { guarded } from "../requests.ts";
import type { Feature } from "../services.ts";
import { isString, shaped } from "../shapes.ts";

export interface SearchParams {
  readonly pattern: string;
}

export interface RewriteParams extends SearchParams {
  readonly replacement: string;
}

/** Two requests of our own, since the protocol has none that takes a pattern. */
export const rewriting: Feature = (services) => {
  const { connection } = services;
  const answers = (): Promise<typeof import("./rewriting-answers.ts")> => import("./rewriting-answers.ts");
  connection.onRequest(
    "qala/search",
    guarded(connection, shaped({ pattern: isString }), async (params: SearchParams, token) =>
      (await answers()).answerSearch(services, params, token),
    ),
  );
  connection.onRequest(
    "qala/rewrite",
    guarded(connection, shaped({ pattern: isString, replacement: isString }), async (params: RewriteParams, token) =>
      (await answers()).answerRewrite(services, params, token),
    ),
  );
  return {};
};
