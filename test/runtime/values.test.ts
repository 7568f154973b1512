import { describe, expect, test } from "vitest";
import { expectRun, printed } from "../support/running.ts";

const TYPES = `struct Point { x: i64, y: f64 }
struct Unit {}
struct Box<T> { held: T }
enum Shape { Circle(f64), Rect(i64, i64), Dot }
interface Named { fn name(self) -> str }
fn Point.name(self) -> str { "point" }
type Nested = i64 | readonly [Nested]
let p = Point { y: 0.5, x: 1 }
let empty: [i64] = []
let nothing: [str: i64] = [:]
let blank: {} = {}`;

test.each([
  ["b'A'", "65", "byte"],
  ["()", "()", "void"],
  ["1.0", "1", "f64"],
  ["9223372036854775807", "9223372036854775807", "i64"],
  ["true", "true", "bool"],
  ['"a"', "a", "str"],
  ["[[1], [2]]", "[[1], [2]]", "[[i64]]"],
  ["empty", "[]", "[]"],
  ['(1, "a")', "(1, a)", "(i64, str)"],
  ["(1,)", "(1,)", "(i64,)"],
  ["p", "Point { 1, 0.5 }", "Point"],
  ["Unit {}", "Unit {}", "Unit"],
  ["Rect(1, 2)", "Shape::Rect(1, 2)", "Shape::Rect"],
  ["Shape.Dot", "Shape::Dot", "Shape::Dot"],
  ["None", "Option::None", "Option::None"],
  ['Err("e")', "Result::Err(e)", "Result::Err"],
  ['{ b: 1, a: "x" }', "{ b: 1, a: x }", "{ b: i64, a: str }"],
  ["blank", "{}", "{}"],
  ['["a": 1.5]', "[a: 1.5]", "[str: f64]"],
  ["nothing", "[:]", "[:]"],
  ["fn() => 1", "<fn>", "fn"],
  ["Circle", "<fn>", "fn"],
])("%s is written %s, and its type_of is %s", (expr, text, name) => {
  expect(printed(`(${expr}, type_of(${expr}))`, TYPES)).toBe(`(${text}, ${name})`);
});

test("a list that holds itself can be written, named and tested, and comparing it ends", () =>
  expectRun(`
    type Nested = i64 | readonly [Nested]
    let xs: [any] = [1]
    push(xs, xs)
    let held: any = xs
    println("{xs} {type_of(xs)} {held is Nested}") //> [1, […]] [i64] true
    println("{xs == xs}") //! stack overflow
  `));

describe("is", () => {
  const VALUES = {
    int: "1",
    big: "9007199254740993",
    float: "1.0",
    byte: "b'a'",
    text: '"a"',
    yes: "true",
    unit: "()",
    none: "None",
    some: "Some(1)",
    dot: "Dot",
    circle: "Circle(1.0)",
    point: "p",
    box: "Box { held: 1 }",
    record: "{ x: 1 }",
    wider: '{ x: 1, z: "a" }',
    pair: "(1, 2)",
    array: "{ let a = [1, 2]; a }",
    list: "0..2",
    empty: "empty",
    dictionary: '["a": 1]',
    lambda: "fn() => 1",
  };
  const all = `let values: [(str, any)] = [${Object.entries(VALUES).map(([name, expr]) => `("${name}", ${expr})`)}]`;

  test.each([
    ["i64", "int big"],
    ["f64", "float"],
    ["byte", "byte"],
    ["str | bool", "text yes"],
    ["void", "unit"],
    ["1", "int"],
    ['9007199254740993 | "a" | "b" | false', "big text"],
    ['"a{str}" | "{i64}"', "text"],
    ['"{str}-{i64}"', ""],
    ["None", "none"],
    ["Some", "some"],
    ["Option", "none some"],
    ["Shape", "dot circle"],
    ["Shape.Circle", "circle"],
    ["Point", "point"],
    ["Box", "box"],
    ["{ x: i64 }", "record"],
    ["{ x: i64, z?: str }", "record wider"],
    ["{ x: i64, z?: i64 }", "record"],
    ["{ x: i64, .. }", "point record wider"],
    ["{ x: i64, .. } & { z: str, .. }", "wider"],
    ["{ x: str, .. }", ""],
    ["(i64, i64)", "pair"],
    ["(i64, str) | (i64,)", ""],
    ["[i64; 2]", "array"],
    ["[i64; 3] | [str; 2]", ""],
    ["readonly [i64]", "array list empty"],
    ["readonly [str]", "empty"],
    ["readonly [str: i64]", "dictionary"],
    ["readonly [i64: i64] | readonly [str: str]", ""],
    ["Nested", "int big array list empty"],
  ])("%s picks out: %s", (type, names) => {
    const passing = `join(map(filter(values, fn(one) => one.1 is ${type}), fn(one) => one.0), " ")`;
    expect(printed(passing, `${TYPES}\n${all}`)).toBe(names);
  });

  test.each([
    ["[i64]", "empty"],
    ["[str: i64]", "nothing"],
    ["(fn() -> i64)", "fn() => 1"],
    ["Named", "p"],
    ["Box<i64>", "Box { held: 1 }"],
    ["Some<i64>", "Some(1)"],
  ])("%s is picked out of a union by its outer shape", (type, expr) => {
    const test = `${TYPES}\nfn test(v: str | ${type}) -> bool { v is ${type} }`;
    expect(printed(`(test(${expr}), test("a"))`, test)).toBe("(true, false)");
  });

  test("a type parameter is tested by its bound", () =>
    expectRun(`
      fn test<T extends i64>(v: T | str) -> bool { v is T }
      println("{test(1)} {test("a")}") //> true false
    `));
});

