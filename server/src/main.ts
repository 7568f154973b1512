import { HELP, parseCommand, type Command } from "./cli/arguments.ts";
import { complain, print, reportInternalError, Status, watchOutput } from "./cli/terminal.ts";
import { VERSION } from "./host/version.ts";

/** Each command is imported when it is asked for, so none pays for the start-up of another. */
async function run(command: Command): Promise<Status> {
  if (command.kind !== "serve") watchOutput();
  switch (command.kind) {
    case "serve":
      (await import("./lsp/server.ts")).serve();
      return Status.clean;
    case "check":
      return (await import("./cli/check.ts")).check(command.options);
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

run(parseCommand(process.argv.slice(2))).then(
  (status) => {
    process.exitCode = status;
  },
  (error: unknown) => {
    reportInternalError(error);
    process.exitCode = Status.failed;
  },
);
