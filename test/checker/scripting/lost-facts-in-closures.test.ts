import { describe, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

describe("lambdas and defers", () => {
  test("keep the facts that nothing undoes later", () =>
    expectMarks(`
      fn f(a: str | None, r: { b: i64 | None, c: i64 }) {
          let mut copy = r
          if a == None || copy.b == None { return }
          let _size = fn() => fn() => len(a) + copy.b
          defer println(a)
          copy.c = 2
      }
    `));

  test("lose a fact that a later assignment undoes", () =>
    expectMarks(`
      fn f() {
          let mut n: i64 | None = 1
          let _next = fn() => n + 1 //~ error type_mismatch //~ related \`n = None\` "before the lambda runs" //~ help "before the lambda"
          n = None
      }
    `));

  test("count an earlier line of a loop as later", () =>
    expectMarks(`
      fn f(jobs: [fn() -> i64], source: [i64 | None]) {
          let mut n: i64 | None = None
          for item in source {
              n = item
              if n != None { push(jobs, fn() => n) } //~ error type_mismatch //~ related \`n = item\`
          }
      }
    `));

  test("keep a fact about a variable that each round declares afresh", () =>
    expectMarks(`
      fn f(jobs: [fn() -> i64], source: [i64 | None]) {
          for item in source {
              let mut n = item
              if n == None { n = 0 }
              push(jobs, fn() => n)
          }
      }
    `));

  test("keep nothing about shared places or elements", () =>
    expectMarks(`
      fn f(d: [str: i64], xs: [i64 | str]) {
          if "k" in d { let _a = fn() => d["k"] + 1 } //~ error type_mismatch
          if all(xs, fn(x) => x is str) { let _b = fn() => join(xs, "") } //~ error type_mismatch
          if "k" in d { defer d["k"] + 1 } //~ error type_mismatch
      }
    `));

  test("do not revive a saved test", () =>
    expectMarks(`
      fn f(start: i64 | None) {
          let mut n = start
          let ok = n != None
          let _get = fn() -> i64 { if ok { n } else { 0 } } //~ error type_mismatch
          n = None
      }
    `));

  test("a deferred assignment counts at the end of the block and no sooner", () =>
    expectMarks(`
      fn f() -> i64 {
          let mut n: i64 | None = 1
          {
              defer { n = None }
              n + 1
          }
          n //~ error type_mismatch
      }
    `));

  test("a deferred assignment counts at break and continue", () =>
    expectMarks(`
      fn a() -> i64 {
          let mut n: i64 | None = 1
          while true { defer { n = None }; n = 2; break }
          n //~ error type_mismatch
      }
      fn b() {
          let mut n: i64 | None = 1
          while true {
              n + 1 //~ error type_mismatch
              defer { n = None }
              n = 2
              continue
          }
      }
    `));

  test("a deferred call counts at the end of the block", () =>
    expectMarks(`
      fn f(xs: [i64 | None]) -> i64 {
          {
              defer pop(xs)
              if xs[0] == None { return 0 }
              xs[0] + 1
          }
          xs[0] //~ error type_mismatch
      }
    `));

  test("a later defer runs before an earlier one", () =>
    expectMarks(`
      fn f() {
          let mut n: i64 | None = 1
          defer n + 1 //~ error type_mismatch
          defer { n = None }
      }
    `));

  test("a defer inside a condition undoes its test", () =>
    expectMarks(`
      fn f(start: i64 | None) -> i64 {
          let mut n = start
          if ({ defer { n = None }; n != None }) { n } else { 0 } //~ error type_mismatch
      }
    `));
});