test("== compares data by value, and functions by identity", () =>
  expectRun(`
    struct A { n: i64 }
    struct B { n: i64 }
    fn same(a: any, b: any) -> bool { a == b }
    fn one() => 1
    let array = [1, 2]
    println("{same(array, 1..3)} {same((1, 2), array)} {same(1, 1.0)} {same(b'a', 97)}") //> true false false false
    println("{same({ a: 1, b: 2 }, { b: 2, a: 1 })} {same({ a: 1 }, { b: 1 })}") //> true false
    println("{same(A { n: 1 }, B { n: 1 })} {same(A { n: 1 }, { n: 1 })}") //> false false
    println("{["a": 1, "b": 2] == ["b": 2, "a": 1]} {["a": None] == ["b": None]}") //> true false
    println("{same(one, one)} {same(Some, Some)} {same(fn() => 1, fn() => 1)}") //> true true false
  `));

describe("values are copied, and lists are shared", () => {
  test("a store changes one variable", () =>
    expectRun(`
      struct Line { ends: [(i64, i64); 2], style: { width: i64 } }
      let mut a = Line { ends: [(0, 0), (1, 1)], style: { width: 1 } }
      let b = a
      a.ends[1].0 += 5
      a.style.width = 2
      println("{a} {b}") //> Line { [(0, 0), (6, 1)], { width: 2 } } Line { [(0, 0), (1, 1)], { width: 1 } }
    `));

  test("a list inside a value is shared by its copies", () =>
    expectRun(`
      struct Bag { items: [{ n: i64 }], index: [str: (i64, i64)] }
      let a = Bag { items: [{ n: 1 }], index: [:] }
      let b = a
      let first = a.items[0]
      b.items[0].n = 2
      b.index["k"] = (1, 2)
      println("{a} {first}") //> Bag { [{ n: 2 }], [k: (1, 2)] } { n: 1 }
    `));

  test("an array inside a list is a value", () =>
    expectRun(`
      let rows: [[i64; 2]] = [[0, 0]; 2]
      let before = rows[0]
      rows[0][1] = 7
      println("{rows} {before}") //> [[0, 7], [0, 0]] [0, 0]
    `));

  test("[v; n] evaluates v once, so a list in it is shared", () =>
    expectRun(`
      let rows = [0..1; 2]
      rows[0][0] = 7
      println("{rows}") //> [[7], [7]]
    `));

  test("a payload and an absent field can be assigned", () =>
    expectRun(`
      let mut o = Some(1)
      let kept = o
      if o is Some { o.0 = 2 }
      let mut r: { a: i64, b?: str } = { a: 1 }
      print("{r.b} {"b" in r} ")
      r.b = "x"
      println("{r} {"b" in r} {o} {kept}") //> Option::None false { a: 1, b: x } true Option::Some(2) Option::Some(1)
    `));

  test("a later field of a spread gives the value, and the first the position", () =>
    expectRun(`
      struct P { x: i64, y: i64 }
      let p = P { x: 1, y: 2 }
      println("{{ y: 0, ..p, z: 3, ..{ x: 4 } }}") //> { y: 2, x: 4, z: 3 }
    `));

  test.each([
    ["a variable", "let seen = a", "seen"],
    ["a tuple", "let seen = (a, 0)", "seen.0"],
    ["a list", "let seen: [[i64; 2]] = []; push(seen, a)", "seen[0]"],
    ["a call", "let seen = same(a)", "seen"],
    ["a pipeline", "let seen = a |> same", "seen"],
    ["a user's `len`", "let seen = len(a)\nfn len(a: [i64; 2]) => a", "seen"],
    ["a lambda", "let read = fn() => a; a[1] = 0; let seen = read()", "seen"],
    ["a pattern", "let seen = match a { whole => whole }", "seen"],
    ["a block", "let seen = { defer { a[0] = 5 }; a }", "seen"],
    ["an earlier operand", "let seen = (a, { a[0] = 5 })", "seen.0"],
    ["the value being stored", "let mut seen = [9, 9]; a[1] = { seen = a; 0 }", "seen"],
    ["the variable that it came from", "let seen = [1, 0]; a = seen", "seen"],
    ["an earlier round", "let mut seen = [9, 9]; for n in 1..3 { a[0] = n; if n == 1 { seen = a } }", "seen"],
  ])("an array that has been stored into is copied again once %s has it", (_, share, seen) =>
    expectRun(`fn same(a: [i64; 2]) => a
let mut a: [i64; 2] = [0, 0]
a[0] = 1
${share}
a[0] = 2
println("{${seen}} {a[0]}") //> [1, 0] 2`),
  );

  test("an array is read before its index changes it", () =>
    expectRun(`
      let mut a: [i64; 2] = [0, 0]
      a[0] = 1
      println("{a[{ a[0] = 2; 0 }]}") //> 1
      let mut b: [i64; 2] = [0, 0]
      let change = fn() => { b[0] += 1; 0 }
      change()
      println("{b[change()]} {b}") //> 1 [2, 0]
    `));

  test("a variable that holds now an array and now a list", () =>
    expectRun(`
      let list = 0..2
      let array: [i64; 2] = [0, 0]
      let mut either: [i64] | [i64; 2] = array
      for round in 0..3 {
          either = if round == 1 { array } else { list }
          either[0] += 1
          either[0] += 1
      }
      println("{list} {array}") //> [4, 1] [0, 0]
    `));

  test("a loop of stores copies once, or this would pass the budget", () =>
    expectRun(`
      const LAST = {
          let mut sums: [i64; 20000] = [0; 20000]
          for i in 1..len(sums) { sums[i] = sums[i - 1] + i }
          sums[19999]
      }
      println("{LAST}") //> 199990000
    `));
});

