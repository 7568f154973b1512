// The two comments that are more than text: `/// example: e`, and `// qala: allow(…)`.
import { WARNING_CODES } from "../../workspace/settings/settings.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { bestFirst, NEAR, type Completion, type Completions } from "./candidate.ts";
import { cursorAt, type Cursor } from "./cursor.ts";

const EXAMPLE_LABEL = /^[ \t]*\/\/\/[ \t]*example:/;
const OPEN_ALLOWANCE = /^[ \t]*\/\/\s*qala:\s*allow\((?=([\w\s,-]*)$)/;

function lineUpTo(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && !"\r\n".includes(text.charAt(start - 1))) start--;
  return text.slice(start, offset);
}

/** The line is read as the parser reads it: as a constant, whose heading lies over the label. */
export function cursorInExample(text: string, offset: number): Cursor | undefined {
  const line = lineUpTo(text, offset);
  const label = EXAMPLE_LABEL.exec(line)?.[0];
  if (label === undefined) return undefined;
  const start = offset - line.length;
  const heading = `${"const x".padEnd(label.length - 1)}=`;
  return cursorAt(text.slice(0, start) + heading + text.slice(start + label.length), offset);
}

/** Between the parentheses of `allow`: the codes that are not listed yet, those of the line below first. */
export function codesToAllow(workspace: Workspace, path: string, offset: number): Completions | undefined {
  const { text } = workspace.module(path).source();
  const before = OPEN_ALLOWANCE.exec(lineUpTo(text, offset))?.[1]?.split(/[\s,]/);
  if (!before) return undefined;
  const rest = /([\w-]*)([^)\r\n]*)[^\r\n]*(?:(?:\r\n?|\n)[ \t]*\/\/[^\r\n]*)*(?:(?:\r\n?|\n)[^\r\n]*)?/y;
  rest.lastIndex = offset;
  const [reach = "", tail = "", after = ""] = rest.exec(text) ?? [];
  const span = { start: offset - (before.pop() ?? "").length, end: offset + tail.length };
  const listed = new Set([...before, ...after.split(/[\s,]/)]);
  const below = workspace
    .diagnosticsWithRules(path)
    .filter(({ span: { start } }) => offset < start && start <= offset + reach.length);
  const rules = workspace.settings.of(path).rules.map(({ name }) => name.text);
  const items = [...new Set([...WARNING_CODES, ...rules])]
    .filter((code) => !listed.has(code))
    .map((code): Completion => {
      const detail = below.find((one) => one.code === code)?.message;
      return { label: code, kind: "literal", near: NEAR.file, fits: detail !== undefined, detail };
    });
  return { items: bestFirst(items), span };
}
