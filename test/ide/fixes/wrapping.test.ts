import { describe, expect, test } from "vitest";
import { expectChange, fixesAt, titlesAt } from "./fixing.ts";

describe("wrapping", () => {
  test.each([
    ["in Some", "fn f(n: i64) -> Option<i64> { $0«n + 1→Some(n + 1)» }"],
    ["in Ok", "fn f(n: i64) -> Result<i64, str> { return $0«n→Ok(n)» }"],
    ["in Err", 'fn f() -> Result<i64, str> { $0«"no"→Err("no")» }'],
    ["in two", "fn f(n: i64) -> Result<Option<i64>, str> { $0«n→Ok(Some(n))» }"],
    ["None in Ok", "fn f() -> Result<Option<i64>, str> { $0«None→Ok(None)» }"],
    ["in the parentheses that are there", "fn f(n: i64) -> Option<i64> { «→Some»($0n + 1) }"],
    ["all of an `or`", "fn f(a: Option<i64>) -> Option<i64> { «→Some(»a or $01«→)» }"],
    ["an argument", "fn g(n: Option<i64>) {}\nfn f() { g($0«1→Some(1)») }"],
    ["a pipeline", "fn f(s: str) -> Option<str> {\n    $0«→Some(»s\n        |> trim«→)»\n}"],
    ["the start of a pipeline", "fn g(n: Option<i64>) {}\n$0«1→Some(1)» |> g"],
    ["an arm", "fn f(b: bool) -> Option<i64> { match b { true => $0«1→Some(1)», false => None } }"],
    ["a lambda's result", "let f: fn(i64) -> Option<i64> = fn(n) => $0«n→Some(n)»"],
    ["a literal whose type is expected", 'fn f() -> Option<"a" | "b"> { $0«"a"→Some("a")» }'],
    ["a list", "fn f() -> Option<[i64]> { $0«[1]→Some([1])» }"],
    ["nothing, at the end", "fn $0f() -> Result<void, str> {\n    let _ = 1«→\n    Ok(())»\n}"],
    ["nothing, after a call", 'fn f() -> Result<void, str> { $0println("x")«→; Ok(())» }'],
    ["nothing, in an empty body", "fn $0f() -> Result<void, str> {«→ Ok(()) »}"],
    ["nothing, after `return`", "fn f() -> Result<void, str> { $0return«→ Ok(())» }"],
  ])("%s", (_, source) => expectChange(source));

  test("is not offered for a value that would not fit inside", () =>
    expect(titlesAt('fn f() -> Option<i64> { $0"a" }')).toEqual([]));

  test("prefers success when both sides take the value", () =>
    expect(titlesAt('fn f() -> Result<str, str> { $0"a" }')).toEqual(["Wrap in `Ok(…)`", "Wrap in `Err(…)`"]));
});

describe("unwrapping", () => {
  test.each([
    ["with `?` where the function can fail", "fn f(s: str) -> Option<i64> { Some($0parse_int(s)«→?» + 1) }"],
    ["with `?` in a script", 'let n: i64 = $0parse_int("1")«→?»'],
    ["with `or` where it cannot", "fn f(s: str) -> i64 is pure { $0parse_int(s)«→ or 0» }"],
    ["with `or` where the error would not fit", 'fn f() -> Result<i64, i64> { Ok(len($0read_file("a")«→ or ""»)) }'],
    ["with `or` in a `defer`", 'fn f(s: Option<str>) -> Option<i64> { defer println($0s«→ or ""»); None }'],
    [
      "with `or` in a callback",
      "fn f(o: Option<i64>) -> Option<[i64]> { Some(map([1], fn(n) => n + $0«o→(o or 0)»)) }",
    ],
    ["a type with None", 'fn f(s: str | None) -> str { $0s«→ or ""» }'],
    ["an entry of a dictionary", 'fn f(d: [str: i64]) -> i64 { $0«d["a"]→(d["a"] or 0)» * 2 }'],
    ["an entry that is updated", "fn f(d: [str: i64], k: str) { $0d[k] «-= 1 + 2→= (d[k] or 0) - (1 + 2)» }"],
    ["both operands", "fn f(a: Option<i64>, b: Option<i64>) -> Option<i64> { Some($0a«→?» + b«→?») }"],
    [
      "a pipeline with `?`",
      "fn f(s: str) -> Option<i64> { let n: i64 = $0«s |> parse_int→(s |> parse_int)?»; Some(n) }",
    ],
    ["a pipeline with `or`", "fn f(s: str) -> i64 { $0s |> parse_int«→ or 0» }"],
    ["the start of a pipeline", 'fn f(s: Option<str>) -> str { $0«s→(s or "")» |> trim }'],
    ["in an interpolation", 'fn f(s: Option<str>) -> str { "{upper($0s«→ or ""»)}" }'],
    ["what a loop goes over", "fn f(xs: Option<[i64]>) { for _ in $0xs«→ or []» {} }"],
    ["the owner of a field", "struct P { x: i64 }\nfn f(p: Option<P>) -> Option<i64> { Some(p«→?».$0x) }"],
    [
      "the owner of a method, with no value to fall back on",
      'struct P {}\nfn P.x(self) {}\nfn f(p: P | None) is «pure→panic» { «p→(p or fail("todo"))».$0x() }',
    ],
    ["a result that is dropped", 'fn f() -> Result<i64, str> { $0write_file("a", "b")«→?»; Ok(1) }'],
  ])("%s", (_, source) => expectChange(source));

  test("offers only the ways that check", () => {
    const ways = ["Unwrap with `or 0`", 'Unwrap with `or fail("todo")`'];
    expect(titlesAt("fn f(o: Option<i64>) -> i64 { $0o }")).toEqual(ways);
    expect(titlesAt("fn f(o: Option<i64>) -> Option<i64> { Some(-$0o) }")).toEqual(["Unwrap with `?`", ...ways]);
    expect(titlesAt("fn f(o: Option<str>) -> i64 { $0o }")).toEqual([]);
  });

  test("does not repeat a call", () =>
    expect(titlesAt('fn f(d: [str: i64]) { $0d[read_line() or ""] += 1 }')).toEqual([]));

  test("is still offered when it uncovers a separate mistake", () => {
    const [fix] = fixesAt("fn f(o: Option<i64>) -> str { let n = $0o + 1; n }");
    expect(fix).toMatchObject({ title: "Unwrap with `or 0`", errors: ["expected str, found i64"] });
  });

  test("a dropped result can be ignored by name", () => {
    const title = "Ignore the result with `let _ =`";
    expectChange('fn f() { «→let _ = »$0write_file("a", "b") }', title);
    expectChange('fn f() { defer «→{ let _ = »$0write_file("a", "b")«→ }» }', title);
  });
});

