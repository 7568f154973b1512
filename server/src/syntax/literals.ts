// What the text of a number, a byte or a string means, or what is wrong with it.
import type { Span } from "../text/span.ts";

export type Decoded<T> = T | { readonly problem: string };

const INTEGER = /^(?:\d+(?:_\d+)*|0x[\da-fA-F]+(?:_[\da-fA-F]+)*|0b[01]+(?:_[01]+)*)$/;
const FLOAT = /^\d+(?:_\d+)*(?:\.\d+(?:_\d+)*)?(?:[eE][+-]?\d+(?:_\d+)*)?$/;
const I64_MAX = 2n ** 63n - 1n;

/** `negated` admits the one integer that fits only with its minus sign. */
export function decodeNumber(
  text: string,
  negated: boolean,
): Decoded<{ type: "i64"; value: bigint } | { type: "f64"; value: number }> {
  const digits = text.includes("_") ? text.replaceAll("_", "") : text;
  if (INTEGER.test(text)) {
    const value = digits.length < 1000 ? BigInt(digits) : undefined;
    if (value !== undefined && value <= (negated ? I64_MAX + 1n : I64_MAX)) return { type: "i64", value };
    return { problem: `this number is too large for i64, which ends at ${I64_MAX}` };
  }
  if (FLOAT.test(text)) {
    const value = Number(digits);
    return Number.isFinite(value) ? { type: "f64", value } : { problem: "this number is too large for f64" };
  }
  const onlyUnderscores = INTEGER.test(digits) || FLOAT.test(digits);
  return {
    problem: onlyUnderscores
      ? "a `_` in a number stands alone between two digits"
      : "this is not a number; numbers look like `42`, `0xFF`, `0b101`, `1.5` and `1e3`",
  };
}

const COMMON_ESCAPES = { n: "\n", t: "\t", r: "\r", 0: "\0", "\\": "\\" };
const BYTE_ESCAPES = new Map(Object.entries({ ...COMMON_ESCAPES, "'": "'" }));
const STRING_ESCAPES = new Map(Object.entries({ ...COMMON_ESCAPES, '"': '"', "{": "{", "}": "}" }));

export function decodeByte(text: string): Decoded<{ type: "byte"; value: number }> {
  const [, escaped, plain] = /^b'(?:\\(.)|([^\\']))'$/.exec(text) ?? [];
  const value = (escaped === undefined ? plain : BYTE_ESCAPES.get(escaped))?.charCodeAt(0);
  if (value !== undefined && value < 128) return { type: "byte", value };
  return { problem: "a byte is one ASCII character or escape in quotes, such as `b'x'` or `b'\\n'`" };
}

export function decodeText(text: string, report: (span: Span, problem: string) => void): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\(?:u\{([^}]*)\}|(.?))/gsu, (whole, hex: string | undefined, letter: string, start: number) => {
    const meaning = hex === undefined ? STRING_ESCAPES.get(letter) : codePoint(hex);
    // A backslash at the end of the line belongs to an unclosed string, which has its own error.
    if (meaning === undefined && letter !== "") {
      const problem =
        hex !== undefined || letter === "u"
          ? "a Unicode escape names a character in hexadecimal, such as `\\u{1F600}`"
          : `\`${whole}\` is not an escape; write \`\\\\\` for a backslash`;
      report({ start, end: start + whole.length }, problem);
    }
    return meaning ?? "";
  });
}

function codePoint(hex: string): string | undefined {
  const value = /^[\da-f]{1,6}$/i.test(hex) ? parseInt(hex, 16) : Infinity;
  const isSurrogate = value >= 0xd800 && value <= 0xdfff;
  return value > 0x10ffff || isSurrogate ? undefined : String.fromCodePoint(value);
}
