import { printable } from "../printable.ts";
import type { Format, Problem } from "../problem.ts";

/** Workflow commands, which GitHub Actions shows as annotations. */
export function githubFormat(): Format {
  return { problem: annotation, end: () => "" };
}

function annotation({ file, span, severity, code, message, help, related }: Problem): string {
  const start = file.pointAt(span.start);
  const end = file.pointAt(span.end);
  // An annotation has columns only when it stays on one line, and its last column is inclusive.
  const columns = start.line === end.line && { col: start.column, endColumn: Math.max(start.column, end.column - 1) };
  const properties = Object.entries({ file: file.name, line: start.line, endLine: end.line, ...columns, title: code })
    .map(([name, value]) => `${name}=${escape(String(value), /[%:,]/g)}`)
    .join(",");
  const lines = [
    message,
    ...related.map((remark) => `${remark.file.describe(remark.span.start)}: ${remark.message}`),
    ...(help === undefined ? [] : [`help: ${help}`]),
  ];
  return `::${severity} ${properties}::${lines.map((line) => escape(line, /%/g)).join("%0A")}\n`;
}

function escape(text: string, reserved: RegExp): string {
  return printable(text).replace(reserved, (character) => encodeURIComponent(character));
}
