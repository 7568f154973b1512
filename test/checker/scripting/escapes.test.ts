// Ways around the rules for facts and effects, each of which would let a wrong program check.
import { test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

test("a generic interface cannot hide that a method takes a function", () =>
  expectMarks(`
    interface Takes<T> { fn take(self, value: T) is pure }
    struct Runner {}
    fn Runner.take(self, job: fn() -> void) is pure { job() }
    fn f() -> Takes<fn() -> void> { Runner {} } //~ error type_mismatch "takes a function"
  `));

test("an index that stores ends what was known of the elements", () =>
  expectMarks(`
    fn f(xs: [i64 | str]) -> i64 {
        if !all(xs, fn(x) => x is i64) { return 0 }
        let first = xs[1 - 1] //~ first: i64
        xs[{ xs[0] = "s"; 0 }] //~ error type_mismatch
    }
  `));

test("a pure lambda may mutate through a parameter that it captures", () =>
  expectMarks(`
    fn f(xs: [i64 | str], g: fn() -> void) -> i64 {
        let quiet = fn() is pure {}
        let relay = fn() is pure { g() }
        if xs[0] is str { return 0 }
        quiet()
        let n = xs[0] //~ n: i64
        relay()
        xs[0] //~ error type_mismatch
    }
  `));

test("assigning a part of an any ends a saved test of it", () =>
  expectMarks(`
    fn f(a: any) -> i64 {
        let mut b = a
        if !(b is { x: i64 | str }) { return 0 }
        let whole = b is { x: i64 }
        b.x = "s"
        if whole { return b.x } //~ error type_mismatch
        0
    }
  `));

test("a store ends a claim about the elements inside a generic struct", () =>
  expectMarks(`
    struct Row<T> { cells: readonly [T] }
    fn is_numeric(row: Row<i64 | str>) -> implies row is Row<i64> is pure { false }
    fn f(row: Row<i64 | str>, xs: [i64 | str]) -> i64 {
        if !is_numeric(row) { return 0 }
        let n = row.cells[0] //~ n: i64
        xs[0] = "s"
        row.cells[0] //~ error type_mismatch
    }
  `));

test("an absent optional field can be filled in, and an assignment keeps an alias's name", () =>
  expectMarks(`
    type Link = { next: Link | None, weight?: i64 }
    fn f(start: Link) {
        let mut link: Link | None = start
        link //~ link: Link
        if !("weight" in link) { link.weight = 1 }
    }
  `));

test("a store ends a claim about the lists inside an array", () =>
  expectMarks(`
    fn f(rows: [[i64 | str]; 2], row: [i64 | str]) -> i64 {
        if !(rows is [readonly [i64]; 2]) { return 0 }
        let n = rows[1][0] //~ n: i64
        row[0] = "s"
        rows[1][0] //~ error type_mismatch
    }
  `));

test("assigning a field of an any ends what a test said of that field", () =>
  expectMarks(`
    struct S { x: i64 | str }
    fn f(a: any) -> i64 {
        let mut b = a
        if !(b is S && b is { x: i64, .. }) { return 0 }
        b.x = "s"
        b.x //~ error type_mismatch "found str"
    }
  `));

test("a tag narrows a type parameter, which stays itself", () =>
  expectMarks(`
    type Tagged = { k: "a", n: i64 } | { k: "b", s: str }
    fn f<T extends Tagged>(v: T) -> (T, i64) { if v.k == "a" { (v, v.n) } else { (v, len(v.s)) } }
    fn g<T extends Tagged>(v: T) -> i64 { if v.k == "a" { 0 } else { v.n } } //~ error no_member
  `));

test("both branches of a literal condition count", () =>
  expectMarks(`
    let outcome = if true { Ok(1) } else { Err("s") } //~ outcome: Result<i64, str>
    fn f() -> i64 { if true { return 1 } } //~ error missing_return
  `));

test("an untyped parameter can be what it is tested for", () =>
  expectMarks(`
    fn f(p) -> i64 { if p is str { 0 } else { p } } //~ hover f "p: i64 | str"
  `));

test("a struct that is also an open record cannot be written through", () =>
  expectMarks(`
    struct S { x: i64 | str }
    fn f(a: S & { x: i64, .. }) {
        let mut b = a
        b.x = 1 //~ error immutable
    }
  `));

test("a spread keeps what is known of a struct's fields", () =>
  expectMarks(`
    struct S { a: i64 | None }
    fn f(s: S) -> { a: i64 } { if s.a { { ..s } } else { { a: 1 } } }
    fn g(r: { a?: i64 }) { let mut q = r; if q is {} { q.a = 1 } }
  `));

test("a lambda may mutate through a default that is a parameter around it", () =>
  expectMarks(`
    fn f(xs: [i64 | str], g: fn() -> void) -> i64 {
        let relay = fn(job: fn() -> void = g) is pure { job() }
        if xs[0] is str { return 0 }
        relay()
        xs[0] //~ error type_mismatch
    }
  `));

test("variants that cannot share a payload have no common value", () =>
  expectMarks(`
    enum Tree<V> { Leaf, Fork(Tree<V>, V) }
    type Chain = str | { next: Chain }
    fn f(t: Tree<Chain> & Tree<1>) -> Tree.Leaf { t }
  `));
