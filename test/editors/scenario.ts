// What the tests do in each editor. Lines and columns count from 1.
import { readdirSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";

const FOLDER = new URL("project/", import.meta.url);

/** The text of each file of the project that the editors open. None has a mistake until a test types one. */
export const PROJECT = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [name, readFileSync(new URL(name, FOLDER), "utf8")]),
);

export const OWN_PROGRAM = {
  name: "settings.qala",
  text: PROJECT["settings.qala"],
  /** Typed as a new line below line `after`. */
  mistake: { after: 11, text: "println(describe(true))", underlined: "true", code: "type_mismatch" },
};

export const NARROWED = { line: 5, column: 20, heading: "value: str", declared: "i64 | str | None" };

export const COMPLETION = {
  file: "events.qala",
  after: 5,
  text: "println(event.",
  /** The fields of the narrowed type, with the `bool` last because a `str` is expected. */
  offered: ["kind", "text", "shift"],
  chosen: "text",
  result: "    println(event.text)",
};

export const QUICK_FIX = {
  file: "delivery.qala",
  after: 2,
  text: "Post(i64), Courier(str),",
  error: { line: 7, column: 5 },
  title: "Add the missing arms",
  result: PROJECT["delivery.qala"]
    .replace("Pickup,\n", "$&    Post(i64), Courier(str),\n")
    .replace('counter"),\n', "$&        Post(_) => {},\n        Courier(_) => {},\n"),
};

/** Renames a field of `User`. The record that a `User` is passed as goes with it, and `City` does not. */
export const RENAME = {
  file: "people.qala",
  line: 1,
  column: 19,
  from: "name",
  to: "nick",
  result: {
    "people.qala": PROJECT["people.qala"].replace("User { name", "User { nick").replace("user.name", "user.nick"),
    "welcome.qala": PROJECT["welcome.qala"].replaceAll("name", "nick"),
  },
};

export const FORMATTING = {
  file: "totals.qala",
  after: 2,
  text: 'for  price in prices{println( "€ 🧾 {price*2}" )}',
  result: PROJECT["totals.qala"].replace(/}\n$/, '    for price in prices { println("€ 🧾 {price*2}") }\n}\n'),
};

export const DEFINITION = {
  file: "totals.qala",
  line: 2,
  column: 15,
  /** Of the overloads of `len`, the one that this call uses. */
  target: { file: "prelude.qala", from: "len(xs: readonly [any])" },
};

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
