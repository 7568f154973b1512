import { describe, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

describe("is", () => {
  test("splits a union at any depth", () =>
    expectMarks(`
      fn f(r: { a: (bool, { b: [i64 | str | None; 2] }) }) {
          if r.a.1.b[0] is i64 | None {
              let yes = r.a.1.b[0] //~ yes: i64 | None
              let other = r.a.1.b[1] //~ other: i64 | str | None
          } else {
              let no = r.a.1.b[0] //~ no: str
          }
      }
    `));

  test("does not follow a computed index", () =>
    expectMarks(`
      fn f(xs: [i64 | str], i: i64) -> i64 { if xs[i] is i64 { xs[i] } else { 0 } } //~ error type_mismatch
    `));

  test("looks at literals, tuples, records, arrays and views", () =>
    expectMarks(`
      fn f(v: any) {
          if v is "on" | 1 { v } //~ v: "on" | 1
          if v is (i64, str) { v } //~ v: (i64, str)
          if v is { id: i64, .. } { v } //~ v: { id: i64, .. }
          if v is [bool; 2] { v } //~ v: [bool; 2]
          if v is readonly [str: f64] { v } //~ v: readonly [str: f64]
          v //~ v: any
      }
    `));

  test("keeps a member that may still fail", () =>
    expectMarks(`
      fn f(t: (i64 | str, i64 | str), s: str) {
          if t is (i64, i64) { return }
          let _wrong: (str, str) = t //~ error type_mismatch
          if s is "a" { return }
          s //~ s: str
      }
    `));

  test("keeps the arguments of a bare generic", () =>
    expectMarks(`
      struct Box<T> { item: T }
      fn f(v: Box<i64> | str, r: Result<i64, str>) {
          if v is Box { v } //~ v: Box<i64>
          if r is Ok { r } //~ r: Ok<i64>
          else { r } //~ r: Err<str>
      }
    `));

  test("needs the outer shape to settle what it cannot look into", () =>
    expectMarks(`
      struct Box<T> { item: T }
      interface Named { fn name(self) -> str }
      fn a(v: [str: i64] | [i64] | (fn() -> i64) | Box<i64>) {
          if v is [str: i64] { return }
          if v is fn() -> i64 { return }
          if v is Box<i64> { return }
          v //~ v: [i64]
      }
      fn b(v: [str: i64] | [str: str]) => v is [str: i64] //~ error untestable
      fn c(v: (fn() -> i64) | (fn() -> str)) => v is fn() -> i64 //~ error untestable
      fn d(v: Box<i64> | Box<str>) => v is Box<i64> //~ error untestable
      fn e(v: any) => v is Named //~ error untestable
      fn g(v: any) => v is { items: [i64] } //~ error untestable
    `));

  test("picks an interface out of shapes that cannot fit it", () =>
    expectMarks(`
      interface Named { fn name(self) -> str }
      fn f(v: Named | None) -> str { if v is Named { v.name() } else { "" } }
    `));

  test("judges overlap by the declared type", () =>
    expectMarks(`
      fn f(v: i64 | str) {
          if v is bool { } //~ error no_overlap "i64 | str and bool"
          if v is i64 { if v is str { v } } //~ v: never
          let mut n: i64 | None = 1
          if n == None { }
      }
    `));
});

describe("type_of", () => {
  test("narrows by each primitive name, on both branches", () =>
    expectMarks(`
      fn f(v: i64 | f64 | bool | byte | str | void | (fn() -> i64)) {
          if type_of(v) == "i64" { v; return } //~ v: i64
          if "f64" == type_of(v) { v; return } //~ v: f64
          if type_of(v) == "bool" { v; return } //~ v: bool
          if type_of(v) == "byte" { v; return } //~ v: byte
          if type_of(v) == "void" { v; return } //~ v: void
          if type_of(v) != "fn" { v; return } //~ v: str
          v //~ v: fn() -> i64
      }
    `));

  test("narrows a field", () =>
    expectMarks(`
      fn f(r: { a: { b: i64 | str } }) -> i64 { if type_of(r.a.b) == "str" { len(r.a.b) } else { r.a.b } }
    `));
});

describe("equality", () => {
  test("with a literal, either way round", () =>
    expectMarks(`
      fn f(v: 1 | 2 | -3 | "x", s: str, b: bool) {
          if 1 == v { v } //~ v: 1
          if v != -3 { v } //~ v: 1 | 2 | "x"
          if s == "a" { let _a: "a" = s } else { s } //~ s: str
          if b != true { let _no: false = b }
      }
    `));

  test("with a variant, bare or qualified", () =>
    expectMarks(`
      enum Light { Red, Amber, Green }
      fn f(l: Light) {
          if l == Red { l; return } //~ l: Light.Red
          if Light.Amber != l { l } //~ l: Light.Green
      }
    `));

  test("with a variant that holds a value removes nothing", () =>
    expectMarks(`
      fn f(o: Option<i64>) { if o != Some(1) { o } } //~ o: Option<i64>
    `));

  test("with another variable removes nothing", () =>
    expectMarks(`
      fn f(a: "x" | "y", b: "x" | "y") { if a != b { a } } //~ a: "x" | "y"
    `));

  test("with a local that hides a variant removes nothing", () =>
    expectMarks(`
      enum Light { Red, Green }
      fn f(l: Light, Red: Light) { if l != Red { l } } //~ l: Light
    `));
});

describe("a place as a condition", () => {
  test("is false only for false and None", () =>
    expectMarks(`
      fn f(n: i64 | None, b: bool | None, o: Option<bool>) {
          if n { n } //~ n: i64
          else { n } //~ n: None
          if b { b } //~ b: true
          else { b } //~ b: false | None
          if o { o } //~ o: Some<bool>
      }
    `));

  test("must be a bool or include None", () =>
    expectMarks(`
      fn f(n: i64, s: str | bool) {
          if n { } //~ error type_mismatch at \`n\` "found i64"
          while s { } //~ error type_mismatch at \`s\`
      }
    `));

  test("stays allowed once None is ruled out", () =>
    expectMarks(`
      fn f(s: str | None) { if s { if s { s } } } //~ s: str
    `));
});

describe("in", () => {
  test("keeps an optional field on both branches", () =>
    expectMarks(`
      fn f(v: { a: i64 } | { a?: str, b: bool } | { c: f64 }) {
          if "a" in v { let a = v.a } //~ a: i64 | str
          if !("a" in v) { let _c: { c: f64 } = v } //~ error type_mismatch
          if !("a" in v) { let _rest: { a?: str, b: bool } | { c: f64 } = v }
      }
    `));

  test("adds the field to an open record as any", () =>
    expectMarks(`
      fn f(r: { id: i64, .. }) -> i64 {
          if "age" in r { r.age } //~ age: any
          if "age" in r && r.age is i64 { return r.age + r.id }
          r.age //~ error no_member
      }
    `));

  test("finds one key of a dictionary", () =>
    expectMarks(`
      fn f(r: { d: [str: i64] }, maybe: [str: i64 | None]) {
          if "a" in r.d { let found = r.d["a"] } //~ found: i64
          if "a" in r.d { let other = r.d["b"] } //~ other: i64 | None
          if "a" in maybe { let c = maybe["a"] } //~ c: i64 | None
      }
    `));
});

describe("len", () => {
  test("picks among tuples and arrays, and keeps lists on both sides", () =>
    expectMarks(`
      fn f(v: (i64, str) | [bool; 3] | (f64,), w: (i64, i64) | [str]) {
          if len(v) == 3 { v } //~ v: [bool; 3]
          if 2 != len(v) { v } //~ v: [bool; 3] | (f64,)
          if len(w) == 2 { w } //~ w: (i64, i64) | [str]
          else { w } //~ w: [str]
      }
    `));
});

describe("all", () => {
  test("gives the elements the predicate's type", () =>
    expectMarks(`
      fn f(r: { xs: [i64 | None] }) -> i64 {
          if all(r.xs, fn(x) => x != None) { return r.xs[3] + reduce(r.xs, 0, fn(a, b) => a + b) }
          r.xs[3] //~ error type_mismatch
      }
    `));

  test("drops members on the false branch for a two-way predicate only", () =>
    expectMarks(`
      fn is_int(v: any) -> v is i64 is pure { v is i64 }
      fn is_big(v: any) -> implies v is i64 is pure { v is i64 && v > 99 }
      fn f(v: [i64] | [str]) {
          if !all(v, is_int) { v } //~ v: [str]
          if !all(v, is_big) { v } //~ v: [i64] | [str]
      }
    `));

  test("learns nothing from a callback that stores", () =>
    expectMarks(`
      fn f(xs: [i64 | str]) -> i64 {
          if all(xs, fn(x) -> x is i64 { xs[0] = "s"; x is i64 }) { xs[0] } else { 0 } //~ error type_mismatch
      }
    `));
});

describe("the prelude's names", () => {
  test("mean nothing when the file has its own", () =>
    expectMarks(`
      fn type_of(v: any) -> str { "i64" }
      fn len(v: any) -> i64 { 1 }
      fn assert(c: bool) {}
      fn all(xs: readonly [any], test: fn(any) -> bool) -> bool is pure { true }
      fn is_int(v: any) -> v is i64 is pure { v is i64 }
      fn f(v: i64 | str, t: (i64,) | (str, str), xs: [i64 | str]) {
          if type_of(v) == "i64" { v } //~ v: i64 | str
          if len(t) == 1 { t } //~ t: (i64,) | (str, str)
          if all(xs, is_int) { xs } //~ xs: [i64 | str]
          assert(v is i64)
          v //~ v: i64 | str
      }
    `));

  test("narrow through a pipe", () =>
    expectMarks(`
      fn f(v: i64 | str) { (v is i64) |> assert; v } //~ v: i64
    `));
});

describe("match", () => {
  test("gives each arm its pattern, less the earlier unguarded ones", () =>
    expectMarks(`
      fn f(r: { v: i64 | str | None }, c: bool, n: i64 | None) {
          match r.v {
              None => r.v, //~ v: None
              is str if c => r.v, //~ v: str
              _ if n != None => n, //~ n: i64
              _ => r.v, //~ v: i64 | str
          }
      }
    `));

  test("narrows the payload of its subject", () =>
    expectMarks(`
      fn f(o: Option<i64 | str>) -> i64 { match o { Some(is i64) => o.0, Some(text) => len(text), None => 0 } }
    `));

  test("narrows what is left of a tuple", () =>
    expectMarks(`
      fn f(t: (i64 | None, i64 | None)) -> i64 { match t { (None, _) => 0, (_, None) => 1, (a, b) => a + b } }
    `));

  test("narrows the places of a tuple written as its subject", () =>
    expectMarks(`
      fn f(a: i64 | None, b: i64 | None) -> i64 { match (a, b) { (None, _) | (_, None) => 0, _ => a + b } }
      fn g(a: i64 | None, b: i64 | None) -> i64 { match (a, b) { (None, None) => 0, _ => a + 1 } } //~ error type_mismatch
    `));

  test("carries a failed guard's subject on", () =>
    expectMarks(`
      fn f(v: i64 | str) -> i64 { match v { is i64 if v > 0 => v, other => len(other) } } //~ error type_mismatch
    `));
});
