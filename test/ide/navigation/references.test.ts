import { describe, expect, test } from "vitest";
import { highlights, references } from "../../../server/src/ide/navigation/references.ts";
import { finish, scopeOver } from "../../../server/src/ide/navigation/search.ts";
import { replace } from "../../../server/src/text/edits.ts";
import { PRELUDE_PATH } from "../../../server/src/workspace/workspace.ts";
import { MAIN, projectOf } from "../../support/project.ts";
import { expectOneName, expectReferences, marked } from "./marked.ts";

test.each(
  Object.entries({
    "a variable, and not the one that shadows it": `fn f(«a»: i64, b: i64 = «a») { let a = «a» + 1; println("{a}") }`,
    "a variable in lambdas, interpolations and runs of the script": `
      let mut «n» = 1
      fn f(n: i64) => n
      let g = fn() { «n» += 1 }
      println("é {"{«n»}"} n")`,
    "a name that several alternatives bind": `
      enum E { A(i64), B(i64), C(i64) }
      fn f(e: E) -> i64 => match e { A(«n») | B(«n») if «n» > 0 => «n», C(n) => n, _ => 0 }`,
    "the subject of a predicate": `fn f(«v»: any) -> asserts «v» is str { assert(«v» is str) }`,
    "a parameter of an interface's method": `interface I { fn a(self, «v»: any) -> «v» is str, fn b(self, v: any) }`,
    "a type parameter": `fn f<«T», U extends [«T»]>(v: «T») -> «T» { let w: «T» = v; w }\nfn g<T>(v: T) {}`,
    "a type, wherever it stands": `
      struct «P» { next: Option<«P»> }
      fn «P».new() -> «P» => «P» { next: None }
      fn f(v: any) -> bool => v is «P» && v == «P».new()`,
    "a function in a pipeline, as a value and in an example": `
      /// example: «f»(1) == 1
      fn «f»(n: i64) -> i64 => n
      let all = map([1 |> «f»], «f»)
      type F = typeof «f»`,
    "a variant, and not its namesake": `
      import { E } from "./lib.qala"
      import * as lib from "./lib.qala"
      enum Other { A }
      fn f(e: E, only: E.«A») -> Other => match e { «A» => A, B => if e == lib.E.«A» { Other.A } else { A } }
      //-- lib.qala
      pub enum E { «A», B }`,
    "a constant that is assigned by mistake": `const «N» = 1\nfn f() { «N» = 2 }`,
    "a variable in half-typed code": `fn f() {\n    let «a» = 1\n    g(«a», «a».\n    let b = [«a»\nfn h(a: i64) => a`,
    "a variable of a pattern that may not match": `fn f(o: Option<i64>) { let (Some(«n»),) = (o,); println("{«n»}") }`,
    "a namespace": `
      import * as «lib» from "./lib.qala"
      fn f(p: «lib».P, lib: i64) {}
      «lib».lib()
      //-- lib.qala
      pub struct P {}
      pub fn lib() {}`,
  }),
)("%s", (_, source) => expectOneName(source));

test("an item is found under its aliases and through namespaces", () => {
  expectReferences(`
    import { «a» as «b», c as a } from "./lib.qala"
    import * as lib from "./lib.qala"
    fn f() { «b»(); lib.«a»(); a() }
    //-- lib.qala
    pub fn «a»() { «a»() }
    pub fn c() {}
    //-- other.qala
    fn a() {}`);
});

test("declarations can be left out", () => {
  const { scope, path, offset, show, expected } = marked("struct P { $0x: i64 }\nlet n = P { «x»: 1 }.«x»");
  expect(show(finish(references(scope, path, offset, false)))).toEqual(expected);
});

test("the overloads of the prelude are one function", () => {
  const { scope, path, offset, show, expected } = marked(
    "let n = «$0abs»(1)\nlet x = «abs»(1.5)\n//-- own.qala\nfn abs() {}",
  );
  const found = finish(references(scope, path, offset, true));
  expect(show(found)).toEqual(expected);
  const inPrelude = [...scope.workspace.text(PRELUDE_PATH).matchAll(/\babs\(/g)].map(({ index }) => index);
  expect(found.filter((one) => one.path === PRELUDE_PATH).map(({ span }) => span.start)).toEqual(inPrelude);
});

test("a method of the prelude is found in every file", () => {
  const { scope, path, offset, show, expected } = marked(
    'let a = open("a").«$0read_all»()\n//-- b.qala\nfn f(h: FileHandle) => h.«read_all»()',
  );
  expect(show(finish(references(scope, path, offset, true)))).toEqual(expected);
});

describe("among 200 files", () => {
  const files = { [MAIN]: "pub struct P { size: i64 }\npub fn target() -> P => P { size: 1 }\nfn other() {}" };
  for (let n = 0; n < 200; n++)
    files[`/${n}.qala`] =
      `import { target } from "./main.qala"\nstruct Own { size: i64 }\nfn own(o: Own) => o.size\n`.slice(
        n < 2 ? 0 : 37,
      );
  files["/0.qala"] += "fn user() -> i64 => target().size";

  function search(word) {
    const { workspace } = projectOf(files);
    const steps = references(scopeOver(workspace, Object.keys(files)), MAIN, files[MAIN].indexOf(word), true);
    for (let pauses = 0; ; pauses++) {
      const { done, value } = steps.next();
      if (done) return { paths: value.map(({ path }) => path), checked: workspace.itemsChecked, pauses };
    }
  }

  test("only the units with the name are checked, in steps", () => {
    const { paths, checked, pauses } = search("target");
    expect([paths, checked]).toEqual([["/0.qala", "/0.qala", "/1.qala", MAIN], 4]);
    expect(pauses).toBeGreaterThan(200);
  });

  test("a field is followed only where it can go", () => {
    const { paths, checked } = search("size");
    expect(paths).toEqual(["/0.qala", MAIN, MAIN]);
    expect(checked).toBeLessThan(10);
  });
});

describe("highlights", () => {
  function shown(source) {
    const { workspace, path, offset, rewritten } = marked(source);
    const found = finish(highlights(workspace, path, offset));
    return rewritten((file) => (file === path ? found.map(({ span, kind }) => replace(span, kind.toUpperCase())) : []))[
      path
    ].trim();
  }

  test("tell reads from writes", () => {
    expect(shown('let mut $0n = 1; n += n; println("{n}")')).toBe(
      'let mut WRITE = 1; WRITE += READ; println("{READ}")',
    );
  });

  test("a store changes a value, and only reads the name of a list", () => {
    expect(shown("let mut $0p = { a: [1] }; p.a = [2]")).toBe("let mut WRITE = { a: [1] }; WRITE.a = [2]");
    expect(shown("let mut $0a: [i64; 1] = [1]; a[a[0]] = 2")).toBe("let mut WRITE: [i64; 1] = [1]; WRITE[READ[0]] = 2");
    expect(shown("fn f($0xs: [{ a: i64 }]) { xs[0].a = 2 }")).toBe("fn f(WRITE: [{ a: i64 }]) { READ[0].a = 2 }");
  });

  test("a field is written by literals and assignments", () => {
    expect(shown("struct P { $0x: i64 }\nlet mut p = P { x: 1 }; p.x = p.x")).toBe(
      "struct P { TEXT: i64 }\nlet mut p = P { WRITE: 1 }; p.WRITE = p.READ",
    );
  });

  test("stay in their file", () => {
    expect(shown('import { a as b } from "./lib.qala"\n$0b()\n//-- lib.qala\npub fn a() {}')).toBe(
      'import { TEXT as TEXT } from "./lib.qala"\nREAD()',
    );
  });
});
