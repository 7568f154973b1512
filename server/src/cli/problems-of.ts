import { relative } from "node:path";
import type { Diagnostic } from "../text/diagnostic.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Problem } from "./problem.ts";
import { SourceFile } from "./source-file.ts";

export type FileAt = (path: string) => SourceFile;

/** Only a file that a problem points into has its lines counted, and only once. `names` are as the user typed them. */
export function sourceFiles(workspace: Workspace, names: ReadonlyMap<string, string>): FileAt {
  const files = new Map<string, SourceFile>();
  return (path) => {
    const file = files.get(path) ?? new SourceFile(names.get(path) ?? relative(".", path), workspace.text(path) ?? "");
    files.set(path, file);
    return file;
  };
}

/** The errors and warnings among the diagnostics of one file. */
export function problemsOf(diagnostics: readonly Diagnostic[], path: string, fileAt: FileAt): Problem[] {
  return diagnostics.flatMap(({ severity, code, span, message, help, related }) => {
    if (severity === "hint") return [];
    const remarks = related.map((other) => ({ file: fileAt(other.path), span: other.span, message: other.message }));
    return [{ severity, code, file: fileAt(path), span, message, help, related: remarks }];
  });
}
