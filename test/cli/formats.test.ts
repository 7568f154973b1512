import { describe, expect, test } from "vitest";
import { choosePaint } from "../../server/src/cli/colour.ts";
import { githubFormat } from "../../server/src/cli/formats/github.ts";
import { jsonFormat } from "../../server/src/cli/formats/json.ts";
import { prettyFormat } from "../../server/src/cli/formats/pretty.ts";
import { shortFormat } from "../../server/src/cli/formats/short.ts";
import { SourceFile } from "../../server/src/cli/source-file.ts";

function remark(file, words, message) {
  const start = file.text.indexOf(words);
  return { file, span: { start, end: start + words.length }, message };
}

function problem(file, words, rest = {}) {
  return { ...remark(file, words, "wrong"), severity: "error", code: "some_code", related: [], ...rest };
}

const inFile = (text) => new SourceFile("a.qala", text);
const plain = prettyFormat(choosePaint(false, {}));
const rows = (shown) => plain.problem(shown).trimEnd().split("\n");

describe("pretty", () => {
  test("related places are shown in the order of the file, with help last", () => {
    const file = inFile(`first\n${"\n".repeat(7)}    refresh(users)\n    len(nick)\n`);
    const related = [
      remark(file, "refresh(users)", "lost here"),
      remark(new SourceFile("lib/b.qala", "fn g() {}"), "g", "declared here"),
      remark(file, "first", "far away"),
      remark(file, "len", "same line"),
    ];
    expect(rows(problem(file, "nick", { related, help: "copy it" }))).toEqual([
      "error[some_code]: wrong",
      "   ┌─ a.qala:10:9",
      " 1 │ first",
      "   │ ----- far away",
      "   ·",
      " 9 │     refresh(users)",
      "   │     -------------- lost here",
      "10 │     len(nick)",
      "   │     --- same line",
      "   │         ^^^^",
      "   ┌─ lib/b.qala:1:4",
      " 1 │ fn g() {}",
      "   │    - declared here",
      "   = help: copy it",
    ]);
  });

  test("carets line up after tabs, wide characters and accents", () => {
    expect(rows(problem(inFile("\t漢😀e\u0301 字x"), "字x")).slice(2)).toEqual([
      "1 │     漢😀e\u0301 字x",
      `  │ ${" ".repeat(4 + 2 + 2 + 1 + 1)}^^^`,
    ]);
  });

  test("a span of several lines is underlined on its first, and an empty one has a caret", () => {
    const file = inFile("a {\r\n}");
    expect(rows(problem(file, "{\r\n}")).slice(2)).toEqual(["1 │ a {", "  │   ^"]);
    expect(rows(problem(file, "", { span: { start: 6, end: 6 } })).slice(2)).toEqual(["2 │ }", "  │  ^"]);
  });

  test("a huge line is cut around the span, between whole characters", () => {
    const file = inFile(`${"😀".repeat(50_000)} bad${"😀".repeat(50_000)}`);
    expect(rows(problem(file, "bad")).slice(1)).toEqual([
      "  ┌─ a.qala:1:50002",
      `1 │ …${"😀".repeat(20)} bad${"😀".repeat(58)}…`,
      `  │ ${" ".repeat(42)}^^^`,
    ]);
    expect(rows(problem(file, file.text)).at(-1)).toBe(`  │ ${"^".repeat(160)}`);
  });

  test("control characters are escaped wherever they come from", () => {
    const file = new SourceFile("\x07.qala", "\x1b[2J\u202e x");
    expect(rows(problem(file, "x", { message: "a\nb", help: "\x9b" }))).toEqual([
      "error[some_code]: a\\u{A}b",
      "  ┌─ \\u{7}.qala:1:7",
      "1 │ \\u{1B}[2J\\u{202E} x",
      "  │                   ^",
      "  = help: \\u{9B}",
    ]);
  });

  test("the summary counts", () => {
    expect(plain.end({ files: 3, errors: 2, warnings: 1 })).toBe("Checked 3 files: 2 errors and 1 warning.\n");
    expect(plain.end({ files: 1, errors: 0, warnings: 2 })).toBe("Checked 1 file: 2 warnings.\n");
  });

  test.each([
    [true, {}, true],
    [true, { NO_COLOR: "" }, true],
    [true, { NO_COLOR: "1" }, false],
    [true, { TERM: "dumb" }, false],
    [true, { FORCE_COLOR: "0" }, false],
    [false, {}, false],
  ])("terminal: %s, environment: %j, colour: %s", (isTerminal, env, coloured) => {
    expect(choosePaint(isTerminal, env)("strong", "a")).toBe(coloured ? "\x1b[1ma\x1b[0m" : "a");
  });
});

test("short is one line, with columns in code points", () => {
  const shown = problem(inFile("😀\n😀é x"), "x", { severity: "warning", message: "a\nb", help: "unseen" });
  expect(shortFormat().problem(shown)).toBe("a.qala:2:4: warning[some_code]: a\\u{A}b\n");
});

test("github escapes what would end a property or start a command", () => {
  const file = new SourceFile("a,b:%.qala", "one two\nthree");
  const rest = { message: "5%\n::stop", help: "mend it", related: [remark(file, "one", "see")] };
  expect(githubFormat().problem(problem(file, "two", rest))).toBe(
    "::error file=a%2Cb%3A%25.qala,line=1,endLine=1,col=5,endColumn=7,title=some_code::" +
      "5%25\\u{A}::stop%0Aa,b:%25.qala:1:1: see%0Ahelp: mend it\n",
  );
  expect(githubFormat().problem(problem(inFile("a\nb"), "a\nb"))).toBe(
    "::error file=a.qala,line=1,endLine=2,title=some_code::wrong\n",
  );
});

test("json is one document that keeps the text as it is", () => {
  const file = inFile("one 😀\ntwo");
  const format = jsonFormat();
  const summary = { files: 1, errors: 1, warnings: 0 };
  const output =
    format.problem(problem(file, "😀", { message: "\x1b\x9b", related: [remark(file, "two", "see")] })) +
    format.end(summary);
  expect(output).toMatch(/^\P{Cc}+\n$/u);
  expect(JSON.parse(output)).toEqual({
    diagnostics: [
      {
        severity: "error",
        code: "some_code",
        file: "a.qala",
        start: { line: 1, column: 5 },
        end: { line: 1, column: 6 },
        message: "\x1b\x9b",
        help: null,
        related: [{ file: "a.qala", start: { line: 2, column: 1 }, end: { line: 2, column: 4 }, message: "see" }],
      },
    ],
    summary,
  });
});
