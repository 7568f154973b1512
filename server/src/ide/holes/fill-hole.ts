// The quick fixes for a hole: what the search finds, as far as the checker and the examples agree with it.
import { replace } from "../../text/edits.ts";
import type { Module } from "../../workspace/module.ts";
import type { Steps } from "../editing/trials.ts";
import type { Fix, FixProvider, Problem } from "../fixes/fix.ts";
import { importsOf } from "./grammar/habits.ts";
import { holeAt } from "./hole.ts";
import { search } from "./search/search.ts";
import { narrowedParts } from "./variables.ts";

const MAX_OFFERS = 5;
const MAX_TITLE = 80;

/** The answers for one file's holes, by offset, and the texts that they rest on. */
interface Memory {
  readonly texts: readonly string[];
  readonly fixes: Map<number, readonly Fix[]>;
}

/** Editors ask at every move of the cursor. A query would not do, since each trial counts as an edit. */
const memories = new WeakMap<Module, Memory>();

export const fillHole: FixProvider = {
  codes: ["hole"],
  *propose(problem) {
    const { fixes } = memoryOf(problem.site.file);
    const { start } = problem.diagnostic.span;
    const known = fixes.get(start) ?? (yield* fillings(problem));
    fixes.set(start, known);
    return known;
  },
};

function memoryOf(file: Module): Memory {
  const files = new Set([file]);
  for (const one of files) for (const imported of importsOf(one)) files.add(imported);
  const texts = [...files].flatMap((one) => [one.path, one.problem() ?? one.source().text]);
  const known = memories.get(file);
  if (known?.texts.length === texts.length && known.texts.every((text, index) => text === texts[index])) return known;
  const fresh = { texts, fixes: new Map() };
  memories.set(file, fresh);
  return fresh;
}

function* fillings({ site, diagnostic, trials }: Problem): Steps<Fix[]> {
  const bare = holeAt(site.unit, site.span);
  if (!bare) return [];
  const hole = { ...bare, variables: [...bare.variables, ...narrowedParts(site.workspace, bare)] };
  const codes = yield* search(hole, site.workspace.diagnostics(site.file.path));
  const fixes: Fix[] = [];
  for (const code of codes) {
    const edits = [replace(diagnostic.span, code)];
    const { newErrors } = yield* trials.of(edits);
    if (newErrors.length === 0 && fixes.push({ title: titleOf(code), edits }) === MAX_OFFERS) break;
  }
  return fixes;
}

function titleOf(code: string): string {
  const characters = [...code];
  return `Fill with \`${characters.length > MAX_TITLE ? `${characters.slice(0, MAX_TITLE).join("")}…` : code}\``;
}
