import { describe, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

describe("saved tests", () => {
  test("hold on both branches, and combine", () =>
    expectMarks(`
      fn f(a: i64 | str, b: { c: i64 | None }) {
          let text = a is str
          let either = text || b.c == None
          if text { a } //~ a: str
          if !either { a + b.c }
          if either { a } //~ a: i64 | str
      }
    `));

  test("are forgotten when the flag is assigned", () =>
    expectMarks(`
      fn f(a: i64 | str) -> i64 {
          let mut ok = a is i64
          ok = true
          if ok { a } else { 0 } //~ error type_mismatch
      }
    `));

  test("do not reach a new variable of the same name", () =>
    expectMarks(`
      fn f(a: i64 | str, b: i64 | str) -> i64 {
          let ok = a is i64
          let a = b
          if ok { a } else { 0 } //~ error type_mismatch
      }
    `));
});

describe("assignment", () => {
  test("keeps the members that the value fits", () =>
    expectMarks(`
      fn f(some: i64 | bool) {
          let mut v: i64 | str | bool | None = some
          v //~ v: i64 | bool
          v = "a"
          v //~ v: str
          v += "b"
          v //~ v: str
      }
    `));

  test("takes the value's type where any was declared", () =>
    expectMarks(`
      fn f() {
          let mut v: any = (1, "a")
          v //~ v: (i64, str)
          v = 2.0
          v //~ v: f64
          let fixed: any = 1
          fixed //~ fixed: any
      }
    `));

  test("leaves bool alone", () =>
    expectMarks(`
      fn f() { let mut done = false; done = true; done } //~ done: bool
    `));

  test("narrows a field, an element and a key", () =>
    expectMarks(`
      fn f(start: { a: { b: i64 | None } }, xs: [i64 | str], d: [str: i64]) {
          let mut r = start
          r.a.b = 1
          r.a.b + 1
          xs[0] = 1
          xs[0] + 1
          d["k"] = 1
          d["k"] += 1
          d["j"] += 1 //~ error type_mismatch
      }
    `));
});

describe("owners", () => {
  test("narrow by a tag at any depth, in tuples too", () =>
    expectMarks(`
      type Job = { meta: (bool, { state: "done" }), result: i64 } | { meta: (bool, { state: "failed" }), why: str }
      fn f(w: { job: Job }) -> i64 { if w.job.meta.1.state == "done" { w.job.result } else { len(w.job.why) } }
      fn g(t: ("n", i64) | ("s", str)) -> i64 { match t.0 { "n" => t.1, "s" => len(t.1) } }
    `));

  test("narrow by a field that is None or not", () =>
    expectMarks(`
      struct Loaded { error: None, rows: i64 }
      struct Failed { error: str }
      fn f(v: Loaded | Failed) -> i64 { if v.error { len(v.error) } else { v.rows } }
    `));

  test("show their narrowed parts, except for a struct", () =>
    expectMarks(`
      struct Cell { v: i64 | str }
      fn f(r: { v: i64 | str }, c: Cell) {
          if r.v is i64 { r } //~ r: { v: i64 }
          if c.v is i64 { c } //~ c: Cell
          r //~ r: { v: i64 | str }
      }
    `));
});

describe("a test with a mistake", () => {
  test("gives no second error in its branches", () =>
    expectMarks(`
      type Item = { kind: "book", pages: i64 } | { kind: "pen" }
      fn a(v: i64 | str) -> i64 { if v is Strr { len(v) } else { v } } //~ error unknown_type
      fn b(v: i64 | str) -> i64 { if missing(v) { len(v) } else { v } } //~ error undefined_name
      fn c(i: Item) -> i64 { if i.kind == "boko" { i.pages } else { 0 } } //~ error no_overlap
      fn d(i: Item) -> i64 { if i.knid == "book" { i.pages } else { 0 } } //~ error no_member at \`knid\`
      fn e(i: Item) -> i64 { match i.kind { "boko" => i.pages, "pen" => 0 } } //~ error no_overlap
      fn g<T extends str>(v: T | str, other: T) -> T { if v is T { v } else { other } } //~ error untestable
    `));
});

describe("loops", () => {
  test("reach a fixed point through nested loops, break and continue", () =>
    expectMarks(`
      fn f(c: fn() -> bool) {
          let mut v: i64 | str | bool | None = None
          while c() {
              v //~ v: i64 | str | None
              while c() { if c() { v = 1; continue }; v = "s"; break }
              if c() { v = true; break }
          }
          v //~ v: i64 | str | bool | None
      }
    `));

  test("end when a value grows each round", () =>
    expectMarks(`
      fn f(c: bool) -> i64 {
          let mut v: any = 1
          while c { v = (v, v) }
          v //~ error type_mismatch
      }
    `));

  test("walk a recursive record", () =>
    expectMarks(`
      type Chain = { next: Chain | None, n: i64 }
      fn f(start: Chain | None) -> i64 {
          let mut at = start
          let mut sum = 0
          while at { sum += at.n; at = at.next }
          at //~ at: None
          sum
      }
    `));
});
