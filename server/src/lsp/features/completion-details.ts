// The part of completion that is loaded on first use.
import { readdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { CompletionItem } from "vscode-languageserver/node";
import { isSkipped } from "../../host/scan.ts";
import type { Completions, Origin } from "../../ide/completion/candidate.ts";
import { complete } from "../../ide/completion/complete.ts";
import { documentationOf } from "../../ide/completion/documentation.ts";
import type { Project } from "../project.ts";
import type { Services } from "../services.ts";
import { isOnDisk } from "../uris.ts";
import { markup } from "./markup.ts";

export function completeAnywhere(project: Project, path: string, offset: number, prompted: boolean): Completions {
  const neighbours = {
    paths: () => project.allPaths().filter(isOnDisk),
    entriesOf: (folder: string) => (isOnDisk(path) ? entriesOf(resolve(dirname(path), folder)) : []),
  };
  return complete(project.workspace, neighbours, path, offset, prompted);
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith(".") && !isSkipped(resolve(folder, name), folder))
      .flatMap((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name.endsWith(".qala") ? entry.name : []));
  } catch {
    // A half-typed path names no folder.
    return [];
  }
}

export function resolveCompletion({ project, capabilities }: Services, item: CompletionItem): CompletionItem {
  const found = isOrigin(item.data) ? documentationOf(project.workspace, item.data) : undefined;
  if (!found) return item;
  const formats = capabilities.textDocument?.completion?.completionItem?.documentationFormat;
  return { ...item, documentation: markup(found, formats) };
}

function isOrigin(data: Partial<Record<keyof Origin, unknown>> | undefined): data is Origin {
  const isOptional = (part: unknown): boolean => part === undefined || typeof part === "string";
  return typeof data?.path === "string" && typeof data.name === "string" && [data.owner, data.member].every(isOptional);
}
