import { expect, onTestFinished, test } from "vitest";
import { causeOf, Fuzzer, shrink } from "./fuzz.ts";
import { REQUESTS, requireWellFormed } from "./requests.ts";
import { Subject } from "./subject.ts";

const ROUNDS = 30;

test("mutated programs give no exception and no hang", { timeout: 180_000 }, async () => {
  const fuzzer = new Fuzzer();
  onTestFinished(() => fuzzer.stop());
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const failure = await fuzzer.round(seed);
    expect(failure && (await fuzzer.report(failure))).toBeUndefined();
  }
  expect(fuzzer.requests).toBeGreaterThan(ROUNDS * Object.keys(REQUESTS).length);
});

test("the fuzzer asks for all that the server offers", async () => {
  const subject = new Subject("rich", 30_000);
  onTestFinished(() => subject.stop());
  await subject.open({ "/main.qala": "" });
  const providersIn = (table) =>
    Object.keys(table)
      .filter((name) => name.endsWith("Provider"))
      .sort();
  expect(providersIn(REQUESTS)).toEqual(providersIn(subject.capabilities));
});

test("it objects to answers that an editor would throw on", () => {
  const range = (start, end) => ({ start: { line: 0, character: start }, end: { line: 0, character: end } });
  const edit = (start, end) => ({ range: range(start, end), newText: "" });
  expect(() => requireWellFormed({ changes: { a: [edit(0, 2), edit(1, 3)] } })).toThrow("edits overlap");
  expect(() => requireWellFormed([{ range: range(2, 1) }])).toThrow("ends before it starts");
  expect(() => requireWellFormed([{ name: "", range: range(0, 2), selectionRange: range(0, 1) }])).toThrow("no name");
  expect(() => requireWellFormed([edit(2, 3), edit(0, 2)])).not.toThrow();
});

test("a failure is cut down to its cause, and keeps its selection", async () => {
  const program = "let a = 1\nlet b = f(⟦a⟧, 2)\nlet c = b?\n";
  expect(await shrink(program, async (text) => text.includes("f(") && text.includes("?"))).toBe("f(⟦⟧?");
  expect(causeOf("RangeError: at 12\n  at f (server.js:1:2)")).toBe(
    causeOf("RangeError: at 7\n  at f (server.js:1:2)"),
  );
});
