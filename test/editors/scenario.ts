// What the tests do in each editor. Lines and columns count from 1.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";

export const OWN_PROGRAM = {
  name: "settings.qala",
  text: readFileSync(new URL("settings.qala", import.meta.url), "utf8"),
  /** Typed as a new line below line `after`. */
  mistake: { after: 11, text: "println(describe(true))", underlined: "true", code: "type_mismatch" },
};

export const NARROWED = { line: 5, column: 20, heading: "value: str", declared: "i64 | str | None" };

/** The program that `QALA_EDITOR_PROGRAM` names, with a mistake that is one in any body, whatever its effects. */
export function chosenProgram() {
  const path = process.env.QALA_EDITOR_PROGRAM;
  if (!path) return OWN_PROGRAM;
  const text = readFileSync(resolve(process.env.INIT_CWD ?? ".", path), "utf8");
  const lines = text.split("\n");
  const main = lines.findIndex((line) => /^fn main\(.*\{\s*$/.test(line));
  const after = main >= 0 ? main + 1 : lines.length;
  const mistake = { after, text: 'let _count: i64 = "three"', underlined: '"three"', code: "type_mismatch" };
  return { name: basename(path), text, mistake };
}
