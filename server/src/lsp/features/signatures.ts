import type { SignatureHelp, SignatureHelpParams } from "vscode-languageserver/node";
import { signatureHelp } from "../../ide/signature-help.ts";
import type { Services } from "../services.ts";
import { markup } from "./markup.ts";

export function answerSignatureHelp(
  { project, capabilities }: Services,
  { textDocument, position }: SignatureHelpParams,
): SignatureHelp | null {
  const path = project.pathOf(textDocument.uri);
  if (project.workspace.text(path) === undefined) return null;
  const help = signatureHelp(project.workspace, path, project.textAt(path).offsetAt(position));
  if (!help) return null;
  const client = capabilities.textDocument?.signatureHelp?.signatureInformation;
  const signatures = help.signatures.map(({ label, params, active, documentation }) => ({
    label,
    parameters: params.map(({ start, end }) => ({
      label: client?.parameterInformation?.labelOffsetSupport
        ? ([start, end] satisfies [number, number])
        : label.slice(start, end),
    })),
    ...(client?.activeParameterSupport && { activeParameter: active }),
    ...(documentation && { documentation: markup({ notes: [documentation] }, client?.documentationFormat) }),
  }));
  return { signatures, activeSignature: help.active, activeParameter: help.signatures[help.active]?.active ?? 0 };
}
