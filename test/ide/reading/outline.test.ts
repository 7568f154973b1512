import { describe, expect, test } from "vitest";
import { documentSymbols } from "../../../server/src/ide/document-symbols.ts";
import { entryPoint } from "../../../server/src/ide/entry-point.ts";
import { folds } from "../../../server/src/ide/folding.ts";
import { importLinks } from "../../../server/src/ide/import-links.ts";
import { selectionRanges } from "../../../server/src/ide/selection-ranges.ts";
import { MAX_FOUND, workspaceSymbols } from "../../../server/src/ide/workspace-symbols.ts";
import { SourceFile } from "../../../server/src/syntax/source-file.ts";
import { applyEdits, insert } from "../../../server/src/text/edits.ts";
import { fixture } from "../../support/cursor.ts";
import { dedent } from "../../support/marks.ts";
import { finish } from "./show.ts";

describe("folding", () => {
  /** What is between `‹` and `›` can be hidden, and nothing else. Gives the kinds. */
  function expectFolds(marked) {
    const source = new SourceFile(dedent(marked).replace(/[‹›]/g, ""));
    const edits = folds(source).flatMap(({ start, end }) => [insert(start, "‹"), insert(end, "›")]);
    expect(applyEdits(source.text, edits)).toBe(dedent(marked));
    return folds(source).map(({ kind }) => kind);
  }

  test("brackets over several lines fold, and so does what goes on without any", () => {
    expectFolds(`
      type Id =‹
          | i64
          | str›
      fn f(‹
          a: i64,
      ›) {‹
          if a > 0 {‹
              println("{ [ ")
          ›} else { f(1) }
          [1]‹
              |> reverse›
      ›}`);
  });

  test("imports, runs of comments and regions have their kinds", () => {
    const kinds = expectFolds(`
      import { a } from "./a.qala"‹
      import { b } from "./b.qala"›
      // region Shapes‹
      /// One,‹
      /// two.›
      struct A {} // not
      // a run
      struct B {}
      // endregion›
      // endregion`);
    expect(kinds).toEqual(["imports", "region", "comment"]);
  });

  test("indentation says which bracket is missing", () => {
    expectFolds(`
      fn f() {‹
          if true {‹
              g(1,
              let a = "open›
          let b = 2
      ›}
      fn g() {‹
          1›`);
  });
});

describe("expanding a selection", () => {
  function steps(marked) {
    const { workspace, path, offset } = fixture(marked);
    const source = workspace.module(path).source();
    return selectionRanges(source, [offset])[0].map(({ start, end }) => source.text.slice(start, end));
  }

  test("goes from a word through an interpolation to the item, its documentation and the file", () => {
    const item = 'fn f() { g(1, "a {p.na$0me + b}") }';
    const plain = item.replace("$0", "");
    expect(steps(`/// Doc.\n${item}\nfn g() {}`)).toEqual([
      "name",
      "p.name",
      "p.name + b",
      "{p.name + b}",
      "a {p.name + b}",
      '"a {p.name + b}"',
      '1, "a {p.name + b}"',
      '(1, "a {p.name + b}")',
      'g(1, "a {p.name + b}")',
      '{ g(1, "a {p.name + b}") }',
      plain,
      `/// Doc.\n${plain}`,
      `/// Doc.\n${plain}\nfn g() {}\n`,
    ]);
  });

  test.each([
    ["fn f(a: i64, b$0: str = c) {}", ["b", "b: str = c", "a: i64, b: str = c"]],
    ["enum E { A, B$0(i64, str) }", ["B", "B(i64, str)", "A, B(i64, str)"]],
    ["let p = P { x: 1$0, y: 2 }", ["1", "x: 1", "x: 1, y: 2"]],
    ["xs |> ma$0p(f) |> len", ["map", "map(f)", "xs |> map(f)"]],
    ["let n = a $0* b + c", ["a * b", "a * b + c", "let n = a * b + c"]],
    ["// un ca$0fé\n// noir\n\nf()", ["café", "// un café", "// un café\n// noir"]],
    ["fn f() {\n    g(a, b$0\n}", ["b", "a, b", "(a, b"]],
  ])("%s", (marked, expected) => expect(steps(marked).slice(0, 3)).toEqual(expected));

  test("an empty file and an endless chain both have an answer", () => {
    expect(selectionRanges(new SourceFile(""), [0])).toEqual([[{ start: 0, end: 0 }]]);
    const [chain] = selectionRanges(new SourceFile(`a${" + a".repeat(20_000)}`), [0]);
    expect([chain.length, chain[1], chain.at(-1)]).toEqual([200, { start: 0, end: 5 }, { start: 0, end: 80_001 }]);
  });
});

