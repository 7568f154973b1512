import { test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

/** One test for each marked program, named by its key. */
export function programs(table, check = expectMarks) {
  for (const [name, source] of Object.entries(table)) test(name, () => check(source));
}
