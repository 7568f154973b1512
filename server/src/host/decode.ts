import { isUtf8 } from "node:buffer";
import { LineMap } from "../text/line-map.ts";
import type { FileContent } from "../workspace/disk.ts";

/** The one place where bytes become text. It drops a byte-order mark and changes nothing else. */
export function decode(bytes: Buffer): FileContent {
  const head = bytes.toString("hex", 0, 4);
  if (head === "fffe0000" || head === "0000feff") return { problem: "the file is UTF-32; save it as UTF-8" };
  const encoding = markedEncoding(bytes);
  if (encoding) return decodeUtf16(bytes, encoding);
  if (bytes.includes(0)) {
    return resemblesUtf16(bytes)
      ? { problem: "the file looks like UTF-16 without a byte-order mark; save it as UTF-8" }
      : { problem: "the file is binary, not text" };
  }
  if (!isUtf8(bytes)) {
    return { problem: `the file is not UTF-8 (${firstBadByte(bytes)}), perhaps a legacy code page; save it as UTF-8` };
  }
  return { text: bytes.toString("utf8", head.startsWith("efbbbf") ? 3 : 0) };
}

/** The kind of UTF-16 that a byte-order mark announces. */
export function markedEncoding(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  const head = bytes.toString("hex", 0, 4);
  // The little-endian mark of UTF-32 starts with that of UTF-16.
  if (head.startsWith("fffe") && head !== "fffe0000") return "utf-16le";
  return head.startsWith("feff") ? "utf-16be" : undefined;
}

/** `text` in the encoding of `model`, which `decode` accepts, and with its byte-order mark if it has one. */
export function encodeLike(model: Buffer, text: string): Buffer {
  const head = model.toString("hex", 0, 3);
  const marked = `\uFEFF${text}`;
  if (head.startsWith("fffe")) return Buffer.from(marked, "utf16le");
  if (head.startsWith("feff")) return Buffer.from(marked, "utf16le").swap16();
  return Buffer.from(head === "efbbbf" ? marked : text);
}

function decodeUtf16(bytes: Buffer, encoding: "utf-16le" | "utf-16be"): FileContent {
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    return { problem: "the file starts as UTF-16 but is cut short or damaged" };
  }
}

/** Source is mostly ASCII, which in UTF-16 has a zero in every other byte. */
function resemblesUtf16(bytes: Buffer): boolean {
  const sample = bytes.subarray(0, 512);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  return Math.abs(zeros(0) - zeros(1)) > sample.length / 4;
}

function firstBadByte(bytes: Buffer): string {
  const repaired = Buffer.from(bytes.toString("utf8"));
  let offset = 0;
  while (offset < bytes.length && bytes[offset] === repaired[offset]) offset++;
  // A bad sequence may share its first bytes with the replacement character that stands for it.
  while (((repaired[offset] ?? 0) & 0xc0) === 0x80) offset--;
  const line = new LineMap(bytes.toString("latin1", 0, offset)).lineCount;
  return `byte 0x${bytes.toString("hex", offset, offset + 1).toUpperCase()} on line ${line}`;
}
