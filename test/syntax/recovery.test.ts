import { describe, expect, test } from "vitest";
import { programs } from "../checker/core/programs.ts";
import { errorsIn } from "../support/project.ts";

const LATER = "\nfn later() -> str { 0 }";

/** `‸` stands where something is missing. The mistake in the next item shows that checking went on. */
function expectGap(marked, words) {
  const text = marked.replace("‸", "") + LATER;
  const errors = errorsIn(text);
  expect(errors.map(({ code, span }) => [code, span.start])).toEqual([
    ["syntax", marked.indexOf("‸")],
    ["type_mismatch", text.lastIndexOf("0")],
  ]);
  expect(errors[0].message).toContain(words);
}

describe("what is missing is one error, at the end of the token before it", () => {
  test.each([
    ["let v = 1 +‸ ", "expected"],
    ["let v = (1 + 2‸", "`)`"],
    ["let v = [1, 2‸", "`]`"],
    ["let v = abs(1‸", "`)` to close this call"],
    ["let v = max(1‸ 2)", "`,`"],
    ["let v = [1][0‸", "`]`"],
    ["let v‸ 1", "`=`"],
    ["let‸ = 1", "name"],
    ["let v:‸ = 1", "type"],
    ["let v = 1 |>‸", "expected"],
    ['let v = parse_int("1") or‸', "expected"],
    ["let v = fn(n: i64) =>‸", "expected"],
    ["for i‸ 0..2 {}", "`in`"],
    ["for i in‸ {}", "expected"],
    ["if‸ {}", "expected"],
    ["while true‸", "`{`"],
    ["if true {} else‸", "`{`"],
    ["match 1 { _‸ 2 }", "`=>`"],
    ["match 1 { _ =>‸ }", "expected"],
    ["defer‸", "expected"],
  ])("%s", (line, words) => expectGap(`fn use() {\n    ${line}\n    let next = 1\n}`, words));

  test.each([
    ["struct‸ { n: i64 }", "name"],
    ["fn use(n‸ i64) {}", "`:`"],
    ["fn use(n: i64‸ {}", "`)`"],
    ["fn use(n: i64‸ m: i64) {}", "`,`"],
    ['fn use() ->‸ {\n    print("s")\n}', "type"],
    ["fn use()‸ i64 { 1 }", "`->`"],
    ["fn use()‸", "`{`"],
    ["fn use‸ {}", "`(`"],
    ["fn use(o: Option<i64‸) {}", "`>`"],
    ["struct Cell { n:‸ }", "type"],
    ["struct Cell { n: i64‸", "`}`"],
    ["enum Coin { Heads‸ Tails }", "`,`"],
    ["enum Coin { Heads(i64‸ }", "`)`"],
    ["interface Named {\n    fn name(self) -> str‸", "`}`"],
    ["const SIZE =‸", "expected"],
    ["type Count =‸", "type"],
  ])("%s", expectGap);
});

describe("an item in column 0 closes every open block with one error", () => {
  test.each([
    "fn next() {}",
    "struct Next {}",
    "enum Next {}",
    "interface Next {}",
    "type Next = i64",
    "const NEXT = 1",
    "pub fn next() {}",
    "/// Documented.\nfn next() {}",
  ])("%s", (item) =>
    expectGap(
      `fn use(n: i64) {\n    while true {\n        match n {\n            _ => {\n                abs(n)‸\n${item}`,
      "`}`",
    ),
  );
});

