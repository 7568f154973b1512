// The entry of dist/qala-ls.cjs.
import { parseArguments, type Request } from "./cli/arguments.ts";
import { COMMANDS } from "./cli/commands.ts";
import { helpText } from "./cli/help.ts";
import { complain, print, reportInternalError, Status, watchOutput } from "./cli/terminal.ts";
import { loadBundle, type Bundle } from "./host/bundles.ts";
import { tuneFor } from "./host/tuning.ts";
import { VERSION } from "./host/version.ts";

/** For the build and its tests. */
export let loaded: Bundle<unknown> | undefined;

function load<Exports>(name: string): Exports {
  tuneFor(name);
  const bundle = loadBundle<Exports>(name);
  loaded = bundle;
  return bundle.exports;
}

async function answer(request: Request): Promise<number> {
  if (request.kind !== "serve") watchOutput();
  switch (request.kind) {
    case "serve":
      load<typeof import("./lsp/server.ts")>("server").serve();
      return Status.clean;
    case "command":
      return request.command.start(request.call, () => load(request.name));
    case "help":
      print(helpText(COMMANDS));
      return Status.clean;
    case "version":
      print(`qala-ls ${VERSION}\n`);
      return Status.clean;
    case "wrong":
      complain(request.problem);
      return Status.failed;
  }
}

answer(parseArguments(process.argv.slice(2), COMMANDS)).then(
  (status) => {
    process.exitCode = status;
  },
  (error: unknown) => {
    reportInternalError(error);
    process.exitCode = Status.failed;
  },
);
