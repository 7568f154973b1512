import { describe, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

describe("assignment", () => {
  test("drops the fact about the place, and the error points at it", () =>
    expectMarks(`
      fn f(first: str | None, second: str | None) -> str {
          let mut name = first
          if name == None { return "" }
          upper(name)
          name = second
          upper(name) //~ error type_mismatch at \`name\` "expected str, found str | None" //~ related \`name = second\` "\`name\` was known to be str" //~ help "test it again"
      }
    `));

  test("drops the facts about its parts, and keeps those of its siblings", () =>
    expectMarks(`
      type Slot = { v: i64 | None }
      fn f(start: { a: Slot, b: Slot }, other: Slot) -> i64 {
          let mut r = start
          if r.a.v == None || r.b.v == None { return 0 }
          r.a = other
          r.b.v + 1
          r.a.v + 1 //~ error type_mismatch at \`r.a.v\` //~ related \`r.a = other\` "\`r.a.v\`"
      }
    `));

  test("drops what a part said of its owner", () =>
    expectMarks(`
      fn f(start: (i64 | str, bool), other: i64 | str) -> (i64, bool) {
          let mut t = start
          if t.0 is str { return (0, true) }
          t //~ t: (i64, bool)
          t.0 = other
          t //~ error type_mismatch //~ t: (i64 | str, bool)
      }
    `));

  test("drops what a test of the owner said of the part", () =>
    expectMarks(`
      fn f(start: any, pair: (i64 | str, bool)) -> i64 {
          let mut t = pair
          if t is (i64, bool) {
              t.0 = "s"
              return t.0 //~ error type_mismatch
          }
          0
      }
    `));

  test("through a computed index assigns the enclosing place", () =>
    expectMarks(`
      fn f(start: { cells: [i64 | None; 2], size: i64 | None }, i: i64) -> i64 {
          let mut grid = start
          if grid.cells[0] == None || grid.size == None { return 0 }
          grid.cells[1] = None
          grid.cells[0] + 1
          grid.cells[i] = None
          grid.size + 1
          grid.cells[0] + 1 //~ error type_mismatch //~ related \`grid.cells[i] = None\`
      }
    `));

  test("checks its target after the right side", () =>
    expectMarks(`
      fn f(start: { n: i64 } | None) {
          let mut r = start
          if r != None { r.n = 1 }
          if r != None { r.n = { r = None; 1 } } //~ error no_member
      }
    `));

  test("on one branch reaches the join", () =>
    expectMarks(`
      fn f(c: bool, d: bool) -> i64 {
          let mut n: i64 | None = 1
          if c { n = None; return 0 }
          n + 1
          if d { n = None }
          n + 1 //~ error type_mismatch //~ related \`n = None\`
      }
    `));

  test("is not blamed where nothing was known", () =>
    expectMarks(`
      fn f(a: i64 | None) -> i64 {
          let mut n = a
          n = a
          n + 1 //~ error type_mismatch //~ help "None"
      }
    `));

  test("explains a missing member too", () =>
    expectMarks(`
      fn f(a: { x: i64 } | { y: i64 }) -> i64 {
          let mut r = a
          if !("x" in r) { return 0 }
          r = a
          r.x //~ error no_member //~ related \`r = a\`
      }
    `));
});

describe("shared places", () => {
  test("lose their facts at any element store", () =>
    expectMarks(`
      fn f(rows: [{ id: i64 | None }], counts: [str: i64]) -> i64 {
          if rows[0].id == None { return 0 }
          rows[0].id + 1
          counts["x"] = 1
          rows[0].id + 1 //~ error type_mismatch //~ related \`counts["x"] = 1\` "this store" //~ help "copy \`rows[0].id\` to a \`let\`"
      }
    `));

  test("lose them at a call with unwritten effects, however harmless its body", () =>
    expectMarks(`
      fn idle() {}
      fn f(d: [str: i64]) -> i64 {
          if !("k" in d) { return 0 }
          idle()
          d["k"] + 1 //~ error type_mismatch //~ related \`idle()\` "this call" //~ help "write \`is pure\` on \`idle\`"
      }
    `));

  test("keep them over built-ins without alloc, and functions written pure or panic", () =>
    expectMarks(`
      struct Clock {}
      fn Clock.now(self) -> i64 is pure { 0 }
      fn calm() is pure {}
      fn strict() is panic {}
      fn f(d: [str: i64], clock: Clock) -> i64 {
          if !("k" in d) { return 0 }
          calm(); strict(); clock.now(); read_line(); println("x"); assert(true); Some(1); open("a").read_all()
          d["k"]
      }
    `));

  test("lose them at alloc built-ins and functions written io", () =>
    expectMarks(`
      fn log() is io {}
      fn a(d: [str: i64]) -> i64 { if "k" in d { remove(d, "j"); d["k"] } else { 0 } } //~ error type_mismatch
      fn b(d: [str: i64], xs: [i64]) -> i64 { if "k" in d { pop(xs); d["k"] } else { 0 } } //~ error type_mismatch
      fn c(d: [str: i64]) -> i64 { if "k" in d { log(); d["k"] } else { 0 } } //~ error type_mismatch
      fn e(d: [str: i64], g: fn() -> void) -> i64 { if "k" in d { g(); d["k"] } else { 0 } } //~ error type_mismatch
      fn h(d: [str: i64]) -> i64 { if "k" in d { "j" |> fn(k: str) => remove(d, k); d["k"] } else { 0 } } //~ error type_mismatch
    `));

  test("depend on the functions passed to a pure callee", () =>
    expectMarks(`
      fn twice(n: i64) -> i64 is pure { n * 2 }
      fn unwritten(n: i64) -> i64 { n }
      fn run(g: fn(i64) -> i64) -> i64 is pure { g(1) }
      fn pass(h: fn(fn(i64) -> i64) -> i64) -> i64 is pure { 0 }
      fn a(d: [str: i64]) -> i64 { if "k" in d { map([1], twice); run(twice); d["k"] } else { 0 } }
      fn b(d: [str: i64]) -> i64 { if "k" in d { run(unwritten); d["k"] } else { 0 } } //~ error type_mismatch
      fn c(d: [str: i64]) -> i64 { if "k" in d { map(["k"], fn(k) => remove(d, k)); d["k"] } else { 0 } } //~ error type_mismatch
      fn e(d: [str: i64]) -> i64 { if "k" in d { pass(run); d["k"] } else { 0 } } //~ error type_mismatch
    `));

  test("cannot be changed by a pure function's default callback", () =>
    expectMarks(`
      fn wipe(d: [str: i64]) { remove(d, "k") }
      fn visit(d: [str: i64], g: fn([str: i64]) -> void = wipe) is pure { g(d) } //~ error effect_violation at \`wipe\`
    `));

  test("include those behind a view", () =>
    expectMarks(`
      fn f(view: readonly [i64 | None], list: [i64 | None]) -> i64 {
          if view[0] == None { return 0 }
          list[0] = None
          view[0] //~ error type_mismatch
      }
    `));

  test("include those behind a view that a test revealed", () =>
    expectMarks(`
      fn f(v: any, list: [i64 | str]) -> i64 {
          if v is { items: readonly [i64], .. } {
              v.items[0] + 1
              list[0] = "s"
              return v.items[0] //~ error type_mismatch
          }
          0
      }
    `));

  test("include a variable that a lambda assigns, even a later lambda", () =>
    expectMarks(`
      fn idle() {}
      fn f(start: { n: i64 | None }) -> i64 {
          let mut r = start
          if r.n == None { return 0 }
          r.n + 1
          idle()
          let total = r.n + 1 //~ error type_mismatch //~ related \`idle()\`
          let _reset = fn() { r.n = None }
          total
      }
    `));

  test("lose the facts about a list's elements", () =>
    expectMarks(`
      fn f(xs: [i64 | str]) -> str {
          if !all(xs, fn(x) => x is str) { return "" }
          join(xs, "")
          push(xs, 1)
          join(xs, "") //~ error type_mismatch //~ related \`push(xs, 1)\`
      }
    `));

  test("lose them on the way round a loop", () =>
    expectMarks(`
      fn f(xs: [i64 | None]) {
          if xs[0] == None { return }
          for _i in 0..2 {
              xs[0] + 1 //~ error type_mismatch //~ related \`pop(xs)\`
              pop(xs)
          }
      }
    `));

  test("keep the element type for a loop, which sees the list as it began", () =>
    expectMarks(`
      fn f(xs: [i64 | str]) {
          if !all(xs, fn(x) => x is i64) { return }
          for x in xs { push(xs, "s"); x + 1 }
      }
    `));
});

describe("values", () => {
  test("keep their facts over every call and store", () =>
    expectMarks(`
      fn churn() is io {}
      fn f(r: { list: [i64] | None, pair: (i64 | None, bool) }, array: [i64 | None; 2], start: str | None) -> i64 {
          let mut s = start
          let _read = fn() => s
          if r.list == None || r.pair.0 == None || array[1] == None || s == None { return 0 }
          churn()
          r.list[0] = 1
          push(r.list, 2)
          r.pair.0 + array[1] + len(s) + len(r.list)
      }
    `));

  test("keep them when copied out of a list", () =>
    expectMarks(`
      fn f(xs: [i64 | None]) -> i64 {
          let first = xs[0]
          if first == None { return 0 }
          xs[0] = None
          first
      }
    `));
});

describe("a place lost after it was read", () => {
  test("by a later argument", () =>
    expectMarks(`
      fn check(v: i64 | None, _other: bool) -> v is i64 is pure { v is i64 }
      fn a(start: i64 | None) -> i64 { let mut n = start; if check(n, true) { n } else { 0 } }
      fn b(start: i64 | None) -> i64 { let mut n = start; if check(n, { n = None; true }) { n } else { 0 } } //~ error type_mismatch
    `));

  test("by the other operand", () =>
    expectMarks(`
      fn f(start: i64 | None) -> i64 {
          let mut n = start
          if n != { n = None; None } { n } else { 0 } //~ error type_mismatch
      }
    `));

  test("by the call itself", () =>
    expectMarks(`
      fn calm(v: i64 | None) -> v is i64 is pure { v is i64 }
      fn unwritten(v: i64 | None) -> v is i64 { v is i64 }
      fn a(xs: [i64 | None]) -> i64 { if calm(xs[0]) { xs[0] } else { 0 } }
      fn b(xs: [i64 | None]) -> i64 { if unwritten(xs[0]) { xs[0] } else { 0 } } //~ error type_mismatch //~ related \`unwritten(xs[0])\`
    `));

  test("by the right side of a condition", () =>
    expectMarks(`
      fn f(xs: [i64 | None]) -> i64 { if xs[0] != None && pop(xs) != None { xs[0] } else { 0 } } //~ error type_mismatch
    `));

  test("by an earlier guard", () =>
    expectMarks(`
      fn f(start: i64 | str) -> i64 {
          let mut v = start
          match v {
              is str if ({ v = "s"; len(v) > 5 }) => 0,
              is i64 => v, //~ error type_mismatch
              _ => 0,
          }
      }
    `));

  test("but not by an earlier arm's body", () =>
    expectMarks(`
      fn a(start: i64 | str) -> str { let mut v = start; match v { is i64 => { v = 1; "" }, is str => v } }
      fn b(xs: [i64 | str]) -> str { match xs[0] { is i64 => { pop(xs); "" }, is str => xs[0] } }
    `));

  test("nor in a state machine, whose arms assign the subject", () =>
    expectMarks(`
      type State = { at: "start" } | { at: "count", n: i64 } | { at: "end", text: str }
      fn f() -> str {
          let mut s: State = { at: "start" }
          while true {
              match s.at {
                  "start" => { s = { at: "count", n: 0 } }
                  "count" => { if s.n > 3 { s = { at: "end", text: "" } } else { s.n += 1 } }
                  "end" => return s.text,
              }
          }
      }
    `));

  test("while the arm's own name stays good", () =>
    expectMarks(`
      fn f(xs: [i64 | str]) -> i64 {
          match xs[0] { is str if pop(xs) == None => 0, n is i64 => n, text => len(text) }
      }
    `));

  test("between a saved test and its use", () =>
    expectMarks(`
      fn f(xs: [i64 | None], n: i64 | None) -> i64 {
          let ok = xs[0] != None && n != None
          pop(xs)
          if !ok { return 0 }
          n + 1
          xs[0] //~ error type_mismatch //~ related \`pop(xs)\`
      }
    `));

  test("between a saved test and its use in the next round", () =>
    expectMarks(`
      fn f(start: i64 | None) {
          let mut n = start
          let ok = n != None
          for _i in 0..2 {
              if ok { n + 1 } //~ error type_mismatch
              n = None
          }
      }
    `));
});
