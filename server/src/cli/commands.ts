// The commands. Each has its code in `cli/NAME.ts`, which the build makes a bundle of its own. This table is read at
// every start, so it imports only types from them.
import { onDeepStack } from "../host/deep-stack.ts";
import { complain, Status } from "./terminal.ts";

export interface Option {
  readonly help: string;
  /** What the help calls the option's value. A switch has none. */
  readonly value?: string;
  readonly choices?: readonly string[];
}

/** What was typed, already found to agree with the command's entry. */
export interface Call {
  readonly operands: readonly string[];
  has(option: string): boolean;
  value(option: string): string | undefined;
}

export interface Command {
  readonly usage: string;
  readonly summary: string;
  readonly options?: Readonly<Record<string, Option>>;
  /** The operands that must be given, as the usage names them. */
  readonly needs?: readonly string[];
  readonly maxOperands?: number;
  /** Whatever follows the first operand is an operand too, even if it looks like an option. */
  readonly passesArguments?: boolean;
  /** `load` gives the exports of the command's bundle. */
  start(call: Call, load: <Exports>() => Exports): number | Promise<number>;
}

const FORMAT_NAMES = ["pretty", "short", "github", "json"] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export const COMMANDS: Readonly<Record<string, Command>> = {
  check: {
    usage: "check [options] [paths]",
    summary: "Check files and folders, by default the current folder",
    options: {
      format: { value: "FORMAT", choices: FORMAT_NAMES, help: "pretty (the default), short, github or json" },
      "deny-warnings": { help: "Exit with status 1 for warnings too" },
      watch: { help: "Check again whenever a file changes" },
    },
    start: (call, load) =>
      load<typeof import("./check.ts")>()[call.has("watch") ? "checkOnEachChange" : "check"]({
        paths: orCurrentFolder(call.operands),
        format: FORMAT_NAMES.find((name) => name === call.value("format")) ?? "pretty",
        denyWarnings: call.has("deny-warnings"),
      }),
  },
  fmt: {
    usage: "fmt [options] [paths]",
    summary: "Format files and folders in place, or standard input with -",
    options: { check: { help: "Write nothing, and exit with status 1 if a file would change" } },
    start: (call, load) =>
      load<typeof import("./fmt.ts")>().fmt({ paths: orCurrentFolder(call.operands), check: call.has("check") }),
  },
  search: {
    usage: "search PATTERN [paths]",
    summary: "Find the expressions that match a pattern, such as 'len($s:str) == 0'",
    needs: ["PATTERN"],
    start: ({ operands: [pattern = "", ...paths] }, load) =>
      load<typeof import("./search.ts")>().search(pattern, orCurrentFolder(paths)),
  },
  rewrite: {
    usage: "rewrite PATTERN REPLACEMENT [paths]",
    summary: "Print the diff that replaces each match",
    options: {
      write: { help: "Change the files too" },
      learn: { help: "Take pairs BEFORE AFTER instead, and print the rule that they show" },
    },
    needs: ["PATTERN", "REPLACEMENT"],
    start(call, load) {
      const { rewrite, learn } = load<typeof import("./rewrite.ts")>();
      const [pattern = "", replacement = "", ...paths] = call.operands;
      const write = call.has("write");
      return call.has("learn")
        ? learn(call.operands, write)
        : rewrite({ pattern, replacement, paths: orCurrentFolder(paths), write });
    },
  },
  run: {
    usage: "run FILE [args]",
    summary: "Check a program and run it",
    needs: ["FILE"],
    passesArguments: true,
    async start({ operands: [file = "", ...args] }, load) {
      const status = await onDeepStack(() => load<typeof import("./run.ts")>().run(file, args));
      if (status === undefined) complain(`${file}: fault: out of memory`);
      return status ?? Status.problems;
    },
  },
  explain: {
    usage: "explain [CODE]",
    summary: "Explain a diagnostic code, or list them all",
    maxOperands: 1,
    start: ({ operands: [code] }, load) => load<typeof import("./explain.ts")>().explain(code),
  },
};

function orCurrentFolder(paths: readonly string[]): readonly string[] {
  return paths.length > 0 ? paths : ["."];
}
