import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Budget, WHILE_CHECKING } from "../../server/src/runtime/budget.ts";
import { builtIns } from "../../server/src/runtime/prelude/built-ins.ts";
import { sorted, sortedBy } from "../../server/src/runtime/prelude/sorting.ts";
import { projectOf } from "../support/project.ts";
import { expectRun, faultOf, printed, runProgram } from "../support/running.ts";
import { holdsFor } from "../support/seeded.ts";

const NAMES = `let top = 9223372036854775807; let bottom = -top - 1; let nan = 0.0 / 0.0; let inf = 1.0 / 0.0
let none: [i64] = []; let d = ["b": 2, "1": 1]`;

test("each declaration has code, and all code has a declaration", () => {
  const prelude = projectOf({}).workspace.prelude();
  const declared = prelude.units().flatMap(({ kind, name }) => (kind === "function" ? [name] : []));
  expect(new Set(builtIns(new Budget(WHILE_CHECKING), undefined, prelude).keys())).toEqual(new Set(declared));
});

describe.each(
  Object.entries({
    numbers: [
      ["(sqrt(2.25), sqrt(-1.0), sqrt(-0.0))", "(1.5, NaN, -0)"],
      ["(abs(-3), abs(0), abs(bottom + 1), abs(-0.0), abs(-inf))", "(3, 0, 9223372036854775807, 0, inf)"],
      ["(floor(-0.5), ceil(-0.5), floor(2.0), ceil(2.1), floor(nan))", "(-1, -0, 2, 3, NaN)"],
      ["map([0.5, -0.5, 2.5, -2.5, 0.49999999999999994, -0.2, inf], round)", "[1, -1, 3, -3, 0, -0, inf]"],
      ["(to_f64(9007199254740993), to_f64(bottom))", "(9007199254740992, -9223372036854776000)"],
      ["map([1.9, -1.9, 1e18, to_f64(bottom)], to_i64)", "[1, -1, 1000000000000000000, -9223372036854775808]"],
      ["(pow(0, 0), pow(3, 39), pow(-2, 63))", "(1, 4052555153018976267, -9223372036854775808)"],
      ["(pow(-1, top), pow(-1, top - 1), pow(0, top), pow(1, top))", "(-1, 1, 0, 1)"],
      ["(pow(2.0, -1.0), pow(1.0, nan), pow(-1.0, inf), pow(-8.0, 0.5), pow(nan, 0.0))", "(0.5, 1, 1, NaN, 1)"],
      ["(min(top, -1), max(bottom, -1), min(1.5, 0.5), max(1.5, 0.5), max(nan, 1.0))", "(-1, -1, 0.5, 1.5, NaN)"],
      ['map(["7", "-7", "+7", "007", "-0"], fn(s) => to_f64(parse_int(s) or 99))', "[7, -7, 7, 7, 0]"],
      ['map(["{top}", "{bottom}", "00{top}"], fn(s) => parse_int(s) or 0) == [top, bottom, top]', "true"],
      ['filter(["", "-", " 1", "1\\n", "1.0", "0x1", "1_0", "1e3", "٣"], fn(s) => parse_int(s) != None)', "[]"],
      ['(parse_int("9223372036854775808"), parse_int("-9223372036854775809"))', "(Option::None, Option::None)"],
      [
        'map(["1", "-1.5", "1e3", ".5", "2.", "-inf", "NaN"], fn(s) => parse_float(s) or 9.0)',
        "[1, -1.5, 1000, 0.5, 2, -inf, NaN]",
      ],
      ['filter(["", ".", "e3", "1e", " 1", "0x1", "Infinity", "1,5"], fn(s) => parse_float(s) != None)', "[]"],
    ],
    strings: [
      ['(len(""), len("é😀"), len("e\\u{301}"))', "(0, 2, 2)"],
      [
        '(split("a,,b,", ","), len(split("", ",")), split("a😀", ""), split("a.b", "."))',
        "([a, , b, ], 1, [a, 😀], [a, b])",
      ],
      ['(lines("a\\r\\nb\\rc\\n\\nd\\n"), len(lines("")), len(lines("\\n")))', "([a, b, c, , d], 0, 1)"],
      ['(chars("a😀"), len(chars("")))', "([a, 😀], 0)"],
      ['(join(["a", "b"], "$&"), join(["a"], "-"), len(join(chars(""), "-")))', "(a$&b, a, 0)"],
      ['(trim(" \\t a b\\r\\n\\u{a0}"), upper("straße"), lower("ÉA"))', "(a b, STRASSE, éa)"],
      [
        '(starts_with("ab", ""), starts_with("a", "ab"), ends_with("a😀", "😀"), ends_with("ab", "a"))',
        "(true, false, true, false)",
      ],
      ['(replace("aaa", "aa", "b"), replace("a.a", ".", "$&$1"), replace("a😀", "", "-"))', "(ba, a$&$1a, -a-😀-)"],
      ['(contains("abc", "bc"), contains("", ""), contains("abc", "."))', "(true, true, false)"],
      [
        '(slice("a😀bc", 1, 3), slice("abc", -5, 2), slice("abc", 1, top), len(slice("abc", 2, 1)))',
        "(😀b, ab, bc, 0)",
      ],
      ['(len(slice("abc", 0, -1)), slice("abc", bottom, 1), reverse("a😀b"))', "(0, a, b😀a)"],
      ['("\\u{ffff}" < "😀", "😀" < "😁", "a" < "ab", "Z" < "a", "b" <= "a")', "(true, true, true, true, false)"],
    ],
    lists: [
      ['(len(none), len([1, 2]), len((1, "a", 2)), len(d))', "(0, 2, 3, 2)"],
      [
        "(map(none, fn(n) => n), map([1, 2], Some), filter(1..6, fn(n) => n % 2 == 0))",
        "([], [Option::Some(1), Option::Some(2)], [2, 4])",
      ],
      ['(reduce(none, 5, fn(a, b) => a + b), reduce([1, 2], "", fn(s, n) => "({s}{n})"))', "(5, ((1)2))"],
      ["(all(none, fn(n) => n > 0), any(none, fn(n) => n > 0), all([1, 0], fn(n) => n > 0))", "(true, false, false)"],
      ["(any([1, 0], fn(n) => 1 / n == 1), all([1, 0], fn(n) => 1 / n == 0))", "(true, false)"],
      ["(find(1..9, fn(n) => n > 2), find(none, fn(n) => n > 2))", "(Option::Some(3), Option::None)"],
      ["(find([()], fn(_) => true), find([false], fn(_) => true))", "(Option::Some(()), Option::Some(false))"],
      ['(contains([(1, "a")], (1, "a")), contains(none, 1), contains([nan], nan))', "(true, false, false)"],
      [
        "(slice(0..5, 1, 3), slice([1, 2], -1, 9), slice([1, 2], 2, 1), slice([1, 2], 0, -1))",
        "([1, 2], [1, 2], [], [])",
      ],
      ["(reverse([1, 2, 3]), concat([1], 2..4), concat([[1]], [[2]]))", "([3, 2, 1], [1, 2, 3], [[1], [2]])"],
      ["sort([10, 9, top, -1, bottom])", "[-9223372036854775808, -1, 9, 10, 9223372036854775807]"],
      ["(sort([2.5, nan, -inf, inf, 1.0]), sort([0.0, -0.0, 0.0]))", "([-inf, 1, 2.5, inf, NaN], [0, -0, 0])"],
      ['sort(["b", "😀", "\\u{fb01}", "B", ""])', "[, B, b, ﬁ, 😀]"],
      ["(sort([true, false]), sort([b'b', b'a']), sort(none))", "([false, true], [97, 98], [])"],
      ['sort_by(["bb", "c", "aa", "d"], fn(s) => len(s))', "[c, d, bb, aa]"],
      [
        '(enumerate(["a", "b"]), zip([1, 2, 3], ["a", "b"]), zip(none, [1]))',
        "([(0, a), (1, b)], [(1, a), (2, b)], [])",
      ],
      ["(keys(d), values(d), entries(d))", "([b, 1], [2, 1], [(b, 2), (1, 1)])"],
    ],
    JSON: [
      [
        'parse_json(" [1, -2.5e1, true, null, \\"a\\\\n\\\\u00e9\\"] ") == Ok([1.0, -25.0, true, None, "a\\né"])',
        "true",
      ],
      ['parse_json("\\{\\"b\\": 1, \\"1\\": \\{}, \\"b\\": []}")', "Result::Ok([b: [], 1: [:]])"],
      ['parse_json("\\"\\\\ud83d\\\\ude00\\\\ud83d\\"")', "Result::Ok(😀\ufffd)"],
      ['parse_json("")', "Result::Err(expected a value at line 1, column 1)"],
      ['parse_json("[1,\\n \\"😀\\" 2]")', "Result::Err(expected `,` or `]` at line 2, column 6)"],
      ['parse_json("[1,]")', "Result::Err(expected a value at line 1, column 4)"],
      ['parse_json("01")', "Result::Err(expected the end of the text at line 1, column 2)"],
      ['parse_json("\\{a: 1}")', "Result::Err(expected a key in double quotes at line 1, column 2)"],
      ['parse_json("\\"\\\\x\\"")', "Result::Err(expected a valid escape at line 1, column 2)"],
      [
        'parse_json(join(["["; 5000], ""))',
        "Result::Err(expected at most 1000 levels of nesting at line 1, column 1002)",
      ],
      ['to_json(["b": [1.0, 0.5, None], "1": "\\"\\n😀", "": [:]])', '{"b":[1,0.5,null],"1":"\\"\\n😀","":{}}'],
      ["to_json([nan, inf, true])", "[null,null,true]"],
    ],
  }),
)("%s", (_, cases) => {
  test.each(cases)("%s", (expr, text) => expect(printed(expr, NAMES)).toBe(text));
});

