import { excerpt } from "../ide/rewriting/quote.ts";
import { search as placesOf } from "../ide/rewriting/search.ts";
import { describeMistake, parseTemplate } from "../ide/rewriting/template.ts";
import { printable } from "./printable.ts";
import { counted, finished, refuse, remark, SearchedFiles } from "./searched-files.ts";
import { print, type Status } from "./terminal.ts";

const MAX_SHOWN = 200;

export function search(source: string, names: readonly string[]): Status {
  const pattern = parseTemplate(source);
  if ("problem" in pattern) return refuse(describeMistake(pattern));
  const files = SearchedFiles.open(names, pattern);
  if (typeof files === "string") return refuse(files);
  const places = finished(placesOf(files.workspace, files.paths, pattern));
  const lines = places.map(({ path, span: { start, end } }) => {
    const file = files.at(path);
    return `${printable(`${file.describe(start)}: ${excerpt(file.text.slice(start, end), MAX_SHOWN)}`)}\n`;
  });
  print(lines.join(""));
  remark(`Searched ${counted(files.paths.length, "file")}: ${counted(places.length, "match")}.`);
  return files.status;
}
