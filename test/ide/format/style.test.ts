import { describe, expect, test } from "vitest";
import { errorsOf, formatted, treeOf, unchecked } from "./formatted.ts";

/** Without the line break that opens a template, and with one at the end. */
const lines = (text) => `${text.replace(/^\n/, "")}\n`;

function expectFormat(input, output) {
  expect(errorsOf(input)).toEqual([]);
  expect(unchecked(input)).toBe(lines(output));
  expect(formatted(input)).toBe(lines(output));
  expect(unchecked(lines(output))).toBe(lines(output));
  expect(treeOf(lines(output))).toBe(treeOf(input));
}

const expectKept = (text) => expectFormat(lines(text), text);
const [A, B, C] = ["a", "b", "c"].map((letter) => letter.repeat(36));

describe("spaces", () => {
  test.each([
    [
      "pub  fn P . m < T extends  str > ( self , n:i64=1 )->T is panic ,alloc{ n }",
      "pub fn P.m<T extends str>(self, n: i64 = 1) -> T is panic, alloc { n }",
    ],
    ["declare fn f(x:any)->implies x is[i64]is pure", "declare fn f(x: any) -> implies x is [i64] is pure"],
    [
      'import{a,b as c,}from"./u.qala";import*as u from"./u.qala"',
      'import { a, b as c } from "./u.qala"\nimport * as u from "./u.qala"',
    ],
    ["struct P{x:i64,}enum E{A(i64,str),B}struct U{\n}", "struct P { x: i64 }\nenum E { A(i64, str), B }\nstruct U {}"],
    ["interface I{fn a(self)fn b()->str}", "interface I { fn a(self), fn b() -> str }"],
    ["const N:Option<i64>=- 1", "const N: Option<i64> = -1"],
    ["let(a,_)=( 1 , [ : ] , ( 2, ) , [0;n] , [ k:v ] )", "let (a, _) = (1, [:], (2,), [0; n], [k: v])"],
    ["x [ 0 ] . y+=! a . b ( ) ?*( 1 .. n )", "x[0].y += !a.b()? * (1..n)"],
    ["f({..p,x:1},P{},fn(x)=>x|>g|>h()or 0)", "f({ ..p, x: 1 }, P {}, fn(x) => x |> g |> h() or 0)"],
    ["match x{(A|B)if a=>{},- 1=>2,_ is T=>3}", "match x { (A | B) if a => {}, -1 => 2, _ is T => 3 }"],
    [
      "type T=|(fn(x:A)->B)|{a?:[str;2],..}&readonly[K:V]",
      "type T = (fn(x: A) -> B) | { a?: [str; 2], .. } & readonly [K: V]",
    ],
    ["type M<T>={[K in keyof T]-?:T[K]}", "type M<T> = { [K in keyof T]-?: T[K] }"],
    ["type E<T>=T extends[infer U]?(U)[K]:typeof a . b", "type E<T> = T extends [infer U] ? (U)[K] : typeof a.b"],
  ])("%s", expectFormat);

  test("literals and strings keep their spelling", () => {
    expectKept(String.raw`let all = (0xFf, 1_000, 1.50e+3, b'\n', "a  \u{1F600} { x+1 } { f( "}" ) } // text")`);
  });
});

describe("lines that were chosen stay", () => {
  test("bodies on one line or on several", () => {
    expectKept("fn a() { 1 }\nfn b() {\n    if x { 1 } else { 2 }\n}\nfn c() => 3");
  });

  test("two statements never share a line, and branches break together", () => {
    expectFormat("if a { b(); c() } else { d() }", "if a {\n    b()\n    c()\n} else {\n    d()\n}");
  });

  test("a list or a chain with one break in it gets them all", () => {
    expectFormat("f(a,\nb)", "f(\n    a,\n    b,\n)");
    expectFormat("let y = x |> f |>\ng(1)", "let y = x\n    |> f\n    |> g(1)");
    expectFormat("type T = A\n| B", "type T =\n    | A\n    | B");
    expectKept("let y = xs.first()\n    .second()\n    .third");
  });

  test("rows of numbers", () => expectKept("let m = [\n    1, 0,\n    0, -1,\n]"));

  test("an argument or an operand of several lines", () => {
    expectKept('join([\n    "a",\n], "")');
    expectKept("let n = xs |> map(fn(x) {\n    x\n})");
    expectKept("let n = [\n    a,\n] |> len");
  });

  test("single blank lines, except just inside brackets and at the ends of the file", () => {
    expectFormat(
      "\n\nfn f() {\n\n  a\n\n\n  b\n\n}\n\n\n\nenum E {\n\nA,\n\n\nB\n\n}\nfn g() {}\n\n\n",
      "fn f() {\n    a\n\n    b\n}\n\nenum E {\n    A,\n\n    B,\n}\nfn g() {}",
    );
  });

  test("an arm with a block and a method of an interface have no comma", () => {
    expectFormat("match x {\nA => { 1 },\nB => 2 }", "match x {\n    A => { 1 }\n    B => 2,\n}");
    expectFormat("interface I {\nfn a(),\nfn b(), }", "interface I {\n    fn a()\n    fn b()\n}");
  });
});

