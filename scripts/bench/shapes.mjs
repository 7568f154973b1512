// Programs that are long in one direction. Each ends in one planted mistake, which only a checker that has followed the
// whole shape can word correctly; so a quick wrong answer passes neither the test nor the benchmark.

const times = (count, line) => Array.from({ length: count }, (_, n) => line(n));
const lines = (...parts) => `${parts.flat().join("\n")}\n`;
const mismatch = (found) => ({ code: "type_mismatch", words: `expected bool, found ${found}` });

/** `body` rules out every member of `e` but the spare one. */
const onTaggedUnion = (title, body) => ({
  title,
  size: 3_000,
  error: mismatch('{ kind: "spare" }'),
  program: (size) =>
    lines(
      "pub type Event =",
      times(size, (n) => `    | { kind: "k${n}", v${n}: i64 }`),
      '    | { kind: "spare" }',
      "pub fn f(e: Event) -> bool {",
      body(size),
      "}",
    ),
});

/** `size` is the full size. The one error stands on the line that ends in `// here`. */
export const SHAPES = {
  sum: {
    title: "a sum of terms",
    size: 30_000,
    error: mismatch("i64"),
    program: (size) =>
      lines(
        "pub fn f(x: i64) -> bool {",
        `    let total = ${times(size, (n) => (n % 2 ? `${n}` : "x")).join(" + ")}`,
        "    return total // here",
        "}",
      ),
  },

  branches: {
    title: "a body of branches",
    size: 10_000,
    error: mismatch("i64 | str"),
    program: (size) =>
      lines(
        "pub fn f(x: i64) -> bool {",
        '    let mut v: i64 | str | None = "start"',
        times(size, (n) => `    if x == ${n} { v = x } else if v is i64 { v = v + 1 }`),
        "    return v // here",
        "}",
      ),
  },

  "else-if": {
    title: "an `else if` chain on two enums",
    size: 600,
    error: mismatch("Left.Spare"),
    program: (size) =>
      lines(
        `pub enum Left { ${times(size, (n) => `L${n}`).join(", ")}, Spare }`,
        `pub enum Right { ${times(size, (n) => `R${n}`).join(", ")} }`,
        "pub fn f(a: Left, b: Right) -> bool {",
        times(size, (n) => `    ${n ? "} else " : ""}if a == L${n} ${n % 2 ? "&&" : "||"} b == R${n} { return true`),
        "    } else if a == Spare {",
        "        return a // here",
        "    }",
        "    return false",
        "}",
      ),
  },

  match: onTaggedUnion("a `match` on a union of records", (size) => [
    "    match e.kind {",
    ...times(size, (n) => `        "k${n}" => e.v${n} > 0,`),
    "        _ => e, // here",
    "    }",
  ]),

  tags: onTaggedUnion("early returns on the tag of a union of records", (size) => [
    ...times(size, (n) => `    if e.kind == "k${n}" { return e.v${n} > 0 }`),
    "    return e // here",
  ]),

  results: {
    title: "a chain of inferred results",
    size: 10_000,
    error: mismatch("str"),
    program: (size) =>
      lines(
        "pub fn f() -> bool { step0(1) } // here",
        times(size, (n) => `fn step${n}(x: i64) => ${n + 1 < size ? `step${n + 1}(x)` : '"end {x}"'}`),
      ),
  },

  effects: {
    title: "a cycle of inferred effects",
    size: 10_000,
    error: { code: "effect_violation", words: "step0" },
    program: (size) =>
      lines(
        "pub fn f() is pure { step0(1) } // here",
        times(size, (n) => `fn step${n}(x: i64) { ${n + 1 < size ? `step${n + 1}(x)` : 'println("end"); step0(x)'} }`),
      ),
  },

  loops: {
    title: "nested loops that assign a narrowed variable",
    size: 30,
    error: mismatch("i64 | str"),
    program: (size) =>
      lines(
        "pub fn f(x: i64) -> bool {",
        "    let mut v: i64 | str | None = 0",
        times(size, (n) => `    while x > ${n} { if v is i64 { v = v + 1 }`),
        '    v = "innermost"',
        times(size, () => '    if v is str { v = len(v) } if x == 0 { v = "again" } }'),
        "    return v // here",
        "}",
      ),
  },
};

/** What is wrong with the diagnostics of a shape's program, if anything. */
export function faultIn({ error }, text, diagnostics) {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const isPlanted = ({ code, message, span }) =>
    code === error.code &&
    message.includes(error.words) &&
    text.slice(span.start, text.indexOf("\n", span.start)).endsWith("// here");
  if (errors.length === 1 && isPlanted(errors[0])) return undefined;
  const found = errors.slice(0, 3).map(({ code, message }) => `${code} "${message}"`);
  return `wanted one ${error.code} "${error.words}", found ${errors.length}: ${found.join(", ")}`;
}
