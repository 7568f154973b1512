import { describe, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

describe("types that hide a shape", () => {
  test("count against a test by outer shape", () =>
    expectMarks(`
      interface Shown { fn show(self) -> str }
      struct Box<T> { item: T }
      fn Box.show<T>(self) -> str { "box" }
      fn a<T>(v: T | [i64]) => v is [i64] //~ error untestable
      fn b(v: Shown | Box<i64>) => v is Box<i64> //~ error untestable
      fn c(v: { item: any, .. } | Box<i64>) => v is Box<i64> //~ error untestable
      fn d(v: readonly [any] | [i64]) => v is [i64] //~ error untestable
      fn e(v: readonly [i64]) => v is [i64] //~ error untestable
      fn g<T extends str>(v: T | [i64]) => v is [i64]
      fn h(v: Shown | [i64]) => v is [i64]
    `));

  test("give any for a covariant argument of a bare generic", () =>
    expectMarks(`
      struct Box<T> { item: T }
      fn a(v: any) { if v is Box { v } } //~ v: Box<any>
      fn b(v: any) { if v is Some { v } } //~ v: Some<any>
      fn c<T>(v: T | Box<i64>) -> i64 { if v is Box { v.item } else { 0 } } //~ error type_mismatch
      fn d(v: { item: any, .. } | Box<i64>) -> i64 { if v is Box { v.item } else { 0 } } //~ error type_mismatch
    `));

  test("refuse a bare generic with any other argument", () =>
    expectMarks(`
      struct Sink<T> { take: fn(T) -> void }
      struct Table<T> { rows: [str: T] }
      fn a(v: any) => v is Sink //~ error untestable
      fn b<T>(v: T) => v is Table //~ error untestable
      fn c(v: Table<i64> | str) => v is Table
    `));

  test("do not become callable", () =>
    expectMarks(`
      fn a(v: any) { if type_of(v) == "fn" { v() } } //~ error type_mismatch
      fn b<T>(v: T | (fn() -> i64)) { if type_of(v) == "fn" { v() } } //~ error type_mismatch
    `));

  test("may be a struct behind an open record", () =>
    expectMarks(`
      struct Point { x: i64 }
      fn f(r: { x: i64, .. }) { if r is Point { r } } //~ r: Point
      fn g(r: { x: i64 }) => r is Point //~ error no_overlap
    `));

  test("may hold None behind a type parameter", () =>
    expectMarks(`
      fn f<T>(v: T | None) -> None { if v is None { v } else { None } }
      fn g<T>(v: T | i64) -> i64 { if v is str { v } else { 0 } } //~ error type_mismatch
    `));
});

describe("an empty list", () => {
  test("stays in the union on the true branch", () =>
    expectMarks(`
      fn f(v: [i64] | [str]) {
          if v is readonly [str] {
              join(v, "")
              let _list: [str] = v //~ error type_mismatch
          }
      }
    `));

  test("makes the test possible for any element type", () =>
    expectMarks(`
      fn f(xs: [i64]) -> i64 { if xs is readonly [str] { return "reached" }; 0 } //~ error type_mismatch at \`"reached"\`
    `));

  test("leaves the list writable at its own type", () =>
    expectMarks(`
      fn f(xs: [i64 | str]) { if all(xs, fn(x) => x is i64) { push(xs, "s") } }
      fn g(xs: [i64 | str]) -> [i64] { if all(xs, fn(x) => x is i64) { xs } else { [] } } //~ error type_mismatch
    `));

  test("and an empty dictionary", () =>
    expectMarks(`
      fn f(v: [str: i64] | [str: str]) { if v is readonly [str: str] { let _d: [str: str] = v } } //~ error type_mismatch
    `));

  test("and the stated exception is accepted", () =>
    expectMarks(`
      fn f(xs: [i64 | str]) -> readonly [i64] { if xs is readonly [i64] { xs } else { [] } }
    `));
});

describe("spreads", () => {
  test("of an open record blur the earlier fields", () =>
    expectMarks(`
      fn f(p: { b: str, .. }) {
          let r = { a: 1, b: 2, ..p, c: true } //~ r: { a: any, b: str, c: bool, .. }
      }
    `));

  test("of a type parameter do too, and are not that parameter", () =>
    expectMarks(`
      fn f<T extends { b: str, .. }>(p: T) -> T {
          let r = { a: 1, ..p } //~ r: { a: any, b: str, .. }
          return { ..p, b: "x" } //~ error type_mismatch
      }
    `));

  test("of an optional field give a union", () =>
    expectMarks(`
      fn f(p: { a?: str }, q: { a?: bool }) {
          let r = { a: 1, ..p } //~ r: { a: i64 | str }
          let s = { ..p, ..q } //~ s: { a?: str | bool }
      }
    `));
});

describe("optional fields", () => {
  test("are not promised by an open record", () =>
    expectMarks(`
      fn a(r: { id: i64, .. }) -> { id: i64, tag?: any, .. } { r }
      fn b(r: { id: i64 }) -> { id: i64, tag?: str } { r }
      fn c(r: { id: i64, .. }) -> { tag?: str, .. } { r } //~ error type_mismatch "may hide a field \`tag\`"
    `));

  test("may be present and hold None", () =>
    expectMarks(`
      fn f(r: { a?: i64 | None }) -> i64 { if "a" in r { r.a } else { 0 } } //~ error type_mismatch
    `));

  test("are not absent just because they read as None", () =>
    expectMarks(`
      fn f(r: { a?: None, b: i64 } | { a: str }) -> { b: i64 } { if r.a == None { r } else { { b: 1 } } } //~ error type_mismatch
    `));
});

describe("truth", () => {
  test("keeps a type parameter that can hold false", () =>
    expectMarks(`
      fn a<T>(v: T | None) -> None { if v { None } else { v } } //~ error type_mismatch
      fn b<T extends str>(v: T | None) -> None { if v { None } else { v } }
      fn c<T extends bool | str>(v: T | None) -> None { if v { None } else { v } } //~ error type_mismatch
    `));

  test("and functions may meet == behind a parameter or any", () =>
    expectMarks(`
      fn same<T>(a: T, b: T) -> bool { a == b }
      fn loose(a: any, b: any) -> bool { a == b }
      fn f() -> bool { same(trim, upper) || loose(trim, upper) }
      fn g() -> bool { trim == upper } //~ error type_mismatch "functions cannot be compared"
    `));
});

describe("stores", () => {
  test("must fit every list that the target can be", () =>
    expectMarks(`
      fn f(v: [i64] | [str]) { v[0] = 1 } //~ error type_mismatch
      fn g(v: [str: i64] | [str: str]) { v["a"] = "s" } //~ error type_mismatch
      fn h(v: [i64] | [i64 | str]) { v[0] = 1 }
    `));

  test("must use a key that the dictionary holds", () =>
    expectMarks(`
      fn f(d: ["a" | "b": i64], k: str) { d[k] = 1 } //~ error type_mismatch
      fn g(d: ["a": i64]) -> [str: i64] { d } //~ error type_mismatch
    `));

  test("cannot change a tag", () =>
    expectMarks(`
      type Shape = { kind: "dot" } | { kind: "line", size: i64 }
      fn f(start: Shape) { let mut s = start; s.kind = "line" } //~ error type_mismatch
      fn g(start: Shape) { let mut s = start; if s.kind == "dot" { s.kind = "line" } } //~ error type_mismatch
      fn h(xs: [Shape]) { if xs[0].kind == "line" { xs[0].size = 2 } }
    `));

  test("cannot widen a list through a literal that holds it", () =>
    expectMarks(`
      fn f(xs: [i64]) { let _r: { items: [i64 | str] } = { items: xs } } //~ error type_mismatch
      fn g(xs: [i64]) { let _r: Option<[any]> = Some(xs) } //~ error type_mismatch
    `));

  test("cannot widen a list through a bound", () =>
    expectMarks(`
      fn add<L extends [i64 | str]>(list: L) { push(list, "s") }
      fn f(xs: [i64]) { add(xs) } //~ error type_mismatch
    `));

  test("cannot widen a list through a generic callback", () =>
    expectMarks(`
      fn f(xs: [i64]) { let _put: fn([i64], str) -> void = push } //~ error type_mismatch
    `));

  test("cannot give a list two types", () =>
    expectMarks(`
      fn f() { let xs = []; let ys = xs; push(xs, 1); push(ys, "s") } //~ error type_mismatch
      fn g() { let xs = ["a"]; push(xs, "b"); let _tags: ["a"] = xs } //~ error type_mismatch
      fn make<T>() -> [T] { [] }
      fn h() { let xs: [i64] = make(); push(xs, "s") } //~ error type_mismatch
    `));
});

describe("a literal kept behind a wider type", () => {
  test("is gone once the variable is assigned", () =>
    expectMarks(`
      fn take(mode: "a") {}
      fn f(s: str) { let mut k = "a"; k = s; take(k) } //~ error type_mismatch
      fn g() { let mut k: "a" | "b" = "a"; k += "a" } //~ error type_mismatch
      fn h(n: 1 | 2) -> 1 | 2 { -n } //~ error type_mismatch
      fn i<T extends i64>(n: T) -> T { n + n } //~ error type_mismatch
      fn j(n: -1) -> -1 { abs(n) } //~ error type_mismatch
    `));
});
