import { describe, expect, test } from "vitest";
import { hover } from "../../server/src/ide/hover.ts";
import { programs } from "../checker/core/programs.ts";
import { dedent } from "../support/marks.ts";
import { MAIN, projectOf } from "../support/project.ts";

/** The hover at `‸`, with the text that it spans. */
function hoverAt(marked) {
  const source = dedent(marked);
  const text = source.replace("‸", "");
  const found = hover(projectOf(text).workspace, MAIN, source.indexOf("‸"));
  return found && { ...found, spanned: text.slice(found.span.start, found.span.end) };
}

describe("every kind of name", () =>
  programs({
    "variables, where they are declared and where they are used": `
      const LIMIT = 1.5 //~ hover LIMIT "LIMIT: f64"
      let top = [true] //~ top: [bool; 1]
      fn use(words: [str]) { //~ words: [str]
          let mut (count, label) = (0, "s") //~ count: i64 //~ label: str
          count += 1 //~ count: i64
          for (at, word) in enumerate(words) {} //~ at: i64 //~ word: str
          match parse_float("1") { Some(x) => 1, rest => 2 } //~ x: f64 //~ rest: None
          map(words, fn(each) => 1) //~ each: str
          LIMIT //~ hover LIMIT "LIMIT: f64"
      }`,
    "fields, in a declaration, a literal, a read and a store": `
      struct Cell { weight: f64 } //~ weight: f64
      fn Cell.copy(self) { //~ self: Cell
          let mut cell = Cell { weight: 1.0 } //~ weight: f64
          cell.weight = 2.0 //~ weight: f64 //~ cell: Cell
          let record = { size: 1 } //~ size: i64
          record.size //~ size: i64
          (1, "s").1 //~ 1: str
      }`,
    "types, wherever they are named": `
      struct Cell { n: i64 } //~ hover Cell "struct Cell { n: i64 }"
      enum Coin { Heads } //~ hover Coin "enum Coin { Heads }"
      interface Named { fn name(self) -> str } //~ hover name "fn name(self) -> str"
      type Cells = [Cell] //~ hover Cell "struct Cell" //~ hover Cells "type Cells = [Cell]"
      fn Cell.new() -> Option<Named> { None } //~ hover Cell "struct Cell" //~ hover Named "interface Named" //~ hover Option "enum Option<T>"
      fn use<T extends Named>(v: T) { //~ hover T "T extends Named"
          Cell.new() //~ hover Cell "struct Cell" //~ hover new "fn Cell.new() -> Option<Named>"
          Cell { n: 1 } //~ hover Cell "struct Cell"
          Coin.Heads //~ hover Coin "enum Coin"
          v.name() //~ hover name "fn name(self) -> str"
      }`,
    "variants, declared, built and matched": `
      enum Move { Step(i64, str) } //~ hover Step "Move.Step(i64, str)"
      fn use() {
          let m = Step(1, "s") //~ hover Step "Move.Step(i64, str)"
          match m { Move.Step(_, _) => 1 } //~ hover Step "Move.Step(i64, str)" //~ hover Move "enum Move"
      }`,
    "functions, called, passed and piped into": `
      fn pad(text: str, width: i64 = 4) -> str { text }
      fn use() {
          "s" |> pad //~ hover pad "fn pad(text: str, width: i64 = 4) -> str"
          map([1.5], sqrt) //~ hover sqrt "fn sqrt(x: f64) -> f64" //~ hover map "fn map<T, U>("
          abs(1.5) //~ hover abs "fn abs(x: f64) -> f64"
          abs(1) //~ hover abs "fn abs(x: i64) -> i64"
      }`,
    "imported names": `
      import { area as size } from "./shapes.qala" //~ hover area "fn area() -> f64" //~ hover size "The area."
      import * as shapes from "./shapes.qala"
      size() + shapes.area() //~ hover size "fn area() -> f64" //~ hover shapes "shapes.qala" //~ hover area "The area."
      //-- shapes.qala
      /// The area.
      pub fn area() -> f64 { 1.0 }`,
    "names inside interpolations": `
      struct Cell { n: i64 }
      fn use(cell: Cell, v: str | None) -> str {
          "🦀 {cell.n} {if v { "<{upper(v)}>" } else { "" }}" //~ cell: Cell //~ n: i64 //~ v: str //~ hover upper "fn upper"
      }`,
  }));

