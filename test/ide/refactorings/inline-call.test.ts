import { expect, test } from "vitest";
import { fixture } from "../../support/cursor.ts";
import { actionCalled } from "./refactored.ts";

const { gives, isRefused, resultOf } = actionCalled("Inline this call");
/** The items stay as they are. */
const givesWith = (items, source, expected) => gives(`${items}\n${source}`, `${items}\n${expected}`);

test("arguments take the place of parameters, piped and default ones too", () => {
  const scale = `fn scale(n: i64, by: i64 = 2) -> i64 => n * by`;
  givesWith(scale, `let a = 1\nprintln("{$0scale(a + 1, 3)}")`, `let a = 1\nprintln("{(a + 1) * 3}")`);
  givesWith(scale, `let a = 1\nprintln("{(a |> $0scale) + 1}")`, `let a = 1\nprintln("{a * 2 + 1}")`);
  givesWith(`fn f(a: i64, b: i64 = a + 1) => a * b`, `let n = $0f(3)`, `let a = 3\nlet n = a * (a + 1)`);
});

test("a method's receiver is an argument", () => {
  const items = `struct Point { x: i64 }\nfn Point.square(self) -> i64 { self.x * self.x }`;
  givesWith(items, `let p = Point { x: 2 }\nlet n = p.$0square()`, `let p = Point { x: 2 }\nlet n = p.x * p.x`);
  givesWith(items, `let n = Point { x: 2 }.$0square()`, `let point = Point { x: 2 }\nlet n = point.x * point.x`);
});

test("an argument is bound where its effect would be repeated, reordered or dropped", () => {
  const say = `fn say(s: str) -> str { print(s); s }`;
  givesWith(`${say}\nfn f(a: str) => a + a`, `println($0f(say("x")))`, `let a = say("x")\nprintln(a + a)`);
  givesWith(
    `${say}\nfn f(a: str, b: str) => b + a`,
    `println($0f(say("x"), say("y")))`,
    `let a = say("x")\nprintln(say("y") + a)`,
  );
  givesWith(`${say}\nfn f(a: str) => "k"`, `println($0f(say("x")))`, `let _ = say("x")\nprintln("k")`);
  givesWith(
    `${say}\nfn f(a: str, b: str) => a + b`,
    `println($0f(say("x"), say("y")))`,
    `println(say("x") + say("y"))`,
  );
});

test("a mutable argument is bound before a closure takes it", () => {
  givesWith(
    `fn later(n: i64) => fn() => n`,
    `let mut a = 1\nlet f = $0later(a)\na = 2\nprintln("{f()}")`,
    `let mut a = 1\nlet n = a\nlet f = fn() => n\na = 2\nprintln("{f()}")`,
  );
});

test("a body's statements go above, with their comments and with names that clash with none", () => {
  givesWith(
    `fn area(w: i64) -> i64 {\n  // one more\n  let h = w + 1\n  return w * h // done\n}`,
    `fn main() {\n  let h = 3\n  if h > 0 {\n    println("{$0area(h)}")\n  }\n}`,
    `fn main() {\n  let h = 3\n  if h > 0 {\n    // one more\n    let h2 = h + 1\n    // done\n    println("{h * h2}")\n  }\n}`,
  );
});

test("they get a block where they cannot go above, or where they defer", () => {
  givesWith(`fn ok() -> bool { print("a"); true }`, `let b = false && $0ok()`, `let b = false && { print("a"); true }`);
  givesWith(
    `fn f() { defer print("a"); print("b") }`,
    `$0f()\nprint("c")`,
    `{ defer print("a"); print("b") }\nprint("c")`,
  );
});

test("a caller's variable that hides a name of the body is renamed", () => {
  givesWith(
    `fn size(s: str) => len(s)`,
    `let len = 2\nprintln("{$0size("a") + len}")`,
    `let len2 = 2\nprintln("{len("a") + len2}")`,
  );
});

test("early returns become branches", () => {
  givesWith(
    `fn sign(n: i64) -> i64 {\n  if n < 0 { return -1 }\n  if n == 0 { return 0; }\n  1\n}`,
    `let a = 4\nlet s = $0sign(a)\nprintln("{s}")`,
    `let a = 4\nlet s = if a < 0 { -1 } else if a == 0 { 0 } else { 1 }\nprintln("{s}")`,
  );
  givesWith(
    `fn show(n: i64) {\n  if n < 0 {\n    print("-")\n    return\n  }\n  print("+")\n}`,
    `$0show(1)\nprint("!")`,
    `if 1 < 0 {\n  print("-")\n} else {\n  print("+")\n}\nprint("!")`,
  );
});

