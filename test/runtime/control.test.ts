import { describe, expect, test } from "vitest";
import { expectRun, runProgram } from "../support/running.ts";

describe("the order of evaluation", () => {
  const ITEMS = `fn say<T>(label: str, value: T) -> T { print(label); value }
struct P { x: i64, y: i64 }
fn P.plus(self, n: i64) -> i64 { self.x + n }
fn sum(a: i64, b: i64 = say("z", 0)) -> i64 { a + b }
let p = P { x: 1, y: 2 }
let xs: [i64] = [1, 2]
let missing: Option<i64> = None`;

  test.each([
    ['say("a", 1) + say("b", 2) * say("c", 3)', "abc"],
    ['say("a", "k") in say("b", ["k": 1])', "ab"],
    ['say("a", sum)(say("b", 1), say("c", 2))', "abc"],
    ['say("a", p).plus(say("b", 1))', "ab"],
    ['say("a", 1) |> say("b", sum)(say("c", 2))', "abc"],
    ['say("a", 1) |> say("b", p).plus()', "ab"],
    ['sum(say("a", 1))', "az"],
    ['say("a", xs)[say("b", 0)]', "ab"],
    ['P { y: say("a", 1), x: say("b", 2) }', "ab"],
    ['({ y: say("a", 1), ..say("b", p), z: say("c", 1) })', "abc"],
    ['[say("a", 1): say("b", 2), say("c", 3): say("d", 4)]', "abcd"],
    ['([say("a", 1); say("b", 0)], say("c", 1)..say("d", 2))', "abcd"],
    ['"{say("a", 1)}{say("b", 2)}"', "ab"],
    ['say("a", xs)[say("b", 0)] += say("c", 1)', "abc"],
    ['say("a", true) && say("b", false) && say("c", true) || say("d", true) || say("e", true)', "abd"],
    ['say("a", missing) or say("b", Some(1)) or say("c", 2)', "ab"],
    ['if say("a", false) { say("b", 1) } else if say("c", true) { say("d", 1) } else { say("e", 1) }', "acd"],
    ['match say("a", len(xs)) { 1 if say("b", true) => 0, 2 if say("c", false) => 0, _ => say("d", 1) }', "acd"],
    ['for _n in say("a", 0)..say("b", 2) { print("c") }', "abcc"],
    ['sort_by(["b", "a", "c"], fn(s) => say(s, s))', "bac"],
  ])("%s", (code, order) => expect(runProgram(`${ITEMS}\n${code}`).output).toBe(order));

  test("a variable is read where it stands, and a target after the right side", () =>
    expectRun(`
      let mut n = 1
      println("{n + { n = 10; n }}") //> 11
      n += { n = 100; 1 }
      let xs = [1]
      println("{n} {xs} {push(xs, 2)} {xs}") //> 101 [1] () [1, 2]
    `));
});

describe("defer", () => {
  test.each([
    ["", "body 2 1 body 2 1 after outer Option::Some(0)"],
    ["continue", "1 1 after outer Option::Some(0)"],
    ["break", "1 after outer Option::Some(0)"],
    ["return Some(7)", "1 outer Option::Some(7)"],
    ["missing?", "1 outer Option::None"],
  ])("on the exit `%s`", (exit, output) =>
    expectRun(`
      fn f(missing: Option<i64>, leaves: bool) -> Option<i64> {
          defer print("outer ")
          for _round in 0..2 {
              defer print("1 ")
              if leaves { ${exit}; }
              defer print("2 ")
              print("body ")
          }
          print("after ")
          Some(0)
      }
      println("{f(None, true)}") //> ${output}
    `),
  );

  test("the whole expression is evaluated late, after the block's value", () =>
    expectRun(`
      fn f() -> i64 {
          let mut n = 1
          defer println("n is {n}") //> n is 3
          defer { n += 1 }
          n = 2
          return n
      }
      println("{f()}") //> 2
    `));

  test("each call, lambda and deferred block has its own", () =>
    expectRun(`
      fn down(n: i64) {
          defer { defer print("{n} "); for _i in 0..3 { defer print("<"); break } }
          let inner = fn() { defer print("."); return }
          inner()
          if n > 0 { down(n - 1) }
      }
      defer println("end") //> ..<0 <1 end
      down(1)
    `));

  test("a failing `?` in the script runs it, and any other fault does not", () => {
    expect(runProgram('defer print("late"); parse_int("")?').output).toBe("late");
    expect(runProgram('defer print("late"); fail("now")').output).toBe("");
  });
});

