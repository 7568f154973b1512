import { spawnSync } from "node:child_process";
import { qalaCommand } from "../../scripts/lsp-client.mjs";

/** Runs the built command in `cwd`. Colour settings of the caller's terminal are left out. */
export function qala(cwd, args, env = {}, input = undefined) {
  const [node, launcher] = qalaCommand();
  const { status, stdout, stderr } = spawnSync(node, [launcher, ...args], {
    cwd,
    input,
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...env },
  });
  return { status, stdout, stderr };
}
