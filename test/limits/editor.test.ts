import { afterAll, expect, test } from "vitest";
import { REQUESTS } from "../fuzz/requests.ts";
import { Subject } from "../fuzz/subject.ts";
import { DOUBLING_TUPLES, hugeFile, PAST_A_LIMIT } from "./programs.ts";

const subject = new Subject("rich", 30_000);
afterAll(() => subject.stop());

test.each([
  ...Object.entries(PAST_A_LIMIT).map(([name, [text]]) => [name, () => text]),
  ...Object.entries(DOUBLING_TUPLES).map(([name, text]) => [`a tuple that doubles by way ${name}`, () => text]),
  ["a file of 17 MiB", hugeFile],
])("every request is answered for %s", async (_, make) => {
  const text = make();
  await subject.open({ "/a.qala": text });
  const lastName = text.length - /\w\W*$/.exec(text.slice(-200_000))[0].length;
  // The first name, and for a small enough file its middle and its last word.
  for (const at of text.length > 1e6 ? [8] : [8, text.length >> 1, lastName]) {
    for (const request of Object.keys(REQUESTS))
      expect(await subject.failureOf(request, { start: at, end: at }), `${request} at ${at}`).toBeUndefined();
  }
});
