import { describe, expect, test } from "vitest";
import { rewritten } from "./rewriting.ts";

const ALIAS = 'import { twice as d, add } from "./lib.qala"\n';
const NAMESPACE = 'import * as lib from "./lib.qala"\n';
const SWAP = ["add($a, $b)", "add($b, $a)"];
const SUM = ["add($a, $b)", "$a + $b"];
const DOUBLE = ["twice($x)", "$x + $x"];

describe("a rewrite", () => {
  test.each([
    ["adds needed parentheses", "twice($x)", "$x * 2", "let _a = -twice(1 + 2)", "let _a = -((1 + 2) * 2)"],
    ["adds no others", "twice($x)", "$x * 2", "let _a = 1 + twice((3))", "let _a = 1 + 3 * 2"],
    [
      "drops those that only the old code needed",
      "$a + $b",
      "add($a, $b)",
      "let _a = (1 + 2) * 3 - ((4 + 5))",
      "let _a = add(1, 2) * 3 - ((add(4, 5)))",
    ],
    ["keeps statements apart", ...DOUBLE, "let _a = 1\ntwice(- 2)", "let _a = 1\n(- 2 + - 2)"],
    ["keeps words apart", "-$x", "twice($x)", "fn _f() -> i64 { return-1 }", "fn _f() -> i64 { return twice(1) }"],
    ["rewrites nested matches", ...SUM, "let _a = add(add(1, 2), 3 |> add(4))", "let _a = 1 + 2 + (3 + 4)"],
    ["does not match its own result", "twice($x)", "twice(twice($x))", "twice(1)", "twice(twice(1))"],
    [
      "leaves a match that overlaps another",
      "twice(twice($x))",
      "4 * $x",
      "let _a = twice(twice(twice(1)))",
      "let _a = 4 * twice(1)",
    ],
    [
      "reaches examples and every run of a script",
      ...DOUBLE,
      'print("{twice(1)}")\n/// example: twice(2) == 4\nfn _f() {}\nprint("😀{twice(3)}")',
      'print("{1 + 1}")\n/// example: 2 + 2 == 4\nfn _f() {}\nprint("😀{3 + 3}")',
    ],
    ["writes an alias", "add($x, $x)", "twice($x)", `${ALIAS}add(1, 1)`, `${ALIAS}d(1)`],
    ["writes a namespace", "add($x, $x)", "twice($x)", `${NAMESPACE}lib.add(1, 1)`, `${NAMESPACE}lib.twice(1)`],
    [
      "keeps a parameter's name",
      "map($xs, fn(x) => $b)",
      "map($xs, fn(x) => $b + x)",
      "map([1], fn(n) => n * 2)",
      "map([1], fn(n) => n * 2 + n)",
    ],
    [
      "keeps the layout when only names change",
      "add($a, $b)",
      "plus($a, $b)",
      "1\n  |> add(2) // c\n  |> add(add(3,4))",
      "1\n  |> plus(2) // c\n  |> plus(plus(3, 4))",
    ],
    [
      "moves comments with their code",
      ...SWAP,
      "add(\r\n    1, // one\r\n    2 // two\r\n)",
      "add(2, // two\r\n    1 // one\r\n)",
    ],
    [
      "keeps comments between parts",
      ...SUM,
      "let _a = add(1, // one\n    // next\n    2 // two\n)\n",
      "let _a = 1 + // one\n    // next\n    2 // two\n",
    ],
    [
      "keeps the comments of dropped code",
      "add($a, $b)",
      "$b",
      "fn _f() -> i64 { return add(1 + // c\n 1, 2) }",
      "fn _f() -> i64 { return (// c\n    2) }",
    ],
    ["moves an effect past pure code", ...SWAP, "add(noisy(), 2)", "add(2, noisy())"],
    ["puts one effect for another", "println($x)", "eprintln($x)", 'println("{noisy()}")', 'eprintln("{noisy()}")'],
    [
      "swaps branches",
      "if !$c { $a } else { $b }",
      "if $c { $b } else { $a }",
      "if !true { noisy() } else { loud(1) }",
      "if true { loud(1) } else { noisy() }",
    ],
    [
      "keeps a condition in other words",
      "!($a && $b)",
      "!$a || !$b",
      "let _a = !(true && noisy() > 0)",
      "let _a = !true || !(noisy() > 0)",
    ],
    [
      "turns a match into `or`",
      "match $o { Some(v) => v, None => $d }",
      "$o or $d",
      'let _a = match parse_int("1") { Some(n) => n, None => noisy() }',
      'let _a = parse_int("1") or noisy()',
    ],
    [
      "works beside an older error",
      ...SUM,
      "let _a: str = 1\nlet _b = add(nope, 1)",
      "let _a: str = 1\nlet _b = nope + 1",
    ],
  ])("%s", (_, pattern, replacement, before, text) => {
    expect(rewritten(pattern, replacement, before)).toEqual({ text, skipped: [] });
  });

  test.each([
    [...DOUBLE, "twice(noisy())", "repeat the effect of `noisy()`"],
    [...DOUBLE, "let _f = fn() => twice(noisy())", "repeat the effect of `noisy()`"],
    [...DOUBLE, "fn _f(g: fn() -> i64) => twice(g())", "repeat the effect of `g()`"],
    [...DOUBLE, "twice(len(map([1], loud)))", "repeat the effect of `len(map([1], loud))`"],
    ["$x + $x", "twice($x)", "noisy() + noisy()", "drop the effect of `noisy()`"],
    ["add($a, $b)", "$a", "add(1, noisy())", "drop the effect of `noisy()`"],
    ["loud($x)", "$x", "loud(1)", "drop the effect of `loud`"],
    ["loud($x)", "loud($x) + loud($x)", "loud(1)", "repeat the effect of `loud`"],
    ["loud(1) + $x", "$x + loud(1)", "loud(1) + noisy()", "put the effect of `noisy()` before the effect of `loud`"],
    [...SWAP, "add(noisy(), loud(1))", "put the effect of `loud(1)` before the effect of `noisy()`"],
    ["add($a, $b)", "if $a > 0 { $b } else { 0 }", "add(1, noisy())", "make the effect of `noisy()` conditional"],
    ["$a && $b", "$b && $a", "true && noisy() > 0", "change when the effect of `noisy() > 0` happens"],
    ["twice($x)", "(fn() => $x)()", "twice(noisy())", "make the effect of `noisy()` conditional"],
    [
      ...SWAP,
      "fn _f(xs: [i64]) => add(len(xs), pop(xs) or 0)",
      "read `len(xs)` after `pop(xs) or 0`, which may change it",
    ],
    [
      "len($xs) + $b",
      "$b + len($xs)",
      "fn _f(xs: [i64]) => len(xs) + (pop(xs) or 0)",
      "read `xs` after `pop(xs) or 0`, which may change it",
    ],
    [...SWAP, "let mut n = 0\nadd({ n += 1; 1 }, n)", "read `n` before `{ n += 1; 1 }`, which may change it"],
    [
      ...SWAP,
      "let mut n = 0\nlet next = fn() { n += 1; n }\nadd(n, next())",
      "read `n` after `next()`, which may change it",
    ],
    [
      ...SWAP,
      "fn _f(o: Option<i64>) -> Option<i64> => Some(add(o?, noisy()))",
      "put the effect of `noisy()` before the early exit in `o?`",
    ],
    ["add($a, $b)", "$a", "while true { add(1, break) }", "drop the early exit in `break`"],
    ["map(map($xs, $f), $g)", "map($xs, fn(x) => $g($f(x)))", "map(map([1], loud), loud)", "drop the effect of `map`"],
    ["twice($x)", "{ let k = 2; k * $x }", "let k = 3\nlet _a = twice(k)", "capture the name `k`"],
    [
      "add($x, $x)",
      "twice($x)",
      "fn _f(twice: fn(i64) -> i64) => add(1, 1)",
      "capture the name `twice`, which is a variable here",
    ],
    ["map($xs, fn(x) => $b)", "[$b]", "let n = 1\nmap([n], fn(n) => n)", "take `n` out of its scope"],
    [
      "map($xs, fn(x) => $b)",
      "map($xs, fn(x) => twice($b))",
      "map([1], fn(twice) => twice)",
      "capture the name `twice`",
    ],
    [
      "twice($x)",
      "abs($x)",
      "fn abs(n: i64) => n\ntwice(1)",
      "use this file's `abs` for the prelude's; write `main.abs` to mean that",
    ],
    ["twice($x)", "nope($x)", "twice(1)", "add an error: cannot find `nope`"],
    ["twice($x)", "loud($x)", "fn _f() -> i64 is pure { twice(1) }", "add an error: `_f` is written `is pure`"],
  ])("%s to %s skips %s", (pattern, replacement, code, reason) => {
    const { text, skipped } = rewritten(pattern, replacement, code);
    expect(skipped).toEqual([expect.stringContaining(`: it would ${reason}`)]);
    expect(text).toBe(code);
  });

  test("skips only the match that causes an error, though another is nearer to it", () => {
    const code =
      "fn _f(s: str | None, t: str | None) -> i64 { if s != None { let _b = t != None; len(s) } else { 0 } }";
    const { text, skipped } = rewritten("$x != None", '"{$x}" != ""', code);
    expect(text).toBe(code.replace("t != None", '"{t}" != ""'));
    expect(skipped).toEqual([expect.stringMatching(/^s != None: it would add an error/)]);
  });

  test("skips a match that breaks an importer", () => {
    const user = { "/user.qala": 'import { one } from "./main.qala"\nlet _n: i64 = one()' };
    expect(rewritten("twice($x)", '"{$x}"', "pub fn one() => twice(1)\npub fn two() => twice(2)", user)).toEqual({
      text: 'pub fn one() => twice(1)\npub fn two() => "{2}"',
      skipped: ["twice(1): it would add an error to user.qala: expected i64, found str"],
    });
  });

  test("goes through a long chain of matches", () => {
    const chain = (n) => `let _a = 0${` + ${n}`.repeat(5000)}`;
    expect(rewritten("$a + 1", "$a + 2", chain(1))).toEqual({ text: chain(2), skipped: [] });
  });

  test("stops where the code would nest too deeply", () => {
    const { text, skipped } = rewritten("$a + $b", "add($a, $b)", `let _a = 0${" + 1".repeat(105)}`);
    expect(skipped.length + text.split("add(").length - 1).toBe(105);
    expect(skipped[0]).toMatch(/: it would add an error: .*100/);
  });
});
