import { expect, test } from "vitest";
import { decode } from "../../server/src/host/decode.ts";

const TEXT = 'let a = "é😀"\r\n\tb\rc';

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["little-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
])("%s gives the text as it was written", (_name, bytes) => {
  expect(decode(bytes)).toEqual({ text: TEXT });
});

test("an empty file and a lone mark are empty text", () => {
  for (const hex of ["", "efbbbf", "fffe", "feff"]) expect(decode(Buffer.from(hex, "hex"))).toEqual({ text: "" });
});

test.each([
  ["a legacy code page", Buffer.from("a\r\nb\ncaf\xe9 x", "latin1"), "not UTF-8 (byte 0xE9 on line 3)"],
  ["a bad byte that starts like a replacement", Buffer.from("na\xefve", "latin1"), "byte 0xEF on line 1"],
  ["a character cut short", Buffer.from("é\n😀").subarray(0, -1), "byte 0xF0 on line 2"],
  ["UTF-16 with no mark", Buffer.from(TEXT, "utf16le"), "UTF-16 without a byte-order mark"],
  ["UTF-16 cut short", Buffer.from(`\ufeff${TEXT}`, "utf16le").subarray(0, -1), "cut short or damaged"],
  ["UTF-16 with half a pair", Buffer.from("\ufeffa\ud83db", "utf16le"), "cut short or damaged"],
  ["UTF-32", Buffer.from("fffe000061000000", "hex"), "UTF-32"],
  ["a binary file", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), "binary"],
])("%s is a problem that names the cause", (_name, bytes, words) => {
  expect(decode(bytes)).toEqual({ problem: expect.stringContaining(words) });
});
