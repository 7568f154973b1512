import { describe, expect, test } from "vitest";
import { expectChange, titlesAt } from "./fixing.ts";

describe("a `?` that the function cannot return changes its result", () =>
  test.each(
    Object.entries({
      "a value": `fn f(s: str) -> «i64→Option<i64>» { «→Some(»parse_int(s)$0? + 1«→)» }`,
      "each branch and each `return`, but not a lambda's": `
        fn f(s: str) -> «i64→Option<i64>» {
            let n = parse_int(s)$0?
            let _g = fn() -> i64 { return 1 }
            if n < 0 { return «→Some(»0«→)» }
            match n {
                0 => fail("none"),
                1 => if s == "" { «→Some(»1«→)» } else { return «→Some(»2«→)» },
                _ => «→Some(»parse_int(s)?«→)»,
            }
        }`,
      "no value": `
        fn main()«→ -> Result<void, str>» is io {
            let text = read_file("a")$0?
            if text == "" { return«→ Ok(())» }
            println(text)«→
            Ok(())»
        }`,
      "an end that is not reached": `
        fn f()«→ -> Result<void, str>» {
            write_file("a", "")$0?
            return«→ Ok(())»
        }`,
      "the errors of every `?`": `
        fn f(a: Result<i64, str>, b: Result<i64, bool>) -> «i64→Result<i64, str | bool>» => «→Ok(»a$0? + b?«→)»`,
      "an error type that is too narrow": `
        fn f(a: Result<i64, bool>) -> «Result<i64, str>→Result<i64, str | bool>» => Ok(a$0?)`,
      "an inferred result": `let _all = map(["1"], fn(s) => «→Some(»parse_int(s)$0? + 1«→)»)`,
      "an error type that has to be imported": `
        import { «get→get, Why» } from "./lib.qala"
        fn f() -> «i64→Result<i64, Why>» => «→Ok(»get()$0?«→)»
        //-- lib.qala
        pub struct Why {}
        pub fn get() -> Result<i64, Why> => Ok(1)`,
    }),
  )("%s", (_, source) => expectChange(source)));

describe("or gives way to `or`", () => {
  const FALLBACKS = ["Replace `?` with `or 0`", 'Replace `?` with `or fail("todo")`'];

  test("in parentheses where it needs them", () =>
    expectChange("fn f(s: str) -> i64 => «parse_int(s)$0?→(parse_int(s) or 0)» + 1", FALLBACKS[0]));

  test("alone, if a caller needs the old result", () => {
    const source = "pub fn f(s: str) -> i64 => parse_int(s)$0?\n";
    expect(titlesAt(source)).toEqual(["Change the result to `Option<i64>`", ...FALLBACKS]);
    expect(titlesAt(`${source}let _n = f("") + 1`)).toEqual(FALLBACKS);
    expect(titlesAt(`${source}//-- use.qala\nimport { f } from "./main.qala"\nlet _n = f("") + 1`)).toEqual(FALLBACKS);
  });

  test("alone, if the function has both kinds", () =>
    expect(titlesAt("pub fn f(a: Option<i64>, b: Result<i64, str>) -> i64 => a$0? + b?")).toEqual(FALLBACKS));

  test("returning `None` where the result has it", () =>
    expectChange("fn f(s: str) -> str | None { let v = env(s)«$0?→ or return None»; v }"));

  test("returning `None` for an error", () =>
    expectChange("fn f(r: Result<i64, str>) -> Option<i64> { let n = r«$0?→ or return None»; Some(n) }"));
});
