// Habits from other languages and from word processors: one error that says what to write, and a fix where it is certain.
import { expect, test } from "vitest";
import { applyEdits, replace } from "../../server/src/text/edits.ts";
import { originOf } from "../../server/src/workspace/file-diagnostics.ts";
import { errorsIn, MAIN, projectOf } from "../support/project.ts";

test.each([
  ["println('a \"b\" {c}')", "single quotes", 'println("a \\"b\\" \\{c}")'],
  ['let tag: "on" | "off" = \'on\'\nprintln(tag)', "double quotes", 'let tag: "on" | "off" = "on"\nprintln(tag)'],
  ["println('a')", "a byte is `b'a'`", 'println("a")'],
  ["let n = 1\nprintln(`n is ${n}`)", "backticks", 'let n = 1\nprintln("n is {n}")'],
  ["let n = 1\nprintln(“n is {n}”)", "curly quotes", 'let n = 1\nprintln("n is {n}")'],
  ['println("a b”)', "curly quote", 'println("a b")'],
  ['let mut n = 1\nn++\nprintln("{n}")', "write `+= 1`", undefined],
  ["pub fn f() {\n    let mut n = 1\n    n--\n}", "write `-= 1`", undefined],
  ['println!("a")', "leave out the `!`", undefined],
  ["pub fn f(a: bool) -> i64 {\n    let n = a ? 1 : 2\n    n\n}", "write `if a { b } else { c }`", undefined],
  ["map([1], n => n)", "`fn(x) => …`", undefined],
  ["map([1], |n| n)", "`fn(x) => …`", undefined],
  ["println(‘a b’)", "curly quotes", 'println("a b")'],
  ['# it\'s (a comment\nprintln("a")', "starts with `//`", '// it\'s (a comment\nprintln("a")'],
  ['println("a") /* why */', "write `//`", 'println("a") // why'],
  ["/**\n * Adds.\n *\n * Twice.\n */\npub fn f() {}", "write `//`", "/// Adds.\n///\n/// Twice.\npub fn f() {}"],
  [
    "/* old:\nfn f() {\n    g()\n}\n*/\npub fn f() {}",
    "write `//`",
    "// old:\n// fn f() {\n    // g()\n// }\npub fn f() {}",
  ],
  ['println(/* why */ "a")', "write `//`", undefined],
  [
    "pub fn f() {\n\u00a0\u00a0 \u00a0f()\n    f()\n}",
    "non-breaking space (U+00A0)",
    "pub fn f() {\n    f()\n    f()\n}",
  ],
  ['let count = 1\nprintln("{cou\u200bnt}")', "zero-width", 'let count = 1\nprintln("{count}")'],
  ["pub fn f(n: i64) => n === 1", "write `==`", "pub fn f(n: i64) => n == 1"],
  ["pub fn f(n: i64) => n !== 1", "write `!=`", "pub fn f(n: i64) => n != 1"],
  ["pub fn f(n: i64) => n − 1", "write `-`", "pub fn f(n: i64) => n - 1"],
  ["pub enum E { A }\npub fn f() => E::A", "write `.`", "pub enum E { A }\npub fn f() => E.A"],
  [
    "pub fn f(n: i64) -> i64 {\n    if n < 0 {\n        0\n    } elif n > 9 {\n        9\n    } else { n }\n}",
    "write `else if`",
    "pub fn f(n: i64) -> i64 {\n    if n < 0 {\n        0\n    } else if n > 9 {\n        9\n    } else { n }\n}",
  ],
  ["function f(n: i64) -> i64 { n }\nf(1)", "write `fn`", "fn f(n: i64) -> i64 { n }\nf(1)"],
  ["map([1], function(n: i64) => n)", "write `fn`", "map([1], fn(n: i64) => n)"],
  ['var n = 1\nn += 1\nprintln("{n}")', "write `let mut`", 'let mut n = 1\nn += 1\nprintln("{n}")'],
  ["export fn f() {}", "write `pub`", "pub fn f() {}"],
  ["pub fn f(a: bool) -> bool { a and a }", "write `&&`", "pub fn f(a: bool) -> bool { a && a }"],
  ["pub fn f(a: bool) { if not a { f(a) } }", "write `!`", "pub fn f(a: bool) { if !a { f(a) } }"],
])("%j", (text, words, mended) => {
  const diagnostics = projectOf(text).workspace.diagnostics(MAIN);
  expect(diagnostics.map(({ code, message }) => [code, message])).toEqual([["syntax", expect.stringContaining(words)]]);
  const { cause } = originOf(diagnostics[0]);
  expect(cause && applyEdits(text, [replace(diagnostics[0].span, cause.text)])).toBe(mended);
  expect(errorsIn(mended ?? "")).toEqual([]);
});

test("the code around a habit is still checked", () => {
  expect(errorsIn("pub fn f() -> i64 { 'a' }").map(({ code }) => code)).toEqual(["syntax", "type_mismatch"]);
});

test("another language's keywords are ordinary names", () => {
  expect(
    errorsIn('fn not(and: bool) => !and\nlet var = 1\nlet elif = not(var > 0)\nprintln("{elif} # \' /* ")'),
  ).toEqual([]);
});

test("a quote inside single quotes is no second error", () => {
  expect(errorsIn("println('it's here')").map(({ code }) => code)).toEqual(["syntax"]);
});

const conflict = (ours, theirs, base = "") => `<<<<<<< HEAD\n${ours}\n${base}=======\n${theirs}\n>>>>>>> topic/b\n`;
const CONFLICTS = [
  `pub fn f() -> i64 {\n${conflict("    let n = 1", "    let n = 2")}    n\n}\n`,
  `${conflict("pub fn f() -> i64 { 1 }", "pub fn f() -> i64 { 2 }", "||||||| base\npub fn f() {}\n")}`,
  `pub fn e() {}\n${conflict("pub fn f() -> i64 {", "pub fn f(n: i64) -> i64 {")}    1\n}\n`,
  `pub fn f() -> i64 { 1 }\n${conflict("", "pub fn f() {}")}`.replaceAll("\n", "\r\n"),
];

test.each(CONFLICTS)("a merge conflict is named, and our side of it is checked: %j", (text) => {
  expect(errorsIn(`${text}pub fn g() -> str { f() }\n`).map(({ message }) => message)).toEqual([
    "a merge conflict starts here; keep one side, and remove the markers",
    "this is the other side of a merge conflict, which is not checked",
    "expected str, found i64",
  ]);
});
