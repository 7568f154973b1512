import { code } from "../../checker/messages/phrases.ts";
import { replace } from "../../text/edits.ts";
import { nearestSpelling } from "../../text/spelling.ts";
import { displayLiteral } from "../../types/display.ts";
import { importPath } from "../../workspace/import-paths.ts";
import { reachableFrom } from "../imports.ts";
import type { FixProvider } from "./fix.ts";
import { thoseThatFit } from "./ranking.ts";

/** Each is tried, and a large project may have hundreds of one name. */
const MAX_FILES = 5;

const stemOf = (path: string): string => path.replace(/.*[\\/]|\.qala$/g, "");

/** An import that leads nowhere means a file of that name in another folder, or else one of a near name. */
export const correctPath: FixProvider = {
  codes: ["import"],
  propose(problem) {
    const { site, diagnostic } = problem;
    const { node } = site.item;
    if (node.kind !== "import" || node.from?.start !== site.span.start) return [];
    const others = problem.paths().filter((path) => path !== site.file.path);
    const written = stemOf(site.textOf(node.from).slice(1, -1));
    const stems = new Set(others.map(stemOf));
    const stem = stems.has(written) ? written : nearestSpelling(written, stems);
    const meant = reachableFrom(
      others.filter((path) => stemOf(path) === stem),
      site.file.path,
    ).map((path) => displayLiteral(importPath(site.file.path, path)));
    const nearest = meant.sort((a, b) => a.length - b.length).slice(0, MAX_FILES);
    return thoseThatFit(
      problem,
      nearest.map((text) => ({ title: `Change to ${code(text)}`, edits: [replace(diagnostic.span, text)] })),
    );
  },
};