test("other exits can stay only where the call's value is returned", () => {
  const items = `fn next(o: Option<i64>) -> Option<i64> => Some(o? + 1)`;
  givesWith(
    items,
    `fn f(p: Option<i64>) -> Option<i64> { $0next(p) }`,
    `fn f(p: Option<i64>) -> Option<i64> { Some(p? + 1) }`,
  );
  isRefused(`${items}\nfn f(p: Option<i64>) -> Option<i64> { Some($0next(p) or 0) }`);
  isRefused(`fn first(xs: [i64]) -> i64 { for x in xs { return x } 0 }\nprintln("{$0first([1])}")`);
});

test("what the signature decided is written out", () => {
  givesWith(`fn twice(xs: [i64]) => "{xs} {xs}"`, `println($0twice([1]))`, `let xs: [i64] = [1]\nprintln("{xs} {xs}")`);
  givesWith(
    `fn empty() -> { a?: i64 } => {}`,
    `println("{$0empty()}")`,
    `let result: { a?: i64 } = {}\nprintln("{result}")`,
  );
  givesWith(`fn f() { len("a") }`, `let u = $0f()\nprintln("{u}")`, `let u = { len("a"); }\nprintln("{u}")`);
  givesWith(
    `fn one<T>(x: T) -> [T] { let xs: [T] = [x]; xs }`,
    `println("{$0one(1)}")`,
    `let xs: [i64] = [1]\nprintln("{xs}")`,
  );
});

test("a last return hides the value before it", () => {
  givesWith(
    `fn f() {\n  len("a")\n  return\n}`,
    `let u = $0f()\nprintln("{u}")`,
    `len("a")\nlet u = ()\nprintln("{u}")`,
  );
});

test("a recursive call unfolds once", () => {
  gives(
    `fn f(n: i64) -> i64 => if n < 1 { 0 } else { $0f(n - 1) }`,
    `fn f(n: i64) -> i64 => if n < 1 { 0 } else { { let n2 = n - 1; if n2 < 1 { 0 } else { f(n2 - 1) } } }`,
  );
});

test("a comment between the arguments stays", () => {
  givesWith(`fn add(a: i64, b: i64) => a + b`, `let n = $0add(\n  1, // one\n  2,\n)`, `// one\nlet n = 1 + 2`);
});

test("an applied lambda is reduced, and so is one that a variable holds", () => {
  actionCalled("Inline this lambda").gives(
    `let y = 1\nlet f = ($0fn(x: i64) => fn(y: i64) => x + y)(y)`,
    `let y = 1\nlet f = fn(y2: i64) => y + y2`,
  );
  gives(`let inc = fn(x: i64) => x + 1\nlet n = $0inc(2)`, `let inc = fn(x: i64) => x + 1\nlet n = 2 + 1`);
});

test("a function of another file is inlined where its names can be written", () => {
  const lib = `//-- lib.qala\npub const BASE = 2\nfn secret() => 1\npub fn f(n: i64) => n + BASE\npub fn g() => secret()`;
  const inMain = (source) => resultOf(fixture(`${source}\n${lib}`))?.split("\n")[1];
  expect(inMain(`import * as lib from "./lib.qala"\nlet n = lib.$0f(1)`)).toBe("let n = 1 + lib.BASE");
  expect(inMain(`import { f, BASE as B } from "./lib.qala"\nlet n = $0f(1)`)).toBe("let n = 1 + B");
  expect(inMain(`import { f } from "./lib.qala"\nlet n = $0f(1)`)).toBeUndefined();
  expect(inMain(`import { g } from "./lib.qala"\nlet n = $0g()\nfn secret() => 2`)).toBeUndefined();
});

test("it is not offered where the body is not known", () => {
  isRefused(`$0println("a")`);
  isRefused(`fn f(g: fn() -> i64) => $0g()`);
  isRefused(`interface Named { fn name(self) -> str }\nfn f(n: Named) => n.$0name()`);
});
