import { describe, expect, test } from "vitest";
import { dedent, expectMarks } from "../../support/marks.ts";
import { errorsIn } from "../../support/project.ts";
import { programs } from "./programs.ts";

describe("written effects", () => {
  const calls = { io: 'print("s")', alloc: "push(xs, 1)", panic: "assert(len(xs) > 0)" };
  const permitted = {
    pure: [],
    alloc: ["alloc"],
    panic: ["panic"],
    "alloc, panic": ["alloc", "panic"],
    io: ["io", "alloc", "panic"],
  };
  for (const [written, effects] of Object.entries(permitted)) {
    for (const [effect, call] of Object.entries(calls)) {
      const mark = effects.includes(effect) ? "" : `//~ error effect_violation "${call.split("(")[0]}"`;
      test(`${written} ${mark ? "forbids" : "permits"} ${effect}`, () =>
        expectMarks(`fn act(xs: [i64]) is ${written} { ${call} } ${mark}`));
    }
  }

  programs({
    "local work is pure": `
      struct Cell { n: i64 }
      fn work(a: [i64; 2]) -> [i64] is pure {
          let mut cell = Cell { n: 0 }
          let mut own = a
          for i in 0..9 { cell.n += i / 2; own[0] = i }
          concat([cell.n], own)
      }`,
    "a store into a list or a dictionary is alloc": `
      fn a(xs: [i64]) is pure { xs[0] = 1 } //~ error effect_violation "alloc"
      fn b(d: [str: i64]) is panic { d["k"] = 1 } //~ error effect_violation "alloc"
      fn c(xs: [i64]) is alloc { xs[0] = 1 }`,
    "a broken promise is reported where it is made, not to its callers": `
      fn check() is panic { eprintln("s") } //~ error effect_violation //~ help "is io"
      fn middle() { check() }
      fn top() is panic { middle() }
      fn strict() is pure { middle() } //~ error effect_violation "middle"`,
    "each call that exceeds them is reported": `
      struct Log {}
      fn Log.put(self) { print("s") }
      fn noisy(log: Log) is pure {
          log.put() //~ error effect_violation "put"
          "s" |> println //~ error effect_violation "println"
          match 1 { _ if len(args()) > 0 => 1, _ => 2 } //~ error effect_violation "args"
      }`,
    "a lambda may write its own": `
      fn a() { let _f = fn() is pure { print("s") } } //~ error effect_violation "this lambda"`,
    "a default value is paid for": `
      fn greet(name: str = read_line() or "") {}
      fn a() is pure { greet() } //~ error effect_violation`,
  });
});

describe("inferred effects", () => {
  programs({
    "are the union over everything called": `
      fn calm(n: i64) -> i64 { if n > 0 { calm(n - 1) } else { 0 } } //~ hover calm "is pure"
      fn grow(xs: [i64]) { push(xs, 1) } //~ hover grow "is alloc"
      fn check() { fail("no") } //~ hover check "is panic"
      fn both(xs: [i64]) { grow(xs); check() } //~ hover both "is alloc, panic"`,
    "go round a cycle, whichever member has them": `
      fn top() is alloc { one(3) } //~ error effect_violation "one"
      fn one(n: i64) { two(n) } //~ hover one "is panic"
      fn two(n: i64) { three(n); assert(n > 0) }
      fn three(n: i64) { one(n) } //~ hover three "is panic"
      fn fine() is panic { three(1) }`,
    "cross files": `
      import { save } from "./disk.qala"
      fn a() is pure { save() } //~ error effect_violation "save" //~ related \`eprintln\`
      //-- disk.qala
      pub fn save() { eprintln("s") }`,
  });

  test("a violation lists the calls down to the built-in, in order", () => {
    const text = dedent(`
      fn report() is pure { format() }
      fn format() { harmless(); trace() }
      fn harmless() {}
      fn trace() { format(); emit() }
      fn emit() { eprintln("s") }`);
    const errors = errorsIn(text);
    const spanned = ({ span }) => text.slice(span.start, span.end);
    expect(errors.map(spanned)).toEqual(["format"]);
    expect(errors[0].related.map(spanned)).toEqual(["trace", "emit", "eprintln"]);
  });

  test("the chain follows the effect that is forbidden", () =>
    expectMarks(`
      fn work(xs: [i64]) { push(xs, 1); assert(true) }
      fn a(xs: [i64]) is alloc { work(xs) } //~ error effect_violation //~ related \`assert\``));
});

