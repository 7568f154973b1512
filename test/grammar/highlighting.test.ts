import { describe, expect, test } from "vitest";
import { readGrammarFile, scopesOf, tokenize } from "./tokenize.ts";

/** Each row is a program, a token of it, and the scope of every occurrence of that token in order. */
function scopes(title, rows) {
  describe(title, () => {
    test.for(rows)("%s: %s", ([source, text, ...expected]) => expect(scopesOf(source, text)).toEqual(expected));
  });
}

const TYPE = "entity.name.type";
const PRIMITIVE = "support.type.primitive";
const VARIABLE = "variable.other";
const PARAMETER = "variable.parameter";
const PROPERTY = "variable.other.property";
const CALL = "entity.name.function.call";
const STRING = "string.quoted.double";
const TYPE_WORD = "keyword.operator.expression.type";

const whole = (scope, ...texts) => texts.map((text) => [`x = ${text}`, text, scope]);

scopes("literals", [
  ...whole("constant.numeric.integer", "0", "1_000"),
  ...whole("constant.numeric.hex", "0xFF_0a"),
  ...whole("constant.numeric.binary", "0b10_10"),
  ...whole("constant.numeric.float", "1.5", "1e3", "1.5e-3", "1_0.2_5"),
  ...whole("invalid.illegal.number", "1__0", "1_", "0x", "0b12", "12px", "1.5f", "1e"),
  ...whole("constant.language.boolean", "true", "false"),
  ...whole("string.quoted.single.byte", "b'x'", `b'"'`, "b' '"),
  ...whole("invalid.illegal.byte", "b'ab'", "b''", "b'\\q'", "b'é'"),
  ["b'\\''", "\\'", "constant.character.escape"],
  ["0..15", "..", "keyword.operator.range"],
  ["0..15", "15", "constant.numeric.integer"],
  ["1..=n", "n", VARIABLE],
  ["t.0.0", "0", "constant.numeric.index", "constant.numeric.index"],
  ["x1 + 2", "x1", VARIABLE],
]);

scopes("operators", [
  ...whole("keyword.operator.pipeline", "|>"),
  ...whole("keyword.operator.logical", "||", "&&", "!"),
  ...whole("keyword.operator.comparison", "==", "!=", "<=", ">=", "<", ">"),
  ...whole("keyword.operator.assignment", "+=", "-=", "*=", "/=", "%="),
  ...whole("keyword.operator.arithmetic", "+", "-", "*", "/", "%"),
  ...whole("keyword.operator.try", "?"),
  ["a || any && any", "any", VARIABLE, VARIABLE],
  ["a < any", "any", VARIABLE],
]);

scopes("strings", [
  ...["\\n", "\\0", '\\"', "\\\\", "\\{", "\\}", "\\u{1F600}"].map((e) => [`"a${e}b"`, e, "constant.character.escape"]),
  ['"\\q"', "\\q", "invalid.illegal.escape"],
  ['"\\u{zz}"', "\\u{zz}", "invalid.illegal.escape"],
  ['"\\{name}"', "name}", STRING],
  ['"a } // b"', "a } // b", STRING],
  ['"n{n}n" + n', "n", STRING, VARIABLE, STRING, VARIABLE],
  ['"{len("x{x}x")}x"', "x", STRING, VARIABLE, STRING, STRING],
  ['"{if c { x } else { x }}x"', "x", VARIABLE, VARIABLE, STRING],
  ['"{ { x: 1 }.x }x"', "x", PROPERTY, PROPERTY, STRING],
  ['"{v is str}x"', "x", STRING],
  ["\"{b'}'}x\"", "x", STRING],
]);

test("an interpolation is embedded code, so themes and bracket matching do not take it for text", () => {
  expect(tokenize('"{n}"')[2].scopes).toContain("meta.embedded.line.qala");
});

scopes("comments", [
  ['// let "', 'let "', "comment.line.double-slash"],
  ["/// Adds.", "Adds.", "comment.line.documentation"],
  ["/// example: add(1, 2) == 3", "add", CALL],
  ['/// example: f("\nx', "x", VARIABLE],
  ["// qala: allow(unused_var)", "qala: allow", "keyword.other.directive"],
  ["#!/usr/bin/env qala-ls", "#!/usr/bin/env qala-ls", "comment.line.shebang"],
  ["fn f(\n  a: i64, // first\n  b: i64,\n) {}", "b", PARAMETER],
]);

