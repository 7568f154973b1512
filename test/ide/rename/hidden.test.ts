import { describe, expect, test } from "vitest";
import { finish } from "../../../server/src/ide/navigation/search.ts";
import { rename } from "../../../server/src/ide/rename/rename.ts";
import { expectRelated, expectRenamed, marked } from "../navigation/marked.ts";

const cases = (all, check) => test.each(Object.entries(all))("%s", (_, one) => check(one));

/** Of a program with no errors. */
function refusal(source, newName = "b") {
  const { scope, workspace, paths, path, offset } = marked(source);
  const errors = paths.flatMap((one) => workspace.diagnostics(one)).filter(({ severity }) => severity === "error");
  expect(errors.map(({ message }) => message)).toEqual([]);
  return finish(rename(scope, path, offset, newName)).reason?.replace(/^Cannot rename .*?: /, "");
}

describe("a hidden field goes with the test that its value comes to", () =>
  cases(
    {
      "through `any`": `
        fn has(v: any) -> bool => v is { «a»: str }
        let yes = has({ «a»: "x" })`,
      "through variables, calls and files": `
        import { outer } from "./lib.qala"
        struct P { «a»: str }
        fn make() -> any => P { «a»: "x" }
        fn f() -> bool { let v = make(); outer(v) }
        //-- lib.qala
        fn inner(v: any) -> str => match v { p is { «a»: str, .. } => p.«a», _ => "" }
        pub fn outer(v: any) -> bool => inner(v) == ""`,
      "through an open record, to `in`": `
        fn has(p: { id: i64, .. }) -> bool => "«a»" in p
        let yes = has({ id: 1, «a»: 2 })`,
      "through a type parameter": `
        fn has<T>(v: T) -> bool => v is { «a»: i64, .. }
        let yes = has({ «a»: 1 })`,
      "through a list": `
        let all: [any] = [{ «a»: 1 }]
        push(all, { «a»: 2 })
        for v in all { if v is { «a»: i64 } { println("{v.«a»}") } }`,
      "in a part, tested in two steps": `
        fn has(v: any) -> bool => v is { inner: any } && v.inner is { «a»: i64 }
        let yes = has({ inner: { «a»: 1 } })`,
      "to a test by an alias": `
        type Named = { «a»: str, .. }
        fn has(v: any) -> bool => v is Named
        let yes = has({ «a»: "x" })`,
      "to a comparison": `
        fn is_origin(v: any) -> bool => v == { «a»: 0 }
        let yes = is_origin({ «a»: 0 })`,
      "to `contains`": `
        let all: [any] = [{ «a»: 1 }]
        let yes = contains(all, { «a»: 1 })`,
      "to a spread that replaces an earlier field": `
        fn over(p: { .. }) -> any => { «a»: 2, ..p }.«a»
        let one = over({ «a»: 1 })`,
      "to a comparison with another hidden value": `
        let v: any = { «a»: 0 }
        let w: any = { «a»: 0 }
        let yes = v == w`,
    },
    expectRelated,
  ));

describe("a field is renamed alone", () =>
  cases(
    {
      "if its value is never hidden": `
        fn has(v: any) -> bool => v is { a: i64 }
        let all = filter([{ «a»: 1 }], fn(p) => p.«a» > 0)
        println("{len(all)} {type_of(all)} {Some(all)}")`,
      "if the test fails either way": `
        fn has(v: any) -> bool => v is { a: str }
        let no = has({ «a»: 1 })`,
      "if the test is of a struct's tag": `
        struct P { a: i64 }
        fn has(v: any) -> bool => v is P
        let no = has({ «a»: 1 })`,
      "if its key is only printed": `
        type P = { «a»: i64, c: i64 }
        fn show(p: P, k: keyof P) { println(k); println("{k}: {p[k]}") }`,
    },
    expectRelated,
  ));

