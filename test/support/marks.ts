// A test shows a program and its answers together. A mark speaks of the line that it stands on:
//
//   //~ error CODE at `TEXT` "WORDS"    an error starts here; it spans TEXT, and its message has WORDS
//   //~ warning CODE …, //~ hint CODE …  the same for the other severities
//   //~ help "WORDS"                    the help of the diagnostic marked just before
//   //~ related `TEXT` "WORDS"          one of its related locations
//   //~ NAME: TYPE                      the hover of the last NAME on the line, exactly
//   //~ hover NAME "WORDS"              that hover has WORDS
//   //-- lib/a.qala                     on a line of its own, starts another file
//
// `at` and the words are optional. An unmarked error fails the test, and so does an unmarked warning or hint in a
// program that marks one, or is checked with `expectQuiet`.
import { expect } from "vitest";
import { hover } from "../../server/src/ide/hover.ts";
import { LineMap } from "../../server/src/text/line-map.ts";
import { MAIN, projectOf } from "./project.ts";

/** Items in column 0 matter to recovery, so the indentation of the test is taken off. */
export function dedent(text) {
  const lines = text.replace(/^\n/, "").trimEnd().split("\n");
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => /^ */.exec(line)[0].length));
  return lines.map((line) => line.slice(indent)).join("\n");
}

function readFiles(source) {
  const files = [{ path: MAIN, lines: [], marks: [] }];
  for (const line of dedent(source).split("\n")) {
    if (line.startsWith("//-- ")) {
      files.push({ path: `/${line.slice(5)}`, lines: [], marks: [] });
      continue;
    }
    const [code, ...marks] = line.split(/\s*\/\/~ /);
    const file = files.at(-1);
    file.marks.push(...marks.map((mark) => ({ line: file.lines.length, mark })));
    file.lines.push(code);
  }
  return files.map((file) => ({ ...file, text: file.lines.join("\n") }));
}

function failuresIn(workspace, { path, text, lines, marks }, strict) {
  const map = new LineMap(text);
  const textOf = (span, of = path) => workspace.text(of).slice(span.start, span.end);
  const lineOf = ({ span }) => map.positionAt(span.start).line;
  const hoverOf = (name, line) => {
    const column = [...lines[line].matchAll(new RegExp(`\\b${name}\\b`, "g"))].at(-1)?.index;
    return column === undefined ? undefined : hover(workspace, path, map.lineSpan(line).start + column);
  };
  const unmatched = [...workspace.diagnostics(path)];
  const failures = [];
  let last;
  for (const { line, mark } of marks) {
    const check = (holds, found) => holds || failures.push(`${path}:${line + 1}: wanted ${mark}; found ${found}`);
    let match;
    if ((match = /^(error|warning|hint) (\w+)(?: at `(.*?)`(?= "|$))?(?: "(.*)")?$/.exec(mark))) {
      const [, severity, code, spanned, words = ""] = match;
      const fits = (one) => one.severity === severity && one.code === code && lineOf(one) === line;
      last = unmatched.find(
        (one) => fits(one) && one.message.includes(words) && (spanned ?? textOf(one.span)) === textOf(one.span),
      );
      if (check(last !== undefined, "none") === true) unmatched.splice(unmatched.indexOf(last), 1);
    } else if ((match = /^help "(.*)"$/.exec(mark))) check(last?.help?.includes(match[1]), last?.help);
    else if ((match = /^related `(.*?)`(?: "(.*)")?$/.exec(mark))) {
      const related = (last?.related ?? []).map((one) => [textOf(one.span, one.path), one.message]);
      check(
        related.some(([spanned, message]) => spanned === match[1] && message.includes(match[2] ?? "")),
        JSON.stringify(related),
      );
    } else if ((match = /^hover (\w+) "(.*)"$/.exec(mark))) {
      const found = hoverOf(match[1], line);
      const whole = found && [found.code, ...found.notes].join("\n");
      check(whole?.includes(match[2]), whole);
    } else if ((match = /^(\w+)\??: /.exec(mark))) {
      const found = hoverOf(match[1], line)?.code;
      check(found === mark, found);
    } else failures.push(`${path}:${line + 1}: unreadable mark ${mark}`);
  }
  for (const one of unmatched.filter(({ severity }) => strict.has(severity))) {
    failures.push(
      `${path}:${lineOf(one) + 1}: unexpected ${one.severity} ${one.code} at \`${textOf(one.span)}\` "${one.message}"`,
    );
  }
  return failures;
}

/** How the answers differ from the marks. */
export function failuresOf(source, severities = []) {
  const files = readFiles(source);
  const { workspace } = projectOf(Object.fromEntries(files.map(({ path, text }) => [path, text])));
  const marked = files.flatMap(({ marks }) => marks.map(({ mark }) => mark.split(" ")[0]));
  return files.flatMap((file) => failuresIn(workspace, file, new Set(["error", ...severities, ...marked])));
}

export function expectMarks(source) {
  expect(failuresOf(source)).toEqual([]);
}

export function expectQuiet(source) {
  expect(failuresOf(source, ["warning"])).toEqual([]);
}