describe("loops", () => {
  test("for, map, filter and reduce see the list as it was", () =>
    expectRun(`
      let xs = [1, 2]
      for x in xs { xs[1] = 9; push(xs, x) }
      println("{xs}") //> [1, 9, 1, 2]
      println("{map(xs, fn(x) => { pop(xs); x })} {xs}") //> [1, 9, 1, 2] []
      let ys = [1]
      println("{filter(ys, fn(y) => { push(ys, y); true })}") //> [1]
      println("{reduce(ys, 0, fn(sum, y) => { push(ys, y); sum + y })}") //> 2
    `));

  test("a jump leaves the innermost loop, from inside any expression", () =>
    expectRun(`
      let mut n = 0
      while true {
          n += 1
          for (i, _) in enumerate(0..9) { print("{1 + match i { 0 => continue, 2 => break, _ => n }}") }
          if n == 2 { break }
      }
      println("") //> 23
    `));

  test("a range is fixed at the start, and is not built", () =>
    expectRun(`
      let mut end = 2
      for _n in 0..end { end += 1 }
      for n in (5..=9223372036854775807) { println("{end} {n}"); break } //> 4 5
    `));
});

describe("functions", () => {
  test("lambdas share a variable, and each round has a fresh one", () =>
    expectRun(`
      fn counter() { let mut n = 0; let step = fn() { n += 1 }; step(); step(); println("{n}") }
      counter() //> 2
      let reads: [fn() -> i64] = []
      for i in 0..2 { push(reads, fn() => i) }
      for x in [5, 6] { match x { y => push(reads, fn() => y) } }
      while len(reads) < 6 { let mut own = len(reads); push(reads, fn() => own); own *= 10 }
      println("{map(reads, fn(read) => read())}") //> [0, 1, 5, 6, 40, 50]
    `));

  test("return and `?` leave only their lambda", () =>
    expectRun(`
      let double = fn(s: str) -> Option<i64> { if s == "" { return Some(0) } Some(parse_int(s)? * 2) }
      println("{map(["", "x", "2"], double)}") //> [Option::Some(0), Option::None, Option::Some(4)]
    `));

  test("a default is evaluated on each call that needs it", () =>
    expectRun(`
      fn grown(n: i64, into: [i64] = []) -> [i64] { push(into, n); into }
      fn shown(v: any = "default") => v
      let alias = grown
      println("{grown(1)} {grown(2)} {grown(3, [0])} {alias(4)} {map([5], grown)}") //> [1] [2] [0, 3] [4] [[5]]
      println("{shown()} {shown(())} {shown(None)}") //> default () Option::None
    `));

  test("a value is dropped where void is expected", () =>
    expectRun(`
      fn quiet() { 1 }
      fn call(f: fn() -> void) => f()
      let unit: void = { 2 }
      println("{quiet()} {call(fn() => 3)} {unit} {{ 4; }}") //> () () () ()
    `));

  test("methods are found through interfaces, bounds and unions", () =>
    expectRun(`
      interface Named { fn name(self, end: str) -> str }
      struct Cat { call: fn() -> str }
      enum Dog { Small, Large }
      fn Cat.new() -> Cat { Cat { call: fn() => "miaow" } }
      fn Cat.name(self, end: str) -> str { self.call() + end }
      fn Dog.name(self, end: str, start: str = "a ") -> str { "{start}{self}{end}" }
      fn by_interface(one: Named) -> str { one.name("1") }
      fn by_bound<T extends Named>(one: T) -> str { one.name("2") }
      let pets: [Cat | Dog] = [Cat.new(), Large]
      for pet in pets { println("{by_interface(pet)} {by_bound(pet)} {pet.name("3")} {"4" |> pet.name()}") }
      //> miaow1 miaow2 miaow3 miaow4
      //> a Dog::Large1 a Dog::Large2 a Dog::Large3 a Dog::Large4
    `));

  test("an item hides a function of the prelude, and a variable hides an item", () =>
    expectRun(`
      fn len(_s: str) -> str { "mine" }
      fn twice(n: i64) => n * 2
      println("{len("a")} {twice(1)} {{ let twice = fn(n: i64) => n; twice(1) }}") //> mine 2 1
    `));
});

