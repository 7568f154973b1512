import type { Paint } from "../colour.ts";
import { excerptOf, type Excerpt } from "../excerpt.ts";
import { printable } from "../printable.ts";
import type { Format, Problem, Remark, Totals } from "../problem.ts";
import type { SourceFile } from "../source-file.ts";

interface Label extends Excerpt {
  readonly offset: number;
  /** The carets or dashes, and the words after them. */
  readonly underline: string;
}

export function prettyFormat(paint: Paint): Format {
  return { problem: (problem) => `${render(problem, paint).join("\n")}\n\n`, end: summary };
}

function render(problem: Problem, paint: Paint): string[] {
  const { severity, code, message, help } = problem;
  const blocks = new Map<SourceFile, Label[]>();
  let gutter = 0;
  const addLabel = (remark: Remark, underline: (width: number) => string): void => {
    const excerpt = excerptOf(remark);
    const labels = blocks.get(remark.file) ?? [];
    labels.push({ ...excerpt, offset: remark.span.start, underline: underline(excerpt.width) });
    blocks.set(remark.file, labels);
    gutter = Math.max(gutter, String(excerpt.line).length);
  };
  addLabel(problem, (width) => paint(severity, "^".repeat(width)));
  for (const remark of problem.related) {
    addLabel(remark, (width) => paint("frame", `${"-".repeat(width)} ${printable(remark.message)}`));
  }

  const row = (margin: string, rule: string, text: string): string =>
    `${paint("frame", `${margin.padStart(gutter)} ${rule}`)} ${text}`.trimEnd();
  const rows = [paint(severity, `${severity}[${code}]`) + paint("strong", `: ${printable(message)}`)];
  for (const [file, labels] of blocks) {
    rows.push(row("", "┌─", printable(file.describe(labels[0]?.offset ?? 0))));
    let last: Label | undefined;
    for (const label of labels.toSorted((a, b) => a.offset - b.offset)) {
      if (last && label.line > last.line + 1) rows.push(row("", "·", ""));
      if (label.line !== last?.line || label.text !== last.text) rows.push(row(String(label.line), "│", label.text));
      rows.push(row("", "│", " ".repeat(label.indent) + label.underline));
      last = label;
    }
  }
  if (help !== undefined) rows.push(row("", "=", `${paint("help", "help")}: ${printable(help)}`));
  return rows;
}

function summary({ files, errors, warnings }: Totals): string {
  const found = [errors > 0 && counted(errors, "error"), warnings > 0 && counted(warnings, "warning")].filter(Boolean);
  return `Checked ${counted(files, "file")}: ${found.join(" and ") || "no problems"}.\n`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
