// Prints the first answer to each task of hole filling, and how many are right. It takes another file of tasks too.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const folder = new URL("../test/ide/holes/", import.meta.url);
const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL("tasks.ts", folder))],
  bundle: true,
  write: false,
  platform: "node",
  format: "cjs",
  loader: { ".qala": "text" },
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
});
const bundle = { exports: {} };
new Function("module", "require", outputFiles[0].text)(bundle, createRequire(import.meta.url));
const { tasksIn, attempt } = bundle.exports;

const tasks = tasksIn(readFileSync(process.argv[2] ?? new URL("tasks.txt", folder), "utf8"));
let right = 0;
for (const task of tasks) {
  const before = process.cpuUsage();
  const { answer = "(no answer)", isRight } = attempt(task);
  const { user, system } = process.cpuUsage(before);
  const time = `${Math.round((user + system) / 1000)} ms`.padStart(8);
  console.log(`${isRight ? "right" : "WRONG"} ${time}  ${task.name.padEnd(28)} ${answer}`);
  right += Number(isRight);
}
console.log(`\n${right} of ${tasks.length} first answers are right. Times are of the processor, over all threads.`);
