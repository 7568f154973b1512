import { describe } from "vitest";
import { programs } from "./programs.ts";

describe("?", () =>
  programs({
    "gives the value inside": `
      fn a(path: str) -> Result<i64, str> {
          let text = read_file(path)? //~ text: str
          Ok(len(text))
      }
      fn b(deep: Option<Option<(i64, str)>>) -> Option<bool> {
          let name = deep??.1 //~ name: str
          Some(name == "")
      }`,
    "needs a function that returns the same kind": `
      fn a(s: str) -> i64 { parse_int(s)? } //~ error type_mismatch at \`?\` "returns i64"
      fn b(s: str) { read_file(s)?; } //~ error type_mismatch at \`?\` "returns void"
      fn c(s: str) -> Result<i64, str> { Ok(parse_int(s)?) } //~ error type_mismatch at \`?\` "Option"
      fn d(s: str) -> Option<str> { Some(read_file(s)?) } //~ error type_mismatch at \`?\` "Result"`,
    "needs an error type that takes its own": `
      enum Fault { Gone }
      fn a(s: str) -> Result<str, str | Fault> { Ok(read_file(s)?) }
      fn b(s: str) -> Result<str, Fault> { Ok(read_file(s)?) } //~ error type_mismatch at \`?\` "str"
      fn c(r: Result<i64, str | Fault>) -> Result<i64, str> { Ok(r?) } //~ error type_mismatch at \`?\``,
    "takes only an Option or a Result": `
      enum Maybe { Yes(i64), No }
      fn a(n: i64) -> Option<i64> { Some(n? + 1) } //~ error type_mismatch at \`n\` "found i64"
      fn b(m: Maybe) -> Option<i64> { Some(m?) } //~ error type_mismatch "found Maybe"`,
    "leaves the nearest lambda": `
      fn a(words: [str]) -> [Option<i64>] { map(words, fn(w) => Some(parse_int(w)? + 1)) }
      fn b(words: [str]) -> Option<i64> {
          let read = fn(w: str) -> i64 { parse_int(w)? } //~ error type_mismatch at \`?\`
          None
      }`,
  }));

describe("or", () =>
  programs({
    "unwraps its left side or gives its right": `
      fn use(s: str, lists: Option<[i64]>) {
          let a = parse_int(s) or 0 //~ a: i64
          let b = read_file(s) or "" //~ b: str
          let c = env("A") or env("B") or "none" //~ c: str
          let d = lists or [] //~ d: [i64]
          let e = s |> parse_int or 1 + 2 //~ e: i64
      }`,
    "may leave instead": `
      fn use(words: [str]) -> i64 {
          for w in words {
              let a = parse_int(w) or continue //~ a: i64
              let b = parse_float(w) or break //~ b: f64
              let c = env(w) or return 0 //~ c: str
              let d = env(w) or fail("unset") //~ d: str
              println("{a} {b} {c} {d}")
          }
          1
      }`,
    "holds both sides to the expected type": `
      fn a(s: str) -> f64 { parse_float(s) or 0 } //~ error type_mismatch at \`0\` "expected f64, found i64"
      fn b(s: str) -> str { parse_int(s) or "" } //~ error type_mismatch "found i64"`,
    "needs a left side that can fail": `
      fn a(n: i64) -> i64 { n or 0 } //~ error type_mismatch at \`n\`
      fn b(x: bool, y: bool) -> bool { x or y } //~ error type_mismatch at \`x\` //~ help "||"`,
  }));
