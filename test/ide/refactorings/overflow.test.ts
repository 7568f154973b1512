import { expect, test } from "vitest";
import { fixture } from "../../support/cursor.ts";
import { actionCalled } from "./refactored.ts";

const variable = actionCalled("Inline the variable");
const call = actionCalled("Inline this call");
const LARGEST = "9223372036854775807";
const inFunction = (body) =>
  `fn next(n: i64) => n + 1\nfn same(n: i64) => n\nfn f(a: i64, s: str, c: bool) {\n${body}\n}`;
const pastEffect = (value) =>
  inFunction(`let small = 3\nfor i in 0..len(s) {\nlet $0v = ${value}\nprint("x")\nprint("{v}")\n}`);

test.each([
  "a + 1",
  "a * small",
  "-a",
  "abs(a)",
  "next(a)",
  "map([a], next)[0]",
  "len(s) * len(s)",
  `small + ${LARGEST}`,
])("%s may overflow, and so does not pass an effect", (value) => variable.isRefused(pastEffect(value)));

test.each(["small * 2 + 1", "len(s) - 1", "i * small", "a % 10 + 1", "a / 2", "same(a)", 's + "!"', "to_f64(a) * 2.0"])(
  "%s cannot overflow, and passes one",
  (value) => expect(variable.resultOf(fixture(pastEffect(value)))).toContain(`print("{${value}}")`),
);

test("an overflow is not put under a condition, past an exit or into a lambda", () => {
  variable.isRefused(inFunction(`let $0v = a + 1\nif c { print("{v}") }`));
  variable.isRefused(inFunction(`let $0v = a + 1\nif c { return }\nprint("{v}")`));
  variable.isRefused(inFunction(`let $0v = a + 1\nlet g = fn() => v`));
});

test("it passes other arithmetic, and is repeated after an effect", () => {
  variable.gives(
    inFunction(`let $0v = a + 1\nlet w = a * 2\nprint("{w} {v}")\nprint("{v}")`),
    inFunction(`let w = a * 2\nprint("{w} {a + 1}")\nprint("{a + 1}")`),
  );
});

test("an argument that may overflow gets a `let` rather than be put off or dropped", () => {
  const head = `fn show(n: i64) { print("x"); print("{n}") }\nfn one(n: i64) => 1\nlet a = ${LARGEST}\n`;
  call.gives(`${head}$0show(a + 1)`, `${head}let n = a + 1\nprint("x")\nprint("{n}")`);
  call.gives(`${head}let b = $0one(a + 1)`, `${head}let _ = a + 1\nlet b = 1`);
});

test("it is not extracted above an effect", () => {
  actionCalled("Extract a variable").isRefused(inFunction(`let t = (print("x"), $0a + 1$0)`));
});