describe("a fact that was lost", () => {
  const USERS = "struct User { nick: str | None }\nfn refresh(users: [User]) -> bool { pop(users) != None }\n";

  test("survives in a copy, which every read that failed then uses", () =>
    expectChange(`
      struct User { nick: str | None }
      fn refresh(users: [User]) { pop(users); }
      fn f(users: [User]) {
          if users[0].nick != None {
              «→let nick = users[0].nick
              »// It may shrink.
              refresh(users)
              println($0«users[0].nick→nick»)
              println(«users[0].nick→nick»)
          }
      }`));

  test.each([
    [
      "to a call in a nested block",
      "fn f(us: [User], nick: bool) { if !us[0].nick { return } «→let nick2 = us[0].nick; »if nick { refresh(us); } println($0«us[0].nick→nick2») }",
    ],
    [
      "in the same condition",
      "fn f(us: [User]) { «→let nick = us[0].nick; »if «us[0].nick→nick» != None && refresh(us) { println($0«us[0].nick→nick») } }",
    ],
    [
      "in a later round of a loop",
      "fn f(us: [User]) { if us[0].nick { «→let nick = us[0].nick; »while true { println($0«us[0].nick→nick»); refresh(us); } } }",
    ],
    [
      "in an arm with no braces",
      'fn f(us: [User]) => match us[0].nick { is str => «→{ let nick = us[0].nick; »refresh(us) && $0«us[0].nick→nick» < "b"«→ }», _ => false }',
    ],
    [
      "to a lambda that runs later",
      'fn f() { let mut s = env("A") or None; if s { «→let s_copy = s; »let g = fn() => upper($0«s→s_copy»); s = None; g(); } }',
    ],
    [
      "about a literal",
      'fn g(k: "a") {}\nfn f(ks: [str]) { if ks[0] == "a" { «→let value: "a" = ks[0]; »pop(ks); g($0«ks[0]→value») } }',
    ],
    [
      "about the subject of a match",
      "fn f(us: [User]) { if us[0].nick { «→let nick = us[0].nick; »refresh(us); $0match «us[0].nick→nick» { is str => {} } } }",
    ],
  ])("%s", (_, source) => expectChange(USERS + source));

  test("is not copied before the test that keeps its index in range", () => {
    const source = "fn f(us: [User]) { if len(us) > 0 && us[0].nick != None && refresh(us) { println($0us[0].nick) } }";
    expect(titlesAt(USERS + source)).toEqual(['Unwrap with `or ""`', 'Unwrap with `or fail("todo")`']);
  });

  test("leaves the missing arms on offer", () => {
    const source =
      "fn f(us: [User]) { if us[0].nick { refresh(us); $0match us[0].nick { is str => {}«→, None => {}» } } }";
    expectChange(USERS + source, "Add the arm `None`");
  });
});

test.each([
  "fn f(a: Option<i64>) -> bool { $0a == «→Some(»0«→)» }",
  'fn f(a: Result<str, i64>) -> bool { $0«→Ok(»""«→)» != a }',
])("a value that is compared with a wrapper is wrapped, since a fallback could equal it: %s", (source) =>
  expectChange(source),
);

test("a wrapper that is compared can still be unwrapped", () =>
  expectChange("fn f(a: Option<i64>) -> bool { $0«a→(a or 0)» == 1 }", "Unwrap with `or 0`"));
