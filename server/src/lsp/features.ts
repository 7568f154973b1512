import type { ServerCapabilities } from "vscode-languageserver/node";
import { codeActions } from "./features/code-actions.ts";
import { completion } from "./features/completion.ts";
import { formatting } from "./features/formatting.ts";
import { hovers } from "./features/hover.ts";
import { inlayHints } from "./features/inlay-hints.ts";
import { navigation } from "./features/navigation.ts";
import { outline } from "./features/outline.ts";
import { renaming } from "./features/rename.ts";
import { rewriting } from "./features/rewriting.ts";
import { runLens } from "./features/run-lens.ts";
import { semanticTokens } from "./features/semantic-tokens.ts";
import { signatureHelp } from "./features/signature-help.ts";
import type { Feature, Services } from "./services.ts";

const FEATURES: readonly Feature[] = [
  hovers,
  completion,
  signatureHelp,
  navigation,
  renaming,
  outline,
  semanticTokens,
  inlayHints,
  runLens,
  codeActions,
  formatting,
  rewriting,
];

/** Gives `base` with what the features add to it. */
export function startFeatures(services: Services, base: ServerCapabilities): ServerCapabilities {
  return FEATURES.map((feature) => feature(services)).reduce(
    (all, own) => ({ ...all, ...own, workspace: { ...all.workspace, ...own.workspace } }),
    base,
  );
}
