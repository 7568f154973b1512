import { describe } from "vitest";
import { programs } from "./programs.ts";

describe("calls", () =>
  programs({
    "arguments match in number and in type": `
      fn pad(text: str, width: i64) -> str { text }
      fn use() {
          let s = pad("a", 1) //~ s: str
          pad("a") //~ error arity "takes 2 arguments, but is given 1" //~ help "\`width\`"
          pad("a", 1, 2) //~ error arity "given 3"
          pad("a", "b") //~ error type_mismatch at \`"b"\` "expected i64, found str"
          s(1) //~ error type_mismatch at \`s\` "found str"
      }`,
    "a parameter with a default may be left out": `
      fn pad(text: str, width: i64 = 8, fill: [str] = []) -> str { text }
      fn use() {
          pad("a") + pad("a", 1) + pad("a", 1, ["-"])
          pad() //~ error arity "1 to 3 arguments"
      }
      fn wrong(width: i64 = "wide") {} //~ error type_mismatch at \`"wide"\`
      fn order(a: i64 = 1, b: i64) {} //~ error bad_declaration`,
    "any function value can be called": `
      fn half(n: i64) -> i64 { n / 2 }
      fn pick() -> fn(i64) -> i64 { half }
      fn use(table: [fn(i64) -> i64], pair: (fn() -> str, i64)) {
          let named = half
          let a = named(2) + pick()(2) + table[0](2) + (fn(n: i64) => n)(2) //~ a: i64
          let b = pair.0() //~ b: str
          pick()("s") //~ error type_mismatch at \`"s"\`
          named() //~ error arity
      }`,
    "a function fits a function type by its parameters and result": `
      fn half(n: i64) -> i64 { n / 2 }
      fn a() -> fn(str) -> i64 { half } //~ error type_mismatch
      fn b() -> fn(i64) -> str { half } //~ error type_mismatch
      fn c() -> fn(i64, i64) -> i64 { half } //~ error type_mismatch
      fn d() -> fn(f64) -> f64 { abs }`,
    "a lambda takes its types from what is expected, or else from its body": `
      fn use() {
          let a: fn(str) -> [i64] = fn(s) => [] //~ s: str
          let b = fn(n: i64) { n > 0 } //~ b: fn(i64) -> bool
          let c = fn(n: i64) { return "s" } //~ c: fn(i64) -> str
          let d: fn(i64) -> void = fn(n) { n + 1 }
          let e: fn(i64) -> str = fn(n) => n //~ error type_mismatch at \`n\` "expected str, found i64"
      }`,
    "an item hides a name of the prelude": `
      fn print(n: i64) -> i64 { n }
      struct Result { score: i64 }
      fn use() -> Result is pure { Result { score: print(1) } }
      fn old() { print("text") } //~ error type_mismatch "expected i64, found str"
      fn still() -> str { read_file("a") or "" }`,
    "a variable is visible from its let to the end of its block": `
      fn scope(count: i64) {
          early //~ error undefined_name
          let early = 1
          let own = own //~ error undefined_name
          { let inner = 1 }
          inner //~ error undefined_name
          let count = "{count}"
          count //~ count: str
          conut //~ error undefined_name "did you mean \`count\`"
      }`,
  }));

describe("pipelines", () =>
  programs({
    "the left side is the first argument": `
      fn pad(text: str, width: i64 = 2) -> str { text }
      fn use() {
          let a = "x" |> pad(3) |> pad |> pad() |> len //~ a: i64
          let b = 1 + 2 |> to_f64 |> sqrt //~ b: f64
          let c = 0..9 |> filter(fn(n) => n > 2) |> map(fn(n) => "{n}") |> join(",") //~ c: str
          3 |> pad("x") //~ error type_mismatch at \`3\` //~ error type_mismatch at \`"x"\`
          "x" |> pad(1, 2) //~ error arity "counting the one before \`|>\`"
      }`,
    "the right side may be a method, a variable or a lambda": `
      struct Scale { by: i64 }
      fn Scale.of(by: i64) -> Scale { Scale { by: by } }
      fn Scale.apply(self, n: i64) -> i64 { n * self.by }
      fn use(s: Scale, g: fn(i64) -> str) {
          let a = 2 |> Scale.of //~ a: Scale
          let b = 2 |> s.apply() |> g //~ b: str
          let c = 2 |> fn(n) => n > 1 //~ c: bool
          2 |> s //~ error type_mismatch at \`s\`
      }`,
    "the parameter's type flows into the left side": `
      fn count(xs: [Option<i64>]) -> i64 { len(xs) }
      fn use() -> i64 { ([] |> count) + ([None] |> count) }`,
    "a mistake in one stage is not repeated by the next": `
      fn use() -> i64 {
          "a" |> tirm |> upper |> len //~ error undefined_name "did you mean \`trim\`"
      }
      fn other() -> i64 {
          5 |> trim |> upper |> len //~ error type_mismatch at \`5\`
      }`,
  }));
