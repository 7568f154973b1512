import { describe, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

describe("any and never", () => {
  test("any takes everything and allows nothing", () =>
    expectMarks(`
      fn f(v: any) {
          let _all: [any] = [1, "a", f, None]
          v.size //~ error no_member
          v[0] //~ error type_mismatch
          v + 1 //~ error type_mismatch
          for _x in v { } //~ error type_mismatch
          len(v) //~ error type_mismatch
          println("{v}")
      }
    `));

  test("never fits everything and takes nothing", () =>
    expectMarks(`
      fn a(v: never) -> (i64, [str]) { (v, v) }
      fn b() -> never { 1 } //~ error type_mismatch "expected never, found i64"
      fn c() -> never { } //~ error missing_return
    `));
});

describe("literal types", () => {
  test("arise only where expected", () =>
    expectMarks(`
      let k = "on" //~ k: str
      let r = { mode: "on" } //~ r: { mode: str }
      let _a: "on" | "off" = k
      let _b: "off" = k //~ error type_mismatch
      let _c: (1, true, -2) = (1, true, -2)
      let _d: 1 | 2 = 3 //~ error type_mismatch "expected 1 | 2, found 3"
    `));
});

describe("variants", () => {
  test("are types, and widen unless expected", () =>
    expectMarks(`
      enum Coin { Heads(i64), Tails }
      let a = Heads(1) //~ a: Coin
      let b: Coin.Heads = Heads(1) //~ b: Coin.Heads
      let _c: Coin = b
      let _d: Coin.Heads = Tails //~ error type_mismatch
      let _e: Ok<i64> | Err<str> = Err("e")
      let _g: Coin.Edge = Tails //~ error no_member at \`Edge\`
      fn f(v: i64 | None) -> Option<i64> { v } //~ error type_mismatch
    `));
});

describe("display", () => {
  test("flattens and simplifies", () =>
    expectMarks(`
      enum Coin { Heads, Tails }
      fn f(
          a: | None | str | (i64 | str), //~ a: str | i64 | None
          b: Coin.Tails | i64 | Coin.Heads, //~ b: Coin | i64
          c: 1 | false | true, //~ c: 1 | bool
          d: i64 | any, //~ d: any
          e: i64 & str, //~ e: never
          g: bool | "a" & str, //~ g: bool | "a"
          h: Some<i64> | None, //~ h: Option<i64>
          i: { a: i64, .. } & { b: str, .. }, //~ i: { a: i64, b: str, .. }
          j: { a: i64 } & { b: str }, //~ j: never
      ) {}
    `));

  test("writes each form as it is parsed", () =>
    expectMarks(`
      fn f(
          a: { x?: str, .. }, //~ a: { x?: str, .. }
          b: readonly [str: [i64; 2]], //~ b: readonly [str: [i64; 2]]
          c: (fn() -> i64) | None, //~ c: (fn() -> i64) | None
          d: fn() -> i64 | None, //~ d: fn() -> i64 | None
          e: (i64,), //~ e: (i64,)
          g: "say \\"hi\\"\\n", //~ g: "say \\"hi\\"\\n"
      ) {}
    `));

  test("keeps an alias until narrowing takes it apart", () =>
    expectMarks(`
      type Id = i64 | str | None
      type Pair<T> = (T, T)
      fn f(id: Id, p: Pair<Id>) {
          p //~ p: Pair<Id>
          if id != None { id } //~ id: i64 | str
          id //~ id: Id
      }
    `));
});

describe("aliases", () => {
  test("recur through any constructor", () =>
    expectMarks(`
      type A = [A]
      type B = (i64, B) | None
      type C = fn(C) -> C
      type D = [str: D]
      type E = Option<E>
      type Nested<T> = T | [Nested<T>]
      let _b: B = (1, (2, None))
      let _n: Nested<i64> = [1, [2, [3]]]
      let _bad: Nested<i64> = [1, [2, ["s"]]] //~ error type_mismatch at \`"s"\`
    `));

  test("do not recur through a union alone", () =>
    expectMarks(`
      type Loose = i64 | Loose //~ error recursive_type
      type Ping = Pong //~ error recursive_type
      type Pong = Ping
      fn f(a: Loose, b: Pong) -> str { a + b }
    `));

  test("take the arguments they declare", () =>
    expectMarks(`
      type Pair<T> = (T, T)
      fn a(p: Pair) {} //~ error arity
      fn b(p: Pair<i64, i64>) {} //~ error arity
    `));

  test("that grow without end reach the limit once", () =>
    expectMarks(`
      type Up<T> = { v: T, next: Up<(T, T)> | None }
      type Also<T> = { v: T, next: Also<(T, T)> | None }
      fn f(a: Up<i64>) -> Also<i64> { a } //~ error limit
    `));
});

describe("subtyping", () => {
  test("keeps records and structs apart", () =>
    expectMarks(`
      struct P { x: i64 }
      fn a(p: P) -> { x: i64 | str, .. } { p }
      fn b(p: P) -> { x: i64 } { p } //~ error type_mismatch
      fn c(r: { x: i64 }) -> P { r } //~ error type_mismatch
      fn d(r: { x: i64, .. }) -> { x: i64 } { r } //~ error type_mismatch "may have more fields"
      fn e(r: { x?: i64 }) -> { x: i64 | None } { r } //~ error type_mismatch "\`x\` may be absent"
    `));

  test("makes values and views covariant", () =>
    expectMarks(`
      fn a(v: [i64; 2]) -> [i64 | str; 2] { v }
      fn b(v: [i64; 2]) -> readonly [any] { v }
      fn c(v: [str: [i64]]) -> readonly [str: readonly [any]] { v }
      fn d(v: Result<1, "e">) -> Result<i64, str> { v }
      fn e(v: [i64; 2]) -> [i64; 3] { v } //~ error type_mismatch
      fn g(v: [i64; 2]) -> [i64] { v } //~ error type_mismatch
    `));

  test("makes lists and dictionaries invariant", () =>
    expectMarks(`
      fn a(v: [i64 | str]) -> [str | i64] { v }
      fn b(v: [str: i64]) -> [str: any] { v } //~ error type_mismatch "must be exactly"
      fn c(v: [[i64]]) -> readonly [[any]] { v } //~ error type_mismatch
      fn d(v: readonly [i64]) -> [i64] { v } //~ error type_mismatch "\`readonly\` view"
    `));

  test("makes parameters contravariant", () =>
    expectMarks(`
      fn a(g: fn(fn(i64) -> any) -> 1) -> fn(fn(any) -> str) -> i64 { g }
      fn b(g: fn(str, "a") -> i64) -> fn(str, str) -> i64 { g } //~ error type_mismatch "parameter 2"
      fn c(g: fn() -> i64) -> fn(i64) -> i64 { g } //~ error type_mismatch "number of arguments"
    `));

  test("compares generics by what they hold", () =>
    expectMarks(`
      struct Sink<T> { take: fn(T) -> void }
      struct Tag<T> { id: i64 }
      enum Log<T> { Empty, Lines([T]) }
      interface Source<T> { fn next(self) -> T }
      fn a(v: Sink<any>) -> Sink<i64> { v }
      fn b(v: Sink<i64>) -> Sink<any> { v } //~ error type_mismatch "take"
      fn c(v: Tag<i64>) -> Tag<str> { v }
      fn d(v: Log<i64>) -> Log<any> { v } //~ error type_mismatch
      fn e(v: Source<i64>) -> Source<any> { v }
      fn g(v: Source<any>) -> Source<i64> { v } //~ error type_mismatch "\`next\`"
    `));

  test("compares recursive types by structure", () =>
    expectMarks(`
      type Ints = (i64, Ints) | None
      type Items = (i64 | str, Items) | None
      type Data = None | bool | f64 | str | [Data] | [str: Data]
      fn a(v: Ints) -> Items { v }
      fn b(v: Items) -> Ints { v } //~ error type_mismatch
      fn c(v: Data) -> Json { v }
    `));

  test("explains down to the part at fault", () =>
    expectMarks(`
      fn a(v: { a: (i64, { b: str }) }) -> { a: (i64, { b: bool }) } { v } //~ error type_mismatch "\`a.1.b\` is str, not bool"
      fn b(v: { a: { x: i64 } }) -> { a: { x: i64, y: i64 } } { v } //~ error type_mismatch "\`a.y\` is missing"
      fn c(v: i64 | str | bool) -> i64 | bool { v } //~ error type_mismatch "it may be str"
    `));

  test("suggests the field that a stray one is a misspelling of", () =>
    expectMarks(`
      fn a() -> { floor: i64 } { { flor: 1 } } //~ error type_mismatch "is missing; did you mean \`floor\` for \`flor\`?"
      fn b() -> { floor?: i64 } { { folor: 1 } } //~ error type_mismatch "record; did you mean \`floor\` for \`folor\`?"
      fn c(v: { at: { nmae: str } }) -> { at: { name: str, .. } } { v } //~ error type_mismatch "\`name\` for \`nmae\`?"
    `));

  test("lets poison through at any depth, and no other mistake", () =>
    expectMarks(`
      fn a(v: { xs: [Missing] }) -> { xs: [i64] } { v } //~ error unknown_type
      fn b(v: (Missing, str)) -> (i64, i64) { v } //~ error unknown_type //~ error type_mismatch
      fn c(v: Missing | None) -> i64 { if v is str { v.x } else { match v { None => 0 } } } //~ error unknown_type
    `));
});
