import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { realDisk } from "../host/real-disk.ts";
import { rewriteFile } from "../host/rewrite-file.ts";
import { exampleOf, examplesBetween, type Example } from "../ide/rewriting/examples.ts";
import { learn as ruleFor } from "../ide/rewriting/learning.ts";
import { rewrite as rewriteMatches } from "../ide/rewriting/rewrite.ts";
import { describeMistake, parseRewrite } from "../ide/rewriting/template.ts";
import { applyEdits } from "../text/edits.ts";
import { cannotRead, counted, finished, refuse, remark, SearchedFiles } from "./searched-files.ts";
import { print, Status } from "./terminal.ts";
import { unifiedDiff } from "./unified-diff.ts";

export interface RewriteOptions {
  readonly pattern: string;
  readonly replacement: string;
  readonly paths: readonly string[];
  readonly write: boolean;
}

export function rewrite({ pattern, replacement, paths, write }: RewriteOptions): Status {
  const rule = parseRewrite(pattern, replacement);
  if ("problem" in rule) return refuse(describeMistake(rule));
  const files = SearchedFiles.open(paths, rule.pattern);
  if (typeof files === "string") return refuse(files);
  const { edits, rewritten, skipped } = finished(rewriteMatches(files.workspace, files.paths, files.project(), rule));
  let unwritten = 0;
  for (const [path, own] of edits) {
    const { name, text } = files.at(path);
    const changed = applyEdits(text, own);
    const diff = unifiedDiff(path, text, changed, process.stdout.isTTY);
    const problem = write ? rewriteFile(path, text, changed) : undefined;
    if (problem === undefined) print(diff);
    else {
      files.fail(`cannot write ${name}: ${problem}`);
      unwritten++;
    }
  }
  for (const { path, span, reason } of skipped) remark(`${files.at(path).describe(span.start)}: skipped: ${reason}`);
  const counts = [
    `${write ? "Rewrote" : "Would rewrite"} ${counted(rewritten, "match")} in ${counted(edits.size, "file")}`,
  ];
  if (unwritten > 0) counts.push(`but ${counted(unwritten, "file")} could not be written`);
  if (skipped.length > 0) counts.push(`skipped ${skipped.length}`);
  remark(`${counts.join(", ")}.${write || edits.size === 0 ? "" : " Add --write to change the files."}`);
  return files.status;
}

/** The operands are pairs of code before and after an edit. */
export function learn(operands: readonly string[], write: boolean): Status {
  if (write) return refuse("`--write` does not go with `--learn`, which only prints a rule");
  if (operands.length % 2 !== 0) return refuse("`--learn` needs an AFTER for each BEFORE; see `qala-ls --help`");
  let examples: Example[] = [];
  for (let index = 0; index < operands.length; index += 2) {
    const [before = "", after = ""] = operands.slice(index);
    const found = examplesIn(before, after);
    if (typeof found === "string") return refuse(found);
    examples = examples.concat(found);
  }
  const rule = ruleFor(examples);
  if (typeof rule === "string") return refuse(`no rule explains the examples: ${rule}`);
  // JSON leaves some characters bare that a terminal would obey.
  const escape = (text: string): string =>
    text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  print(`${JSON.stringify(rule, undefined, 2).replace(/(?!\n)[\p{C}\p{Zl}\p{Zp}]/gu, escape)}\n`);
  return Status.clean;
}

function examplesIn(before: string, after: string): Example | Example[] | string {
  const isFile = (operand: string): boolean => existsSync(operand) || /^[\w./\\-]+\.qala$/.test(operand);
  if (!isFile(before) && !isFile(after)) return exampleOf(before, after);
  const [old, changed] = [realDisk.read(resolve(before)), realDisk.read(resolve(after))];
  if ("problem" in old) return cannotRead({ name: before, ...old });
  if ("problem" in changed) return cannotRead({ name: after, ...changed });
  return examplesBetween({ name: before, ...old }, { name: after, ...changed });
}