describe("the outline", () => {
  const lines = (entries, indent = "") =>
    entries.flatMap(({ kind, name, detail, children }) => [
      `${indent}${kind} ${name} ${detail}`.trimEnd(),
      ...lines(children, "  "),
    ]);
  const outline = (text) => lines(documentSymbols(new SourceFile(dedent(text))));

  test("has items, their members and the script's variables, with what is written of each", () => {
    expect(
      outline(`
        import { a } from "./a.qala"
        struct Point { x: f64 }
        let (low, high) = (1, 2)
        fn Point.shift<T>(
            self, // the point
            by: f64,
        ) -> Point is pure => self
        enum Shape { Dot, Circle(Point, f64) }
        interface Sized { fn size(self) -> i64 }
        type User = { name: str }
        type Id =
            | i64
            | str
        const LIMIT: i64 = 1
        let count = 0
        fn main() { let inner = 1 }`),
    ).toEqual([
      "struct Point",
      "  field x f64",
      "variable low",
      "variable high",
      "method Point.shift <T>(self, by: f64) -> Point is pure",
      "enum Shape",
      "  variant Dot",
      "  variant Circle (Point, f64)",
      "interface Sized",
      "  method size (self) -> i64",
      "alias User",
      "  field name str",
      "alias Id i64 | str",
      "const LIMIT i64",
      "variable count",
      "function main ()",
    ]);
  });

  test("leaves out only what has no name yet", () => {
    expect(outline("fn \nstruct P { x: \nfn P.\nfn f(a: ")).toEqual(["struct P", "  field x", "function f (a:"]);
  });
});

describe("searching the workspace", () => {
  const { workspace, paths } = fixture(`
    fn parse_line() {}
    fn pipeline() {}
    fn spline() {}
    fn lines_of() {}
    fn lion_mane() {}
    let line_count = 1
    //-- lib/shapes.qala
    struct Line { length: f64, line: i64 }
    fn Line.split(self) {}`);
  const search = (query) => finish(workspaceSymbols(workspace, paths, query));
  const names = (query) => search(query).map(({ name }) => name);

  test("the whole name comes before its start, a word, a part and scattered letters", () => {
    expect(names("line")).toEqual([
      "line",
      "Line",
      "lines_of",
      "parse_line",
      "spline",
      "pipeline",
      "lion_mane",
      "Line.split",
    ]);
  });

  test("initials come before letters that merely occur", () => {
    expect(names("pl")).toEqual(["parse_line", "spline", "Line.split", "pipeline"]);
  });

  test("a dot asks for a member of a type, which is found in its own file", () => {
    expect(search("li.len")).toMatchObject([
      {
        name: "Line.length",
        kind: "field",
        container: "Line",
        path: "/lib/shapes.qala",
        nameSpan: { start: 14, end: 20 },
      },
    ]);
  });

  test("no query gives everything, and one that is no name gives nothing", () => {
    expect(names("")).toHaveLength(9);
    expect([names("(["), names("😀")]).toEqual([[], []]);
  });

  test("the best is kept however many fit", () => {
    const many = Array.from({ length: 2000 }, (_, index) => `fn item${index}() {}`).join("\n");
    const large = fixture(`${many}\n//-- last.qala\nfn item() {}`);
    const found = finish(workspaceSymbols(large.workspace, large.paths, "item"));
    expect([found.length, found[0].name, found[1].name]).toEqual([MAX_FOUND, "item", "item0"]);
  });
});

test("the path of an import is a link if the file can be read", () => {
  const { workspace, path } = fixture(`
    import { a } from "./lib/a.qala"
    import * as gone from "./gone.qala"
    import * as bare from "lib/a.qala"
    import { } from "./lib/../lib/a.qala"
    import { b } from "./lib/a.qala
    //-- lib/a.qala
    pub fn a() {}`);
  const links = importLinks(workspace.module(path));
  expect(links.map(({ span, target }) => [workspace.text(path).slice(span.start, span.end), target])).toEqual([
    ["./lib/a.qala", "/lib/a.qala"],
    ["./lib/../lib/a.qala", "/lib/a.qala"],
  ]);
});

test.each([
  ["at `main`", "/// Doc.\npub fn $0main() {}\n// the end\n"],
  ["at the first statement, whatever `main` there is", "fn main() {}\n// first\n$0main()\nfn f() {}\nf()"],
  ["at `main` while an item is being typed", "fn $0main() {}\nstru"],
  ["nowhere in a library", "struct P {}\nfn P.main() {}\nconst main = 1"],
])("a run starts %s", (_, marked) => {
  expect(entryPoint(new SourceFile(marked.replace("$0", "")))?.start ?? -1).toBe(marked.indexOf("$0"));
});
