import { describe, expect, test } from "vitest";
import { programs } from "../checker/core/programs.ts";
import { expectMarks } from "../support/marks.ts";
import { errorsIn } from "../support/project.ts";

const errorsAt = (text) => errorsIn(text).map(({ code, span }) => [code, text.slice(span.start, span.end)]);
const holding = (literal) => `fn use() {\n    let value = ${literal}\n}`;

describe("names", () => {
  const reserved = `fn let mut if else while for in return break continue defer match struct enum interface comptime
    is pure io alloc panic or true false i64 f64 bool str byte void`.split(/\s+/);
  const contextual =
    "type const pub import from as declare readonly any never implies asserts extends keyof typeof infer";

  test.each(reserved)("%s is reserved, but may name a field", (word) => {
    expect(errorsAt(`fn use(${word}: i64) {}`)).toEqual([["syntax", word]]);
    expectMarks(`struct Row { ${word}: i64 }\nfn use() -> i64 { Row { ${word}: 1 }.${word} }`);
  });

  test.each([...contextual.split(" "), "_x9", "iffy", "b", "selfish"])("%s is an ordinary name", (word) =>
    expectMarks(`
      fn ${word}(n: i64) -> i64 { n }
      fn use() -> i64 {
          let mut ${word} = ${word}(1)
          ${word} = ${word} * 2
          ${word} //~ ${word}: i64
      }`),
  );

  test.each(["café", "größe", "名前"])("%s is not ASCII, which is one error", (name) =>
    expect(errorsIn(`fn use() {\n    let ${name} = 1\n}`).map(({ code }) => code)).toEqual(["syntax"]),
  );
});

describe("literals", () => {
  const valid = {
    i64: ["0", "12_345_6", "0xdead_BEEF", "0b1_0", "9223372036854775807", "-9223372036854775808", "0x7FFFFFFFFFFFFFFF"],
    f64: ["0.25", "4e2", "2.5e-7", "2.5E+7", "1_0.0_1"],
    byte: ["b'z'", "b' '", "b'\"'", "b'{'", "b'\\t'", "b'\\r'", "b'\\0'", "b'\\\\'", "b'\\''"],
    str: ['""', '"\\n\\t\\r\\0\\\\\\""', '"\\{x\\}"', '"a } b"', '"\\u{41}\\u{10FFFF}"', '"// text"', '"ünï 🦀"'],
  };
  for (const [type, literals] of Object.entries(valid)) {
    test.each(literals)(`%s has the type ${type}`, (literal) =>
      expectMarks(`let value = ${literal} //~ value: ${type}`),
    );
  }

  test.each([
    ...["7__7", "7_", "0x", "0x_1", "0xFG", "0b12", "12px", "1e", "1.5x", "1_.5", "1e999"],
    ...["9223372036854775808", "0x8000000000000000", "b''", "b'ab'", "b'é'", "b'\\q'"],
  ])("%s is one error", (literal) => expect(errorsAt(holding(literal))).toEqual([["syntax", literal]]));

  test.each(["3.", ".5", "'a'", "b'a", '"{}"', '"{1 +}"', '"{1 2}"'])("%s is not a literal", (literal) =>
    expect(errorsIn(holding(literal)).map(({ code }) => code)).toEqual(["syntax"]),
  );

  test.each(["\\a", "\\'", "\\u{}", "\\u{110000}", "\\u{D800}", "\\u{xyz}"])("%s is not an escape", (escape) =>
    expect(errorsAt(holding(`"a${escape}z"`))).toEqual([["syntax", escape]]),
  );

  programs({
    "an interpolation holds any expression": `
      struct Cell { n: i64 }
      fn use(n: i64) -> str {
          "{if n > 0 { "+{"{n}"}" } else { "}" }} {Cell { n: n }.n} {match n { _ => b'}' }} {b'"'}" //~ n: i64
      }`,
    "an escaped brace interpolates nothing": `
      let _a = "\\{gone}"
      let _b = "\\\\{gone}" //~ error undefined_name at \`gone\``,
  });
});

describe("comments and the first line", () => {
  programs({
    "a comment runs to the end of its line": `
      fn use() -> i64 { // } " {
          1 + // one
          /// two
          2
      } //`,
    "a first line for the shell is ignored": `
      #!/usr/bin/env qala-ls "
      let n = 1 //~ n: i64`,
    "on any other line it is an error": `
      let n = 1
      #!/usr/bin/env qala-ls //~ error syntax`,
  });

  test.each(["\n", "\r\n", "\r"])("%j ends a line", (end) =>
    expect(errorsAt(["\uFEFF// note", "let a = 1", "let b = a", "gone"].join(end))).toEqual([
      ["undefined_name", "gone"],
    ]),
  );
});

describe("line breaks", () =>
  programs({
    "a semicolon is needed only between two statements on a line": `
      fn use(ok: bool) {
          let a = 1; let b = 2;
          if ok { print("a") } print("b")
          let c = { 1 } let d = 2
          let e = 1 let f = 2 //~ error syntax
      }`,
    "an expression or a type goes on over a line break": `
      struct Cell { n: i64 }
      fn use(cell: Cell, ok: bool)
          -> i64
          is pure
      {
          let a:
              i64
              | str =
              1
          let b = cell
              .n
              * 2
              - 1
              |> abs
          let c = ok
              && b > 0
          if c { 1 }
          else { parse_int("1")
              or 2 }
      }`,
    "a bracket or a tight minus starts a new statement": `
      fn a(n: i64) -> [i64] {
          let m = n
          [m]
      }
      fn b(n: i64) -> i64 {
          let f = b
          (n + 1) * 2
      }
      fn c(s: str, x: f64) -> f64 {
          let t = s
          -x
      }`,
    "or a new arm": `
      fn a(n: i64) -> i64 {
          match n {
              0 => { n }
              -1 => { 2 }
              _ => 3
          }
      }
      fn b(t: (i64, bool)) -> i64 {
          match t {
              (0, _) => { 1 }
              (n, _) => { n }
          }
      }`,
    "the value of a return starts on its line": `
      fn a() {
          return
          1 //~ warning unreachable_code
      }`,
    "so does the name after a dot": `
      struct Cell { n: i64 }
      fn a(cell: Cell, n: i64) -> i64 {
          cell. //~ error syntax
          n
      }`,
    "and the brace of a struct literal": `
      fn a(n: i64) -> { n: i64 } {
          let m = n
          { n: m }
      }`,
  }));
