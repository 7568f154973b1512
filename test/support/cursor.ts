import { applyEdits } from "../../server/src/text/edits.ts";
import { dedent } from "./marks.ts";
import { MAIN, projectOf } from "./project.ts";

/**
 * A project from one text, in which `//-- lib/a.qala` starts another file and `$0` is the cursor. With a second `$0`
 * the two enclose a selection.
 */
export function fixture(source) {
  const parts = `${dedent(source)}\n`.split(/^\/\/-- (.*)\n/m);
  const files = { [MAIN]: parts[0] };
  for (let index = 1; index < parts.length; index += 2) files[`/${parts[index]}`] = parts[index + 1];
  const path = Object.keys(files).find((one) => files[one].includes("$0")) ?? MAIN;
  const [before, ...rest] = files[path].split("$0");
  files[path] = before + rest.join("");
  const span = { start: before.length, end: before.length + (rest.length > 1 ? rest[0].length : 0) };
  const project = projectOf(files);
  /** Writes the edits to the project's disk, and gives the text of every file. */
  const apply = (edits) => {
    for (const [file, own] of edits) project.write(file, applyEdits(project.contents.get(file), own));
    return Object.fromEntries(project.contents);
  };
  return { ...project, paths: Object.keys(files), path, offset: span.start, span, apply };
}
