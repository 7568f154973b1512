import { describe, expect, test } from "vitest";
import { definition } from "../../../server/src/ide/navigation/definition.ts";
import { implementations } from "../../../server/src/ide/navigation/implementations.ts";
import { finish } from "../../../server/src/ide/navigation/search.ts";
import { typeDefinition } from "../../../server/src/ide/navigation/type-definition.ts";
import { PRELUDE_PATH } from "../../../server/src/workspace/workspace.ts";
import { expectJump, marked } from "./marked.ts";

const toDefinition = (scope, path, offset) => finish(definition(scope, path, offset));
const toType = ({ workspace }, path, offset) => typeDefinition(workspace, path, offset);
const toImplementations = (scope, path, offset) => finish(implementations(scope, path, offset));
const cases = (find, all) => test.each(Object.entries(all))("%s", (_, source) => expectJump(find, source));

/** The whole text of each declaration found, with its path. */
function declarations(find, source) {
  const { scope, path, offset, workspace } = marked(source);
  return find(scope, path, offset).to.map((to) => [
    to.path,
    workspace.text(to.path).slice(to.whole.start, to.whole.end),
  ]);
}

describe("definition", () => {
  cases(toDefinition, {
    "the nearest variable, from an interpolation": `fn f(a: i64) { let «a» = a; println("😀 {a$0}") }`,
    "a script's variable, across an item": `let «a» = 1\nfn f() {}\nprintln("{$0a}")`,
    "a name that several alternatives bind": `
      enum E { A(i64), B(i64) }
      fn f(e: E) -> i64 => match e { A(«n») | B(n) => $0n }`,
    "the subject of a predicate": `fn f(«v»: any) -> $0v is str => v is str`,
    "the subject of a predicate in a function type": `fn f(v: i64, g: fn(«v»: any) -> $0v is str) {}`,
    "a type parameter": `struct T {}\nfn f<«T»>(v: [$0T]) {}`,
    "the key of a mapped type": `type M<T> = { [«K» in keyof T]: T[$0K] }`,
    "a name after infer": `type E<L> = L extends [infer «X»] ? $0X : never`,
    "an item through its alias": `
      import { a as b } from "./lib.qala"
      $0b()
      //-- lib.qala
      pub fn «a»() {}`,
    "a variant through a namespace, in a pattern": `
      import * as lib from "./lib.qala"
      fn f(e: lib.E) -> i64 => match e { lib.E.$0A => 1 }
      //-- lib.qala
      pub enum E { «A» }`,
    "an alias whose import has failed": `import { a as «b» } from "./gone.qala"\n$0b()`,
    "each method that a call on a union may run": `
      struct A {}
      struct B {}
      fn A.«run»(self) {}
      fn B.«run»(self) {}
      fn f(v: A | B) { v.$0run() }`,
    "an interface's method": `interface I { fn «m»(self) }\nfn f(i: I) { i.$0m() }`,
    "a call in half-typed code": `fn «g»(a: i64) {}\nfn f() {\n    if $0g(\nfn h() {}`,
    "a name in an example": `/// example: $0f() == 1\nfn «f»() -> i64 => 1`,
    "a struct's field, and not the others that it is related to": `
      struct A { «name»: str }
      struct B { name: str }
      fn show(p: { name: str, .. }) {}
      fn f(a: A, b: B) -> str { show(a); show(b); a.$0name }`,
    "the field of the narrowed member": `
      type S = { kind: "a", size: i64 } | { kind: "b", «size»: i64 }
      fn f(s: S) -> i64 => if s.kind == "a" { 0 } else { s.$0size }`,
    "the declaration that a literal's field is held to": `fn f(p: { «x»: i64 }) {}\nf({ $0x: 1 })`,
    "the literal, where nothing is declared": `let p = { «x»: 1 }\nlet q = { x: 1 }\nlet n = p.$0x`,
    "the literal in an inferred function of another file": `
      import { make } from "./lib.qala"
      let n = make().$0x
      //-- lib.qala
      pub fn make() => { «x»: 1 }`,
    "a field through computed types": `
      struct U { «age»: i64, name: str }
      fn f(p: Partial<Omit<U, "name">>) => p.$0age`,
    "a string that names a field": `struct U { «age»: i64 }\ntype A = Pick<U, "a$0ge">`,
    "nothing for any other string": `struct U { age: i64 }\nlet s = "a$0ge"`,
    "nothing for an unknown name": `let s = $0nope`,
    "nothing for a comment": `fn f() {} // $0f`,
    "nothing in an empty file": `$0`,
  });

  test("a namespace and an import's path lead to the file", () => {
    for (const main of ['import * as lib from "./lib.qala"\n$0lib.a()', 'import { a } from "./li$0b.qala"'])
      expect(declarations(toDefinition, `${main}\n//-- lib.qala\npub fn a() {}`)).toEqual([["/lib.qala", ""]]);
  });

  test("a call of the prelude leads to the overload that was chosen", () => {
    expect(declarations(toDefinition, "let n = $0abs(1.5)")).toEqual([
      [PRELUDE_PATH, "declare fn abs(x: f64) -> f64 is pure"],
    ]);
    expect(declarations(toDefinition, "let n = $0None")).toEqual([[PRELUDE_PATH, "None"]]);
  });

  test("it works inside the prelude", () => {
    const { scope, workspace } = marked("");
    const text = workspace.text(PRELUDE_PATH);
    const [{ span }] = toDefinition(scope, PRELUDE_PATH, text.indexOf("Json) -> str")).to;
    expect(span.start).toBe(text.indexOf("Json = "));
  });
});

