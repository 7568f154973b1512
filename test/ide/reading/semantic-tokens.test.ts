import { expect, test } from "vitest";
import { fixture } from "../../support/cursor.ts";
import { MAIN } from "../../support/project.ts";
import { tokensOf } from "./show.ts";

const tokens = (source, wanted) => tokensOf(fixture(source).workspace.module(MAIN), wanted).join(" ");
const expectTokens = (source, expected, wanted) =>
  expect(tokens(source, wanted)).toBe(expected.trim().replace(/\s+/g, " "));

test("each kind of item declares its name and its members", () => {
  expectTokens(
    `
    struct Box<T> { item: T }
    enum Side { Left(Box<i64>) }
    interface Shape { fn scale(self, by: f64) is pure }
    type Check = { test: fn(value: any) -> value is Side }
    const LIMIT = 1`,
    `Box:struct.declaration T:typeParameter.declaration item:property.declaration T:typeParameter
     Side:enum.declaration Left:enumMember.declaration Box:struct
     Shape:interface.declaration scale:method.declaration by:parameter.declaration
     Check:type.declaration test:property.declaration value:parameter.declaration value:parameter Side:enum
     LIMIT:variable.declaration.readonly`,
  );
});

test("a mutable variable is marked wherever it stands, inside interpolations too", () => {
  expectTokens(
    'fn f(p: (i64, i64)) { let mut n = p.0; n += 1; let s = "😀 {n} {"{p}"}" }',
    `f:function.declaration p:parameter.declaration n:variable.declaration.mutable p:parameter n:variable.mutable
     s:variable.declaration n:variable.mutable p:parameter`,
  );
});

test("what comes from the prelude is marked, and a name that hides it is not", () => {
  expectTokens(
    'fn len() -> Option<Json> { None }\nlen()\nopen("a").read_all()',
    `len:function.declaration Option:enum.defaultLibrary Json:type.defaultLibrary None:enumMember.defaultLibrary
     len:function open:function.defaultLibrary.effectful read_all:method.defaultLibrary.effectful`,
  );
});

test("a function is effectful by what is written or inferred, in any file", () => {
  expectTokens(
    `
    import { log as say, quiet } from "./log.qala"
    import * as lib from "./log.qala"
    fn promised() is io {}
    fn outer() { lib.log(); (quiet)() }
    //-- log.qala
    pub fn log() { inner() }
    fn inner() { println("") }
    pub fn quiet() {}`,
    `log:function.effectful say:function.declaration.effectful quiet:function lib:namespace.declaration
     promised:function.declaration.effectful
     outer:function.declaration.effectful lib:namespace log:function.effectful quiet:function`,
  );
});

test("calling a value is effectful as the checker counts it", () => {
  const found = tokens(`
    interface Sink { fn put(self) }
    fn f(given: fn() -> i64, sink: Sink) is io {
        let loud = fn() => println("")
        let calm = fn() => 1
        given(); loud(); calm(); sink.put()
    }`);
  expect(found).toMatch(/given:parameter loud:variable.effectful calm:variable sink:parameter put:method.effectful$/);
});

test("a method without `self` is static, and a pattern tells a variant from a variable", () => {
  expectTokens(
    "enum E { low, High(i64) }\nfn E.new() => low\nfn E.get(self) => match self { low => 0, E.High(n) => n }",
    `E:enum.declaration low:enumMember.declaration High:enumMember.declaration
     E:enum new:method.declaration.static low:enumMember
     E:enum get:method.declaration low:enumMember E:enum High:enumMember n:variable.declaration n:variable`,
  );
});

test("half-typed code keeps its tokens, and an unknown name has none", () => {
  expectTokens(
    'fn f(p: { x: i64 }, q: ) {\n    let = p.\n    missing(p.x, "{q\nfn (',
    `f:function.declaration p:parameter.declaration x:property.declaration q:parameter.declaration
     p:parameter p:parameter x:property q:parameter`,
  );
});

test("the runs of a script are in the order of the file, and a range has those that it touches", () => {
  const { workspace, span } = fixture("let a = 1\nlet fi$0rst = a\nfn f() {}\nlet b = $0first + a");
  expect(tokensOf(workspace.module(MAIN), "names", span)).toEqual([
    "first:variable.declaration",
    "a:variable",
    "f:function.declaration",
    "b:variable.declaration",
  ]);
});

test("the prelude has tokens of its own", () => {
  const found = tokensOf(fixture("").workspace.prelude());
  expect(found).toContain("println:function.declaration.defaultLibrary.effectful");
  expect(found).toContain("Some:enumMember.declaration.defaultLibrary");
  expect(found).toContain("exponent:parameter.declaration");
});

test("an editor with no grammar gets keywords, literals and comments too", () => {
  expectTokens(
    'pub type T = { in: any } // note\nlet from = "a{1}"',
    `pub:keyword type:keyword T:type.declaration in:property.declaration any:type.defaultLibrary // note:comment
     let:keyword from:variable.declaration ":string a:string 1:number ":string`,
    "everything",
  );
});

test("the names in a documented example are tokens, and the comment goes around them", () => {
  const source = "/// example: one() == ONE\nfn one() => ONE\nconst ONE = 1";
  expect(tokens(source)).toMatch(/^one:function ONE:variable.readonly one:function.declaration ONE:/);
  expect(tokens(source, "everything")).toMatch(
    /^\/\/\/ example: :comment one:function \(\) == :comment ONE:\S+ fn:keyword/,
  );
});

test("a mapped type and `infer` declare type parameters", () => {
  expectTokens(
    "type Items<T> = { [K in keyof T]: T[K] extends [infer E] ? E : never }",
    `Items:type.declaration T:typeParameter.declaration K:typeParameter.declaration T:typeParameter T:typeParameter
     K:typeParameter E:typeParameter.declaration E:typeParameter`,
  );
});