test.each([
  ["abs(bottom)", "overflow: -(-9223372036854775808) does not fit an i64"],
  ["pow(2, 63)", "overflow: pow(2, 63) does not fit an i64"],
  ["pow(top, top)", "overflow: pow(9223372036854775807, 9223372036854775807) does not fit an i64"],
  ["pow(2, -1)", "pow(2, -1) has a negative exponent, which needs f64"],
  ["to_i64(to_f64(top))", "overflow: 9223372036854776000 is out of range for an i64"],
  ["to_i64(nan)", "overflow: NaN is out of range for an i64"],
  ["assert(top < 0)", "assertion failed"],
  ['fail("no {len(d)}")', "no 2"],
  ["exit(256)", "an exit status is from 0 to 255, not 256"],
  ["{ let j: [Json] = []; push(j, j); to_json(j) }", "this value holds itself, which JSON cannot say"],
])("%s is a fault", (expr, message) => expect(faultOf(expr, NAMES)).toBe(message));

test("integers of any size and spread are sorted in order, and equal keys keep theirs", () => {
  const integers = fc
    .constantFrom(3, 2 ** 31, 2 ** 47, 2 ** 53 - 1)
    .chain((max) => fc.array(fc.integer({ min: -max, max }), { maxLength: 60, size: "max" }));
  holdsFor(fc.tuple(integers, fc.constantFrom([], [], [2n ** 60n])), 500, ([small, large]) => {
    const [keys, budget] = [[...large, ...small], new Budget(WHILE_CHECKING)];
    const indices = keys.map((_, index) => index);
    const ranked = indices.toSorted((a, b) => Number(BigInt(keys[a]) - BigInt(keys[b])));
    expect(sortedBy(budget, indices, keys)).toEqual(ranked);
    expect(sorted(budget, [...keys])).toEqual(ranked.map((index) => keys[index]));
  });
});

