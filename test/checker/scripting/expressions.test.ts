import { describe, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

describe("assignment", () => {
  test("needs a let mut", () =>
    expectMarks(`
      fn f(p: i64, xs: [(i64, i64)]) {
          let fixed = { n: 1 }
          fixed.n = 2 //~ error immutable "\`fixed\`" //~ help "let mut fixed"
          p += 1 //~ error immutable "parameter"
          for x in xs { x.0 = 1 } //~ error immutable
          match p { n => { n = 1 } } //~ error immutable
          f = f //~ error immutable
          abs(1) = 2 //~ error immutable
      }
    `));

  test("checks each operator's operands", () =>
    expectMarks(`
      let mut n = 1
      let mut s = "a"
      n += 1; n -= 1; n *= 2; n /= 2; n %= 2; s += "b"
      n += 1.0 //~ error type_mismatch at \`1.0\`
      s -= "b" //~ error type_mismatch
    `));

  test("is not an expression", () =>
    expectMarks(`
      let mut n = 1
      let _m = (n = 2) //~ error syntax
    `));

  test("reaches any element of a list or dictionary, at the cost of alloc", () =>
    expectMarks(`
      fn grid() -> [[i64]] { [[1]] }
      fn a(r: { rows: [{ n: i64 }], .. }, d: [str: i64]) is alloc { r.rows[0].n = 1; d["k"] = 2; grid()[0][0] = 3 }
      fn b(d: [str: i64]) is pure { d["k"] = 2 } //~ error effect_violation
      fn c(xs: readonly [i64]) { xs[0] = 1 } //~ error immutable "readonly"
      fn e(xs: readonly [[i64]]) { xs[0][0] = 1 }
      fn g(d: [str: i64]) { d["k"] = None } //~ error type_mismatch
      fn h(d: [str: { n: i64 }]) { d["k"].n = 1 } //~ error no_member
      fn i(s: str) { let mut t = s; t[0] = "a" } //~ error type_mismatch
    `));

  test("to a value's part is pure", () =>
    expectMarks(`
      fn f(a: [i64; 2], o: Some<i64>) is pure {
          let mut array = a
          let mut t = (1, { x: 2 })
          let mut some = o
          array[0] = 1; t.1.x = 3; some.0 = 4
          a[0] = 1 //~ error immutable
      }
    `));

  test("cannot go through an open record or a type parameter", () =>
    expectMarks(`
      fn a(r: { n: i64, .. }) { let mut s = r; s.n = 1 } //~ error immutable
      fn b<T extends { n: i64 }>(r: T) { let mut s = r; s.n = 1 } //~ error immutable
      fn c(r: { inner: { n: i64 }, .. }) { let mut s = r; s.inner.n = 1 } //~ error immutable
    `));

  test("must fit the field in every member that the owner can be", () =>
    expectMarks(`
      type Cell = { kind: "n", v: i64 } | { kind: "any", v: i64 | str }
      fn f(start: Cell) {
          let mut c = start
          c.v = 1
          if c.kind == "any" { c.v = "s" }
          c.v = "s" //~ error type_mismatch at \`"s"\`
      }
    `));

  test("sets an optional field, but not to None", () =>
    expectMarks(`
      fn f(start: { a?: i64 }) {
          let mut r = start
          r.a = 1
          r.a + 1
          r.a = None //~ error type_mismatch
          r.b = 1 //~ error no_member
      }
    `));
});

describe("branches", () => {
  test("give their union, in order", () =>
    expectMarks(`
      fn f(n: i64) {
          let a = if n == 0 { None } else if n == 1 { "s" } else { 1.0 } //~ a: str | f64 | None
          let b = match n { 0 => true, _ => n } //~ b: bool | i64
          let c = if n > 0 { Some(1) } else { None } //~ c: Option<i64>
          let d = if n > 0 { Ok(1) } else { Err("e") } //~ d: Result<i64, str>
          let _e: i64 = if n > 0 { 1 } //~ error type_mismatch
      }
    `));

  test("take jumps as never", () =>
    expectMarks(`
      fn f(xs: [i64 | None]) {
          for x in xs {
              let a = x or continue //~ a: i64
              let b = if a > 1 { break } else { "s" } //~ b: str
              let c = match a { 0 => return, _ => 1.0 } //~ c: f64
          }
      }
    `));

  test("blame the branch that does not fit", () =>
    expectMarks(`
      fn f(c: bool) -> i64 { if c { 1 } else { "s" } } //~ error type_mismatch at \`"s"\`
    `));
});

describe("lambdas", () => {
  test("take their result from the body or the expected type", () =>
    expectMarks(`
      let a = fn(x: i64) => x > 0 //~ a: fn(i64) -> bool
      let b = fn(x: i64) { if x > 0 { return "s" }; x } //~ b: fn(i64) -> str | i64
      let _c: fn(str) -> "k" = fn(_s) => "k"
      let _d: fn(str) -> i64 = fn(s) => s //~ error type_mismatch at \`s\`
      let _e: fn(str) -> i64 = fn(x, y) => 1 //~ error type_mismatch
      let _g = fn(x: i64) -> i64 { if x > 0 { return 1 } } //~ error missing_return
    `));

  test("cost alloc when they assign to a captured variable", () =>
    expectMarks(`
      fn a() is pure { let mut n = 0; let bump = fn() { n += 1 }; bump() } //~ error effect_violation
      fn b() is pure { let own = fn() { let mut n = 0; n += 1 }; own() }
      fn c() { let n = 0; let _bump = fn() { n += 1 } } //~ error immutable
    `));

  test("are the target of their own return and ?", () =>
    expectMarks(`
      fn f(words: [str]) -> i64 {
          let ns = map(words, fn(w) => Some(parse_int(w)? + 1)) //~ ns: [Option<i64>]
          for _w in words { let _stop = fn() { break } } //~ error misplaced_jump
          0
      }
    `));

  test("as items infer their result", () =>
    expectMarks(`
      fn half(n: i64) => if n % 2 == 0 { n / 2 } else { None }
      fn fact(n: i64) => if n == 0 { 1 } else { n * fact(n - 1) }
      let h = half(4) //~ h: i64 | None
      let f = fact(4) //~ f: i64
    `));
});

describe("records", () => {
  test("spread left to right", () =>
    expectMarks(`
      struct Point { x: i64, y: i64 }
      fn f(p: { x: i64, y: i64 }, s: Point) {
          let a = { ..p, x: "s", z: true } //~ a: { x: str, y: i64, z: bool }
          let b = { x: "s", ..p } //~ b: { x: i64, y: i64 }
          let c = { ..s } //~ c: { x: i64, y: i64 }
          let _d = { ..1 } //~ error type_mismatch
          let _e = { x: 1, x: 2 } //~ error duplicate
      }
    `));

  test("are checked against the expected record", () =>
    expectMarks(`
      let _empty: { a?: i64 } = {}
      let _open: { a: i64, .. } = { a: 1, b: 2 }
      let _a: { a: i64, b: str } = { a: 1 } //~ error type_mismatch "\`b\`"
      let _b: { a: i64 } = { a: 1, b: 2 } //~ error type_mismatch "\`b\`"
      let _c: { a: { b: i64 } } = { a: { b: "s" } } //~ error type_mismatch at \`"s"\`
      let _d: { k: "a", n: i64 } | { k: "b", s: str } = { k: "b", s: 1 } //~ error type_mismatch at \`1\`
    `));

  test("suggest a near field", () =>
    expectMarks(`
      let r = { width: 1 }
      r.widht //~ error no_member at \`widht\` "width"
    `));
});

describe("dictionaries", () => {
  test("read as the value or None", () =>
    expectMarks(`
      let d = ["a": 1, "b": "s"] //~ d: [str: i64 | str]
      let v = d["z"] //~ v: i64 | str | None
      d[1] //~ error type_mismatch at \`1\`
    `));

  test("have primitive keys", () =>
    expectMarks(`
      let _a = [(1, 2): 3] //~ error type_mismatch
      fn f(d: [[i64]: str]) {} //~ error type_mismatch
      fn g(a: [byte: i64], b: [bool: i64], c: ["x" | "y": i64]) {}
    `));

  test("may have a type parameter as their key", () =>
    expectMarks(`
      fn single<K>(key: K) => [key: 1] //~ hover single "-> [K: i64]"
      let pairs = [(1, 2): 3] //~ error type_mismatch "a primitive"
      fn named<K extends str>(key: K) => [key: 1]
    `));

  test("take their types from the first use when empty", () =>
    expectMarks(`
      let a = [:] //~ a: [str: f64]
      a["k"] = 1.0
      let b = [:] //~ error cannot_infer
    `));
});

describe("tuples", () => {
  test("are read by index, as is a known variant", () =>
    expectMarks(`
      fn f(t: (i64, (str, bool)), o: Option<i64>) {
          let b = t.1.1 //~ b: bool
          t.2 //~ error no_member
          o.0 //~ error no_member
      }
    `));

  test("come apart in let and for", () =>
    expectMarks(`
      fn f(d: [str: (i64, bool)], u: (i64, str) | (bool, f64)) {
          for (k, (n, _)) in entries(d) { (k, n) } //~ k: str //~ n: i64
          let (a, b) = u //~ a: i64 | bool //~ b: str | f64
          let (x, y, z) = u //~ error type_mismatch
          let (same, same) = u //~ error duplicate
          x + y + z
      }
    `));
});

describe("patterns", () => {
  test("take alternatives and negative numbers", () =>
    expectMarks(`
      enum Op { Add(i64), Sub(i64), Say(str), Nop }
      fn f(o: Op, n: -1 | 0 | 1) {
          match n { -1 | 1 => 1, 0 => 0 }
          match n { 0 | 1 => 0 } //~ error non_exhaustive "\`-1\`"
          match o { Op.Add(v) | Say(v) => v, _ => 0 } //~ v: i64 | str
          match o { Add(v) | Nop => 1, _ => 0 } //~ error bad_pattern
      }
    `));

  test("take type tests at any depth", () =>
    expectMarks(`
      fn f(t: (i64 | str, Option<bool | f64>), v: any) {
          match t { (is i64, _) => 0, (s, Some(b is bool)) => len(s), (_, Some(is f64) | None) => 2 } //~ b: bool
          match t { (is i64, _) => 0, (_, None) => 1 } //~ error non_exhaustive "Some(_)"
          match v { is i64 => 0, is str => 1 } //~ error non_exhaustive
          match t.0 { is bool => 0, _ => 1 } //~ error no_overlap
      }
    `));

  test("cover records and tuples of several lengths", () =>
    expectMarks(`
      fn f(r: { v: i64 | str }, t: (i64,) | (i64, i64)) {
          match r { is { v: i64 } => 0, is { v: str } => 1 }
          match t { (a,) => a, (a, b) => a + b }
          match t { (a,) => a } //~ error non_exhaustive "(_, _)"
      }
    `));
});

describe("or", () => {
  test("is decided by the static type", () =>
    expectMarks(`
      fn f(a: Option<i64>, b: i64 | None, c: Some<i64> | str | None, d: bool | None, n: i64) {
          let w = a or 0 //~ w: i64
          let x = b or "s" //~ x: i64 | str
          let y = c or "s" //~ y: Some<i64> | str
          let z = d or b or 1.0 //~ z: bool | i64 | f64
          n or 0 //~ error type_mismatch
      }
    `));

  test("stays allowed on a place that is known not to be None", () =>
    expectMarks(`
      fn f() -> i64 { let mut n: i64 | None = 1; n or 0 }
    `));
});

describe("holes", () => {
  test("name the expected type", () =>
    expectMarks(`
      fn f(xs: [str]) -> (i64, bool) {
          join(xs, _) //~ error hole at \`_\` "str"
          let free = _ //~ error hole
          (free.size, _) //~ error hole "bool"
      }
    `));
});