scopes("items", [
  ["fn area(s: Shape) { area(s) }", "area", "entity.name.function", CALL],
  ["fn area(s: Shape) { area(s) }", "s", PARAMETER, VARIABLE],
  ["fn Tree.top<T>(self) -> T { self.top() }", "top", "entity.name.function", "entity.name.function.member"],
  ["fn Tree.top<T>(self) -> T { self.top() }", "self", "variable.language.self", "variable.language.self"],
  ["fn f(a = g(b, [b, b]), b: i64) {}", "b", VARIABLE, VARIABLE, VARIABLE, PARAMETER],
  ["fn f(g: fn(i64) -> any, b: i64) {}", "b", PARAMETER],
  ["map(xs, fn(x) => x + 1)", "x", PARAMETER, VARIABLE],
  ["fn f() -> str is alloc, panic {}", "is", "storage.modifier.is"],
  ["fn f() -> str is alloc, panic {}", "panic", "storage.modifier.effect"],
  ["fn f() -> Shape is pure {}", "Shape", TYPE],
  ["struct Box<T> { value: T }\nvalue", "value", PROPERTY, VARIABLE],
  ["struct Box<T> { value: T }", "Box", "entity.name.type.struct"],
  ["enum Shape {\n  Circle(f64),\n  Dot,\n}\nDot", "Dot", "variable.other.enummember", TYPE],
  ["enum E { A(any) }", "any", PRIMITIVE],
  ["interface Sized<T> { fn size(self) -> i64 }", "size", "entity.name.function"],
  ["const limit = MAX_SIZE", "limit", "variable.other.constant"],
  ["const limit = MAX_SIZE", "MAX_SIZE", "variable.other.constant"],
  ["const N: any = any", "any", PRIMITIVE, VARIABLE],
  ["let (a, b): (any, any) = any", "any", PRIMITIVE, PRIMITIVE, VARIABLE],
]);

scopes("the scripting layer's words, as keywords", [
  ["pub type Id = i64", "pub", "storage.modifier"],
  ["pub type Id = i64", "type", "storage.type.alias"],
  ["pub const N = 1", "const", "storage.type.const"],
  ["declare fn len(s: str) -> i64", "declare", "storage.modifier"],
  ['import { a, b as c } from "./u.qala"', "import", "keyword.control.import"],
  ['import {\n  a,\n  b as c,\n} from "./u.qala"\nfrom', "from", "keyword.control.import.from", VARIABLE],
  ['import { as as as } from "./u.qala"', "as", VARIABLE, "keyword.control.import.as", VARIABLE],
  ['import * as geo from "./geo.qala"', "geo", "entity.name.namespace"],
  ["fn f(xs: readonly [any]) -> never {}", "readonly", "storage.modifier.readonly"],
  ["fn f(xs: readonly [any]) -> never {}", "any", PRIMITIVE],
  ["fn f(xs: readonly [any]) -> never {}", "never", PRIMITIVE],
  ["fn f(v: any) -> implies v is str {}", "implies", "keyword.operator.expression.predicate"],
  ["fn f(c: bool) -> asserts c is panic {}", "asserts", "keyword.operator.expression.predicate"],
  ["fn f(v: any) -> v is str { v }", "v", PARAMETER, PARAMETER, VARIABLE],
  ["fn get<T, K extends keyof T>(r: T) {}", "extends", TYPE_WORD],
  ["fn get<T, K extends keyof T>(r: T) {}", "keyof", TYPE_WORD],
  ["let o: typeof origin = origin", "typeof", "keyword.operator.expression.typeof"],
  ["type E<T> = T extends readonly [infer U] ? U : never", "infer", TYPE_WORD],
  ["fn f<T>() -> T extends str ? any : never { never }", "never", PRIMITIVE, VARIABLE],
]);

const CONTEXTUAL =
  "type const pub import from as declare readonly any never implies asserts extends keyof typeof infer";

describe.for(CONTEXTUAL.split(" "))("`%s` is still a name", (word) => {
  test.for([
    ["let # = # + 1", VARIABLE, VARIABLE],
    ["fn #(#: i64) { #(#) }", "entity.name.function", PARAMETER, CALL, VARIABLE],
    ["for # in # { # }", VARIABLE, VARIABLE, VARIABLE],
    ["if # is str { return # or # }", VARIABLE, VARIABLE, VARIABLE],
    ["match # { # if # => 1 }", VARIABLE, VARIABLE, VARIABLE],
    ["fn f() {\n  # * 2\n  #[0] = 1\n}", VARIABLE, VARIABLE],
    ["struct S { #: i64 }\nS { #: s.# }", PROPERTY, PROPERTY, PROPERTY],
  ])("%s", ([source, ...expected]) => expect(scopesOf(source.replaceAll("#", word), word)).toEqual(expected));
});

