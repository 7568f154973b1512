// The terminal's side of a run. A small script stands in for the server, so that each test says what it does.
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Program } from "../../client-vscode/src/program.ts";
import { temporaryFolder } from "../host/temporary-folder.ts";

const ECHO_INPUT = 'console.log(JSON.stringify(require("fs").readFileSync(0, "utf8")))';
const ending = (how) => `\x1b[2m[${how}]\x1b[0m\r\n`;

function start(script, { file = "/a.qala", folder } = {}) {
  const root = temporaryFolder({ "server.cjs": script });
  let shown = "";
  const program = new Program(
    { server: join(root, "server.cjs"), file, folder: folder ?? root },
    (text) => (shown += text),
  );
  onTestFinished(() => program.stop());
  const shows = async (text) => (await expect.poll(() => shown, { timeout: 50_000 }).toContain(text), shown);
  return { program, root, shows, ended: () => shows("]\x1b[0m") };
}

test("the path reaches the command as it is, whatever a shell would make of it", async () => {
  const file = "/a b/$(echo x) ${env:HOME}; 'é'.qala";
  const { root, ended } = start("console.log(process.argv.slice(2).join('|'), process.cwd())", { file });
  expect(await ended()).toBe(`run|${file} ${root}\r\n${ending("Ended with status 0")}`);
});

test("both outputs come in the order written, and the status on a line of its own", async () => {
  const { ended } = start('for (let n = 0; n < 6; n++) require("fs").writeSync(1 + (n % 2), `${n}`); process.exit(3)');
  expect(await ended()).toBe(`012345\r\n${ending("Ended with status 3")}`);
});

test("a line can be edited before Enter, and Ctrl+D ends the input", async () => {
  const { program, ended } = start(ECHO_INPUT);
  for (const keys of [
    "wrong",
    "\x15",
    "a",
    "👍🏽",
    "\x7f",
    "\x1b[D",
    "b\rpasted\r\n",
    "\x7f",
    "last",
    "\x04",
    "\x04",
    "late",
  ])
    program.type(keys);
  expect(await ended()).toContain('"ab\\npasted\\nlast"');
});

test("Ctrl+C ends a program that prints for ever", async () => {
  const { program, shows, ended } = start('console.log(String(process.pid)); setInterval(() => console.log("more"))');
  const pid = parseInt(await shows("more"));
  program.type("\x03");
  expect(await ended()).toContain(ending("Stopped"));
  expect(() => process.kill(pid, 0)).toThrow("ESRCH");
});

test("a failure to start is shown", async () => {
  expect(await start("", { folder: "/no/such/folder" }).ended()).toMatch(/Could not start: .*ENOENT/);
});
