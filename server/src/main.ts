// The entry of dist/qala-ls.cjs.
import { HELP, parseCommand, type Command } from "./cli/arguments.ts";
import { complain, print, reportInternalError, Status, watchOutput } from "./cli/terminal.ts";
import { loadBundle, type Bundle } from "./host/bundles.ts";
import { tuneFor, type CommandName } from "./host/tuning.ts";
import { VERSION } from "./host/version.ts";

/** For the build and its tests. */
export let loaded: Bundle<unknown> | undefined;

function load<Exports>(name: CommandName): Exports {
  tuneFor(name);
  const bundle = loadBundle<Exports>(name);
  loaded = bundle;
  return bundle.exports;
}

function run(command: Command): Status {
  if (command.kind !== "serve") watchOutput();
  switch (command.kind) {
    case "serve":
      load<typeof import("./lsp/server.ts")>("server").serve();
      return Status.clean;
    case "check":
      return load<typeof import("./cli/check.ts")>("check").check(command.options);
    case "help":
      print(HELP);
      return Status.clean;
    case "version":
      print(`qala-ls ${VERSION}\n`);
      return Status.clean;
    case "wrong":
      complain(command.problem);
      return Status.failed;
  }
}

try {
  process.exitCode = run(parseCommand(process.argv.slice(2)));
} catch (error) {
  reportInternalError(error);
  process.exitCode = Status.failed;
}
