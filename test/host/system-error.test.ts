import { expect, test } from "vitest";
import { describeSystemError } from "../../server/src/host/system-error.ts";

test.each([
  ["ENOSPC", "the disk is full"],
  ["EROFS", "read-only file system"],
  ["EFBIG", "file too large"],
  ["UNHEARD_OF", "as Node has it"],
])("%s is put in words", (code, words) => {
  expect(describeSystemError(Object.assign(new Error("as Node has it"), { code }))).toBe(words);
});
