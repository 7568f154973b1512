// Mending imports when files or folders move.
import { replace, type Edit, type FileEdits } from "../../text/edits.ts";
import { displayLiteral } from "../../types/display.ts";
import { importPath } from "../../workspace/import-paths.ts";
import type { Module } from "../../workspace/module.ts";
import { locate } from "../../workspace/unit.ts";
import { filesOf, importGraph, importsOf, type Scope, type Search } from "../navigation/search.ts";

/** Of a file or a folder. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

/** The edits to make before the moves, so they name each file by its old path. */
export function* mendImports(scope: Scope, moves: readonly Move[]): Search<FileEdits> {
  const all = new Map<string, Edit[]>();
  const innermostFirst = moves.toSorted((a, b) => b.from.length - a.from.length);
  for (const file of (yield* importGraph(yield* filesOf(scope))).keys()) {
    const edits = editsIn(file, (path) => movedPath(path, innermostFirst));
    if (edits.length > 0) all.set(file.path, edits);
    yield;
  }
  return all;
}

function editsIn(file: Module, moved: (path: string) => string | undefined): Edit[] {
  const importer = moved(file.path) ?? file.path;
  return importsOf(file).flatMap((unit) => {
    const { from } = unit.item().node;
    const target = unit.readableTarget();
    // An import that leads nowhere may be what the move is meant to repair.
    if (!from || !target) return [];
    // The path as written comes first, so that one through a link stays so.
    const written = resolveAsWritten(file.path, from.value);
    const destination = slashed(moved(written) ?? moved(target.path) ?? written);
    if (resolveAsWritten(importer, from.value) === destination) return [];
    return [replace(locate(unit, from), displayLiteral(importPath(importer, destination)))];
  });
}

const slashed = (path: string): string => path.replaceAll("\\", "/");

function movedPath(path: string, moves: readonly Move[]): string | undefined {
  const move = moves.find(({ from }) => `${slashed(path)}/`.startsWith(`${slashed(from)}/`));
  return move && move.to + path.slice(move.from.length);
}

/** Without asking the disk, on which the file may not be yet. */
function resolveAsWritten(importer: string, relative: string): string {
  const parts = slashed(importer).split("/").slice(0, -1);
  for (const part of slashed(relative).split("/")) {
    if (part === "..") parts.splice(Math.max(1, parts.length - 1));
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}
