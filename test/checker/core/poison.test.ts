import { describe, test } from "vitest";
import { expectMarks, expectQuiet } from "../../support/marks.ts";
import { programs } from "./programs.ts";

const using = (line) => `
    struct Cell { n: i64 }
    fn use() -> Result<i64, str> is pure {
        let bad = missing //~ error undefined_name at \`missing\`
        ${line}
        Ok(1)
    }`;

describe("an operation on the unknown type is silent and gives it again", () => {
  test.each([
    "bad + 1",
    '"s" * bad',
    "-bad",
    "bad.x.y",
    "bad.0",
    "bad[0]",
    "bad(1, 2)",
    "bad.go(fn(x) => x.y)",
    "bad([], None)",
    "bad?",
    "bad or 1",
    "1 |> bad",
    "bad < 1",
    "match bad { Some(v) => v }",
    "abs(bad)",
  ])("%s", (expression) => expectQuiet(using(`let _out = ${expression} //~ _out: ?`)));
});

describe("the unknown type fits everywhere, without a warning", () => {
  test.each([
    "if bad { return bad }",
    "while !bad && bad == 1 {}",
    "for x in bad { x.y }",
    "for (k, v) in bad { k + v }",
    "let _c = Cell { n: bad }",
    "let _t: (i64, [str]) = (bad, [bad])",
    "let _n: i64 = bad",
    "let _r = [bad; bad]",
    'let _s = "{bad}"',
    "let _m = map(bad, fn(x) => x + 1)",
    "let _m = map([1], bad)",
    "let _m = reduce(bad, 0, fn(a, b) => a + b)",
    "let _l = len(bad) + 1",
    "let _k = sort(bad)",
    "bad[0] = 1",
    "defer bad()",
    "match bad { 1 => 1, 1.5 => 2, _ => 3 };",
    "let xs = []; let _y = bad(xs)",
  ])("%s", (statement) => expectQuiet(using(statement)));
});

describe("one mistake, one message", () =>
  programs({
    "the unknown type matches at any depth": `
      fn use() -> Option<[(i64, str)]> {
          let part = (gone, "s") //~ error undefined_name //~ part: (?, str)
          Some([part])
      }
      fn other(f: fn(Gone) -> [Lost]) -> fn(i64) -> [str] { f } //~ error unknown_type at \`Gone\` //~ error unknown_type at \`Lost\``,
    "a broken signature is not blamed on its callers": `
      fn load(from: Pth) -> Dta { from.read() } //~ error unknown_type at \`Pth\` //~ error unknown_type at \`Dta\`
      fn use() -> i64 { load(1).size + load("s") }
      fn count() { load() } //~ error arity`,
    "an unknown result asks for no return": `
      fn load() -> Dta { parse_int("1")?; } //~ error unknown_type`,
    "an unknown payload spoils no pattern": `
      enum Event { Key(Cod), Quit } //~ error unknown_type
      fn a(e: Event) -> i64 { match e { Key(1) => 1, Key(k) => k, Quit => 0 } }
      fn b(e: Event) -> i64 { match e { Key(k) => k } } //~ error non_exhaustive "Quit"`,
    "a method with an unknown type still fits its interface": `
      interface Sized { fn size(self) -> i64 }
      struct Tile {}
      fn Tile.size(self) -> Int { 1 } //~ error unknown_type
      fn use() -> Sized { Tile {} }`,
    "a failed operator gives the unknown type": `
      fn use() -> bool {
          let sum = 1 + true //~ error type_mismatch //~ sum: ?
          sum
      }`,
    "a call to an unknown function may be the one that never returns": `
      fn use(ok: bool) -> i64 {
          if ok { return 1 }
          fial("no") //~ error undefined_name "did you mean \`fail\`"
      }`,
    "a misspelt push leaves the empty list alone": `
      fn use() {
          let xs = []
          psuh(xs, 1) //~ error undefined_name
      }`,
    "an unknown struct's fields are not guessed at": `
      fn use() -> i64 { Gone { items: [], f: fn(x) => x.y }.size } //~ error unknown_type`,
    "a missing argument does not shift the blame": `
      fn pad(text: str, width: i64) {}
      fn use() { pad(3) } //~ error arity`,
  }));

describe("a separate mistake is still reported", () =>
  programs({
    "beside an unknown operand, argument or element": `
      fn pad(text: str, width: i64) {}
      fn use() {
          gone + lost //~ error undefined_name at \`gone\` //~ error undefined_name at \`lost\`
          pad(gone, "s") //~ error undefined_name //~ error type_mismatch at \`"s"\`
          gone.go(!1) //~ error undefined_name //~ error type_mismatch at \`1\`
          gone[lost] //~ error undefined_name at \`gone\` //~ error undefined_name at \`lost\`
          pad("s", 1, lost) //~ error arity //~ error undefined_name
          let _xs: [i64] = [gone, "s"] //~ error undefined_name //~ error type_mismatch at \`"s"\`
          Gone { n: -"s" } //~ error unknown_type //~ error type_mismatch
      }`,
    "under an unknown condition or subject": `
      fn use() -> i64 {
          if gone { return "a" } //~ error undefined_name //~ error type_mismatch
          match gone { _ => "b" } //~ error undefined_name //~ error type_mismatch
      }`,
    "in the known part of a type": `
      fn a(xs: [Gone]) -> i64 { xs } //~ error unknown_type //~ error type_mismatch "found [?]"`,
    "in the body of a duplicate, and in dead code": `
      fn a() {}
      fn a() -> i64 { "s" } //~ error duplicate //~ error type_mismatch
      fn b() -> i64 { return 1; 1 + "s" } //~ error type_mismatch`,
  }));

test("a misspelt use does not leave its variable unused or its file open", () =>
  expectQuiet(`
    fn use() {
        let total = 1
        print("{totl}") //~ error undefined_name "did you mean \`total\`"
        let journal = open("a")
        defer close(jounral) //~ error undefined_name
    }`));

test("a type that is known in spite of the mistake is kept", () =>
  expectMarks(`
    struct Cell { n: i64 }
    fn Cell.text(self) -> str { "" }
    fn use(cell: Cell) {
        let a: [str] = gone //~ error undefined_name //~ a: [str]
        let b = trim(gone) //~ error undefined_name //~ b: str
        let c = cell.text(1) //~ error arity //~ c: str
        let d = Cell {} //~ error missing_field //~ d: Cell
        let e = "{gone}" //~ error undefined_name //~ e: str
        let f = len(true) //~ error type_mismatch //~ f: i64
    }`));
