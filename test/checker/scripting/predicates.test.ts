import { describe, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

describe("calls", () => {
  test("narrow both ways, at the parameter named", () =>
    expectMarks(`
      fn second_is_text(_first: any, v: any) -> v is str is pure { v is str }
      fn f(a: i64 | str, r: { b: i64 | str }) {
          if second_is_text(a, r.b) { r.b } //~ b: str
          else { r.b } //~ b: i64
          if second_is_text(a, r.b) { a } //~ a: i64 | str
      }
    `));

  test("narrow one way with implies", () =>
    expectMarks(`
      fn positive(v: any) -> implies v is i64 { v is i64 && v > 0 }
      fn f(v: i64 | str) {
          if positive(v) { v } //~ v: i64
          else { v } //~ v: i64 | str
      }
    `));

  test("narrow by a generic predicate", () =>
    expectMarks(`
      fn is_some<T>(o: Option<T>) -> o is Some<T> { o != None }
      fn present<T>(v: T | None) -> implies v is T { v != None }
      fn f(o: Option<str>, n: i64 | None) -> i64 { if is_some(o) && present(n) { len(o.0) + n } else { 0 } }
    `));

  test("do not trust a two-way predicate at a narrower type argument", () =>
    expectMarks(`
      fn is_full<T>(v: T | None, _sample: T) -> v is T { v != None } //~ error bad_predicate
    `));

  test("narrow through a method, a pipe and a function value", () =>
    expectMarks(`
      enum Door { Open(i64), Shut }
      fn Door.is_open(self) -> self is Door.Open { self != Shut }
      fn is_text(v: any) -> v is str { v is str }
      fn f(d: Door, v: i64 | str, test: fn(x: i64 | str) -> x is i64) {
          if d.is_open() { d } //~ d: Door.Open
          if v |> is_text { v } //~ v: str
          if !test(v) { v } //~ v: str
      }
    `));

  test("do not trust one of two predicates", () =>
    expectMarks(`
      fn is_text(v: any) -> v is str { v is str }
      fn is_int(v: any) -> v is i64 { v is i64 }
      fn f(c: bool, v: i64 | str) -> i64 {
          let test = if c { is_text } else { is_int }
          if test(v) { v } else { 0 } //~ error type_mismatch
      }
    `));

  test("keep what an assertion proves", () =>
    expectMarks(`
      fn expect_text(v: any) -> asserts v is str { assert(v is str) }
      fn require(ok: bool, why: str) -> asserts ok { if ok { return }; fail(why) }
      fn f(r: { a: any, b: i64 | None, c: i64 | None }) {
          r.a //~ a: any
          expect_text(r.a)
          require(r.b != None && r.c != None, "needed")
          len(r.a) + r.b + r.c
      }
    `));

  test("do not keep an assertion that may not have run", () =>
    expectMarks(`
      fn expect_text(v: any) -> asserts v is str { assert(v is str) }
      fn f(v: i64 | str, c: bool) {
          if c { expect_text(v) }
          defer expect_text(v)
          let _later = fn() { expect_text(v) }
          v //~ v: i64 | str
      }
    `));
});

describe("bodies", () => {
  test("must prove the claim when true", () =>
    expectMarks(`
      fn wrong(v: i64 | str | None) -> implies v is str { v != None } //~ error bad_predicate at \`v != None\` "may be i64"
      fn other(v: any, w: any) -> implies v is str { w is str } //~ error bad_predicate
      fn refuses(v: any) -> implies v is str { false }
    `));

  test("must not refuse a member when two-way", () =>
    expectMarks(`
      fn picky(v: any) -> v is i64 { v is i64 && v > 0 } //~ error bad_predicate "can be false" //~ help "implies v is i64"
      fn early(v: any, c: bool) -> v is i64 {
          if c { return false } //~ error bad_predicate at \`false\`
          v is i64
      }
    `));

  test("get one error for a result that is wrong both ways", () =>
    expectMarks(`
      fn backwards(v: i64 | str) -> v is i64 => v is str //~ error bad_predicate
    `));

  test("may use match, if, saved tests and other predicates", () =>
    expectMarks(`
      type Pet = { kind: "cat" } | { kind: "dog" } | { kind: "eel" }
      fn is_cat(p: Pet) -> p is { kind: "cat" } { match p.kind { "cat" => true, _ => false } }
      fn is_dog(p: Pet) -> p is { kind: "dog" } { let yes = p.kind == "dog"; yes }
      fn has_fur(p: Pet) -> p is { kind: "cat" } | { kind: "dog" } { if is_cat(p) { true } else { is_dog(p) } }
      fn is_pair(v: (any, any)) -> v is (i64, str) { v.0 is i64 && v.1 is str }
      fn has_id(v: { id: any, .. }) -> v is { id: i64, .. } { v.id is i64 }
      fn texts(v: readonly [any]) -> v is readonly [str] is pure { all(v, fn(x) => x is str) }
    `));

  test("cannot rest a two-way claim on a one-way one", () =>
    expectMarks(`
      fn big(v: any) -> implies v is i64 { v is i64 && v > 9 }
      fn one_way(v: any) -> implies v is i64 { big(v) }
      fn two_way(v: any) -> v is i64 { big(v) } //~ error bad_predicate
    `));

  test("speak of the parameter, not of a later variable of that name", () =>
    expectMarks(`
      fn f(v: any) -> implies v is i64 { let v = 1; v is i64 } //~ error bad_predicate
      fn g(v: any) -> w is i64 { true } //~ error bad_predicate "\`w\`"
    `));

  test("cannot prove a claim about elements that a defer undoes", () =>
    expectMarks(`
      fn f(xs: [i64 | str]) -> implies xs is readonly [i64] {
          defer push(xs, "s")
          return xs is readonly [i64] //~ error bad_predicate
      }
    `));

  test("must prove an assertion at every return", () =>
    expectMarks(`
      fn a(v: any, c: bool) -> asserts v is str {
          if c { return } //~ error bad_predicate
          assert(v is str)
      }
      fn b(ok: bool) -> asserts ok { if ok { fail("backwards") } } //~ error bad_predicate
    `));

  test("are checked in lambdas too", () =>
    expectMarks(`
      fn f() {
          let _lie = fn(x: any) -> x is str { true } //~ error bad_predicate
          let _given: fn(x: any) -> x is str = fn(x) => x is i64 //~ error type_mismatch
          let _true: fn(x: any) -> x is str = fn(x) => x is str
      }
    `));

  test("are silent after another mistake", () =>
    expectMarks(`
      fn f(v: any) -> v is str { missing(v) } //~ error undefined_name
      fn g(v: any) -> v is Missing { true } //~ error unknown_type
      fn h(v: any) -> v is str { 1 } //~ error type_mismatch
    `));
});

describe("function types", () => {
  test("are invariant in a two-way claim", () =>
    expectMarks(`
      fn is_word(v: any) -> v is "a" | "b" { v is "a" | "b" }
      fn one_way(v: any) -> implies v is str { v is str }
      let _plain: fn(any) -> bool = is_word
      let _wider: fn(x: any) -> implies x is str = is_word
      let _same: fn(x: any) -> x is "b" | "a" = is_word
      let _a: fn(x: any) -> x is str = is_word //~ error type_mismatch "must be exactly"
      let _b: fn(x: any) -> x is "a" = is_word //~ error type_mismatch
      let _c: fn(x: any) -> x is str = one_way //~ error type_mismatch
    `));

  test("keep claims about different parameters apart", () =>
    expectMarks(`
      fn first(a: any, b: any) -> a is str { a is str }
      let _f: fn(a: any, b: any) -> b is str = first //~ error type_mismatch
    `));
});

describe("inferred for a lambda", () => {
  test("is two-way only when a false result proves something", () =>
    expectMarks(`
      fn f(v: i64 | str) {
          let exact = fn(x: i64 | str) => x is i64 //~ exact: fn(x: i64 | str) -> x is i64
          let partial = fn(x: i64 | str) => x is i64 && x > 0 //~ partial: fn(x: i64 | str) -> implies x is i64
          if !exact(v) { v } //~ v: str
          if !partial(v) { v } //~ v: i64 | str
      }
    `));

  test("lets filter narrow", () =>
    expectMarks(`
      type Row = { kind: "a", n: i64 } | { kind: "b" }
      fn f(xs: [i64 | None], rows: [Row], os: [Option<str>], c: bool) {
          let a = filter(xs, fn(x) => x != None && x > 0) //~ a: [i64]
          let b = filter(xs, fn(x) => x != None || c) //~ b: [i64 | None]
          let d = filter(rows, fn(r) => r.kind == "a") //~ d: [{ kind: "a", n: i64 }]
          let e = filter(os, fn(o) => o is Some) //~ e: [Some<str>]
          let g = filter(xs, fn(x) { x is i64 }) //~ g: [i64]
          let h = filter(rows, fn(r) => c) //~ h: [Row]
      }
    `));

  test("still lets filter give the expected list", () =>
    expectMarks(`
      fn f(xs: [i64 | None]) -> [i64 | None] { filter(xs, fn(x) => x != None) }
      fn g(xs: [str]) -> [str] { let mut ys = filter(xs, fn(x) => x == "a"); push(ys, "b"); ys }
    `));
});

describe("a claim about the type that holds it", () => {
  test("a struct keeps its fields", () =>
    expectMarks(`
      struct Box<T> { value: T, accepts: fn(x: any) -> x is Box }
      fn peek(box: Box<i64>, other: any) -> i64 {
          if box.accepts(other) {
              let _inner = other.value //~ _inner: any
          }
          box.value
      }`));

  test("so does one that is reached through an alias and an enum", () =>
    expectMarks(`
      type Check<T> = fn(seen: T, x: any) -> x is Tree
      enum Tree<T> { Leaf(T), Guard(Check<T>) }
      fn peek(tree: Tree<i64>) -> str {
          match tree {
              Leaf(n) => n, //~ error type_mismatch "expected str, found i64"
              Guard(check) => check(1, 2), //~ error type_mismatch "expected str, found bool"
          }
      }`));
});

describe("a bare generic in a claim", () => {
  test("has `any` for the arguments that the parameter does not give", () =>
    expectMarks(`
      enum E<T> { Many([T]), One(T) }
      fn is_e(x: any) -> implies x is E { x is One }
      fn first(e: E<i64>) -> i64 { match e { One(v) => v, Many(_) => 0 } }
      fn f(o: any) -> i64 {
          if is_e(o) { first(o) } else { 0 } //~ error type_mismatch "found E<any>"
      }`));

  test("means the same in the type that it names as outside", () =>
    expectMarks(`
      struct Sink<T> { put: fn(v: T) -> i64, ok: fn(x: Sink<i64> | str) -> x is Sink }
      fn ok(x: Sink<i64> | str) -> x is Sink { x is Sink }
      fn make() -> Sink<i64> { Sink { put: fn(v) => v, ok: ok } }`));

  test("may be about a type that mentions the function", () =>
    expectMarks(`
      struct A<T> { check: typeof never_a, items: [T] }
      fn never_a(x: any) -> implies x is A { false }`));

  test("may be about a parameter of the alias that holds it", () =>
    expectMarks(`
      struct Box<T> { value: T }
      type Check<T> = fn(x: Check<T> | Box<T>) -> x is Box
      fn f(check: Check<i64>) -> str => check(check) //~ error type_mismatch "expected str, found bool"`));
});
