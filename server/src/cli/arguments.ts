import { parseArgs } from "node:util";

const FORMAT_NAMES = ["pretty", "short", "github", "json"] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export interface CheckOptions {
  readonly paths: readonly string[];
  readonly format: FormatName;
  readonly denyWarnings: boolean;
}

export type Command =
  | { readonly kind: "help" | "version" | "serve" }
  | { readonly kind: "check"; readonly options: CheckOptions }
  | { readonly kind: "wrong"; readonly problem: string };

export const HELP = `qala-ls: a language server and checker for Qala

Usage:
  qala-ls check [options] [paths]  Check files and folders, by default the current folder
  qala-ls --stdio                  Serve an editor over standard input and output

Options of check:
  --format=FORMAT                  pretty (the default), short, github or json
  --deny-warnings                  Exit with status 1 for warnings too

Other options:
  -h, --help                       Print this help
  -V, --version                    Print the version

Exit status: 0 when clean, 1 for errors, 2 for a wrong call or an unreadable path.
`;

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "V" },
  stdio: { type: "boolean" },
  // Added by vscode-languageclient, and read from the process's arguments by vscode-languageserver.
  clientProcessId: { type: "string" },
  format: { type: "string" },
  "deny-warnings": { type: "boolean" },
} as const;

const OPTIONS_OF = { check: ["format", "deny-warnings"], "--stdio": ["stdio", "clientProcessId"] };

export function parseCommand(args: string[]): Command {
  // Strict parsing would word the mistakes in Node's terms, over several lines.
  const { values, positionals, tokens } = parseArgs({
    args,
    options: OPTIONS,
    allowPositionals: true,
    strict: false,
    tokens: true,
  });
  if (values.help) return { kind: "help" };
  if (values.version) return { kind: "version" };

  const [word, ...paths] = positionals;
  if (word !== undefined && word !== "check") return wrong(`unknown command \`${word}\``);
  const command = word ?? (values.stdio ? "--stdio" : undefined);
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const type = Object.entries(OPTIONS).find(([name]) => name === token.name)?.[1].type;
    const option = `\`${token.rawName}\``;
    if (!type) return wrong(`unknown option ${option}`);
    if (command && !OPTIONS_OF[command].includes(token.name)) return wrong(`${option} does not go with \`${command}\``);
    if (type === "string" && token.value === undefined) return wrong(`${option} needs a value`);
    if (type === "boolean" && token.value !== undefined) return wrong(`${option} takes no value`);
  }
  if (!command) return wrong("expected `check` or `--stdio`");
  if (command === "--stdio") return { kind: "serve" };

  const format = FORMAT_NAMES.find((name) => name === (values.format ?? "pretty"));
  if (!format) return wrong(`unknown format \`${values.format}\`, expected one of ${FORMAT_NAMES.join(", ")}`);
  const denyWarnings = values["deny-warnings"] === true;
  return { kind: "check", options: { paths: paths.length > 0 ? paths : ["."], format, denyWarnings } };
}

function wrong(problem: string): Command {
  return { kind: "wrong", problem: `${problem}; see \`qala-ls --help\`` };
}
