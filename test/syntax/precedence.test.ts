import { expect, test } from "vitest";
import { parseItems } from "../../server/src/syntax/parser.ts";
import { BEFORE_POSTFIX, fitted, leftOf, needsParentheses, slotAt } from "../../server/src/syntax/precedence.ts";
import { ancestorsAt } from "../../server/src/syntax/walk.ts";

const inFunction = (code) => `fn f() {\n    ${code}\n}`;

function slotOf(place) {
  const text = inFunction(place);
  const start = text.indexOf("HERE");
  return slotAt(ancestorsAt(parseItems(text)[0].node, { start, end: start + 4 }));
}

const put = (code, place) => place.replace("HERE", fitted(code, slotOf(place)));

test.each([
  ["a + b", "HERE * c", "(a + b) * c"],
  ["a - b", "HERE - c", "a - b - c"],
  ["a - b", "c - HERE", "c - (a - b)"],
  ["a < b", "HERE == c", "(a < b) == c"],
  ["a && b", "c && HERE", "c && a && b"],
  ["a or b", "c or HERE", "c or a or b"],
  ["a or b", "HERE or c", "(a or b) or c"],
  ["a |> g", "HERE?", "(a |> g)?"],
  ["g(1)", "a |> HERE", "a |> (g(1))"],
  ["g(1)", "a |> HERE(2)", "a |> g(1)(2)"],
  ["fn(x) => x", "HERE(1)", "(fn(x) => x)(1)"],
  ["fn(x) => x", "a or HERE", "a or fn(x) => x"],
  ["P { x: 1 }.x", "if HERE > 0 { }", "if (P { x: 1 }.x) > 0 { }"],
  ["P { x: 1 }", "if g(HERE) { }", "if g(P { x: 1 }) { }"],
  ["if a { 1 } else { 2 }", "HERE + 1", "(if a { 1 } else { 2 }) + 1"],
  ["if a { 1 } else { 2 }", "let v = HERE + 1", "let v = if a { 1 } else { 2 } + 1"],
  ["a\n        -b", "let v = HERE", "let v = (a\n        -b)"],
  ["a\n        -b", "g(HERE)", "g(a\n        -b)"],
])("%j in %j", (code, place, expected) => expect(put(code, place)).toBe(expected));

test("the operands of an operator that is not in a tree yet", () => {
  expect(`${fitted("-a", BEFORE_POSTFIX)}?`).toBe("(-a)?");
  expect(`${fitted("a |> g", leftOf("or"))} or 0`).toBe("a |> g or 0");
  expect(needsParentheses("a +", leftOf("or"))).toBe(true);
});

const CODES = [
  ...["a", "1", "-a", "!a", "comptime a", "a * b", "a - b", "a..b", "a < b", "a is T", "a && b", "a || b", "a or b"],
  ...["a |> g", "a |> g(b)", "g(a)", "a[0]", "a.b", "a?", "(a, b)", "[a]", '"{a}"', "P { x: 1 }", "P { x: 1 }.x"],
  ...["{ x: 1 }", "{ a }", "{ a }.b", "if a { b } else { c }", "if a { b } else { c } + 1", "match a { _ => b }"],
  ...["fn(x) => x", "fn(x) { x }", "fn(x) => P { x: 1 }", "-fn(x) => x", "return", "return a", "a + return b", "break"],
  "a\n        -b",
];
const PLACES = [
  ...["HERE", "HERE = 1", "v = HERE", "defer HERE", "g(HERE)", '"{HERE}"', "[HERE: 1]", "{ ..HERE }", "return HERE"],
  ...["*", "-", "..", "==", "&&", "||", "|>", "or"].flatMap((sign) => [
    `HERE ${sign} z`,
    `let v = HERE ${sign} z`,
    `let v = y ${sign} HERE`,
    `let v = y ${sign} HERE or z`,
  ]),
  ...["HERE.f", "HERE(1)", "HERE[1]", "HERE?", "-HERE", "-HERE + 1", "HERE is T", "y |> HERE(1)", "g(fn(x) => HERE)"],
  ...["if HERE { }", "while !HERE { }", "for i in HERE..9 { }", "match HERE? { _ => 1 }", "match y { _ if HERE => 1 }"],
  ...["match y { _ => HERE, }", "match y { _ => HERE + 1, }"],
];

/** The tree without positions and groups, and with the chains that may be regrouped made flat. */
function meaningOf(code) {
  const [item] = parseItems(inFunction(code));
  const bare = (node) => (node?.kind === "group" ? bare(node.inner) : node);
  const flat = ({ kind, operands }) =>
    operands
      .map(bare)
      .flatMap((one, index) =>
        one.kind === kind && (kind !== "or" || index === operands.length - 1) ? flat(one) : [one],
      );
  const simplified = (key, value) => {
    if (key === "start" || key === "end") return undefined;
    const node = bare(value);
    return typeof node === "bigint" ? `${node}` : node?.operands ? { ...node, operands: flat(node) } : node;
  };
  return item.errors.length > 0 ? "syntax error" : JSON.stringify(item.node, simplified);
}

test("parentheses are added exactly where the parser reads something else without them", () => {
  const wrong = [];
  for (const place of PLACES) {
    for (const code of CODES.filter((one) => !(one.includes("\n") && place.includes('"')))) {
      const differs = meaningOf(place.replace("HERE", code)) !== meaningOf(place.replace("HERE", `(${code})`));
      // The parser takes some of these bare, but no reader would: `if { a } { }`, `return * z`, `a is T * z`.
      const { inHead, isFollowed, level } = slotOf(place);
      const isMatterOfTaste =
        (inHead && code.startsWith("{")) ||
        ((isFollowed || inHead) && code.includes("return")) ||
        (level > leftOf("&&").level && code === "a is T");
      const needs = needsParentheses(code, slotOf(place));
      if (needs !== differs && !(needs && isMatterOfTaste)) wrong.push(put(code, place));
    }
  }
  expect(wrong).toEqual([]);
});
