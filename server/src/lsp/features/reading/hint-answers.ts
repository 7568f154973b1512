import {
  InlayHintKind,
  TextEdit,
  type CancellationToken,
  type InlayHint,
  type InlayHintParams,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { inlayHints, type Hint } from "../../../ide/inlay-hints.ts";
import type { Services } from "../../services.ts";
import { HintSettingsSource } from "./hint-settings.ts";
import { ShownAnswers } from "./shown-answers.ts";

export class HintAnswers {
  private readonly settings: HintSettingsSource;
  private readonly shown: ShownAnswers<InlayHint[]>;

  constructor(services: Services) {
    const { connection, capabilities, project } = services;
    const settings = (this.settings = new HintSettingsSource(services));
    this.shown = new ShownAnswers(
      services,
      function* (path, span) {
        const hints = yield* inlayHints(project.workspace.module(path), span, settings.current);
        const text = project.textAt(path);
        return hints.map((hint) => protocolHint(hint, text));
      },
      capabilities.workspace?.inlayHint?.refreshSupport ? () => connection.languages.inlayHint.refresh() : undefined,
    );
  }

  hints({ textDocument, range }: InlayHintParams, token: CancellationToken): Promise<InlayHint[]> {
    return this.shown.answer(textDocument.uri, range, token, this.settings.ready());
  }

  async settingsChanged(settings: unknown): Promise<void> {
    await this.settings.changed(settings);
    this.shown.doubt();
  }
}

function protocolHint({ topic, offset, label, whole, insertion }: Hint, text: TextDocument): InlayHint {
  const position = text.positionAt(offset);
  return {
    position,
    label: label.trim(),
    kind: topic === "parameterNames" ? InlayHintKind.Parameter : InlayHintKind.Type,
    paddingLeft: label.startsWith(" ") || undefined,
    paddingRight: label.endsWith(" ") || undefined,
    tooltip: whole?.trim(),
    textEdits: insertion === undefined ? undefined : [TextEdit.insert(position, insertion)],
  };
}
