import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { signatureHelp } from "../../../server/src/ide/signature-help.ts";
import { fixture } from "../../support/cursor.ts";
import { MAIN, projectOf } from "../../support/project.ts";
import { holdsFor, SEARCH } from "../../support/seeded.ts";
import { completionsIn } from "./offers.ts";

const EXAMPLES = new URL("../../../examples/", import.meta.url);
const PROGRAMS = readdirSync(EXAMPLES, { recursive: true })
  .filter((name) => name.endsWith(".qala"))
  .map((name) => readFileSync(new URL(name, EXAMPLES), "utf8"));

test("anywhere in half-typed code there is an answer, and asking changes nothing", SEARCH, () => {
  const places = fc.tuple(fc.constantFrom(...PROGRAMS), fc.nat(), fc.constantFrom(/^/, /^\w*/, /^.*/, /^[^]*/));
  const exercised = holdsFor(places, 40, ([program, at, untyped]) => {
    const offset = at % program.length;
    const text = program.slice(0, offset) + program.slice(offset).replace(untyped, "");
    const { workspace } = projectOf(text);
    const before = workspace.diagnostics(MAIN);
    const { items } = completionsIn({ workspace, paths: [MAIN] }, MAIN, offset);
    expect(JSON.stringify(items)).not.toContain("cursor__");
    for (const { label, params } of signatureHelp(workspace, MAIN, offset)?.signatures ?? []) {
      for (const { start, end } of params) expect(label.slice(start - 1, end + 1)).toMatch(/^[( ].+[,)]$/);
    }
    expect(workspace.text(MAIN)).toBe(text);
    expect(workspace.diagnostics(MAIN)).toEqual(before);
    return items.length > 0 && "exercised";
  });
  expect(exercised).toBeGreaterThan(0.3);
});

test("an answer checks one item, and after a dot it reads no other file", () => {
  const others = Array.from({ length: 50 }, (_, n) => `fn f${n}() -> i64 { ${n} }`).join("\n");
  for (const code of ["p.$0", "f$0", "$0"]) {
    const project = fixture(`${others}\nfn g(p: { x: i64 }) { ${code} }\n//-- a.qala\npub fn far() {}`);
    completionsIn(project, MAIN, project.offset);
    expect(project.workspace.itemsChecked).toBe(1);
    expect(project.workspace.knownPaths().includes("/a.qala")).toBe(code !== "p.$0");
  }
});

test.each([
  ["let a = 4 /$0", 0],
  ["for i in 0..$0", 0],
  ['let a = "b"$0', 0],
  ['fn f(a: "b") {}\nf("$0")', 1],
  ["let a: Option.$0", 2],
])("a sign that was typed opens a list only where it starts one: %j", (source, count) => {
  const project = fixture(source);
  expect(completionsIn(project, MAIN, project.offset, true).items).toHaveLength(count);
});
