// However an editor saved a file, every command treats it as it does the clean one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../host/temporary-folder.ts";
import { qala } from "./run.ts";

const PROJECT = {
  "main.qala": `#!/usr/bin/env -S qala-ls run
import { greet } from "./lib.qala"

let name = "Zoë 😀"
if len(name)   == 0 {
    exit(3) // Untidy, and matched by the rule.
}
println(greet(name))
`,
  "lib.qala": `/// example: greet("é") == "héllo é"
pub fn greet(name: str) -> str {
    let spare = 1
    "héllo {name}"
}
`,
  "qala.json": `{
    // Sévère.
    "warnings": { "unused_var": "off", },
    "rules": [{ "name": "empty_text", "match": "len($s:str) == 0", "message": "compare with “”" }],
}
`,
};

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const crlf = (text) => text.replaceAll("\n", "\r\n");

/** What `fmt` keeps. */
const KEPT = {
  "as UTF-8 with a mark": (text) => `\uFEFF${text}`,
  "as little-endian UTF-16 with CRLF": (text) => utf16(crlf(text)),
  "as big-endian UTF-16": (text) => utf16(text).swap16(),
  "with CR": (text) => text.replaceAll("\n", "\r"),
};

/** What it tidies. */
const TIDIED = {
  "with tabs and no final newline": (text) => text.replace(/^ {4}/gm, "\t").trimEnd(),
  "with mixed line ends and trailing space": (text) => `${text.replace(/\{\n/g, "{ \r\n")}  \n\n`,
};

const savedBy = (save) =>
  temporaryFolder(Object.fromEntries(Object.entries(PROJECT).map(([name, text]) => [name, save(text)])));
const bytesOf = (folder, name) => readFileSync(join(folder, name));

describe.each(Object.entries({ ...KEPT, ...TIDIED }))("a project saved %s", (how, save) => {
  test("checks and runs", () => {
    const folder = savedBy(save);
    expect(qala(folder, ["check", "--format=short"])).toEqual({
      status: 0,
      stdout: "main.qala:5:4: warning[empty_text]: compare with “”\n",
      stderr: "",
    });
    expect(qala(folder, ["run", "main.qala"])).toEqual({ status: 0, stdout: "héllo Zoë 😀\n", stderr: "" });
  });

  test("changes only where it is rewritten", () => {
    const folder = savedBy(save);
    expect(qala(folder, ["rewrite", "len($s:str) == 0", '$s == ""', "--write"]).status).toBe(0);
    const expected = save(PROJECT["main.qala"].replace("len(name)   == 0", 'name == ""'));
    expect(bytesOf(folder, "main.qala")).toEqual(Buffer.from(expected));
  });

  test("is formatted", () => {
    const folder = savedBy(save);
    expect(qala(folder, ["fmt", "main.qala"]).status).toBe(0);
    const tidy = PROJECT["main.qala"].replace("   ==", " ==");
    expect(bytesOf(folder, "main.qala")).toEqual(Buffer.from(how in KEPT ? save(tidy) : tidy));
  });
});

test("an empty file is clean to every command, and stays empty", () => {
  const folder = temporaryFolder({ "a.qala": "", "b.qala": 'import * as _a from "./a.qala"\n', "qala.json": "" });
  for (const args of [["check"], ["fmt"], ["rewrite", "1", "2", "--write"]])
    expect(qala(folder, args).status, args[0]).toBe(0);
  expect(bytesOf(folder, "a.qala")).toHaveLength(0);
});

describe.each([
  ["a legacy code page", Buffer.from('\nprintln( "caf\xe9" )', "latin1"), "not UTF-8 (byte 0xE9 on line 2)"],
  ["a binary file", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13]), "binary, not text"],
])("%s", (_, bytes, cause) => {
  test.each([["check"], ["run"], ["fmt"], ["rewrite", "--write", "println($s)", "print($s)"]])(
    "is named by %s, and left as it is",
    (...args) => {
      const folder = temporaryFolder({ "a.qala": bytes });
      const { status, stderr } = qala(folder, [...args, "a.qala"]);
      expect(stderr.split("\n").filter((line) => line.includes("a.qala"))).toEqual([expect.stringContaining(cause)]);
      expect(status).toBe(2);
      expect(bytesOf(folder, "a.qala")).toEqual(bytes);
    },
  );

  test("is one error where it is imported", () => {
    const folder = temporaryFolder({ "a.qala": bytes, "b.qala": 'import { f } from "./a.qala"\nf()\n' });
    const { diagnostics } = JSON.parse(qala(folder, ["check", "--format=json", "b.qala"]).stdout);
    expect(diagnostics).toMatchObject([{ code: "import", message: expect.stringContaining(cause) }]);
  });
});

test("a script reads a file decoded, with its line ends, and is told when it is no text", () => {
  const folder = temporaryFolder({
    "a.qala": 'for path in args() { print("{read_file(path)}|") }',
    marked: "\uFEFFé\r\n",
    wide: utf16("é\r"),
    legacy: Buffer.from([0xe9]),
  });
  expect(qala(folder, ["run", "a.qala", "marked", "wide", "legacy"]).stdout).toMatch(
    /^Result::Ok\(é\r\n\)\|Result::Ok\(é\r\)\|Result::Err\(.*not UTF-8.*\)\|$/,
  );
});
