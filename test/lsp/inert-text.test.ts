// Doc comments are Markdown. Everything else that a hover takes from a program is code, and cannot break out.
import { expect, test } from "vitest";
import { positionAt } from "../../scripts/lsp-client.mjs";
import { startEditor } from "./editor.ts";

const TEXT = "`` ``` [link](command:x) <img> *stress*\\n\\n# title\\u{D}\\u{D}> `";

/** Without its code blocks and code spans. A span cannot leave its paragraph. */
const proseOf = (markdown) =>
  markdown
    .replace(/^(`{3,})qala\n[^]*?\n\1$/gm, "")
    .split(/(?:\r\n?|\n){2,}/)
    .map((paragraph) => paragraph.replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, ""))
    .join("\n");

test.each([
  ["a literal type", `pub fn f(§s: "${TEXT}") {}`],
  ["a default value", `pub fn §f(s: str = "${TEXT}") {}`],
  ["a constant's value", `pub const §S = "${TEXT}"`],
  ["a declared type and the test that narrowed it", `pub fn f(s: "${TEXT}" | None) { if s == "${TEXT}" { §s } }`],
  ["a computed type", `pub type §Loud = Lowercase<"${TEXT}">`],
  ["a generic call", `fn same<T extends str>(s: T) => s\n§same("${TEXT}")`],
  ["an example", `/// example: "${TEXT}" != ""\npub fn §f() {}`],
  ["the name of an imported file", `import * as other from "./${TEXT}.qala"\n§other.f()`],
])("%s stays code in a hover", async (_, marked) => {
  const name = `${TEXT.replaceAll("\\n", "\n").replaceAll("\\u{D}", "\r")}.qala`;
  const { client, uri } = await startEditor({ [name]: "pub fn f() {}" });
  client.open(uri("a.qala"), marked.replace("§", ""));
  const markdown = await client.hover(uri("a.qala"), positionAt(marked, marked.indexOf("§")));
  expect(markdown).toContain("[link](command:x)");
  expect(proseOf(markdown)).not.toMatch(/link|img|stress|title|`/);
});
