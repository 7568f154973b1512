import { readdirSync, readFileSync } from "node:fs";
import { MAIN } from "./project.ts";

export const ROOT = new URL("../../", import.meta.url);

export const read = (path) => readFileSync(new URL(path, ROOT), "utf8");

export const filesIn = (folder, ending) =>
  readdirSync(new URL(folder, ROOT), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => folder + name);

export function blocksIn(markdown) {
  return [...markdown.matchAll(/^( *)```qala\n(.*?)^\1```$/gms)].map(({ 1: indent, 2: code, index }) => ({
    line: markdown.slice(0, index).split("\n").length,
    code: code.replace(new RegExp(`^${indent}`, "gm"), ""),
  }));
}

/** A line `// file: name.qala` starts another file. */
export function filesOf(block) {
  const [first, ...rest] = block.split(/^\/\/ file: (\S+)\n/m);
  const files = { [MAIN]: first };
  for (let at = 0; at < rest.length; at += 2) files[`/${rest[at]}`] = rest[at + 1];
  return files;
}
