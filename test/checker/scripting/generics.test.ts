import { describe, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

describe("type arguments", () => {
  test("come from the arguments, left to right", () =>
    expectMarks(`
      fn either<T>(a: T, b: T) -> T { a }
      fn f(wide: i64 | None) {
          let a = either(1, wide) //~ a: i64 | None
          let b = either(wide, None) //~ b: i64 | None
          let c = either(None, Some(1)) //~ c: Option<i64>
          either(true, 1) //~ error type_mismatch at \`1\` "expected bool, found i64"
      }
    `));

  test("come from lambdas last", () =>
    expectMarks(`
      fn apply<T, U>(g: fn(T) -> U, v: T) -> U { g(v) }
      let n = apply(fn(s) => len(s), "abc") //~ s: str //~ n: i64
    `));

  test("come from the expected result", () =>
    expectMarks(`
      fn none<T>() -> Option<T> { None }
      fn list_of<T>(v: T) -> [T] { [v] }
      let _a: Option<str> = none()
      let _b: [i64 | str] = list_of(1)
      let _c: ["a" | "b"] = list_of("a")
      let _d: [i64 | None] = map(["a"], fn(s) => len(s))
      let _e: [str] = list_of(1) //~ error type_mismatch
    `));

  test("must all fit the final choice", () =>
    expectMarks(`
      fn put<T>(v: T, into: [T]) {}
      fn both<T>(a: [T], b: [T]) {}
      fn feed<T>(g: fn(T) -> void, v: T) {}
      fn f(ints: [i64], mixed: [i64 | str], v: i64 | str, take: fn(i64) -> void) {
          put(1, mixed)
          put(v, ints) //~ error type_mismatch
          both(ints, mixed) //~ error type_mismatch
          feed(take, v) //~ error type_mismatch
      }
    `));

  test("are found inside unions, records and aliases", () =>
    expectMarks(`
      type Pair<T> = { left: T, right: T }
      fn unwrap<T>(v: T | None, other: T) -> T { v or other }
      fn left<T>(p: Pair<T>) -> T { p.left }
      fn f(s: str | None) {
          let a = unwrap(s, "") //~ a: str
          let b = left({ left: 1.0, right: 2.0 }) //~ b: f64
      }
    `));

  test("let a fold start from an empty value", () =>
    expectMarks(`
      fn f(ns: [i64]) {
          let _copy: [i64] = reduce(ns, [], fn(acc, n) => concat(acc, [n]))
          let _last: i64 | None = reduce(ns, None, fn(_acc, n) => n)
          let stats = reduce(ns, (0, 0), fn(acc, n) => (acc.0 + n, acc.1 + 1)) //~ stats: (i64, i64)
      }
    `));

  test("instantiate a generic function passed as a value", () =>
    expectMarks(`
      fn wrap<T>(v: T) -> (T,) { (v,) }
      let a = map([1], wrap) //~ a: [(i64,)]
      let b = map([1], Some) //~ b: [Option<i64>]
    `));

  test("keep a literal when the bound asks for it", () =>
    expectMarks(`
      fn tag<T extends str>(v: T) -> T { v }
      fn same<T>(v: T) -> T { v }
      let a = [tag("x")] //~ a: ["x"; 1]
      let b = [same("x")] //~ b: [str; 1]
    `));
});

describe("bounds", () => {
  test("fail once for each type parameter", () =>
    expectMarks(`
      fn f<A extends i64, B extends str>(a: A, again: A, b: B) {}
      f(1, 1, "s")
      f(true, true, "s") //~ error type_mismatch "\`A\`"
      f(true, true, 1) //~ error type_mismatch "\`A\`" //~ error type_mismatch "\`B\`"
    `));

  test("say what the body may do", () =>
    expectMarks(`
      fn a<T extends { n: i64, .. }>(v: T) -> (T, i64) { (v, v.n + 1) }
      fn b<T extends readonly [str]>(v: T) -> str { for s in v { return s }; v[0] }
      fn c<T extends fn(i64) -> str>(g: T) -> str { g(1) }
      fn d<T>(v: T) -> i64 { v.n } //~ error no_member
      fn e<T extends i64>(v: T) -> T { 1 } //~ error type_mismatch
    `));

  test("may name other parameters, and themselves", () =>
    expectMarks(`
      interface Ordered<T> { fn before(self, other: T) -> bool is pure }
      struct Day { n: i64 }
      fn Day.before(self, other: Day) -> bool is pure { self.n < other.n }
      fn first<T extends Ordered<T>>(a: T, b: T) -> T { if a.before(b) { a } else { b } }
      fn widen<T, U extends T>(a: T, b: U) -> T { b }
      let d = first(Day { n: 1 }, Day { n: 2 }) //~ d: Day
      widen(1, "s") //~ error type_mismatch
      fn circle<T extends T>(v: T) {} //~ error recursive_type
    `));

  test("hold on every kind of item", () =>
    expectMarks(`
      struct S<T extends str> { v: T }
      enum E<T extends str> { Has(T) }
      interface I<T extends str> { fn get(self) -> T }
      type A<T extends str> = [T]
      fn ok(s: S<"a">, e: E<str>, i: I<str>, a: A<str>) {}
      fn s(v: S<i64>) {} //~ error type_mismatch at \`i64\`
      fn e(v: E<i64>) {} //~ error type_mismatch
      fn i(v: I<i64>) {} //~ error type_mismatch
      fn a<T>(v: A<T>) {} //~ error type_mismatch
      let _s = S { v: 1 } //~ error type_mismatch
      let _e = Has(1) //~ error type_mismatch
    `));

  test("on a method restrict its receiver", () =>
    expectMarks(`
      struct Box<T> { item: T }
      interface Loud { fn shout(self) -> str }
      fn Box.shout<T extends str>(self) -> str { upper(self.item) }
      fn f(a: Box<str>, b: Box<i64>) {
          a.shout()
          let _a: Loud = a
          b.shout() //~ error type_mismatch
          let _b: Loud = b //~ error type_mismatch
      }
    `));
});

describe("methods of generic types", () => {
  test("list the type's parameters first", () =>
    expectMarks(`
      struct Stack<T> { items: [T] }
      fn Stack.new<T>() -> Stack<T> { Stack { items: [] } }
      fn Stack.add<T>(self, v: T) { push(self.items, v) }
      fn Stack.convert<T, U>(self, g: fn(T) -> U) -> Stack<U> { Stack { items: map(self.items, g) } }
      fn f(u: i64 | str) {
          let s: Stack<i64> = Stack.new()
          let t = s.convert(fn(n) => "{n}") //~ t: Stack<str>
          s.add(u) //~ error type_mismatch at \`u\`
      }
    `));
});

describe("narrowed type parameters", () => {
  test("stay themselves", () =>
    expectMarks(`
      fn f<T extends { v: i64 | None, .. }>(r: T) -> (T, i64) { if r.v != None { (r, r.v) } else { (r, 0) } }
      fn g<T extends i64 | str>(v: T) -> i64 { match v { is i64 => v + 1, is str => len(v) } }
      fn h<T extends i64 | str>(v: T) -> T { if v is str { "s" } else { v } } //~ error type_mismatch
    `));

  test("are matched by the variants of their bound", () =>
    expectMarks(`
      enum Move { Step(i64), Jump(i64, i64) }
      fn f<T extends Move>(m: T) -> i64 { match m { Step(n) => n, Jump(n, _) => n } }
      fn g<T extends Option<i64>>(o: T) -> i64 { match o { Some(n) => n, None => 0 } }
      fn h<T extends Move>(m: T) -> i64 { match m { Step(n) => n } } //~ error non_exhaustive "Jump(_, _)"
    `));
});

describe("parameters without a type", () => {
  test("are found from their uses", () =>
    expectMarks(`
      fn shout(s) => upper(s) + "!" //~ hover shout "fn shout(s: str) -> str"
      fn scale(x) => x * 2.0 //~ hover scale "fn scale(x: f64) -> f64"
      fn greet(name) { println(name) } //~ hover greet "fn greet(name: str)"
      fn choose(c, a) => if c { a } else { a } //~ hover choose "fn choose<A>(c: bool, a: A) -> A"
      shout(1) //~ error type_mismatch at \`1\`
    `));

  test("are named in order of appearance", () =>
    expectMarks(`
      fn flip(g) => fn(a, b) => g(b, a) //~ hover flip "fn flip<A, B, C>(g: fn(A, B) -> C) -> fn(B, A) -> C"
      fn swap(a, b) => (b, a) //~ hover swap "fn swap<A, B>(a: A, b: B) -> (B, A)"
    `));

  test("become open records when fields are read", () =>
    expectMarks(`
      fn town(p) => p.home.city //~ hover town "fn town<A>(p: { home: { city: A, .. }, .. }) -> A"
      fn label(p) => upper(p.name) + "{p.age + 1}" //~ hover label "p: { name: str, age: i64, .. }"
      let c = town({ home: { city: "x", zip: 1 } }) //~ c: str
      label({ name: "x" }) //~ error type_mismatch "\`age\`"
    `));

  test("pass through generic calls and recursion", () =>
    expectMarks(`
      fn each(xs, g) => map(xs, g)
      fn count(n) => if n == 0 { 0 } else { 1 + count(n - 1) }
      fn is_even(n) => n == 0 || is_odd(n - 1)
      fn is_odd(n) => n != 0 && is_even(n - 1)
      let a = each([1], fn(n) => n > 0) //~ a: [bool]
      let b = (count(1), is_odd(1)) //~ b: (i64, bool)
    `));

  test("fail once when ambiguous, infinite or at odds", () =>
    expectMarks(`
      fn less(a, b) => a < b //~ error cannot_infer "several types"
      fn nest(x) { push(x, x) } //~ error cannot_infer "contain itself"
      fn torn(x) => (upper(x), sqrt(x)) //~ error type_mismatch at \`x\`
      pub fn shown(x) -> i64 { x + 1 } //~ error cannot_infer
      let _all = (less(1, 2), less("a", "b"), nest([1]))
    `));

  test("are generalised for an immutable let only", () =>
    expectMarks(`
      let same = fn(x) => x
      let a = (same(1), same("s")) //~ a: (i64, str)
      let mut one = fn(x) => x
      one(1)
      one("s") //~ error type_mismatch
    `));

  test("are not generalised over an enclosing variable's type", () =>
    expectMarks(`
      fn outer(g) {
          let call = fn(x) => g(x)
          call(1)
          call("s") //~ error type_mismatch
      }
      fn keep(v) => { let get = fn(_ignored) => v; (get(1), get("s")) }
      let kept = keep(true) //~ kept: (bool, bool)
    `));

  test("cannot forget what was asked of them", () =>
    expectMarks(`
      fn store(r) { let mut s = r; s.n = 1 } //~ error immutable
      fn negate(x) => -x //~ error cannot_infer
      fn size(x) => len(x) //~ error cannot_infer
      fn text(x) -> str { if x is str { x } else { x } }
      text(1) //~ error type_mismatch
    `));

  test("do not hide a mistake behind a captured variable", () =>
    expectMarks(`
      fn f() -> None {
          let mut slot = None
          let fill = fn(x) { slot = x }
          fill(1)
          slot //~ error type_mismatch "expected None, found i64 | None"
      }
    `));

  test("do not take uses that contradict each other", () =>
    expectMarks(`
      fn a(xs) -> str { push(xs, 1); join(xs, "") } //~ error type_mismatch
      fn b(xs) { join(xs, ""); push(xs, 1) } //~ error type_mismatch
    `));

  test("take the narrowest type that their uses ask for", () =>
    expectMarks(`
      struct Tile { size: i64 }
      fn area(t: Tile) -> i64 { t.size * t.size }
      fn both(t) => t.size + area(t) //~ hover both "fn both(t: Tile) -> i64"
      fn grow(xs) => { let n = xs[0] + 1; push(xs, n); n } //~ hover grow "fn grow(xs: [i64]) -> i64"
      fn next(n) -> i64 { if n == None { return 0 }; n + 1 } //~ hover next "fn next(n: i64 | None) -> i64"
      fn mark(d) { d["seen"] = true } //~ hover mark "fn mark(d: [str: bool])"
    `));

  test("settle an overload by the use of its result", () =>
    expectMarks(`
      fn distance(x) => abs(x) + 1 //~ hover distance "fn distance(x: i64) -> i64"
    `));
});
