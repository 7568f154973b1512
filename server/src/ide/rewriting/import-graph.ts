import type { Module } from "../../workspace/module.ts";

function importsOf(file: Module): Module[] {
  return file.table().imports.flatMap(({ unit }) => unit.readableTarget() ?? []);
}

/** The file and all that it imports, directly or not. Nearer ones come first. */
export function reachedFrom(file: Module): Set<Module> {
  const files = new Set([file]);
  for (const next of files) for (const imported of importsOf(next)) files.add(imported);
  return files;
}

/** The changed files, and those of `all` that import one of them, directly or not. */
export function affectedBy(changed: readonly Module[], all: readonly Module[]): Set<Module> {
  const importers = new Map(all.map((file) => [file, new Array<Module>()]));
  for (const file of importers.keys()) {
    for (const imported of importsOf(file)) {
      if (!importers.has(imported)) importers.set(imported, []);
      importers.get(imported)?.push(file);
    }
  }
  const affected = new Set(changed);
  for (const file of affected) for (const importer of importers.get(file) ?? []) affected.add(importer);
  return affected;
}
