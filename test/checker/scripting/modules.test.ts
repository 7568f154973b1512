import { describe, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

describe("scripts", () => {
  test("run statements in order, with every effect", () =>
    expectMarks(`
      let names = []
      push(names, "a")
      println(names[0]) //~ names: [str]
      assert(len(names) == 1)
      println(late) //~ error undefined_name at \`late\`
      let late = "x"
    `));

  test("see items in any order, which cannot see the script's variables", () =>
    expectMarks(`
      let limit = size()
      fn size() -> i64 { 3 }
      fn peek() -> i64 { limit } //~ error undefined_name at \`limit\`
    `));

  test("narrow across the items between their statements", () =>
    expectMarks(`
      let home = env("HOME")
      if home == None { exit(1) }
      fn between() {}
      println(home.0) //~ home: Some<str>
    `));

  test("take ? on either wrapper", () =>
    expectMarks(`
      let text = read_file("a")? //~ text: str
      let n = parse_int(text)? //~ n: i64
      let bad = n? //~ error type_mismatch
    `));

  test("may use the layer's words as names", () =>
    expectMarks(`
      let type = 1
      let mut from = type + 1
      from = 3
      let const = { pub: 1, if: 2, import: 3 }
      let any = const.pub + const.if + from //~ any: i64
    `));
});

describe("constants", () => {
  test("are items with a type", () =>
    expectMarks(`
      fn f() -> str { WIDTH * 2 } //~ error type_mismatch "expected str, found i64"
      const WIDTH = HEIGHT + 1
      const HEIGHT = 2
      fn g() { WIDTH = 1 } //~ error immutable
    `));

  test("hold no list or dictionary, at any depth", () =>
    expectMarks(`
      struct Bag { items: [i64] }
      const SIZES = [1, 2]
      const PAIR = ("a", { x: 1 })
      const WORDS = split("a b", " ") //~ error comptime "cannot hold a list"
      const AGES = ["a": 1] //~ error comptime
      const BAG = Some(Bag { items: [] }) //~ error comptime
    `));

  test("cannot have effects, or depend on themselves", () =>
    expectMarks(`
      const LINE = read_line() //~ error comptime "must be pure"
      const LOOP = LOOP + 1 //~ error comptime "itself"
    `));
});

describe("imports", () => {
  test("bring every kind of item", () =>
    expectMarks(`
      import { Id, Point, Sized, ORIGIN, make as build } from "./lib/all.qala"
      fn size(s: Sized) -> Id { s.size() }
      let p = build(ORIGIN) //~ p: Point
      size(Point { x: p.x })
      Point.zero().size()
      make(1) //~ error undefined_name
      //-- lib/all.qala
      pub type Id = i64
      pub struct Point { x: i64 }
      pub interface Sized { fn size(self) -> i64 }
      pub const ORIGIN = 0
      pub fn make(x: i64) => Point { x: x }
      pub fn Point.size(self) -> i64 { self.x }
      pub fn Point.zero() -> Point { make(0) }
    `));

  test("bring an enum's variants, under a new name too", () =>
    expectMarks(`
      import { Suit as Colour } from "./cards.qala"
      fn f(c: Colour) -> i64 { match c { Hearts => 1, Colour.Spades => 2 } }
      f(Spades)
      //-- cards.qala
      pub enum Suit { Hearts, Spades }
    `));

  test("reach types, variants, literals and patterns through a namespace", () =>
    expectMarks(`
      import * as ui from "./ui.qala"
      fn f(k: ui.Key, b: ui.Box<i64>) -> i64 {
          if k is ui.Key.Code { return k.0 }
          match k { ui.Key.Escape => b.item + ui.LIMIT }
      }
      f(ui.Key.Code(1), ui.Box { item: 1 })
      f(Escape, ui.Box { item: 1 }) //~ error undefined_name
      ui.secret() //~ error import
      //-- ui.qala
      pub enum Key { Escape, Code(i64) }
      pub struct Box<T> { item: T }
      pub const LIMIT = 3
      fn secret() {}
    `));

  test("resolve relative to the importing file", () =>
    expectMarks(`
      import { a } from "./x/a.qala"
      import { Id } from "./id.qala"
      let _id: Id = a()
      //-- x/a.qala
      import { Id } from "../x/../id.qala"
      pub fn a() -> Id { Id { n: 1 } }
      //-- id.qala
      pub struct Id { n: i64 }
    `));

  test("fail once for a missing file, and poison every use", () =>
    expectMarks(`
      import * as gone from "./gone.qala" //~ error import at \`"./gone.qala"\`
      fn f(v: gone.Thing) -> str { gone.make(v).field + gone.Thing { x: 1 } }
    `));

  test("tell a private name from a missing one", () =>
    expectMarks(`
      import { hidden } from "./lib.qala" //~ error import at \`hidden\` "private" //~ help "pub"
      import { visibel } from "./lib.qala" //~ error import at \`visibel\` "visible"
      import { local } from "./lib.qala" //~ error import at \`local\`
      hidden(visibel, local)
      //-- lib.qala
      fn hidden() {}
      pub fn visible() {}
      let local = 1
    `));

  test("take only relative paths", () =>
    expectMarks(`
      import { a } from "lib.qala" //~ error import
      //-- lib.qala
      pub fn a() {}
    `));

  test("are not passed on", () =>
    expectMarks(`
      import { deep } from "./middle.qala" //~ error import
      //-- middle.qala
      import { deep } from "./deep.qala"
      //-- deep.qala
      pub fn deep() {}
    `));

  test("clash with a name of the file", () =>
    expectMarks(`
      import { a } from "./lib.qala"
      fn a() {} //~ error duplicate
      //-- lib.qala
      pub fn a() {}
    `));

  test("keep methods in the type's own file", () =>
    expectMarks(`
      import { Point } from "./point.qala"
      fn Point.extra(self) {} //~ error bad_declaration at \`Point\`
      //-- point.qala
      pub struct Point { x: i64 }
    `));

  test("may form cycles of types and functions", () =>
    expectMarks(`
      import { Forest, count } from "./forest.qala"
      pub type Tree = { children: Forest }
      pub fn size(t: Tree) -> i64 is pure { 1 + count(t.children) }
      //-- forest.qala
      import { Tree, size } from "./main.qala"
      pub type Forest = [Tree]
      pub fn count(f: Forest) -> i64 is pure { reduce(map(f, size), 0, fn(a, b) => a + b) }
    `));

  test("carry predicates and effects", () =>
    expectMarks(`
      import { is_text, shout } from "./lib.qala"
      fn f(v: any) -> str is pure { if is_text(v) { v } else { "" } }
      fn g() is pure { shout() } //~ error effect_violation "shout"
      //-- lib.qala
      pub fn is_text(v: any) -> v is str { v is str }
      pub fn shout() { println("!") }
    `));
});

describe("the prelude", () => {
  test("is the only place for declare", () =>
    expectMarks(`
      declare fn magic(v: any) -> i64 //~ error bad_declaration
      let n = magic("a") //~ n: i64
    `));

  test("picks an overload by its arguments", () =>
    expectMarks(`
      let a = abs(1) //~ a: i64
      let b = max(1.0, 2.0) //~ b: f64
      let c = slice("abc", 0, 1) //~ c: str
      let d = reverse([1, 2]) //~ d: [i64]
      let e = len((1, "a")) + len(["k": 1]) //~ e: i64
      let g = sort_by(["b"], fn(s) => len(s)) //~ g: [str]
      let h = sort([2.0, 1.0]) //~ h: [f64]
    `));

  test("takes a union when each member fits some overload", () =>
    expectMarks(`
      fn f(n: i64 | f64, v: str | [i64] | [str: bool], bad: str | i64) {
          let a = abs(n) //~ a: i64 | f64
          let b = len(v) //~ b: i64
          len(bad) //~ error type_mismatch at \`bad\`
          min(n, n) //~ error type_mismatch
      }
    `));

  test("gives one error when no overload fits", () =>
    expectMarks(`
      abs("a") //~ error type_mismatch at \`"a"\` "expected i64 or f64, found str"
      min(1, 2.0) //~ error type_mismatch
      abs(1, 2) //~ error arity
      sort([1, "a"]) //~ error type_mismatch
      sort_by([1], fn(n) => (n, n)) //~ error type_mismatch
      sort_by([1], fn(n) => n + missing) //~ error undefined_name
      abs(missing) //~ error undefined_name
    `));

  test("picks an overload for a function passed as a value", () =>
    expectMarks(`
      fn f(words: [str], ns: [f64]) {
          let a = map(words, len) //~ a: [i64]
          let b = map(ns, abs) //~ b: [f64]
          let c = reduce(ns, 0.0, max) //~ c: f64
          let d = sort_by(words, len) //~ d: [str]
          map(ns, len) //~ error type_mismatch
      }
    `));

  test("types its collections", () =>
    expectMarks(`
      fn f(xs: readonly [str], d: readonly [str: f64], m: [i64: bool]) {
          let a = enumerate(xs) //~ a: [(i64, str)]
          let b = zip(xs, values(d)) //~ b: [(str, f64)]
          let c = entries(d) //~ c: [(str, f64)]
          let e = find(xs, fn(x) => x == "") //~ e: Option<str>
          let g = remove(m, 1) //~ g: bool | None
          let h = concat(xs, keys(d)) //~ h: [str]
          let i = any(xs, fn(x) => contains(x, "a")) //~ i: bool
          remove(d, "a") //~ error type_mismatch "readonly"
          contains(xs, 1) //~ error type_mismatch
      }
    `));

  test("takes any JSON literal", () =>
    expectMarks(`
      let text = to_json(["a": [1.0, None, ["b": true]], "c": "d"]) //~ text: str
      to_json([1]) //~ error type_mismatch
    `));
});
