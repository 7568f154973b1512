import { expect, test } from "vitest";
import { runProgram } from "../support/running.ts";

const faultIn = (source) => {
  const { fault, trace } = runProgram(source);
  return [fault, ...trace];
};

test.each([
  ["let _n = 1 + (2 + $0xs[2])", "index out of range: the index is 2, and the length is 2"],
  ["$0xs[-1] = 0", "index out of range: the index is -1, and the length is 2"],
  ["let _n = $0xs[top]", "index out of range: the index is 9223372036854775807, and the length is 2"],
  ["let _n = (xs[0], $0top + xs[0])", "overflow: 9223372036854775807 + 1 does not fit an i64"],
  ["{ $0xs[0] /= len(xs) - 2 }", "division by zero"],
  ['println("a {len(xs)} {$0to_i64(1e30)}")', "overflow: 1000000000000000000000000000000 is out of range for an i64"],
  ["let _n = top |> abs |> $0pow(2)", "overflow: pow(9223372036854775807, 2) does not fit an i64"],
  ["let _n = $0[0; -len(xs)]", "a value cannot be repeated -2 times"],
  ["let _n = $0[0; top]", "it builds a string or a list past the limit of 100,000,000 elements"],
  ["{ defer $0assert(top < 0); len(xs); }", "assertion failed"],
  ['let _n = 1 + $0parse_int("")?', "`?` found None"],
  ['let _n = $0read_file("a")?', "cannot read a: no such file"],
  ['let r: Result<i64, (i64, str)> = Err((1, "a")); $0r?', '(1, "a")'],
])("%s", (line, message) => {
  const source = `let xs: [i64] = [1, 2]; let top = 9223372036854775807\n${line.replace("$0", "")}`;
  expect(faultIn(source)).toEqual([message, `2:${line.indexOf("$0") + 1} the script`]);
});

test("the trace has each call, through methods, lambdas, built-ins and files", () => {
  const source = `
    import { Ratio } from "./ratio.qala"
    fn main() {
        map([1, 0], fn(n) => Ratio { below: n }.value())
    }
    //-- ratio.qala
    pub struct Ratio { below: i64 }
    pub fn Ratio.value(self) -> i64 { 1 / self.below }`;
  expect(faultIn(source)).toEqual(["division by zero", "2:35 Ratio.value", "3:26 a lambda in main", "3:5 main"]);
});

test("a statement after an item has its own line", () => {
  expect(faultIn('let a = 1\nfn f() {}\n\nf(); fail("{a}")')).toEqual(["1", "4:6 the script"]);
});

test("an Err from main is a fault at main", () => {
  expect(faultIn('fn main() -> Result<void, str> { Err("no luck") }')).toEqual(["no luck", "1:4 main"]);
});

test("a string that doubles without end is a fault", () => {
  expect(faultIn('let mut s = "a"\nwhile true { s += s }')).toEqual([
    "it builds a string or a list past the limit of 100,000,000 elements",
    "2:14 the script",
  ]);
});

test("the end of the host's stack is a fault too", () => {
  expect(faultIn("fn f(n: i64) -> i64 { f(n) + 1 }\nf(0)").slice(0, 2)).toEqual([
    expect.stringContaining("stack overflow"),
    "1:23 f",
  ]);
});