describe("where a hover is", () => {
  test.each(["‸total", "to‸tal", "total‸"])("%s spans the whole name", (name) =>
    expect(hoverAt("let total = 1\nabs(" + name + ")")).toMatchObject({ spanned: "total", code: "total: i64" }),
  );

  test.each(["l‸et n = 1", "let n = 1 // ‸n", 'let n = "a ‸n"', "let n = 1 ‸ + 2", "‸"])("%s has none", (text) =>
    expect(hoverAt(text)).toBeUndefined(),
  );
});

describe("documentation", () => {
  programs({
    "of items, fields, variants and methods": `
      /// A square of the board.
      struct Cell {
          /// Counted from the *top*.
          row: i64,
      }
      enum Coin {
          /// The side with the face.
          Heads,
      }
      interface Named {
          /// What to call it.
          fn name(self) -> str
      }
      /// The cell below.
      fn Cell.down(self) {}
      /// Rows on the board.
      const ROWS = 8
      fn use(cell: Cell, n: Named) { //~ hover Cell "A square of the board."
          cell.row + ROWS //~ hover row "Counted from the *top*." //~ hover ROWS "Rows on the board."
          Cell { row: 1 }.down() //~ hover row "Counted from" //~ hover down "The cell below."
          Heads //~ hover Heads "The side with the face."
          n.name() //~ hover name "What to call it."
          trim("s") //~ hover trim "white space"
      }`,
  });

  test("a run of lines keeps its Markdown", () =>
    expect(hoverAt("/// First.\n///\n/// - a\n///   - b\nfn ‸f() is pure {}").notes).toEqual(["First.\n\n- a\n  - b"]));

  test.each(["// Plain.\n", "/// Apart.\n\n", "/// Another's.\nfn g() {}\n", "fn g() {} /// Trailing.\n"])(
    "%j documents nothing below it",
    (above) => expect(hoverAt(above + "fn ‸f() is pure {}").notes).toEqual([]),
  );
});

describe("effects", () => {
  test("written ones are shown as written", () =>
    expect(hoverAt("fn ‸f() is io {}")).toMatchObject({ code: "fn f() is io", notes: [] }));

  test("inferred ones say so", () =>
    expect(hoverAt("fn ‸f() { g() }\nfn g() { assert(true) }")).toMatchObject({
      code: "fn f() is panic",
      notes: ["Its effects are inferred."],
    }));
});

describe("why a name is narrowed", () => {
  programs({
    "a test that held or failed": `
      fn use(v: i64 | str) {
          if v is str {
              v //~ hover v "declared \`i64 | str\`, narrowed by \`v is str\` on line 2"
              return
          }
          v //~ hover v "narrowed by \`v is str\` on line 2 being false"
      }`,
    "a test of a field": `
      type Job = { state: "done", code: i64 } | { state: "queued" }
      struct User { mail: str | None }

      fn use(job: Job, user: User) {
          if job.state == "done" { job } //~ hover job "declared \`Job\`, narrowed by \`job.state == "done"\` on line 5"
          if user.mail { user.mail } //~ hover mail "declared \`str | None\`, narrowed by \`user.mail\` on line 6"
      }`,
    "an arm, an assertion or an assignment": `
      fn use(a: i64 | str, b: i64 | str) {
          match a { is i64 => a, _ => 0 } //~ hover a "the arm \`is i64\` on line 2"
          assert(b is str)
          b //~ hover b "b is str"
          let mut c: i64 | str = 1
          c = "s"
          c //~ hover c "\`c = "s"\` on line 6"
      }`,
  });

  test("nothing is said once the branches have joined", () =>
    expect(hoverAt("fn use(v: i64 | str) {\n    if v is str {}\n    ‸v\n}")).toMatchObject({
      code: "v: i64 | str",
      notes: [],
    }));
});

describe("broken code", () =>
  programs({
    "on the line of a syntax error": `
      struct Cell { n: i64 }
      fn use(cell: Cell, text: str) {
          max(cell.n, //~ error syntax //~ n: i64 //~ hover max "fn max"
          let a = cell. //~ error syntax //~ cell: Cell //~ a: ?
          let b = "open {text //~ error syntax //~ text: str
          if len(text) > { text } //~ error syntax //~ text: str
      }`,
    "in a function that is never closed": `
      fn use(v: str | None) {
          if v != None {
              v //~ error syntax //~ v: str`,
    "on unknown names, in bad calls and in dead code": `
      fn use(n: i64) {
          gone(n) //~ error undefined_name //~ gone: ? //~ n: i64
          trim("s", n) //~ error arity //~ n: i64 //~ hover trim "fn trim"
          return
          n //~ n: i64
      }`,
    "on a broken signature": `
      fn pad(text: Txet, width: i64) {} //~ error unknown_type //~ hover pad "fn pad(text: ?, width: i64)"`,
  }));
