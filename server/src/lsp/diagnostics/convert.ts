import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { explanationUri } from "../../host/diagnostics-page.ts";
import type { Severity } from "../../text/diagnostic.ts";
import type { ClientFeatures } from "../capabilities.ts";
import type { Project } from "../project.ts";
import { rangeOf } from "../ranges.ts";

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

/** A file's diagnostics in the protocol's terms, with no more in them than the client understands. */
export function protocolDiagnostics(project: Project, client: ClientFeatures, path: string): Diagnostic[] {
  const texts = new Map<string, TextDocument>();
  const textAt = (file: string): TextDocument => {
    const text = texts.get(file) ?? project.textAt(file);
    texts.set(file, text);
    return text;
  };
  return project.workspace.reported(path).map(({ code, severity, span, message, help, related, unnecessary }) => {
    const diagnostic: Diagnostic = {
      range: rangeOf(textAt(path), span),
      severity: SEVERITIES[severity],
      code,
      source: "qala",
      message: help === undefined ? message : `${message}\nhelp: ${help}`,
    };
    const href = client.linksCodes && explanationUri(code);
    if (href) diagnostic.codeDescription = { href };
    if (unnecessary && client.unnecessaryTag) diagnostic.tags = [DiagnosticTag.Unnecessary];
    if (related.length > 0 && client.relatedLocations) {
      diagnostic.relatedInformation = related.map((other) => ({
        location: { uri: textAt(other.path).uri, range: rangeOf(textAt(other.path), other.span) },
        message: other.message,
      }));
    }
    return diagnostic;
  });
}
