import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { uriOf } from "../../scripts/lsp-client.mjs";
import { canonicalEntry } from "../../server/src/host/paths.ts";
import { Project } from "../../server/src/lsp/project.ts";
import { temporaryFolder, writeFile } from "../host/temporary-folder.ts";
import { holdsFor, SEARCH } from "../support/seeded.ts";
import { CLEAN, RETURNS_STR } from "./editor.ts";

const folder = fc.constantFrom("p/a", "p/b", "p/a/b", "outside");
const anyFolder = fc.oneof(folder, fc.constant("p"));
const inside = (name) => anyFolder.map((parent) => `${parent}/${name}`);
const importing = (from) => `import { f as g } from "${from}/x.qala"\npub fn f() -> i64 { let spare = 1; g() }`;

const change = fc.oneof(
  fc.tuple(
    fc.constant("write"),
    inside("x.qala"),
    fc.constantFrom(CLEAN, RETURNS_STR, ...["./a", "./b", ".."].map(importing)),
  ),
  fc.tuple(fc.constant("write"), inside(".gitignore"), fc.constantFrom("b/", "x.qala", "!x.qala")),
  fc.tuple(
    fc.constant("write"),
    inside("qala.json"),
    fc.constantFrom("{", '{ "exclude": ["b"] }', '{ "warnings": { "unused_var": "off" } }'),
  ),
  fc.tuple(fc.constant("remove"), fc.oneof(folder, ...["x.qala", ".gitignore", "qala.json"].map(inside))),
  fc.tuple(fc.constantFrom("move", "link"), folder, folder),
);

/** Gives the names that an editor would tell of. A change that the disk refuses is told of all the same. */
function make(home, [kind, name, other]) {
  const path = join(home, name);
  try {
    if (kind === "write") writeFile(path, other);
    else rmSync(path, { recursive: true, force: true });
    if (kind === "move" || kind === "link") {
      mkdirSync(dirname(path), { recursive: true });
      (kind === "move" ? renameSync : symlinkSync)(join(home, other), path);
    }
  } catch (error) {
    if (!error.syscall) throw error;
  }
  return kind === "move" ? [path, join(home, other)] : [path];
}

function projectAt(root) {
  const project = new Project(expect.unreachable);
  project.folders.add(uriOf(root));
  return project;
}

function reportOf(project) {
  const paths = [...project.allPaths(), ...project.settingsPaths()].sort();
  return paths.map((path) => [path, project.workspace.reported(path).map(({ message }) => message)]);
}

test("after any changes to files, folders, links and rules, the answers are those of a fresh start", SEARCH, () => {
  holdsFor(
    fc.tuple(fc.boolean(), fc.array(change, { minLength: 8, maxLength: 16 })),
    30,
    ([clientWatches, changes]) => {
      const home = temporaryFolder({
        "p/x.qala": importing("./a"),
        "p/a/x.qala": CLEAN,
        "outside/x.qala": RETURNS_STR,
      });
      const project = projectAt(join(home, "p"));
      const isInFolders = (name) => isWatchedByClient(name, true);
      const isWatchedByClient = (name, isFolder) => clientWatches && project.folders.isClientsToWatch(name, isFolder);
      reportOf(project);
      for (const one of changes) {
        const told = make(home, one).map(canonicalEntry).filter(isInFolders);
        project.changedOnDisk([...told, ...[...project.watcher.round(isWatchedByClient)].flat()]);
        expect(reportOf(project)).toEqual(reportOf(projectAt(join(home, "p"))));
      }
    },
  );
});