test("only push, pop and remove change their argument", () =>
  expectRun(`
    let xs = [3, 1, 2]
    for made in [sort(xs), reverse(xs), slice(xs, 0, 3), concat(xs, []), filter(xs, fn(_) => true)] { push(made, 9) }
    push(xs, 4)
    println("{xs} {pop(xs)} {xs}") //> [3, 1, 2, 4] Option::Some(4) [3, 1, 2]
    let empty: [void] = []
    println("{pop(empty)}") //> Option::None
    let d = ["a": 1, "b": 2]
    println("{remove(d, "a")} {remove(d, "a")}") //> 1 Option::None
    d["a"] = 3
    d["b"] = 4
    println("{d}") //> [b: 4, a: 3]
  `));

test("a built-in is a value too", () =>
  expectRun(`
    let shout = upper
    map(map(["a"], shout), println) //> A
  `));

describe("the world", () => {
  test("arguments, environment and input", () =>
    expectRun(
      `
      push(args(), "lost")
      println("{args()} {env("SET")} {env("UNSET")}") //> [a, b] Option::Some() Option::None
      println("{read_line()} {read_line()}") //> Option::Some() Option::None
      eprintln("careful") //> ! careful
      `,
      { args: ["a", "b"], env: { SET: "" }, input: [""] },
    ));

  test("files", () =>
    expectRun(`
      let file = open("a.txt")
      println("{file.read_all()}") //> Result::Err(cannot read a.txt: no such file)
      println("{write_file("a.txt", "text")}") //> Result::Ok(())
      println("{file.read_all()} {read_file("a.txt")}") //> Result::Ok(text) Result::Ok(text)
      close(file)
      close(file)
      println("{file.read_all()}") //> Result::Err(the file has been closed)
    `));

  test("exit ends the run with its status, and runs no defer", () => {
    const { outcome, output } = runProgram('defer println("late"); println("early"); exit(3)');
    expect([outcome, output]).toEqual([{ kind: "exit", status: 3 }, "early\n"]);
  });
});
