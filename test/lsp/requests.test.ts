import { expect, test } from "vitest";
import { guarded } from "../../server/src/lsp/requests.ts";

test("an exception fails its own request, and is logged with its stack", async () => {
  const logged = [];
  const connection = { console: { error: (message) => logged.push(message) } };
  const handler = guarded(connection, Boolean, ({ json }) => JSON.parse(json));
  const token = { isCancellationRequested: false };
  await expect(handler({ json: "{" }, token)).rejects.toThrow(SyntaxError);
  expect(await handler({ json: "1" }, token)).toBe(1);
  expect(logged).toEqual([expect.stringMatching(/^Failed while answering .*SyntaxError.*\n\s+at /)]);
});
