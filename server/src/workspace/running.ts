import { Machine, type Options } from "../runtime/machine.ts";
import { unhandled } from "../runtime/operations.ts";
import type { Outcome } from "../runtime/source.ts";
import { ERR, Variant } from "../runtime/values.ts";
import { PROGRAM, sourceOf } from "./evaluation.ts";
import { ImportUnit } from "./import-unit.ts";
import type { Module } from "./module.ts";
import { WorkspaceSymbol } from "./symbol.ts";
import type { Unit } from "./unit.ts";

/** The file, and all that it imports by any route. */
export function filesOfProgram(file: Module): Module[] {
  const files = new Set([file]);
  for (const importer of files) {
    for (const unit of importer.units()) {
      const target = unit instanceof ImportUnit ? unit.readableTarget() : undefined;
      if (target) files.add(target);
    }
  }
  return [...files];
}

/** The file's statements, or else its `main`, or why there is neither, worded for a user. */
export function entryOf(file: Module): Unit | { readonly problem: string } {
  const main = file.lookup("main");
  if (file.script.item().node.body.statements.length > 0 || file.layout().declarers.length === 0) return file.script;
  if (!(main instanceof WorkspaceSymbol) || main.kind !== "function")
    return { problem: "it has no statements and no `fn main`" };
  return main.signature().type.required === 0
    ? main
    : { problem: "its `main` takes parameters; a program reads its arguments with `args()`" };
}

/** Runs a program that has no errors. */
export function run(entry: Unit, options: Options): Outcome {
  const machine = new Machine(PROGRAM, options);
  return machine.attempt(() => {
    const source = sourceOf(entry);
    const { node } = source.item;
    if (node.kind !== "script" && node.kind !== "function") throw new Error("only statements and functions run");
    const result = machine.routine(source, node)(0);
    if (node.kind === "script" || !(result instanceof Variant) || result.tag !== ERR) return null;
    const fault = unhandled(result);
    fault.trace.push({ within: "main", locate: () => source.locate(node.name) });
    throw fault;
  });
}