programs({
  "each statement keyword closes an open bracket": `
    fn use(ok: bool) -> i64 {
        abs(1 //~ error syntax
        let a = [1, 2 //~ error syntax
        while ok {
            max(1, abs(2 //~ error syntax
            defer print(1) //~ error type_mismatch
        }
        len([1, //~ error syntax
        for i in 0..len(a) { i } //~ i: i64
        abs(1 //~ error syntax
        return "s" //~ error type_mismatch
    }`,
  "a line end closes a string and its interpolations with one error": `
    fn use(n: i64) -> i64 {
        print("open) //~ error syntax
        let a = "sum {n + //~ error syntax
        let b = "a {abs(len("b {n //~ error syntax
        print("{n") //~ error syntax
        return a + b == gone //~ error undefined_name
    }`,
  "a broken let still declares its name": `
    fn use() -> i64 {
        let a: str = //~ error syntax
        let b //~ error syntax
        let mut c: = 1 //~ error syntax
        let d = 1 $ 2 //~ error syntax at \`$\`
        c = b + d
        return a //~ error type_mismatch "found str"
    }`,
  "a broken parameter, field, variant or item still declares its name": `
    struct Cell { n: , label: str } //~ error syntax
    enum Move { Stay, Step(i64 } //~ error syntax
    const SIZE = //~ error syntax
    type Count = //~ error syntax
    fn half(n:) -> i64 { n / 2 } //~ error syntax
    fn use(c: Count) -> Move {
        let cell = Cell { n: half(SIZE), label: 1 } //~ error type_mismatch at \`1\`
        if cell.n > c { Step(1) } else { Stay }
    }`,
  "a function cut off in its signature can still be called": `
    fn pad(text: str, //~ error syntax
    fn use() { pad("s", 1) }`,
  "a struct cut off in its fields lacks none": `
    struct Cell { n: i64, //~ error syntax
    fn use(cell: Cell) -> i64 { cell.n }`,
  "what stands before the break is checked": `
    fn use() {
        let a: str = 1 //~ error type_mismatch
        max(gone, //~ error undefined_name //~ error syntax
    }`,
  "a broken arm leaves the other arms, and asks for no more": `
    fn use(o: Option<i64>) -> i64 {
        match o {
            Some( => 1, //~ error syntax
            None => "s", //~ error type_mismatch
        }
    }`,
  "a broken last line is not also a missing return": `
    fn use(n: i64) -> i64 {
        let m = n * //~ error syntax
    }`,
  "an item inside a function is one error, and its uses are none": `
    fn a() -> i64 {
        fn inner(n: i64) -> i64 { n } //~ error syntax "top level"
        inner(1)
    }
    fn b() {
        struct Inner { n: i64 } //~ error syntax "top level"
        let _v = Inner { n: 1 }
    }`,
  "a stray closer is one error": `
    fn a() { abs(1)) } //~ error syntax
    fn b() {}
    } //~ error syntax
    fn c() -> str { 1 } //~ error type_mismatch`,
  "a missing inner brace is one error": `
    fn use(n: i64) -> i64 {
        if n > 0 {
            return 1
        return 2
    } //~ error syntax`,
  "an unclosed interface does not swallow a function": `
    interface Named {
        fn name(self) -> str //~ error syntax
    fn use(n: Named) -> i64 { n.name() } //~ error type_mismatch`,
});

describe("a habit from another language is one error", () => {
  test.each([
    "n++",
    "let v = n > 0 ? 1 : 2",
    "let v = n as f64",
    "let v = Option::Some(n)",
    "let v = |x| x + 1",
    "let v = &n",
    "if n = 1 {}",
    "if n === 1 {}",
    "if n > 0 and n < 9 {}",
    "var v = 1",
    "const v = 1",
    "/* note */",
    "# note",
    'println!("s")',
    "for (let i = 0; i < n; i += 1) {}",
  ])("%s", (line) =>
    expect(errorsIn(`fn use(n: i64) {\n    ${line}\n}`).map(({ message }) => message)).toHaveLength(1),
  );
});

programs({
  "a list of types may be broken over lines in any way": `
    type Pair<
        A,
        B,
    > = (A, B)
    type Flat = Pair<
    str,
    i64>
    fn f(v: any, p: Flat) -> bool { let ok = v is {}
        ok && p.1 > 0 }`,
  "a lambda with a written parameter is a two-way predicate inside a predicate": `
    fn texts(v: readonly [any]) -> v is readonly [str] is pure { all(v, fn(x: any) => x is str) }`,
  "a gap in the first place of a list is one error": `
    fn f() -> f64 { min(, 1.5) } //~ error syntax`,
});