describe("a test that may meet a hidden field stops the rename", () => {
  const reason = (name, test, hidden) =>
    `the test on line ${test} may look at a field \`${name}\` that a value's type stops showing on line ${hidden}.`;
  const FILL = "fn fill(all: [any]) { push(all, { a: 1 }) }\n";
  const COUNT = "fn has(all: [any]) -> bool => all[0] is { a: i64 }\n";
  const BOTH = "let all: [any] = []\nfill(all)\nlet yes = has(all)";

  test("from the field", () => expect(refusal(FILL.replace("a:", "$0a:") + COUNT + BOTH)).toBe(reason("a", 2, 1)));
  test("from the test", () => expect(refusal(FILL + COUNT.replace("a:", "$0a:") + BOTH)).toBe(reason("a", 2, 1)));
  test("by the new name", () =>
    expect(refusal(FILL.replace("a:", "$0c:") + COUNT + BOTH, "a")).toBe(reason("a", 2, 1)));

  test("by the new name, where it is sure to", () =>
    expect(refusal("fn has(v: any) -> bool => v is { b: i64 }\nlet no = has({ $0a: 1 })")).toBe(
      "it would collide with the `b` on line 1.",
    ));

  test("behind an interface", () => {
    const source = `
      interface Show { fn show(self) -> str }
      struct P { $0a: i64 }
      fn P.show(self) -> str => ""
      fn has(v: Show) -> bool => v is { a: i64, .. }
      let yes = has(P { a: 1 })`;
    expect(refusal(source)).toBe(reason("a", 4, 5));
  });

  test.each([
    'fn has(p: { .. }, key: str) -> bool => key in p\nlet yes = has({ $0a: 1 }, "a")',
    "fn same(v: any, w: any) -> bool => v == w\nlet yes = same({ $0a: 1 }, { a: 1 })",
    "struct W { v: any }; fn same(v: W, w: W) => v == w\nlet yes = same(W { v: { $0a: 1 } }, W { v: { a: 1 } })",
  ])("that never spells the name: %s", (source) => expect(refusal(source)).toBe(reason("a", 1, 2)));

  test.each([
    ["Some(is { a: i64 })", "Some({ $0a: 1 })"],
    ["(is { a: i64 }, _)", "({ $0a: 1 }, 2)"],
  ])("inside the pattern %s", (pattern, value) => {
    const source = `fn has(v: any) -> bool => match v { ${pattern} => true, _ => false }\nlet yes = has(${value})`;
    expect(refusal(source)).toBe(reason("a", 1, 2));
  });

  test("with an optional field, which a value of another type fails", () =>
    expect(refusal("fn has(v: any) -> bool => v is { a?: str }\nlet no = has({ $0a: 1 })")).toBe(reason("a", 1, 2)));
});

describe("a key that is also a plain string stops the rename", () =>
  cases(
    {
      returned: "fn f(k: keyof P) -> str => k",
      compared: "fn f(k: keyof P, s: str) -> bool => k == s",
      "a dictionary's key": "fn f(k: keyof P, d: [str: i64]) => d[k]",
      joined: 'fn f(k: keyof P) -> bool => k + "!" == "a!"',
      interpolated: 'fn f(k: keyof P) => env("APP_{k}")',
      "tested for": "fn f(p: P, s: str) -> i64 => if s is keyof P { p[s] } else { 0 }",
      "asked for with `in`": "fn f(p: P, s: str) -> bool => s in p",
      "narrowed to": 'fn f(p: P, s: str) -> i64 => if s == "a" { p[s] } else { 0 }',
      "a variable with both uses": 'fn f(p: P) -> i64 { let k = "a"; p[k] + len(k) }',
    },
    (use) =>
      expect(refusal(`type P = { $0a: i64, c: i64 }\n${use}`)).toBe(
        'a plain `str` on line 2 may hold the key `"a"`, and cannot be followed.',
      ),
  ));

describe("`main`", () => {
  test("is kept in a file that runs it", () =>
    expect(refusal("fn $0main() {}")).toBe("this file has no top-level statements, so running it calls `main`."));

  test("is not given to another function there", () =>
    expect(refusal("fn $0f() {}", "main")).toBe(
      "this file has no top-level statements, so running it would call `main`.",
    ));

  test("counts when it is imported", () =>
    expect(refusal('pub fn $0main() {}\nmain()\n//-- app.qala\nimport { main } from "./main.qala"')).toBe(
      "app.qala has no top-level statements, so running it calls `main`.",
    ));

  test("is an ordinary name in a script, and for anything but a function", () => {
    expectRenamed("fn «main»() {}\n«main»()");
    expectRenamed("fn «f»() {}\n«f»()", "main");
    expectRenamed("struct P {}\nfn P.«main»(self) {}\nfn main() { let main = 1 }");
  });
});
