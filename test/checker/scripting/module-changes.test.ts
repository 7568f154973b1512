import { expect, test } from "vitest";
import { MAIN, projectOf } from "../../support/project.ts";

function importing(files) {
  const { workspace, write } = projectOf({
    [MAIN]: 'import { size } from "./lib.qala"\npub fn twice() -> i64 is pure { size() * 2 }',
    ...files,
  });
  return { write, codes: () => workspace.diagnostics(MAIN).map(({ code }) => code) };
}

test("an importer follows the creation, the edits and the deletion of its file", () => {
  const { write, codes } = importing({});
  expect(codes()).toEqual(["import"]);
  write("/lib.qala", "pub fn size() -> i64 { 1 }");
  expect(codes()).toEqual([]);
  write("/lib.qala", "pub fn size() -> bool { true }");
  expect(codes()).toEqual(["type_mismatch"]);
  write("/lib.qala", "fn size() -> i64 { 1 }");
  expect(codes()).toEqual(["import"]);
  write("/lib.qala", "pub fn size() -> i64 { 1 }");
  expect(codes()).toEqual([]);
  write("/lib.qala", undefined);
  expect(codes()).toEqual(["import"]);
});

test("an inferred result or effect reaches an importer from two files away", () => {
  const { write, codes } = importing({
    "/lib.qala": 'import { base } from "./base.qala"\npub fn size() => base()',
    "/base.qala": "pub fn base() => 1",
  });
  expect(codes()).toEqual([]);
  write("/base.qala", "pub fn base() => true");
  expect(codes()).toEqual(["type_mismatch"]);
  write("/base.qala", "pub fn base() => len(args())");
  expect(codes()).toEqual(["effect_violation"]);
  write("/base.qala", "pub fn base() => 2");
  expect(codes()).toEqual([]);
});
