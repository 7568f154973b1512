// A file with no statements runs its `main`, so that name has a use that no code shows.
import type { Module } from "../../workspace/module.ts";
import type { FileEdits } from "../../text/edits.ts";
import { WorkspaceSymbol } from "../../workspace/symbol.ts";
import type { Workspace } from "../../workspace/workspace.ts";

/** The edited files that start at a function named `main`, be it their own or an imported one. */
export function startingAtMain(workspace: Workspace, edits: FileEdits): string[] {
  return [...edits.keys()].filter((path) => startsAtMain(workspace.module(path)));
}

function startsAtMain(file: Module): boolean {
  const main = file.lookup("main");
  const hasStatements = file.script.item().node.body.statements.length > 0;
  return !hasStatements && main instanceof WorkspaceSymbol && main.kind === "function";
}