describe("a line longer than 100 columns", () => {
  test("the limit is exact, and a wide character counts twice", () => {
    const call = (text) => `f("${text}", x)`;
    expectKept(call("a".repeat(92)));
    expectFormat(call("a".repeat(93)), `f(\n    "${"a".repeat(93)}",\n    x,\n)`);
    expectFormat(call("😀".repeat(47)), `f(\n    "${"😀".repeat(47)}",\n    x,\n)`);
  });

  test("type parameters break as any list does", () => {
    expect(unchecked(`fn f<${A}, ${B}, ${C}>() {}`)).toBe(`fn f<\n    ${A},\n    ${B},\n    ${C},\n>() {}\n`);
  });

  test.each([
    ["parameters before the result", `fn f(\n    ${A}: A,\n    ${B}: B,\n) -> Result<str, str> is io {\n    1\n}`],
    ["operators", `let x = ${A} * 2\n    + ${B}\n    - ${C}`],
    ["a condition", `if ${A}\n    && ${B}\n    && ${C}\n{\n    1\n}`],
    ["method calls", `Table.new(${A})\n    .add(${B})\n    .add(${C})`],
    ["a last lambda", `each(${A}, fn(x) {\n    g(${B}, ${C})\n})`],
    ["a last record", `Err({\n    a: ${A},\n    b: ${B},\n    c: ${C},\n})`],
    ["the list, if a lambda cannot start on its line", `f(\n    ${A},\n    ${B},\n    ${C},\n    fn(x) { x },\n)`],
    ["after an arrow", `fn f(${A}: i64) =>\n    g(${B}, ${C})`],
    ["a union", `type T =\n    | ${A}\n    | ${B}\n    | ${C}`],
    ["a conditional type", `type T = ${A} extends str\n    ? ${B}\n    : ${C}`],
    ["a series of them", `type T = A extends str ? ${A}\n    : A extends i64 ? ${B}\n    : ${C}`],
    ["numbers", `let n = [\n    ${"1000000000, ".repeat(8).trim()}\n    1000000000,\n]`],
  ])("breaks: %s", (_, text) => {
    expectFormat(text.replace(/\n *(?=\.)/g, "").replace(/\n */g, " "), text);
  });
});

describe("what line breaks and semicolons mean", () => {
  test("a `;` stays only where it takes a block's value away", () => {
    expectFormat("fn f() { a(); b(); }", "fn f() {\n    a()\n    b();\n}");
    expectFormat(
      "fn f() { return 1; };\nfn g() { let a = 1;; }\ng();",
      "fn f() { return 1 }\nfn g() { let a = 1 }\ng()",
    );
  });

  test("or where the next line would go on with this one", () => {
    expectFormat("a is T; extends(1)", "a is T;\nextends(1)");
    expectFormat("a\n-// why\nb", "a;\n- // why\n    b");
    expectFormat("declare fn f(); { 1 }", "declare fn f();\n{ 1 }");
  });

  test("`(`, `[` and `-` first on a line start a statement, and `return` takes no value from the next", () => {
    expectFormat("a; (b); [c]; - d; return; e", "a\n(b)\n[c]\n-d\nreturn\ne");
    expectKept("let x = a\n    - b");
    expectFormat("f(a\n-b)", "f(\n    a\n        - b,\n)");
  });

  test("braces in a head are not left at the end of a line", () => {
    expectKept("if { a: 1 } == b\n    && c == { a: 1 } && d\n{\n    1\n}");
  });

  test("an index on a number does not become a float", () => expectKept("1 .0"));
});

describe("comments", () => {
  test("stay where they stand", () => {
    expectKept(`
#!/usr/bin/env -S qala-ls run
// The file.

/// An item.
fn f( // after a bracket
    // above a parameter
    a: i64, // after one
    // below the last
) -> i64 // after the result
    is pure // after the effects
{ // after a brace
    let b = // after a sign
        a // after an operand
            // above a stage
            |> g // after one
    if a {
        // alone
    } // before else
    // still before it
    else {
        g(
            // no arguments
        )
    }

    // between blank lines

    match a {
        // above an arm
        0 => 1, // after one

        _ => { 2 } // after a block
        // below the last
    }
} // after an item

type T =
    /// above the first member
    | A // after it
    /// above the second
    | B
// The end.`);
  });

  test("move past a comma or a semicolon", () => {
    expectFormat(
      "f(a // one\n, // two\nb // three\n) // four\n;",
      "f(\n    a, // one\n    // two\n    b, // three\n) // four",
    );
  });

  test("do not count towards the width", () => expectKept(`f(a, b) // ${A}${B}${C}`));

  test("a line below `qala: allow` is not broken, or its warnings would come back", () => {
    const allowed = (code) => `// qala: allow(unused_var, unused_import)\n${code}`;
    expectFormat(allowed("let a=1;if a {let b=2;a}\nb;c"), allowed("let a = 1; if a { let b = 2; a }\nb\nc"));
    expectKept(allowed(`import { ${A}, ${B}, ${C} } from "./u.qala"`));
  });
});

describe("a hard break in documentation", () => {
  test("is kept, above an item, a field or a variant", () => {
    expectKept("/// One.  \n/// Two.\nfn f() {}");
    expectKept("struct P {\n    /// One.  \n    // A remark.\n    /// Two.\n    x: i64,\n}");
  });

  test("is two spaces, whatever the line ends", () =>
    expect(formatted("/// One.    \r\n  /// Two. \r\nfn f() {}\r\n")).toBe("/// One.  \r\n/// Two.\r\nfn f() {}\r\n"));

  test("is dropped where it breaks nothing", () =>
    expectFormat(
      "// a  \n//// b  \n///  \n/// c  \n///\n/// d  \nfn f() {} /// e  \n/// f\nfn g() {}",
      "// a\n//// b\n///\n/// c\n///\n/// d\nfn f() {} /// e\n/// f\nfn g() {}",
    ));
});
