import { describe, expect, test } from "vitest";
import { expectMarks, expectQuiet } from "../support/marks.ts";
import { errorsIn } from "../support/project.ts";

describe("a line that is cut short is one error on that line, and the next line is still checked", () => {
  const lines = [
    "if",
    "if n",
    "if n >",
    "while n",
    "for",
    "for i",
    "for i in",
    "for i in 0..",
    "let v:",
    "let v: [",
    "let z: Option",
  ];
  const more = [
    "let q = P {",
    "let q = P { x: 1",
    "let q = P { x: 1, y: abs(n",
    "match Some(n) { Some(",
    "let w = map([1], fn)",
    "if n > 0 { println(",
  ];
  test.each([...lines, ...more])("%s", (line) =>
    expectMarks(`
      struct P { x: i64, y: i64 }
      fn f(n: i64) {
          ${line} //~ error syntax
          let _s: i64 = "s" //~ error type_mismatch
      }
    `),
  );
  test.each(lines)("%s, above a call", (line) =>
    expectMarks(`
      fn f(n: i64) {
          ${line} //~ error syntax
          println(7) //~ error type_mismatch
      }
    `),
  );
});

test("an unfinished arm or field does not take in the next one", () =>
  expectMarks(`
    struct P {
        a: //~ error syntax "expected a type"
        b: i64,
    }
    fn f(o: Option<i64>, p: P) -> i64 {
        match o {
            Some(x) => //~ error syntax "expected an expression after \`=>\`"
            None => p.b, //~ b: i64
        }
    }
  `));

test("an unfinished let does not take in an assignment", () =>
  expectMarks(`
    fn f() {
        let mut m = 1
        let x = //~ error syntax
        m = "s" //~ error type_mismatch
    }
  `));

test("a reserved word is reported where it is declared, or where it is not found", () =>
  expectMarks(`
    fn f() {
        let io = 1 //~ error syntax "reserved word"
        println("{io}")
        panic("no") //~ error syntax "reserved word" //~ help "fail"
    }
  `));

test("a misspelt keyword still declares its name", () =>
  expectMarks(`
    func twice(n: i64) -> i64 { n * 2 } //~ error syntax "write \`fn\`"
    fn f() -> i64 {
        lte x = twice(1) //~ error syntax "did you mean \`let\`"
        x
    }
  `));

test("a name that is being retyped excuses its uses, and one that is yet to be typed excuses nothing", () =>
  expectMarks(`
    fn (n: i64) -> i64 => n
    fn f(: i64) -> i64 { count + count } //~ error syntax
    fn g() { gone() } //~ error undefined_name
    fn //~ error syntax
  `));

test("a bad token, or a broken arm, hides no other mistake", () =>
  expectMarks(`
    enum D { N, S, W }
    fn f() -> i64 { //~ error missing_return
        println("a\\q"); //~ error syntax
    }
    fn g(d: D) -> i64 {
        match d { //~ error non_exhaustive "W"
            N => 1 +, //~ error syntax
            S => 2,
        }
    }
  `));

test("a test with an error excuses what it would have narrowed, until its branches meet", () =>
  expectMarks(`
    fn f(v: i64 | str) -> i64 {
        if is_txt(v) { len(v) } //~ error undefined_name
        v + 1 //~ error type_mismatch
    }
  `));

test("an annotation that gives a list its type is not redundant", () =>
  expectQuiet(`
    let a = []
    let b: [i64] = a
    println("{b}")
  `));

test("a long ring of structs is one error", () => {
  const ring = Array.from({ length: 500 }, (_, n) => `struct S${n} { next: S${(n + 1) % 500} }`).join("\n");
  expect(errorsIn(ring).map(({ code }) => code)).toEqual(["recursive_type"]);
});

test.each(["(", "{", "[", "`"])("a stray %s before an item does not make its uses errors", (sign) => {
  const errors = errorsIn(`${sign}fn base(n: i64) -> i64 { n }\nfn one() => base(1)\nfn two() => base(other)`);
  expect(errors.filter(({ code }) => code !== "syntax").map(({ message }) => message)).toEqual(["cannot find `other`"]);
});
