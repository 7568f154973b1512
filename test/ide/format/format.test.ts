import { describe, expect, test } from "vitest";
import { format } from "../../../server/src/ide/format/format.ts";
import { SourceFile } from "../../../server/src/syntax/source-file.ts";
import { applyEdits } from "../../../server/src/text/edits.ts";
import { formatted } from "./formatted.ts";

const formatting = (text) => format(new SourceFile(text));

describe("whole files", () => {
  test.each([
    ["", ""],
    [" \n\n;\n", ""],
    ["\n\n  // alone  \n\n", "// alone\n"],
    ["#!/bin/qala  ", "#!/bin/qala\n"],
    ["#!/bin/qala\n\n\nfn f( ) {}", "#!/bin/qala\n\nfn f() {}\n"],
    ["#!/bin/qala\n\n\nf( )", "#!/bin/qala\n\nf()\n"],
    ["\uFEFF\nf( )", "\uFEFFf()\n"],
    ["\uFEFFfn f( ) {}", "\uFEFFfn f() {}\n"],
    ["fn f() { // c\r\n\ta;b }", "fn f() { // c\r\n    a\r\n    b\r\n}\r\n"],
    ["a\rb;c", "a\rb\rc\r"],
    ["a\r\nb\nc\r", "a\r\nb\r\nc\r\n"],
    ["// a\u2028b\nc", "// a\u2028b\nc\n"],
  ])("%j", (text, expected) => expect(formatted(text)).toBe(expected));
});

describe("syntax errors", () => {
  test("an item with one is untouched and reported, and the others are formatted", () => {
    const text = "fn a( ) {}\nfn b( ) {\n  let x =  \n}\nfn c( ) {}\n";
    expect(formatted(text)).toBe("fn a() {}\nfn b( ) {\n  let x =  \n}\nfn c() {}\n");
    const at = text.indexOf("=") + 1;
    expect(formatting(text).errors).toMatchObject([
      { span: { start: at, end: at }, message: "expected an expression after `=`" },
    ]);
  });

  test("so is an item on the same line", () => expect(formatted("fn a( ) {} g(")).toBe("fn a( ) {} g("));

  test("a `;` that holds broken code off stays", () => {
    expect(formatted("const A=1;\n|> f\n")).toBe("const A = 1;\n|> f\n");
    expect(formatted("const A=1\nf(\n")).toBe("const A = 1\nf(\n");
  });
});

describe("the check of the output", () => {
  test.each([
    ["another tree", "fn f() { a\n(b) }\n", "its meaning would change"],
    ["a lost value", "fn f() { a(b); }\n", "its meaning would change"],
    ["a syntax error", "fn f() { a(b), }\n", "its meaning would change"],
    ["a new comment", "fn f() { a(b) } // c\n", "more than the layout would change"],
  ])("leaves the item alone if the printer gives %s", (_, wrong, reason) => {
    const print = ({ start }) => (start === 0 ? wrong : "fn g() {}\n");
    const text = "fn f() { a( b ) }\nfn g( ) {}\n";
    const { edits, failures } = format(new SourceFile(text), undefined, print);
    expect(applyEdits(text, edits)).toBe("fn f() { a( b ) }\nfn g() {}\n");
    expect(failures).toEqual([{ at: 0, reason }]);
  });
});

test("edits touch only the layout that changes", () => {
  expect(formatting("fn f() {\r\n  a+b;  \r\n\r\n\r\n    c\r\n}\r\n").edits).toEqual([
    { start: 12, end: 12, text: "  " },
    { start: 13, end: 13, text: " " },
    { start: 14, end: 14, text: " " },
    { start: 15, end: 18, text: "" },
    { start: 22, end: 24, text: "" },
  ]);
});

describe("a range", () => {
  function inRange(marked) {
    const range = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
    return formatted(marked.replace(/[«»]/g, ""), range);
  }

  test("changes the lines that it touches and no others", () => {
    expect(inRange("fn f( ) {\na+1;\nb«+1;\nc»+1;\nd+1\n}\nf( )")).toBe(
      "fn f( ) {\na+1;\n    b + 1\n    c + 1\nd+1\n}\nf( )",
    );
    expect(inRange("a+1\n«b+1\n»c+1")).toBe("a+1\nb + 1\nc+1");
    expect(inRange("a+1\nb+1\n«»c+1")).toBe("a+1\nb+1\nc + 1\n");
  });

  test("grows to its item if its own edits would break the code", () => {
    expect(inRange("fn f( ) { g(\na // c\n«, b») }\nfn g( ) {}\n")).toBe(
      "fn f() {\n    g(\n        a, // c\n        b,\n    )\n}\nfn g( ) {}\n",
    );
  });
});

const LONG = 10_000;
test.each([
  ["a sum", `x${"+x".repeat(LONG)}`, `x${"\n    + x".repeat(LONG)}`],
  ["a pipeline", `x${"|>f(x)".repeat(LONG)}`, `x${"\n    |> f(x)".repeat(LONG)}`],
  ["method calls", `x${".m()".repeat(LONG)}`, `x${"\n    .m()".repeat(LONG)}`],
  ["indices", `x${" [0]?".repeat(LONG)}`, `x${"[0]?".repeat(LONG)}`],
  ["keys of a type", `type T=\n    A${" [K]".repeat(90)}`, `type T =\n    A${"[K]".repeat(90)}`],
  ["branches", `if a{b}${"else if a{b}".repeat(LONG)}`, `if a {\n    b\n}${" else if a {\n    b\n}".repeat(LONG)}`],
  ["the deepest nesting", `${"( ".repeat(99)}a${" )".repeat(99)}`, `${"(".repeat(99)}a${")".repeat(99)}`],
])("no length is too much for the stack: %s", (_, text, expected) => {
  expect(formatted(text) === `${expected}\n`).toBe(true);
});