describe("a program's text stays text", () => {
  test.each([
    "__proto__",
    "constructor",
    "toString",
    "length",
    "items",
    "tag",
    "arguments",
    "eval",
    "t0",
    "v0",
    "k0",
    "d",
    "b",
    "m",
    "at",
    "deferred",
    "add",
    "null",
    "this",
  ])("%s as a name and as a key", (name) =>
    expectRun(`
        struct S { ${name}: i64 }
        fn S.get(self) => self.${name}
        struct T {}
        fn T.${name}(self) => 5
        fn ${name}(${name}: i64) => ${name} + 1
        let keys: [str: i64] = [:]
        let bare: any = { other: 1 }
        print("{keys["${name}"]} {"${name}" in keys} {bare is { ${name}: any, .. }} ")
        keys["${name}"] = ${name}(1)
        let mut r = { ..{ ${name}: 0 } }
        r.${name} = S { ${name}: 3 }.get()
        println("{keys} {r} {T {}.${name}()}") //> Option::None false false [${name}: 2] { ${name}: 3 } 5
        println(to_json(parse_json("\\{\\"${name}\\":\\{}}")?)) //> {"${name}":{}}
      `),
  );

  test.each([
    ["`$\\{process.exit(9)}`", "`${process.exit(9)}`"],
    ['\\"); throw 1; (\\"', '"); throw 1; ("'],
    ["'; */ \\\\u0041 \\\\", "'; */ \\u0041 \\"],
    ["\\u{2028}\\0\\u{2029}", "\u2028\0\u2029"],
  ])("the string %s", (written, text) => {
    const matched = `match s { "${written}" => "{s}|${written}", _ => "other" }`;
    expect(printed(matched, `let s: str = "${written}"`)).toBe(`${text}|${text}`);
  });
});