describe("type definition", () => {
  cases(toType, {
    "of a variable": `struct «P» {}\nfn f(p: P) => $0p`,
    "of a field": `struct «P» {}\nstruct Q { p: P }\nfn f(q: Q) => q.$0p`,
    "of a function's result, inside wrappers": `struct «P» {}\nenum «E» { A }\nfn f() -> Result<[P], E> => Ok([])\nlet r = $0f()`,
    "of the narrowed type": `struct A {}\nstruct «B» {}\nfn f(v: A | B) { if v is B { println("{$0v}") } }`,
    "of a narrowed variant": `enum E { «A», B }\nfn f(v: E) { if v == A { println("{$0v}") } }`,
    "of an alias that narrowing has taken apart": `type «S» = str | i64\nfn f(v: S) { if v is str { println($0v) } }`,
    "of a type parameter": `fn f<«T»>(v: T) => $0v`,
    "of a variant": `enum «E» { A }\nlet e = $0A`,
    "nothing for a primitive": `let $0n = 1`,
  });

  test("the prelude's types count where there is no other", () => {
    expect(declarations(toType, 'let $0file = open("a")')).toEqual([[PRELUDE_PATH, "struct FileHandle {}"]]);
  });
});

describe("implementations", () => {
  const program = (interfaceName, call, mark) => `
    pub interface ${interfaceName}<T> { fn next(self) -> T is pure }
    fn f(s: Source<i64>) => s.${call}()
    //-- lib.qala
    struct ${mark("A", "type")} {}
    fn A.${mark("next", "method")}(self) -> i64 is pure => 1
    enum ${mark("B", "type")}<T> { One(T) }
    fn B.${mark("next", "method")}<T>(self) -> T is pure => match self { One(v) => v }
    struct WrongArity {}
    fn WrongArity.next(self, n: i64) -> i64 is pure => n
    struct WrongEffect {}
    fn WrongEffect.next(self) -> i64 is io => 1`;
  const marking = (wanted) => (name, what) => (what === wanted ? `«${name}»` : name);
  cases(toImplementations, {
    "of an interface, in a file that does not import it": program("$0Source", "next", marking("type")),
    "of its method": program("Source", "$0next", marking("method")),
    "of a struct": `struct $0P {}\nfn P.«new»() => P {}\nfn P.«m»(self) {}\nfn m() {}`,
    "of a function": `fn «f»() {}\n$0f()`,
    "nothing for a variable": `let $0n = 1`,
  });

  test("a type of the prelude can be one", () => {
    const source = "interface $0Reader { fn read_all(self) -> Result<str, str> }";
    expect(declarations(toImplementations, source)).toEqual([[PRELUDE_PATH, "struct FileHandle {}"]]);
  });
});