const RESERVED = /^RESERVED +=([^]*?)\n\n/m.exec(readGrammarFile("qala.ebnf"))[1].match(/\w+/g);

test.for(RESERVED)("`%s` is reserved, yet may name a field", (word) => {
  expect(scopesOf(word, word)[0]).toMatch(/^(keyword|storage|support|constant\.language|variable\.language)\./);
  expect(scopesOf(`${word}_x`, `${word}_x`)).toEqual([VARIABLE]);
  const fields = scopesOf(`struct S { ${word}: X }\nS { ${word}: s.${word} }`, word);
  expect(fields.slice(-3)).toEqual([PROPERTY, PROPERTY, PROPERTY]);
});

scopes("where a type ends", [
  ["fn f() -> { x: any } { any }", "any", PRIMITIVE, VARIABLE],
  ["fn f() -> str | { x: any, .. } { any }", "any", PRIMITIVE, VARIABLE],
  ["fn f() -> Result<any, [any]> { any }", "any", PRIMITIVE, PRIMITIVE, VARIABLE],
  ["fn f() -> fn(any) -> any { any }", "any", PRIMITIVE, PRIMITIVE, VARIABLE],
  ["if v is str | [any] && any { any }", "any", PRIMITIVE, VARIABLE, VARIABLE],
  ["if v is { x: any } { any }", "any", PRIMITIVE, VARIABLE],
  ["match v { n is any => any, A(any) | B(any) => 1 }", "any", PRIMITIVE, VARIABLE, VARIABLE, VARIABLE],
  ["let o: Option<any>= any", "any", PRIMITIVE, VARIABLE],
  ["let s: geo.Shape = geo.unit", "geo", "entity.name.namespace", VARIABLE],
  ["let r = { x: any, y: [any: any] }", "any", VARIABLE, VARIABLE, VARIABLE],
  ["type T =\n  | any\n  | [any]\nprintln(any)", "any", PRIMITIVE, PRIMITIVE, VARIABLE],
  ["type T<A> = A extends str\n  ? any\n  : any\n\nany", "any", PRIMITIVE, PRIMITIVE, VARIABLE],
  ["  type A = i64\n  fn f(x: A) { x }", "x", PARAMETER, VARIABLE],
  ["type R = { a?: i64, b: str }", "a", PROPERTY],
  ["type F<T> = { [K in keyof T]-?: T[K] }", "K", TYPE, TYPE],
  ['type P<S> = S extends "/{str}/:{infer Name}" ? Name : never', "infer", TYPE_WORD],
  ['type C = "{"top" | "bottom"}_x"', "_x", STRING],
  ["value: any", "any", PRIMITIVE],
]);

describe("unfinished code", () => {
  const NEXT = "fn next(n: i64) -> any { any(n) }";

  test.for(['let s = "oops', 'let s = "a {f("b {', "let c = b'", "let a: ", "v is", "let", "fn", "struct"])(
    "%s ends with its line",
    (line) => expect(scopesOf(`  ${line}\n  g(1)`, "g")).toEqual([CALL]),
  );

  test.for(["fn f(a: i64 {", "let a: [i64 = 1", "let a: Option<", "let a: (i64,"])(
    "%s ends at the next statement",
    (line) => expect(scopesOf(`${line}\n  return g(1)`, "g")).toEqual([CALL]),
  );

  test("no prefix of a program changes the colours of the item after it", () => {
    const program = [
      'import { a as b } from "./a.qala"',
      'pub type T<K extends str> = { a?: [K: (i64, "x{K}")], .. }',
      "struct S<T> { a: fn(T) -> T }",
      "enum E { A(i64), B }",
      "interface I { fn m(self) -> str is pure }",
      'fn S.f<T>(self, n: [i64; 2] = [g(1), 2]) -> T | None is io { let s: str = "a{n[0] is i64}" }',
    ].join("\n");
    const expected = tokenize(NEXT);
    for (let end = 0; end <= program.length; end++) {
      const prefix = program.slice(0, end);
      expect(tokenize(`${prefix}\n${NEXT}`).slice(-expected.length), prefix).toEqual(expected);
    }
  });
});
