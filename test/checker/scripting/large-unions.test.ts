// Past a dozen members a union is narrowed through an index and subsets, which must not change any answer.
import { test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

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
