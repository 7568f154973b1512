import type { CancellationToken, Location, LocationLink, TextDocumentPositionParams } from "vscode-languageserver/node";
import { definition } from "../../../ide/navigation/definition.ts";
import { implementations } from "../../../ide/navigation/implementations.ts";
import { typeDefinition } from "../../../ide/navigation/type-definition.ts";
import type { Services } from "../../services.ts";
import { locator, scopeOf, searchAt } from "./searches.ts";

export type JumpKind = "definition" | "declaration" | "typeDefinition" | "implementation";
export type JumpAnswer = Location[] | LocationLink[] | null;

export function answerJump(
  services: Services,
  kind: JumpKind,
  at: TextDocumentPositionParams,
  token: CancellationToken,
): Promise<JumpAnswer> {
  const { project, capabilities } = services;
  return searchAt(services, at, token, function* (path, offset) {
    const jump =
      kind === "typeDefinition"
        ? typeDefinition(project.workspace, path, offset)
        : yield* (kind === "implementation" ? implementations : definition)(scopeOf(project), path, offset);
    if (!jump) return null;
    const locate = locator(project);
    if (!capabilities.textDocument?.[kind]?.linkSupport) return jump.to.map((to) => locate(to.path, to.span));
    return jump.to.map((to) => {
      const { uri, range } = locate(to.path, to.span);
      return {
        originSelectionRange: locate(path, jump.from).range,
        targetUri: uri,
        targetRange: locate(to.path, to.whole).range,
        targetSelectionRange: range,
      };
    });
  });
}