test("patterns", () =>
  expectRun(`
    enum Shape { Circle(f64), Square(f64), Dot }
    fn describe(v: (Option<Shape>, i64 | str | byte)) -> str {
        match v {
            (Some(Circle(size) | Shape.Square(size)), -1) => "sized {size}",
            (Some(Dot), "a" | "b") => "letter",
            (None, b'x') => "byte",
            (_, n is i64) if n > 5 => "large {n}",
            (_, is i64) => "small",
            (shape, _) => "{shape}",
        }
    }
    println("{describe((Some(Square(2.0)), -1))}, {describe((Some(Dot), "b"))}") //> sized 2, letter
    println("{describe((None, b'x'))}, {describe((None, 6))}, {describe((None, 5))}") //> byte, large 6, small
    println(describe((Some(Dot), "c"))) //> Option::Some(Shape::Dot)
    let (a, (b, _)) = (1, (2, 3))
    println("{a} {b}") //> 1 2
  `));

test("the static type decides what `or` does, and only false and None are false", () =>
  expectRun(`
    let wrapped: Option<bool> = Some(false)
    let failed: Result<i64, str> = Err("no")
    let mixed = ["some": Some(1), "zero": 0, "no": false]
    println("{wrapped or true} {failed or 2} {mixed["some"] or 3} {mixed["no"] or 4} {mixed["?"] or 5}")
    //> false 2 Option::Some(1) false 5
    println("{map(["some", "zero", "no", "?"], fn(key) => if mixed[key] { 1 } else { 0 })}") //> [1, 1, 0, 0]
  `));

describe("what runs", () => {
  test("the statements in order, around the items, and then no main", () =>
    expectRun(`
      let first = later()
      fn later() => 1
      fn main() { println("main") }
      println("{first}") //> 1
      if first == 1 { return }
      println("unreached")
    `));

  test("main, if there are no statements", () => expectRun('fn main() { println("main") } //> main'));

  test("nothing of an imported file but what is called", () =>
    expectRun(`
      import { Shape, area as size, is_even, LIMIT } from "./lib/shapes.qala"
      import * as shapes from "./lib/shapes.qala"
      enum Own { Dot }
      pub fn is_odd(n: i64) -> bool { n != 0 && is_even(n - 1) }
      fn helper() => "main's"
      let dots: [any] = [Own.Dot, shapes.Shape.Dot]
      println("{size(Square(LIMIT))} {shapes.area(shapes.Shape.unit())} {is_odd(7)}") //> 9 1 true
      println("{map(dots, fn(dot) => dot is Shape)} {Square(1).whose()} {helper()}") //> [false, true] shapes' main's
      println("{shapes.Point { x: shapes.LIMIT }} {map([2], shapes.is_even)}") //> Point { 3 } [true]
      //-- lib/shapes.qala
      import { is_odd } from "../main.qala"
      pub enum Shape { Square(i64), Dot }
      pub struct Point { x: i64 }
      pub const LIMIT = 1 + 2
      pub fn area(s: Shape) -> i64 { match s { Square(side) => side * side, Dot => 0 } }
      pub fn Shape.unit() -> Shape { Square(1) }
      pub fn Shape.whose(self) -> str { helper() }
      pub fn is_even(n: i64) -> bool { n == 0 || is_odd(n - 1) }
      fn helper() => "shapes'"
      println("imported")
    `));

  test("a constant is one value, and a list from comptime is new each time", () =>
    expectRun(`
      const TRIPLE = { let by = 3; fn(n: i64) => n * by }
      const TABLE: [i64; 5000] = [7; 5000]
      fn fresh() -> [i64] { comptime map(0..2, fn(n) => n * 3) }
      fn same(a: any, b: any) => a == b
      push(fresh(), 9)
      let mut copy = TABLE
      copy[0] = 0
      println("{fresh()} {same(TRIPLE, TRIPLE)} {TRIPLE(2)} {TABLE[0]}") //> [0, 3] true 6 7
    `));
});
