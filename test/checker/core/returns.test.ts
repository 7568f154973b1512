import { describe } from "vitest";
import { programs } from "./programs.ts";

describe("blocks", () =>
  programs({
    "the value is the last expression, unless a semicolon follows": `
      fn use() {
          let a = { let n = 2; n * 2 } //~ a: i64
          let b = { 2; } //~ b: void
          let c = { let n = 2 } //~ c: void
          let _d: str = { { 1 } } //~ error type_mismatch at \`1\`
      }
      fn lost() -> i64 { 1; } //~ error missing_return //~ help ";"`,
    "a value is dropped where void is expected": `
      fn a() { 1 + 1 }
      fn b(ok: bool) -> void { if ok { "s" } else { 2 } }
      fn c(n: i64) { match n { 0 => "zero", _ => n } }
      fn d() { for i in 0..2 { i } }`,
    "a function without an arrow returns void": `
      fn a() { 1 }
      fn b() -> i64 { a() } //~ error type_mismatch "expected i64, found void"
      fn c() { return 1 } //~ error type_mismatch at \`1\` "expected void, found i64"
      fn d() { return a() }
      fn e() -> str { return } //~ error type_mismatch at \`return\` "expected str, found void"`,
    "an if without else has no value": `
      fn use(ok: bool) {
          let a = if ok { 1 } //~ a: void
          let _b: i64 = if ok { 1 } //~ error type_mismatch
      }`,
    "a block that cannot end is never": `
      fn a() -> i64 {
          let gone = { return 1; } //~ gone: never
      }
      fn b(ok: bool) -> i64 {
          let n = if ok { 1 } else { exit(1); } //~ n: i64
          n
      }`,
  }));

describe("returns", () =>
  programs({
    "every path may end in its own way": `
      fn stop() -> never { while true {} }
      fn a(n: i64) -> str { if n < 0 { return "-" } else if n > 0 { return "+" } else { return "0" } }
      fn b(n: i64) -> i64 { while true { if n > 0 { return n } } }
      fn c() -> i64 { while true { for _i in 0..2 { break } } }
      fn d() -> i64 { stop(); }
      fn e(ok: bool) -> i64 { match ok { true => return 1, false => fail("no") }; }
      fn f() -> i64 { { return 1 }; }
      fn g() -> i64 { while true { continue } }`,
    "a path that reaches the end is a missing return": `
      fn a() -> i64 {} //~ error missing_return "must return i64"
      fn b(n: i64) -> str { if n < 0 { return "-" } else if n > 0 { return "+" } } //~ error missing_return
      fn c(xs: [i64]) -> i64 { for x in xs { return x } } //~ error missing_return
      fn d(ok: bool) -> i64 { while ok { return 1 } } //~ error missing_return
      fn e() -> i64 { while true { break } } //~ error missing_return
      fn f() -> i64 { let _g = fn() -> i64 { return 1 } } //~ error missing_return
      fn g(ok: bool) -> i64 { ok && fail("no"); } //~ error missing_return
      fn h() -> never {} //~ error missing_return`,
    "a lambda has returns of its own": `
      fn a() -> str {
          let _f = fn(ok: bool) -> i64 { if ok { return 1 } } //~ error missing_return
          let _g = fn() -> i64 { return "s" } //~ error type_mismatch "expected i64"
          "s"
      }`,
    "break and continue need a loop in the same function": `
      fn a() { continue } //~ error misplaced_jump at \`continue\`
      fn b() { while true { let _f = fn() { break } } } //~ error misplaced_jump at \`break\`
      fn c() { for _i in 0..2 { match 1 { 1 => break, _ => continue } } }`,
  }));

describe("defer", () =>
  programs({
    "its expression is checked in the scope where it stands": `
      fn a(name: str) -> i64 {
          defer println(name)
          defer { print("a"); print("b") }
          defer len(name)
          defer println(1) //~ error type_mismatch at \`1\`
          defer println(later) //~ error undefined_name
          let later = "s"
          1
      }`,
    "it is not the value of its block, and does not end it": `
      fn a() -> i64 { defer 1 } //~ error missing_return
      fn b() -> i64 { defer exit(0); return "s" } //~ error type_mismatch`,
    "nothing jumps out of it": `
      fn a() -> Option<i64> {
          defer { return None } //~ error misplaced_jump
          defer parse_int("1")? //~ error misplaced_jump at \`?\`
          for _i in 0..2 { defer { break } } //~ error misplaced_jump
          defer { for _i in 0..2 { break } }
          None
      }`,
  }));
