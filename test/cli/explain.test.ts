import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { startEditor, WRONG } from "../lsp/editor.ts";
import { qala } from "./run.ts";

const PAGE = readFileSync(new URL("../../docs/diagnostics.md", import.meta.url), "utf8");
const explain = (...args) => qala(".", ["explain", ...args]);

test.each(["immutable", "error[immutable]:", "IMMUTABLE"])("`explain %s` prints the section and its example", (code) =>
  expect(explain(code)).toEqual({
    status: 0,
    stdout: `immutable

The target of an assignment cannot change.

    let count = 0
    count += 1 // error[immutable]: is not \`mut\`
`,
    stderr: "",
  }),
);

test("a link is shown as its words, and the part of the page that it leads to comes along", () => {
  const { stdout } = explain("limit");
  expect(stdout).toMatch(/^limit\n\nThe file passes one of the limits,[^]*\nLimits\n[^]*16 MiB/);
  expect(stdout).not.toContain("](");
});

test("with no code it lists every one, with the start of its explanation", () => {
  const { status, stdout } = explain();
  const listed = [...stdout.matchAll(/^ {2}(\w+) +\S/gm)].map(([, code]) => code);
  expect(listed).toEqual([...PAGE.matchAll(/^### `(\w+)`$/gm)].map(([, code]) => code));
  expect(stdout).toMatch(/^Errors:\n {2}syntax +The text is not Qala\n[^]*\n\nWarnings:\n {2}unused_var /);
  expect(status).toBe(0);
});

test.each([
  ["type_mismacth", "unknown code `type_mismacth`; did you mean `type_mismatch`?"],
  ["missing", "unknown code `missing`; did you mean `missing_field` or `missing_return`?"],
  ["E0308", "unknown code `E0308`; `qala-ls explain` lists them all"],
  ["\x1b[2J", "unknown code `\\u{1B}[2J`; `qala-ls explain` lists them all"],
])("the unknown code %j is a wrong call", (code, problem) =>
  expect(explain(code)).toEqual({ status: 2, stdout: "", stderr: `qala-ls: ${problem}\n` }),
);

async function diagnosticFor(options) {
  const { client } = await startEditor({}, options);
  client.open("untitled:1", WRONG);
  return (await client.diagnostics("untitled:1"))[0];
}

test("an editor's diagnostic links to its section of the shipped page", async () => {
  const capabilities = { textDocument: { publishDiagnostics: { codeDescriptionSupport: true } } };
  const link = new URL((await diagnosticFor({ capabilities })).codeDescription.href);
  const page = readFileSync(link, "utf8");
  expect(page.split("\n")[Number(link.hash.replace("#L", "")) - 1]).toBe("### `type_mismatch`");
  expect(page).not.toMatch(/\]\([^#]/);
});

test("an editor that cannot show a link gets none", async () =>
  expect(await diagnosticFor({})).not.toHaveProperty("codeDescription"));
