import { beforeAll, expect, test } from "vitest";
import { photograph } from "./screenshots.ts";

const NAME = "greet $(me) ${env:HOME}.qala";
const PROGRAM = `fn repeat(text: str, times: i64) -> str {
    let mut result = ""
    for _ in 0..times { result += text }
    result
}

fn main() {
    print("Name? ")
    let name = read_line() or "nobody"
    println("Hello, {name}{repeat("!", 3)}")
}
`;

export const READING_FILES = { [NAME]: PROGRAM, "qala.json": "{}\n" };

/** Colours, hints, the Run lens and the schema of qala.json. */
export function reading(session, vscode) {
  const terminal = async () => (await vscode.page.locator(".xterm-rows:visible").innerText()).replace(/\s+/g, " ");
  const styleOf = (text) =>
    vscode.page
      .locator(".view-line span span")
      .getByText(text, { exact: true })
      .first()
      .evaluate((element) => `${getComputedStyle(element).fontStyle} ${getComputedStyle(element).textDecorationLine}`);

  beforeAll(() => vscode.openFile(NAME, "greet"));

  test("underlines what is mutable and slants what is effectful", async () => {
    await expect.poll(() => styleOf("result")).toBe("normal underline");
    expect([await styleOf("main"), await styleOf("repeat")]).toEqual(["italic none", "normal none"]);
  });

  test("shows hints, and follows their settings", async () => {
    const heading = async () => (await vscode.lines()).find((line) => line.startsWith("fn main")).replace(/\s/g, " ");
    await expect.poll(heading).toBe("fn main() is io {");
    session.configure({ "qala.inlayHints.effects": false });
    await expect.poll(heading).toBe("fn main() {");
    session.configure({});
    await expect.poll(heading).toBe("fn main() is io {");
    await vscode.page.locator(".codelens-decoration a", { hasText: "Run" }).waitFor();
    await photograph(vscode, "hints", { lines: 11 });
  });

  test("saves and runs the file from its lens, in a terminal that takes input and stays open", async () => {
    await vscode.typeBelow(10, 'eprintln("Bye")');
    await vscode.page.locator(".codelens-decoration a", { hasText: "Run" }).click();
    await expect.poll(terminal).toContain("Name?");
    await vscode.page.keyboard.type("Adx", { delay: 20 });
    await vscode.page.keyboard.press("Backspace");
    await vscode.page.keyboard.type("a\n", { delay: 20 });
    await expect.poll(terminal).toContain("Name? Ada Hello, Ada!!! Bye [Ended with status 0]");
    expect(session.read(NAME)).toContain("Bye");
  });

  test("checks qala.json against its schema, and allows comments in it", async () => {
    session.write("qala.json", '// A comment.\n{ "exclude": 1 }\n');
    await vscode.openFile("qala.json");
    await vscode.showProblems();
    await expect.poll(() => vscode.problems()).toContainEqual(expect.stringContaining('Expected "array"'));
    expect((await vscode.problems()).join()).not.toContain("Comments are not permitted");
  });
}
