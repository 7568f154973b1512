import { describe, expect, test } from "vitest";
import { actionsAt, expectAction } from "./acting.ts";

const EXPORTS = "pub fn a() {}\npub fn b() {}\npub fn c() {}\npub struct B {}";
const LIBRARY = ["x", "y"].map((name) => `\n//-- ${name}.qala\n${EXPORTS}`).join("");
const titlesAt = (source, only) => actionsAt(source + LIBRARY, only).map(({ title }) => title);

describe("organising imports", () => {
  const organises = (before, after, rest) =>
    expectAction("source.organizeImports", `«${before}→${after}»\n${rest}$0${LIBRARY}`);

  test("sorts, merges and drops what is unused", () =>
    organises(
      'import { c } from "./y.qala"\nimport {b,B} from "./x.qala";\nimport * as y from "./y.qala"\nimport { a, c as d } from "./x.qala"',
      'import { a, B, b } from "./x.qala"\nimport * as y from "./y.qala"\nimport { c } from "./y.qala"',
      "a(); b(); c(); y.a(); B {}",
    ));

  test("moves each comment with its import, and leaves the file's own on top", () =>
    organises(
      '// A script.\nimport { c } from "./y.qala" // Last.\n// First.\nimport { b, a } from "./x.qala"',
      '// A script.\n// First.\nimport { a, b } from "./x.qala"\nimport { c } from "./y.qala" // Last.',
      "a(); b(); c()",
    ));

  test("keeps the comments of what it drops, and what is allowed", () =>
    organises(
      '// qala: allow(unused_import)\nimport { c } from "./y.qala"\nimport { a } from "./x.qala" // Soon.',
      '// Soon.\n// qala: allow(unused_import)\nimport { c } from "./y.qala"',
      "exit(0)",
    ));

  test("keeps the order of a list with comments", () =>
    organises(
      'import {\n    c, // Third.\n    b,\n    a,\n} from "./x.qala"',
      'import {\n    c, // Third.\n    a,\n} from "./x.qala"',
      "a(); c()",
    ));

  test("keeps groups apart, and a broken list broken", () =>
    organises(
      'import {\n    c, b\n} from "./y.qala"\n\nimport { a, a } from "./x.qala"',
      'import {\n    b,\n    c,\n} from "./y.qala"\n\nimport { a } from "./x.qala"',
      "a(); b(); c()",
    ));

  test("gives imports that share a line one each", () =>
    organises(
      'import { b } from "./y.qala"; import { a } from "./x.qala"',
      'import { a } from "./x.qala"\nimport { b } from "./y.qala"',
      "a(); b()",
    ));

  test("leaves no gap where all of them were", () =>
    expectAction("source", `«import { a } from "./x.qala"\nimport { b } from "./y.qala"\n\n→»exit(0)$0${LIBRARY}`));

  test("drops nothing while a syntax error may hide a use", () =>
    organises('import { b, a } from "./x.qala"', 'import { a, b } from "./x.qala"', "fn f( {"));

  test("is offered when it would change something, and unasked only on an import", () => {
    expect(titlesAt('import { a, b } from "./x.qala"\na(); b()$0', ["source"])).toEqual([]);
    expect(titlesAt('import { b, a } from "./x.qala"\na(); b()$0')).toEqual([]);
    expect(titlesAt('$0import { b, a } from "./x.qala"\na(); b()')).toEqual(["Organise imports"]);
  });
});

describe("fixing all", () => {
  test("applies what is certain, once, and nothing that guesses or deletes work", () =>
    expectAction(
      "source.fixAll",
      `import { «a, →»b«, c→» } from "./x.qala"
pub fn f(count: i64) -> i64 {$0
    let «→mut »n = 0
    let step«: i64→» = 2
    let unused = 1
    n += step
    n *= cuont
    return n
    b()
}${LIBRARY}`,
    ));

  test("leaves out a fix that would bring an error", () =>
    expectAction(
      "source.fixAll",
      `pub fn f() is pure { let n = 0; let g = fn() { n += 1 }; g() }\npub fn h() { let «→mut »m = 0; m += 1 }$0`,
    ));

  test("is offered unasked only on a diagnostic that it fixes", () => {
    expect(titlesAt("let n = 0\n$0n += 1")).toEqual(["Fix all that is certain"]);
    expect(titlesAt("let n = 0\nn += $01")).toEqual([]);
    expect(titlesAt("$0nothing()", ["source.fixAll"])).toEqual([]);
  });
});
