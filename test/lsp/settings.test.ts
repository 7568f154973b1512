import { rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { qala } from "../cli/run.ts";
import { temporaryFolder, writeFile } from "../host/temporary-folder.ts";
import { codes, range, startEditor, WRONG } from "./editor.ts";

const UNUSED = "pub fn f() { let spare = 1 }\n";
const QUIET = '{ "warnings": { "unused_var": "off" } }';

test("the editor shows what the command line prints", async () => {
  const { client, root, checkedFolders } = await startEditor({
    "qala.json": '{ "exclude": ["vendor"], "warnings": { "unused_var": "error" } }',
    ".gitignore": "build\n",
    "a.qala": UNUSED,
    "build/a.qala": WRONG,
    "faulty/qala.json": '{ "warnings": { "arity": "off" } }',
    "faulty/a.qala": UNUSED,
    "quiet/qala.json": QUIET,
    "quiet/a.qala": UNUSED,
    "vendor/qala.json": "{",
    "vendor/a.qala": WRONG,
  });
  await checkedFolders();
  const shown = [...client.published.values()].flatMap(({ uri, diagnostics }) =>
    diagnostics.map(({ range: { start }, severity, code, message }) => {
      const place = `${relative(root, fileURLToPath(uri))}:${start.line + 1}:${start.character + 1}`;
      return `${place}: ${severity === 1 ? "error" : "warning"}[${code}]: ${message.split("\n")[0]}`;
    }),
  );
  expect(shown).toEqual([
    'faulty/qala.json:1:17: error[settings]: "arity" is not a warning, and errors cannot be silenced',
    "a.qala:1:18: error[unused_var]: `spare` is never read",
    "faulty/a.qala:1:18: warning[unused_var]: `spare` is never read",
  ]);
  expect(qala(root, ["check", "--format=short"]).stdout).toBe(`${shown.join("\n")}\n`);
});

describe.each([
  ["a client that watches files", true],
  ["one that cannot", false],
])("with %s", (_name, watches) => {
  async function start(files) {
    const editor = await startEditor(files, watches ? {} : { capabilities: {} });
    const save = (name, text) => {
      if (text === undefined) rmSync(join(editor.root, name));
      else writeFile(join(editor.root, name), text);
      if (watches) editor.diskEvents([name, text === undefined ? 3 : 2]);
    };
    return { ...editor, save };
  }

  test("settings are followed as they are created, broken and deleted", async () => {
    const { uri, shows, save } = await start({ "src/a.qala": UNUSED });
    await shows(uri("src/a.qala"), ["unused_var"]);
    save("qala.json", QUIET);
    await shows(uri("src/a.qala"), []);
    save("qala.json", QUIET.replace("off", "of"));
    await shows(uri("src/a.qala"), ["unused_var"]);
    expect((await shows(uri("qala.json"), ["settings"])).diagnostics).toMatchObject([{ range: range(0, 30, 34) }]);
    save("qala.json", undefined);
    await shows(uri("qala.json"), []);
  });

  test.each([
    ["qala.json", '{ "exclude": ["lib/gen"] }'],
    ["lib/.gitignore", "gen/\n"],
  ])("a file leaves and returns as %s changes", async (name, rules) => {
    const { uri, shows, save } = await start({ "lib/gen/a.qala": WRONG });
    await shows(uri("lib/gen/a.qala"), ["type_mismatch"]);
    save(name, rules);
    await shows(uri("lib/gen/a.qala"), []);
    save(name, "");
    await shows(uri("lib/gen/a.qala"), ["type_mismatch"]);
  });
});

test("an excluded file is checked only while it is open, and a new one is not found", async () => {
  const files = { "qala.json": '{ "exclude": ["vendor"] }', "vendor/a.qala": WRONG };
  const { client, root, uri, shows, pushes, diskEvents } = await startEditor(files);
  client.open(uri("vendor/a.qala"), WRONG);
  await shows(uri("vendor/a.qala"), ["type_mismatch"]);
  client.close(uri("vendor/a.qala"));
  await shows(uri("vendor/a.qala"), []);
  for (const name of ["vendor/b.qala", "z.qala"]) writeFile(join(root, name), WRONG);
  diskEvents(["vendor/b.qala", 1], ["z.qala", 1]);
  await shows(uri("z.qala"), ["type_mismatch"]);
  expect(pushes(uri("vendor/b.qala"))).toEqual([]);
});

test("an open qala.json is read from its buffer, and never as Qala", async () => {
  const { client, uri, shows } = await startEditor({ "qala.json": "{}", "a.qala": UNUSED, "b.qala": WRONG });
  const settings = uri("qala.json");
  await shows(uri("b.qala"), ["type_mismatch"]);
  client.open(settings, '{ "exclude": ["b.qala"], "warnings": { "unused_var": "off" } }', "json");
  expect(await client.diagnostics(settings)).toEqual([]);
  await Promise.all([shows(uri("a.qala"), []), shows(uri("b.qala"), [])]);
  client.change(settings, { text: "pub fn f() {}" });
  expect(codes(await client.diagnostics(settings))).toEqual(["settings"]);
  expect(await client.hover(settings, { line: 0, character: 7 })).toBe("");
  client.close(settings);
  await Promise.all([
    shows(settings, []),
    shows(uri("a.qala"), ["unused_var"]),
    shows(uri("b.qala"), ["type_mismatch"]),
  ]);
});

test("settings above the folder, behind a link, are watched, and a pulling client is told to ask again", async () => {
  const home = temporaryFolder({ "shared.json": "{}", "project/a.qala": UNUSED });
  symlinkSync("shared.json", join(home, "qala.json"));
  const { client, uri, sent } = await startEditor({}, { root: join(home, "project"), pull: true });
  client.open(uri("a.qala"), UNUSED);
  expect(codes(await client.diagnostics(uri("a.qala")))).toEqual(["unused_var"]);
  writeFile(join(home, "shared.json"), QUIET);
  await client.until("refresh", () => sent("workspace/diagnostic/refresh").length);
  expect(await client.diagnostics(uri("a.qala"))).toEqual([]);
});

test("with no folder, a mistake shows for as long as a file that it governs is open", async () => {
  const params = { rootUri: null, workspaceFolders: null };
  const { client, uri, shows } = await startEditor({ "qala.json": "[]" }, { params });
  client.open(uri("src/a.qala"), "");
  await shows(uri("qala.json"), ["settings"]);
  client.close(uri("src/a.qala"));
  expect((await shows(uri("qala.json"), [])).diagnostics).toEqual([]);
});
