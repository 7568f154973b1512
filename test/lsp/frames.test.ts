import { expect, test } from "vitest";
import { Frames } from "../../server/src/lsp/frames.ts";

const frame = (body, length = Buffer.byteLength(body)) => `Content-Length: ${length}\r\n\r\n${body}`;

function bodiesOf(text, chunkSize) {
  const [frames, bytes, found] = [new Frames(), Buffer.from(text), []];
  for (let at = 0; at < bytes.length; at += chunkSize) {
    frames.append(bytes.subarray(at, at + chunkSize));
    for (let body = ""; body !== undefined;) {
      try {
        body = frames.next();
      } catch (error) {
        body = error.message;
      }
      if (body !== undefined) found.push(body);
    }
  }
  return found;
}

test.each([
  ["two messages", frame("é😀") + frame("b"), ["é😀", "b"]],
  ["another header", `content-length:1\r\nContent-Type: x\r\n\r\na${frame("b")}`, ["a", "b"]],
  ["stray line ends", `${frame("a")}\n${frame("b")}\r\n${frame("c")}\r\n\r\n${frame("d")}`, ["a", "b", "c", "d"]],
  ["a length that is too short", frame("abc", 1) + frame("d"), ["a", "d"]],
  ["no length", `Content-Length: x\r\n\r\nabc${frame("d")}`, ["no valid Content-Length header", "d"]],
])("%s, in chunks of any size", (_, text, bodies) => {
  for (const size of [1, 2, 7, 1000]) expect(bodiesOf(text, size)).toEqual(bodies);
});
