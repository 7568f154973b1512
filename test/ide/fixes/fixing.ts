import { expect } from "vitest";
import { quickFixes } from "../../../server/src/ide/fixes/quick-fixes.ts";
import { fillHole } from "../../../server/src/ide/holes/fill-hole.ts";
import { applyEdits } from "../../../server/src/text/edits.ts";
import { fixture } from "../../support/cursor.ts";
import { dedent } from "../../support/marks.ts";
import { MAIN, projectOf } from "../../support/project.ts";

export function finish(steps) {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export const requestOf = ({ workspace, paths, path, span }) => ({ workspace, paths: () => paths, path, span });

/** The fixes at the `$0`, each with the files that it leaves and the errors in the first of them. */
export function fixesIn(project) {
  return finish(quickFixes(requestOf(project), [], [fillHole])).map((fix) => {
    const edited = ([path, text]) => [path, applyEdits(text, fix.edits.get(path) ?? [])];
    const files = Object.fromEntries([...project.contents].map(edited));
    return {
      ...fix,
      files,
      text: files[MAIN],
      get errors() {
        const left = projectOf(files).workspace.diagnostics(MAIN);
        return left.filter(({ severity }) => severity === "error").map(({ message }) => message);
      },
    };
  });
}

export const fixesAt = (source) => fixesIn(fixture(source));
export const titlesAt = (source) => fixesAt(source).map(({ title }) => title);

const LAYOUTS = [(text) => text, (text) => text.replaceAll("    ", "\t").replaceAll("\n", "\r\n")];

/** The same project with CRLF and tabs as well. */
export function inEachLayout(source, check) {
  const { contents, span, path } = fixture(source);
  for (const layout of LAYOUTS) {
    const files = Object.fromEntries([...contents].map(([file, text]) => [file, layout(text)]));
    const moved = (offset) => layout(contents.get(path).slice(0, offset)).length;
    const place = { path, paths: Object.keys(files), span: { start: moved(span.start), end: moved(span.end) } };
    check({ ...projectOf(files), ...place }, (text) => layout(`${dedent(text)}\n`));
  }
}

/** The first fix, or the one with this title, gives this text, which has no error. */
function expectFix(source, expected, title) {
  inEachLayout(source, (project, laidOut) => {
    const fixes = fixesIn(project);
    const fix = title === undefined ? fixes[0] : fixes.find((one) => one.title === title);
    expect(fix?.text, `offered: ${fixes.map((one) => one.title).join("; ")}`).toBe(laidOut(expected));
    expect(fix.errors).toEqual([]);
  });
}

/** For a program in which `«old→new»` shows what the fix changes. */
export function sidesOf(source) {
  const side = (which) => source.replace(/«([^→]*)→([^»]*)»/g, which);
  const [main] = side("$2")
    .replaceAll("$0", "")
    .split(/^ *\/\/-- /m);
  return [side("$1"), main];
}

export const expectChange = (source, title) => expectFix(...sidesOf(source), title);