describe("function values", () =>
  programs({
    "whoever passes a function pays for it": `
      fn twice(step: fn() -> void) is pure { step(); step() }
      fn beep() { print("s") }
      fn a() is pure { twice(fn() {}) }
      fn b() is pure { twice(beep) } //~ error effect_violation "beep"
      fn c() is pure { twice(fn() { beep() }) } //~ error effect_violation
      fn d() is pure { [1] |> filter(fn(n) { beep(); true }) } //~ error effect_violation
      fn e() { twice(beep) } //~ hover e "is io"`,
    "handing a parameter on is free": `
      fn each(xs: [i64], step: fn(i64) -> i64) -> [i64] is pure { map(xs, step) }
      fn wrap(xs: [i64], step: fn(i64) -> i64) -> [i64] is pure { map(xs, fn(n) => step(n) + 1) }`,
    "making a lambda costs nothing": `
      fn later() -> fn() -> void is pure { fn() => print("s") }`,
    "an immutable local costs what its function costs": `
      fn beep() { print("s") }
      fn a() -> f64 is pure { let root = sqrt; let inc = fn(x: f64) => x + 1.0; inc(root(4.0)) }
      fn b() is pure { let noise = beep; noise() } //~ error effect_violation
      fn c() is pure { let noise = fn() => beep(); noise() } //~ error effect_violation
      fn d() is pure { let mut n = 0; let bump = fn() { n += 1 }; bump() } //~ error effect_violation "alloc"`,
    "any other function value costs everything": `
      struct Hook { run: fn() -> void }
      fn idle() {}
      fn make() -> fn() -> void { idle }
      fn a(h: Hook) is alloc, panic { h.run() } //~ error effect_violation "any effect"
      fn b(fs: [fn() -> void]) is pure { fs[0]() } //~ error effect_violation
      fn c() is pure { make()() } //~ error effect_violation
      fn d() is pure { let mut f = idle; f() } //~ error effect_violation
      fn e(fs: [fn() -> void]) is pure { for f in fs { f() } } //~ error effect_violation
      fn g(h: Hook) is io { h.run() }`,
    "passing such a value costs everything too": `
      struct Hook { run: fn(i64) -> i64 }
      fn a(h: Hook) is pure { map([1], h.run) } //~ error effect_violation`,
    "an interface method costs what it writes, or everything": `
      interface Store { fn size(self) -> i64 is pure, fn grow(self) is alloc, fn sync(self) }
      fn a(s: Store) -> i64 is alloc { s.grow(); s.size() }
      fn b(s: Store) is pure { s.grow() } //~ error effect_violation "grow"
      fn c(s: Store) is alloc, panic { s.sync() } //~ error effect_violation "sync"`,
    "passing on a function that takes a function costs everything": `
      fn once(step: fn() -> void) is pure { step() }
      fn drive(runner: fn(fn() -> void) -> void) is pure { runner(fn() {}) }
      fn a() is pure { drive(once) } //~ error effect_violation "once"
      fn b() is io { drive(once) }`,
    "a function passed as any type or returned through a parameter hides no effect": `
      fn beep() { print("s") }
      fn call_made(make: fn() -> fn() -> void) is pure { make()() } //~ error effect_violation
      fn a() is pure { map([beep], fn(f) => f()) } //~ error effect_violation`,
  }));
