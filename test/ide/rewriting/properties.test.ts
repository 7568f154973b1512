import fc from "fast-check";
import { expect, test } from "vitest";
import { Template } from "../../../server/src/ide/rewriting/template.ts";
import { keyOf } from "../../../server/src/ide/rewriting/terms.ts";
import { rewritten } from "./rewriting.ts";

const gap = fc.constantFrom(" ", " ", " ", "\n  ", " // c\n  ", "\n  // c\n  ");
const joins = {
  add: (a, b, g) => `add(${a},${g}${b})`,
  pipe: (a, b, g) => `((${a}) |>${g}add(${b}))`,
  times: (a, b, g) => `(${a}) *${g}(${b})`,
  minus: (a, b, g) => `(${a} -${g}(${b}))`,
  negated: (a) => `-(${a})`,
  choice: (a, b, g) => `(if (${a}) > 0 {${g}(${b}) } else { 0 })`,
};
/** Code, and what rewriting it must come to, with every parenthesis written. */
const { sum } = fc.letrec((tie) => ({
  sum: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    fc.nat(9).map((n) => ({ code: `${n}`, meant: `${n}` })),
    {
      weight: 4,
      arbitrary: fc
        .tuple(fc.constantFrom(...Object.keys(joins)), tie("sum"), tie("sum"), gap)
        .map(([kind, a, b, g]) => ({
          code: joins[kind](a.code, b.code, g),
          meant:
            kind === "add" || kind === "pipe" ? `((${b.meant}) + (${a.meant}))` : joins[kind](a.meant, b.meant, " "),
        })),
    },
  ),
}));

test("a rewrite gives the tree that was meant, and keeps every comment", () => {
  const comments = (text) => text.split("// c").length;
  const property = fc.property(sum, ({ code, meant }) => {
    const { text, skipped } = rewritten("add($a, $b)", "$b + $a", `let _a = ${code}\n`);
    expect(skipped).toEqual([]);
    expect(keyOf(new Template(text.slice("let _a = ".length)).root)).toBe(keyOf(new Template(meant).root));
    expect(comments(text)).toBe(comments(code));
  });
  fc.assert(property, { seed: Number(process.env.QALA_SEED ?? 1), numRuns: 150 * Number(process.env.QALA_RUNS ?? 1) });
});
