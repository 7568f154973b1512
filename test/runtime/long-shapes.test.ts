import { expect, test } from "vitest";
import { hover } from "../../server/src/ide/hover.ts";
import { MAIN, projectOf } from "../support/project.ts";
import { runProgram } from "../support/running.ts";

const times = (count, piece, separator) => Array.from({ length: count }, (_, n) => piece(n)).join(separator);

const ITEMS = `struct Count { n: i64 }
fn Count.next(self) => Count { n: self.n + 1 }
fn next(n: i64) => n + 1
fn missing() -> Option<i64> { None }`;

/** Each body has the parameter `x`, which is 1. */
const BODIES = [
  ["a sum", times(30_000, () => "x", " + "), 30_000],
  ["a pipeline", `x |> ${times(5000, () => "next", " |> ")}`, 5001],
  ["a chain of methods", `Count { n: x }${".next()".repeat(5000)}.n`, 5001],
  ["a run of &&", `if ${times(3000, (n) => `x + ${n} > 0`, " && ")} { 1 } else { 0 }`, 1],
  ["a run of or", `${times(3000, () => "missing()", " or ")} or x`, 1],
  ["else if", `${times(3000, (n) => `if x * 2999 == ${n} { ${n} }`, " else ")} else { 0 }`, 2999],
  ["a match", `match x * 2999 { ${times(3000, (n) => `${n} => x + ${n}`, ", ")}, _ => 0 }`, 3000],
  ["statements", `let mut n = 0\n${times(5000, () => "n += x", "\n")}\nn`, 5000],
  ["a literal", `[${times(30_000, (n) => `x + ${n}`, ", ")}][29999]`, 30_000],
  ["a dictionary", `[${times(5000, (n) => `${n}: x + ${n}`, ", ")}][4999] or 0`, 5000],
  ["an interpolation", `len("${"{x}-".repeat(5000)}")`, 10_000],
  ["`defer`s and exits", `${times(300, (n) => `defer next(x); if x < -${n} { return 0 }`, "\n")}\nx`, 1],
];

test.each(BODIES)(
  "%s runs, and takes little stack in each of 499 calls while checking",
  (_, body, value) => {
    const source = `${ITEMS}
fn long(x: i64, depth: i64) -> i64 {
if depth > 0 { return long(x, depth - 1) }
${body}
}
const DEEP = long(1, 498)
print("{long(1, 0)}")`;
    expect(runProgram(source).output).toBe(`${value}`);
  },
  30_000,
);

test("a chain of 2,000 constants", () => {
  const source = `${times(2000, (n) => `const C${n}: i64 = C${n + 1} + 1`, "\n")}\nconst C2000 = 0`;
  expect(hover(projectOf(source).workspace, MAIN, "const ".length).code).toBe("C0: i64 = 2000");
});

test("a chain of 1,000 functions, each with a comptime that calls the next", () => {
  const chain = times(1000, (n) => `fn link${n}() -> i64 { 1 + comptime link${n + 1}() }`, "\n");
  const { workspace } = projectOf(`const ALL = link0()\n${chain}\nfn link1000() => 0`);
  expect(hover(workspace, MAIN, "const ".length).code).toBe("ALL: i64 = 1000");
});

test("a chain of constants, each needed 490 calls deep", () => {
  const link = (n) => `fn link${n}(d: i64) -> i64 { if d == 0 { C${n + 1} + 1 } else { link${n}(d - 1) } }
const C${n}: i64 = link${n}(490)`;
  const source = `const ALL = C0\n${times(100, link, "\n")}\nconst C100 = 0`;
  expect(hover(projectOf(source).workspace, MAIN, "const ".length).code).toBe("ALL: i64 = 100");
});

test("nesting up to the limit", () => {
  const nested = `${"if true { match 1 { _ => ".repeat(24)}7${" } } else { 0 }".repeat(24)}`;
  expect(runProgram(`let n = comptime ${"(".repeat(90)}1${" + 1)".repeat(90)}\nprint("{n} {${nested}}")`).output).toBe(
    "91 7",
  );
});
