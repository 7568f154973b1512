// Past a dozen members a union is narrowed through an index and subsets, which must not change any answer.
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";
import { holdsFor, SEARCH } from "../../support/seeded.ts";

const names = Array.from({ length: 20 }, (_, n) => `V${n}`);
const allBut = (...gone) => names.filter((name) => !gone.includes(name));
const shown = (kept) => kept.map((name) => `Big.${name}`).join(" | ");

test("tests take members out of a large enum, and joins put them back in order", () =>
  expectMarks(`
    enum Big { ${names.join(", ")} }
    fn f(v: Big, c: bool) {
        if v == V0 || v == V19 { return }
        v //~ v: ${shown(allBut("V0", "V19"))}
        if v != V7 && v != V3 { v } //~ v: ${shown(allBut("V0", "V3", "V7", "V19"))}
        v //~ v: ${shown(allBut("V0", "V19"))}
        if v == V9 || v == V2 { v } //~ v: Big.V2 | Big.V9
        if v == V0 { v } //~ v: never
        match v { ${allBut("V0", "V5", "V19").join(" | ")} => {} } //~ error non_exhaustive "cover \`V5\`"
    }
    fn g(v: Big) {
        if v == V4 { v } else { v }
        v //~ v: Big
        if ${allBut("V8")
          .map((name) => `v == ${name}`)
          .join(" || ")} { return }
        v //~ v: Big.V8
    }
  `));

test("a tag picks one record out of many", () =>
  expectMarks(`
    type Event = ${names.map((name) => `{ kind: "${name}", of_${name}: i64 }`).join(" | ")}
    fn f(e: Event) -> i64 {
        if e.kind == "V3" { return e.of_V3 }
        if e.kind == "V4" { return e.of_V3 } //~ error no_member
        match e.kind { "V5" => e.of_V5, _ => e.of_V6 } //~ error no_member
    }
  `));

test("members that share a tag stay together", () =>
  expectMarks(`
    type Event = ${names.map((name, n) => `{ kind: "${n === 1 ? "V0" : name}", n: ${n} }`).join(" | ")}
    fn f(e: Event) {
        if e.kind == "V0" { e.n } //~ n: 0 | 1
        if e.kind != "V2" { return }
        e.n //~ n: 2
    }
  `));

test("a fact about one of many fields or keys is kept and lost on its own", () =>
  expectMarks(`
    fn f(d: [str: i64], start: { ${names.map((name) => `${name}: i64 | None`).join(", ")} }) -> i64 {
        let mut r = start
        ${names.map((name) => `if d["${name}"] == None || r.${name} == None { return 0 }`).join("; ")}
        r.V3 = start.V3
        d["V0"] + d["V19"] + r.V0 + r.V19
        r.V3 + 1 //~ error type_mismatch "found i64 | None"
        d["other"] = 1
        d["V0"] //~ error type_mismatch "found i64 | None"
    }
  `));

const positions = names.map((_, n) => n);
const ONE_MEMBER = [
  (n) => `e.kind == "V${n}"`,
  (n) => `e.head.code == ${n}`,
  (n) => `e.big == V${n}`,
  (n) => `"of_V${n}" in e`,
];
const { condition } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    fc
      .tuple(fc.constantFrom(...ONE_MEMBER), fc.constantFrom(...positions))
      .map(([write, wanted]) => ({ text: write(wanted), holds: (n) => n === wanted })),
    tie("condition").map(({ text, holds }) => ({ text: `!(${text})`, holds: (n) => !holds(n) })),
    fc.tuple(tie("condition"), fc.constantFrom("&&", "||", "||"), tie("condition")).map(([a, operator, b]) => ({
      text: `(${a.text} ${operator} ${b.text})`,
      holds: (n) => (operator === "&&" ? a.holds(n) && b.holds(n) : a.holds(n) || b.holds(n)),
    })),
  ),
}));

test("any mix of tests on its tags leaves exactly the members that pass them", SEARCH, () => {
  const members = positions.map(
    (n) => `{ kind: "V${n}", head: { code: ${n} }, big: Big.V${n}, n: ${n}, of_V${n}: i64 }`,
  );
  const share = holdsFor(fc.array(condition, { minLength: 1, maxLength: 4 }), 150, (conditions) => {
    let left = positions;
    const lines = conditions.map(({ text, holds }) => {
      const passing = left.filter(holds);
      left = left.filter((n) => !holds(n));
      return `if ${text} { e.n; return }${passing.length > 0 ? ` //~ n: ${passing.join(" | ")}` : ""}`;
    });
    if (left.length > 0) lines.push(`e.n //~ n: ${left.join(" | ")}`);
    expectMarks(
      [
        `enum Big { ${names.join(", ")} }`,
        `type Event = ${members.join(" | ")}`,
        "fn f(e: Event) {",
        ...lines,
        "}",
      ].join("\n"),
    );
    return left.length > 12 ? "exercised" : undefined;
  });
  expect(share).toBeGreaterThan(0.2);
});
