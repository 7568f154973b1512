import { finished } from "../../../server/src/cli/searched-files.ts";
import { rewrite } from "../../../server/src/ide/rewriting/rewrite.ts";
import { search } from "../../../server/src/ide/rewriting/search.ts";
import { describeMistake, parseRewrite, parseTemplate } from "../../../server/src/ide/rewriting/template.ts";
import { applyEdits } from "../../../server/src/text/edits.ts";
import { MAIN, projectOf } from "../../support/project.ts";

export const LIBRARY = `pub fn twice(n: i64) -> i64 => n * 2
pub fn add(a: i64, b: i64) -> i64 => a + b
pub fn plus(a: i64, b: i64) -> i64 => a + b
pub fn noisy() -> i64 { println("x"); 1 }
pub fn loud(n: i64) -> i64 { println("y"); n }
pub fn origin() -> Point => Point { x: 0 }
pub enum Shape { Dot, Circle(f64) }
pub struct Point { x: i64 }
`;
const IMPORT = 'import { twice, add, plus, noisy, loud } from "./lib.qala"\n';

function projectWith(code, others) {
  const head = code.includes("import ") ? "" : IMPORT;
  const project = projectOf({ [MAIN]: head + code, "/lib.qala": LIBRARY, ...others });
  return { ...project, head, textOf: ({ span }) => (head + code).slice(span.start, span.end) };
}

function valid(parsed) {
  if ("problem" in parsed) throw new Error(describeMistake(parsed));
  return parsed;
}

/** The text of each match. Code with no import of its own has the library's functions. */
export function found(pattern, code, others = {}) {
  const { workspace, textOf } = projectWith(code, others);
  return finished(search(workspace, [MAIN], valid(parseTemplate(pattern)))).map(textOf);
}

export function rewritten(pattern, replacement, code, others = {}) {
  const { workspace, contents, head, textOf } = projectWith(code, others);
  const rule = valid(parseRewrite(pattern, replacement));
  const { edits, skipped } = finished(rewrite(workspace, [MAIN], [...contents.keys()], rule));
  const text = applyEdits(head + code, edits.get(MAIN) ?? []).slice(head.length);
  return { text, skipped: skipped.map((one) => `${textOf(one)}: ${one.reason}`) };
}
