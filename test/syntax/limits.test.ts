import { describe, expect, test } from "vitest";
import { errorsIn } from "../support/project.ts";

const codesIn = (text) => errorsIn(text).map(({ code }) => code);
const series = (count, piece, between) => Array.from({ length: count }, (_, at) => piece(at)).join(between);

describe("nesting", () => {
  const around = (open, core, close) => (depth) => open.repeat(depth) + core + close.repeat(depth);
  const value = (nest) => (depth) => `fn use() { let _v = ${nest(depth)} }`;
  const type = (nest) => (depth) => `fn use(v: ${nest(depth)}) {}`;
  const nests = Object.entries({
    brackets: value(around("(", "1", ")")),
    arrays: value(around("[", "1", "]")),
    calls: value(around("abs(", "1", ")")),
    blocks: value(around("{ ", "1", " }")),
    records: value(around("{ a: ", "1", " }")),
    ifs: value(around("if true { ", "1", " }")),
    matches: value(around("match 1 { _ => ", "1", " }")),
    lambdas: value(around("fn() => ", "1", "")),
    interpolations: value(around('"{', "1", '}"')),
    "prefix operators": value(around("!", "true", "")),
    "list types": type(around("[", "i64", "]")),
    "generic types": type(around("Option<", "i64", ">")),
    "function types": type(around("fn() -> ", "i64", "")),
    patterns: (depth) => `fn use(v: any) { match v { ${around("(", "_", ",)")(depth)} => 1, _ => 2 } }`,
  });

  test.each(nests)("of %s is fine just below the limit", (_, nest) => expect(codesIn(nest(98))).toEqual([]));

  test.each(nests)("of %s past the limit is one error, and the next item is checked", (_, nest) => {
    for (const depth of [102, 5000]) {
      const errors = errorsIn(`${nest(depth)}\nfn later() -> str { 0 }`);
      expect(errors.map(({ code }) => code)).toEqual(["limit", "type_mismatch"]);
      expect(errors[0].message).toContain("100");
    }
  });
});

test("a chain of keys in a type is nesting", () => {
  const chain = (depth) => `type R = { a: R }\ntype T = R${'["a"]'.repeat(depth)}\nfn later() -> str { 0 }`;
  expect(codesIn(chain(40))).toEqual(["type_mismatch"]);
  expect(codesIn(chain(20_000))).toEqual(["limit", "type_mismatch"]);
});

describe("a flat chain has no limit", () => {
  const LENGTH = 5000;
  const body = (code) => `fn use(n: i64, ok: bool, o: Option<i64>) {\n${code}\n}`;
  test.each(
    Object.entries({
      sums: body(series(LENGTH, () => "n", " + ")),
      conjunctions: body(series(LENGTH, () => "ok", " && ")),
      fallbacks: body(`${series(LENGTH, () => "o", " or ")} or 1`),
      pipelines: body(`n${" |> abs".repeat(LENGTH)}`),
      "else ifs": body(series(LENGTH, (at) => `if n == ${at} {}`, " else ")),
      arms: body(`match n { ${series(LENGTH, (at) => `${at} => 1`, ", ")}, _ => 0 }`),
      statements: body(series(LENGTH, (at) => `let _v${at} = n`, "\n")),
      elements: body(`[${series(LENGTH, String, ", ")}]`),
      interpolations: body(`"${"{n}".repeat(LENGTH)}"`),
      methods: `struct A {}\nfn A.me(self) -> A { self }\nfn use(a: A) { a${".me()".repeat(LENGTH)} }`,
      fields: `struct A { all: [A] }\nfn use(a: A) { a${".all[0]".repeat(LENGTH)} }`,
      variants: `enum Many { ${series(LENGTH, (at) => `V${at}`, ", ")} }`,
      "union members": `type Many = ${series(LENGTH, String, " | ")}`,
      items: `fn top() is pure { step0() }\n${series(LENGTH, (at) => `fn step${at}() { step${(at + 1) % LENGTH}() }`, "\n")}`,
      structs: `${series(LENGTH, (at) => `struct S${at} { next: S${at + 1} }`, "\n")}\nstruct S${LENGTH} {}`,
    }),
  )("%s", (_, text) => expect(codesIn(text)).toEqual([]));
});

test("a file may have 16 MiB and no more", () => {
  const full = `//${"x".repeat(16 * 2 ** 20 - 2)}`;
  expect(codesIn(full)).toEqual([]);
  expect(errorsIn(`${full}x`)).toMatchObject([{ code: "limit", message: expect.stringContaining("16 MiB") }]);
});

test("a type that doubles at each step is shown cut short", () => {
  const steps = series(60, (at) => `let t${at + 1} = (t${at}, t${at})`, "\n");
  const errors = errorsIn(`fn use(t0: i64) -> str {\n${steps}\nt60\n}`);
  expect(errors.map(({ code }) => code)).toEqual(["type_mismatch"]);
  expect(errors[0].message.length).toBeLessThan(1000);
});

test("long lists of alternatives, saved tests and closures are checked through", () => {
  const times = (count, line) => Array.from({ length: count }, (_, n) => line(n));
  const text = [
    `fn a(n: i64) -> i64 { match n { ${times(5000, String).join(" | ")} => 1, _ => 2 } }`,
    "fn b(o: Option<i64>) -> i64 { let c0 = o is Some",
    ...times(500, (n) => `    let c${n + 1} = c${n} && c${n}`),
    "    if c500 { o.0 } else { 0 } }",
    "fn c() -> str { let mut v: i64 | None = 1",
    ...times(1000, (n) => `    let _get${n} = fn() => v; v = 2`),
    "    v }",
  ].join("\n");
  expect(errorsIn(text).map(({ message }) => message)).toEqual(["expected str, found i64"]);
});
