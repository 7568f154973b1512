import { describe, expect, test } from "vitest";
import { wordAt } from "../../../server/src/ide/completion/candidate.ts";
import { documentationOf } from "../../../server/src/ide/completion/documentation.ts";
import { replace } from "../../../server/src/text/edits.ts";
import { fixture } from "../../support/cursor.ts";
import { completionsIn, fitting, labels, offer, offers } from "./offers.ts";

const FILES = `
//-- lib/geo.qala
/// How much *room*.
pub fn area(r: f64) -> f64 { r }
fn hidden() {}
pub enum Side {
    /// West.
    Left,
    Right,
}
pub struct Box {
    /// In metres.
    size: f64,
}
/// Doubles it.
pub fn Box.grown(self) -> Box { self }
pub fn side() -> Side { Left }
//-- other.qala
pub fn area(name: str) -> str { name }`;
const GEO = '"./lib/geo.qala"';

/** The file after the first candidate with this label is chosen. */
function chosen(source, label) {
  const project = fixture(source + FILES);
  const { path, offset, workspace } = project;
  const item = completionsIn(project, path, offset).items.find((one) => one.label === label);
  const word = replace(wordAt(workspace.text(path), offset), item.text ?? label);
  return project.apply(new Map([[path, [word, ...item.imports.edits]]]))[path].trimEnd();
}

describe("in an import", () => {
  test("the paths of the other files, nearest first", () => {
    expect(labels(`import { a } from "$0"${FILES}`)).toEqual(["./other.qala", "./lib/geo.qala"]);
    expect(labels(`${FILES}\n//-- lib/a.qala\nimport * as a from "./$0`)).toEqual([
      "./geo.qala",
      "../main.qala",
      "../other.qala",
    ]);
  });

  test("the exports that are not listed yet", () => {
    expect(labels(`import { Box, $0 } from ${GEO}${FILES}`)).toEqual(["area", "Side", "side"]);
    expect(labels(`import { $0 } from "./missing.qala"${FILES}`)).toEqual([]);
  });

  test.each(["import { B$0 }", "import { B$0"])("%j gets the path with the name", (source) => {
    expect(chosen(source, "Box")).toBe(`import { Box } from ${GEO}`);
  });

  test("after the name of a whole file, what fits the place", () => {
    const all = `import * as geo from ${GEO}\n`;
    expect(labels(`${all}geo.$0${FILES}`)).toEqual(["area", "Side", "Box", "side"]);
    expect(labels(`${all}let a: geo.$0${FILES}`)).toEqual(["Side", "Box"]);
    expect(labels(`${all}match geo.side() { geo.$0 }${FILES}`)).toEqual(["Side"]);
    expect(fitting(`${all}match geo.side() { $0 }${FILES}`)).toEqual(["geo.Side.Left", "geo.Side.Right"]);
  });
});

describe("a name that is not imported yet", () => {
  test("comes last, once for each file that has it, and only if it is exported", () => {
    const found = offers(`let a = $0${FILES}`);
    expect(found.slice(-7).map(({ label, imports }) => `${label} ${imports.from}`)).toEqual([
      ...["area", "Side", "Left", "Right", "Box", "side"].map((name) => `${name} ./lib/geo.qala`),
      "area ./other.qala",
    ]);
    expect(found.map(({ label }) => label)).not.toContain("hidden");
  });

  test.each([
    ["let a = ar$0(1.0)", "area", `import { area } from ${GEO}\n\nlet a = area(1.0)`],
    ["fn f(b: $0) {}", "Box", `import { Box } from ${GEO}\n\nfn f(b: Box) {}`],
    ['let a = "" |> ar$0', "area", 'import { area } from "./other.qala"\n\nlet a = "" |> area'],
    [`import { side } from ${GEO}\nside() == $0`, "Left", `import { Side, side } from ${GEO}\nside() == Left`],
    [
      `import { side } from ${GEO}\nmatch side() { $0 }`,
      "Right",
      `import { Side, side } from ${GEO}\nmatch side() { Right }`,
    ],
  ])("brings its import: %j", (source, label, expected) => expect(chosen(source, label)).toBe(expected));

  test("is not offered where a variable would hide it", () => {
    expect(offers(`let area = 1\n$0${FILES}`).filter(({ label }) => label === "area")).toHaveLength(1);
  });

  test("among many, only the best matches are listed, and the list says so", () => {
    const many = Array.from({ length: 300 }, (_, n) => `pub fn read_part${n}() {}`).join("\n");
    const at = (code) => {
      const project = fixture(`${code}\n//-- many.qala\n${many}\npub fn repa() {}`);
      const { items, incomplete } = completionsIn(project, project.path, project.offset);
      return { names: items.flatMap(({ label, imports }) => (imports ? label : [])), incomplete };
    };
    expect(at("$0")).toEqual({ names: [], incomplete: true });
    expect(at("rp299$0").names).toEqual(["read_part299"]);
    expect(at("repa$0").names).toHaveLength(50);
    expect(at("repa$0").names[0]).toBe("repa");
  });
});

describe("docs", () => {
  const BOX = `import { Box } from ${GEO}\nfn f(b: Box) { b.$0 }`;

  test.each([
    ["$0", "area", "fn area(r: f64) -> f64 is pure", "How much *room*."],
    ["$0", "Left", "Side.Left", "West."],
    [BOX, "size", "size: f64", "In metres."],
    [BOX, "grown", "fn Box.grown(self) -> Box is pure", "Doubles it."],
    ["$0", "None", "Option.None", expect.stringContaining("no value")],
    ["interface I {\n    /// Runs.\n    fn go(self)\n}\nfn f(i: I) { i.$0 }", "go", "fn go(self)", "Runs."],
  ])("%j: %s", (source, label, code, note) => {
    const { origin } = offer(source + FILES, label);
    const found = documentationOf(fixture(source + FILES).workspace, origin);
    expect(found).toMatchObject({ code, notes: expect.arrayContaining([note]) });
  });

  test("of an item that has gone are nothing", () => {
    expect(documentationOf(fixture("").workspace, offer(`$0${FILES}`, "area").origin)).toBeUndefined();
  });
});
