// The part of completion that is loaded on first use.
import { readdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { CompletionItem } from "vscode-languageserver/node";
import { isSkipped } from "../../host/scan.ts";
import type { Completions, Origin } from "../../ide/completion/candidate.ts";
import { complete } from "../../ide/completion/complete.ts";
import { documentationOf } from "../../ide/completion/documentation.ts";
import type { Neighbours } from "../../ide/completion/request.ts";
import { exportsOf } from "../../ide/imports.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Project } from "../project.ts";
import type { Services } from "../services.ts";
import { isString, optional, shaped } from "../shapes.ts";
import { isOnDisk } from "../uris.ts";
import { markup } from "./markup.ts";

const PATIENCE_MS = 30;
const ALWAYS_PARSED = 8;

export function completeAnywhere(project: Project, path: string, offset: number, prompted: boolean): Completions {
  const paths = (): string[] => project.allPaths().filter(isOnDisk);
  const neighbours = {
    paths,
    exporters: (typed: string) => exporters(project.workspace, paths(), typed),
    entriesOf: (folder: string) => (isOnDisk(path) ? entriesOf(resolve(dirname(path), folder)) : []),
  };
  return complete(project.workspace, neighbours, path, offset, prompted);
}

/**
 * In the first seconds of a large project, parsing all of it would hold up the answer. The files that have the typed
 * letters go first, and the rest get their turn at the next keystroke or while the server is idle.
 */
function exporters(workspace: Workspace, all: readonly string[], typed: string): ReturnType<Neighbours["exporters"]> {
  const ready = new Set<string>();
  const parse = (isWanted: (path: string) => boolean): void => {
    const deadline = performance.now() + PATIENCE_MS;
    let count = 0;
    for (const path of all) {
      if (ready.has(path) || !isWanted(path)) continue;
      if (count++ >= ALWAYS_PARSED && performance.now() > deadline) return;
      exportsOf(workspace.module(path));
      ready.add(path);
    }
  };
  parse(() => true);
  if (typed !== "") parse((path) => workspace.text(path)?.toLowerCase().includes(typed.toLowerCase()) === true);
  return { paths: all.filter((path) => ready.has(path)), isAll: ready.size === all.length };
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

function isOrigin(data: unknown): data is Origin {
  return shaped({ path: isString, name: isString, owner: optional(isString), member: optional(isString) })(data);
}
