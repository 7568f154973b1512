import { expect, test } from "vitest";
import { tokenizeMarkdown } from "./tokenize.ts";

/** The text that is highlighted as Qala. */
function embedded(...lines) {
  const tokens = tokenizeMarkdown(lines.join("\n")).filter(({ scopes }) => scopes.includes("meta.embedded.block.qala"));
  return tokens.map(({ text }) => text).join(" ");
}

test.for([
  ["```qala", "```"],
  ["~~~qala", "~~~"],
  ["  ``` Qala", "  ```"],
  ['```qala title="a"', "```"],
  ["```qala", "`````"],
])("%s opens a fence and %s closes it", ([open, close]) => {
  expect(embedded("before", open, "", "let x", close, "after")).toBe("let x");
});

test("the code in a fence has Qala's scopes", () => {
  const token = tokenizeMarkdown("```qala\nlet x = 1\n```").find(({ text }) => text === "let");
  expect(token.scopes.at(-1)).toBe("storage.type.let.qala");
});

test("an open bracket does not hide the closing fence", () => {
  expect(embedded("```qala", "struct S {", "```", "  after")).toBe("struct S {");
});

test("a shorter fence or one of the other kind does not close it", () => {
  expect(embedded("````qala", "a", "```", "b", "~~~~", "c", "````", "after")).toBe("a b c");
});

test("an empty fence closes", () => {
  expect(embedded("```qala", "```", "after")).toBe("");
});

test("a fence may be quoted", () => {
  expect(embedded("> ```qala", "> a", "> ```", "> after")).toBe("a");
});

test("other fences are left alone, with all that is in them", () => {
  expect(embedded("```qalax", "a", "```")).toBe("");
  expect(embedded("````text", "```qala", "a", "```", "````")).toBe("");
});
