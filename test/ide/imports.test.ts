import { describe, expect, test } from "vitest";
import { addImport, importable } from "../../server/src/ide/imports.ts";
import { applyEdits } from "../../server/src/text/edits.ts";
import { fixture } from "../support/cursor.ts";
import { MAIN, projectOf } from "../support/project.ts";

const LIBRARY = `
  //-- lib.qala
  pub fn area() -> i64 { 1 }
  fn hidden() {}
  pub enum Side { Left, Right }
  pub fn Side.flip(self) {}
  pub const MAX = 3`;

const listed = ({ workspace, paths }, from = MAIN) =>
  importable(workspace, paths, from).map(({ name, kind, symbol }) => `${kind} ${name} by ${symbol.name}`);

describe("what can be imported", () => {
  test("the exports of other files, and the variants of their enums", () => {
    expect(listed(fixture(`\n  pub fn own() {}${LIBRARY}`))).toEqual([
      "function area by area",
      "enum Side by Side",
      "variant Left by Side",
      "variant Right by Side",
      "const MAX by MAX",
    ]);
  });

  test("not what is imported already under any name, nor what would clash", () => {
    const project = fixture(`\n  import { Side as S } from "./lib.qala"\n  fn area() {}${LIBRARY}`);
    expect(listed(project)).toEqual(["const MAX by MAX"]);
  });

  test("it follows edits, and checks nothing", () => {
    const project = fixture(`\n  let x = 1${LIBRARY}`);
    listed(project);
    project.write("/lib.qala", "fn area() {}\npub fn hidden() {}");
    expect(listed(project)).toEqual(["function hidden by hidden"]);
    project.write("/lib.qala", "pub fn area() {}\nfn hidden() {}");
    expect(listed(project)).toEqual(["function area by area"]);
    expect(project.workspace.itemsChecked).toBe(0);
  });

  test("nothing from a buffer that has no place on the disk", () => {
    expect(listed(fixture(LIBRARY), "untitled:1")).toEqual([]);
  });
});

const LINE = 'import { m } from "./lib.qala"';
const from = (names, path = "./lib.qala") => `import ${names} from "${path}"`;
const [A, Z] = [from("{ a }", "./a.qala"), from("{ z }", "./z.qala")];

describe.each(["\n", "\r\n"])("adding an import, with the line end %j", (lineEnd) => {
  test.each([
    ["above the code", "m()\n", `${LINE}\n\nm()\n`],
    ["below a #! line", "#!/bin/qala\nm()", `#!/bin/qala\n${LINE}\n\nm()`],
    ["below comments alone", "#!/bin/qala\n// Soon.", `#!/bin/qala\n// Soon.\n${LINE}\n`],
    ["after a byte-order mark", "\uFEFF/// F.\nfn f() {}", `\uFEFF${LINE}\n\n/// F.\nfn f() {}`],
    ["above a doc comment", "// File.\n\n/// F.\n// x\nfn f() {}", `// File.\n\n${LINE}\n\n/// F.\n// x\nfn f() {}`],
    ["in order among imports", `${A} // why\n${Z}\n`, `${A} // why\n${LINE}\n${Z}\n`],
    ["last among unordered imports", `${Z}\n${A}\n/// F.\nfn f() {}`, `${Z}\n${A}\n${LINE}\n/// F.\nfn f() {}`],
    [
      "above a directive",
      `// File.\n// qala: allow(unused_import)\n${Z}`,
      `// File.\n${LINE}\n// qala: allow(unused_import)\n${Z}`,
    ],
    ["between an import and code on its line", `${A}; m()\n`, `${A};\n${LINE}\n m()\n`],
    ["beside an import of the whole file", `${from("* as l")}\n`, `${LINE}\n${from("* as l")}\n`],
    ["into a list, in order", `${from("{ a, z }")}\n`, `${from("{ a, m, z }")}\n`],
    ["into a list with capitals first", `${from("{ Z, a, z }")}\n`, `${from("{ Z, a, m, z }")}\n`],
    ["after an alias", `${from("{ z, a as b, }")}\n`, `${from("{ z, a as b, m, }")}\n`],
    ["into empty braces", `${from("{}")}\n`, `${LINE}\n`],
    ["by any path to the file", `${from("{ a }", "./x/../lib.qala")}\n`, `${from("{ a, m }", "./x/../lib.qala")}\n`],
    ["into a list on several lines", from("{\n    a,\n    z,\n}"), from("{\n    a,\n    m,\n    z,\n}")],
    ["after a name's comment", from("{\n    a, // why\n}"), from("{\n    a, // why\n    m,\n}")],
    ["after a comment with no comma", from("{\n    a // why\n}"), from("{\n    a, // why\n    m\n}")],
    ["not twice", `${LINE}\n`, `${LINE}\n`],
  ])("%s", (_, before, after) => {
    const text = before.replaceAll("\n", lineEnd);
    const edits = addImport(projectOf({ [MAIN]: text, "/lib.qala": "" }).workspace, MAIN, "/lib.qala", "m");
    expect(applyEdits(text, edits)).toBe(after.replaceAll("\n", lineEnd));
  });
});

test("a path is relative to the importer, and is escaped", () => {
  const { workspace, write } = projectOf({ "/src/a.qala": "", "/lib/{b}.qala": "pub fn m() {}" });
  const text = applyEdits("", addImport(workspace, "/src/a.qala", "/lib/{b}.qala", "m"));
  expect(text).toMatch(/^import \{ m \} from "\.\.\/lib\/\\\{b/);
  write("/src/a.qala", `${text}m()`);
  expect(workspace.diagnostics("/src/a.qala")).toEqual([]);
});
