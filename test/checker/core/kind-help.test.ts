import { test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

test("another language's name for a built-in leads to ours", () =>
  expectMarks(`
    fn f(xs: [i64], s: str) {
        let _a = xs.length //~ error no_member "no field \`length\`" //~ help "\`len\` is a function: write \`len(…)\`"
        let _b = s.len //~ error no_member //~ help "\`len\` is a function"
        xs.append(1) //~ error no_member "no method \`append\`" //~ help "\`push\` is a function"
        let _c = s.startsWith("a") //~ error no_member //~ help "\`starts_with\` is a function"
    }`));

test("`=` in a condition is one error, and hides none in the block", () =>
  expectMarks(`
    fn f(n: i64, s: str | None) {
        let k = 1
        if n = 2 { k = 3 } //~ error syntax at \`=\` "write \`==\` to compare" //~ error immutable
        if n = 2 && s != None { println(s) } //~ error syntax at \`=\`
        while line = read_line() { } //~ error syntax at \`=\`
        if n = { } //~ error syntax at \`=\`
    }`));

test("each cycle of constants is one error", () =>
  expectMarks(`
    const A = B //~ error comptime "\`A\` is defined in terms of itself"
    const B = A
    const C = D //~ error comptime "\`C\` is defined in terms of itself"
    const D = C
    const G: i64 = H + I //~ error comptime "\`G\` is defined in terms of itself"
    const H: i64 = G
    const I: i64 = I //~ error comptime "\`I\` is defined in terms of itself"
    struct S { }
    const E: i64 = S.first() //~ error comptime "\`E\` is defined in terms of itself"
    fn S.first() -> i64 { F }
    const F: i64 = E + 1`));

test("`null` in a type is `None`", () =>
  expectMarks(`fn f(_s: str | null) { } //~ error unknown_type at \`null\` "did you mean \`None\`?"`));
