// Builds and installs the packages as their users get them. All of it happens in a copy of the working tree, because
// packing builds dist/ again.
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { listFiles, PackageManager } from "@vscode/vsce";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Client, uriOf } from "../../scripts/lsp-client.mjs";
import { COMMANDS } from "../../server/src/cli/commands.ts";
import { temporaryFolder, writeFile } from "../host/temporary-folder.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const MEGABYTE = 1e6;
const PROGRAMS = { "hello.qala": 'println("{6 * 7} {args()}")\n', "wrong.qala": 'pub fn f() -> i64 { "a" }\n' };

/** What `npm run` adds to the environment speaks of this project, which a user's shell would not. */
const env = { ...process.env, npm_config_local_prefix: undefined, npm_config_prefer_offline: "true", NO_COLOR: "1" };
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;
const librariesIn = (notices) =>
  [...readFileSync(notices, "utf8").matchAll(/^======== (\S+)/gm)].map(([, name]) => name);

/** A bundle may come with a second, of what it loads on first use. */
const withoutSecondBundles = (names) => [...new Set(names.map((name) => name.replace("-later.js", ".js")))].sort();

const scratch = mkdtempSync(join(tmpdir(), "qala-release-"));
const copy = join(scratch, "repository");
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const tarball = join(scratch, `qala-ls-${manifestIn(ROOT).version}.tgz`);
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

beforeAll(async () => {
  const isSource = (path) => !/^(\.git|node_modules|dist|.*\.(vsix|tgz))$/.test(basename(path));
  cpSync(ROOT, copy, { recursive: true, filter: isSource });
  await run(copy, "git", "init");
  await run(copy, "git", "add", ".");
  const author = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  await run(copy, "git", ...author.flatMap((setting) => ["-c", setting]), "commit", "--quiet", "--message=Release");
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
  const pack = async () => {
    await run(copy, "npm", "pack", "--pack-destination", scratch);
    await Promise.all([install("tarball", tarball), run(copy, process.execPath, "scripts/package-extension.mjs")]);
  };
  // To build from git npm installs all the tools, which takes longer than everything else together.
  await Promise.all([install("git", `git+${pathToFileURL(copy)}`), pack()]);
});

async function install(folder, source) {
  writeFile(join(scratch, folder, "package.json"), "{}");
  await run(join(scratch, folder), "npm", "install", "--no-audit", "--no-fund", source);
}

async function expectToServeAndRun(command) {
  const root = temporaryFolder(PROGRAMS);
  expect(await run(root, ...command, "run", "hello.qala", "x")).toBe("42 [x]\n");

  const capabilities = { textDocument: { publishDiagnostics: { codeDescriptionSupport: true } } };
  const client = await Client.start({ command: [...command, "--stdio"], root, capabilities });
  try {
    const [wrong, hello] = ["wrong.qala", "hello.qala"].map((name) => uriOf(join(root, name)));
    client.open(wrong, PROGRAMS["wrong.qala"]);
    const [{ message, codeDescription }] = await client.diagnostics(wrong);
    expect(message).toBe("expected i64, found str");
    expect(readFileSync(new URL(codeDescription.href), "utf8")).toContain("### `type_mismatch`");
    const at = { textDocument: { uri: hello }, position: { line: 0, character: 1 } };
    const [definition] = [await client.request("textDocument/definition", at)].flat();
    expect(readFileSync(new URL(definition.uri), "utf8")).toContain("declare fn println");
  } finally {
    expect(await client.stop()).toBe(0);
  }
}

describe("the npm package", () => {
  test("is small, and holds only what is built", async () => {
    const names = (await run(scratch, "tar", "-tzf", tarball)).trim().split("\n");
    expect(withoutSecondBundles(names.map((name) => name.replace("package/", "")))).toEqual(
      [
        ...["LICENSE", "README.md", "package.json", "schema/qala.schema.json"],
        ...["qala-ls.cjs", "prelude.qala", "diagnostics.md", "THIRD-PARTY-NOTICES.txt"].map((name) => `dist/${name}`),
        ...["server", ...Object.keys(COMMANDS)].map((name) => `dist/${name}.js`),
        ...["server", "check", "fmt", "run"].map((name) => `dist/${name}.cache`),
      ].sort(),
    );
    expect(statSync(tarball).size).toBeLessThan(5 * MEGABYTE);
  });

  test("has the licences of the bundled libraries and of those that they use, and of no tool", () => {
    const libraries = librariesIn(join(copy, "dist/THIRD-PARTY-NOTICES.txt"));
    expect(libraries).toEqual(expect.arrayContaining(["chevrotain", "lodash-es", "prettier", "vscode-jsonrpc"]));
    for (const unbundled of ["esbuild", "vscode-languageclient"]) expect(libraries).not.toContain(unbundled);
  });

  test.each(["tarball", "git"])("installed from %s, it serves an editor, checks and runs", async (source) => {
    const modules = join(scratch, source, "node_modules");
    expect(readdirSync(modules).filter((name) => !name.startsWith("."))).toEqual(["qala-ls"]);

    const command = join(modules, ".bin/qala-ls");
    await expect(run(temporaryFolder(PROGRAMS), command, "check", "--format=short")).rejects.toMatchObject({
      code: 1,
      stdout: "wrong.qala:1:21: error[type_mismatch]: expected i64, found str\n",
    });
    await expectToServeAndRun([command]);
  });
});

describe("the extension", () => {
  const extension = join(copy, "client-vscode");

  test("holds what it needs and no more", async () => {
    const server = ["qala-ls.cjs", "server.js", "run.js", "prelude.qala", "diagnostics.md", "THIRD-PARTY-NOTICES.txt"];
    const grammar = ["language-configuration.json", "qala.tmLanguage.json", "qala-markdown.tmLanguage.json"];
    expect(withoutSecondBundles(await listFiles({ cwd: extension, packageManager: PackageManager.None }))).toEqual(
      [
        ...["README.md", "icon.png", "package.json", "snippets.json"],
        ...["extension.cjs", "LICENSE", "THIRD-PARTY-NOTICES.txt", "schema/qala.schema.json"].map(
          (name) => `dist/${name}`,
        ),
        ...server.map((name) => `dist/server/${name}`),
        ...grammar.map((name) => `dist/grammar/${name}`),
      ].sort(),
    );
    expect(statSync(join(copy, "qala.vsix")).size).toBeLessThan(1.5 * MEGABYTE);
    expect(librariesIn(join(extension, "dist/THIRD-PARTY-NOTICES.txt"))).toEqual(
      expect.arrayContaining(["vscode-languageclient", "semver"]),
    );
  });

  test("has the version of the server", () => {
    expect(manifestIn(extension).version).toBe(manifestIn(copy).version);
  });

  test("its server answers and runs programs without the parts that are left out", () =>
    expectToServeAndRun([process.execPath, join(extension, "dist/server/qala-ls.cjs")]));
});
