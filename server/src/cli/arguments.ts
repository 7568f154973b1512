import { parseArgs } from "node:util";
import type { Call, Command, Option } from "./commands.ts";

export type Request =
  | { readonly kind: "help" | "version" | "serve" }
  | { readonly kind: "command"; readonly name: string; readonly command: Command; readonly call: Call }
  | { readonly kind: "wrong"; readonly problem: string };

type Options = Readonly<Record<string, Omit<Option, "help">>>;

// The second is added by vscode-languageclient, and read from the process's arguments by vscode-languageserver.
const SERVER_OPTIONS: Options = { stdio: {}, clientProcessId: { value: "PID" } };

export function parseArguments(args: string[], commands: Readonly<Record<string, Command>>): Request {
  const known: Options = Object.assign({}, SERVER_OPTIONS, ...Object.values(commands).map(({ options }) => options));
  const word = split(args, known).words[0]?.value;
  const command = word !== undefined && Object.hasOwn(commands, word) ? commands[word] : undefined;
  const own = command ? (command.options ?? {}) : SERVER_OPTIONS;

  const all = split(args, { ...known, ...own });
  const end = (command?.passesArguments ? all.words[1]?.index : undefined) ?? args.length;
  const options = all.options.filter(({ index }) => index < end);
  const operands = [...all.words.filter(({ index }) => index < end).map(({ value }) => value), ...args.slice(end)];
  const values = new Map(options.map(({ name, value }) => [name, value]));
  if (values.has("help")) return { kind: "help" };
  if (values.has("version")) return { kind: "version" };

  if (word?.endsWith(".qala")) return wrong(`expected \`run\`, \`check\` or another command before \`${word}\``);
  if (word !== undefined && !command) return wrong(`unknown command \`${word}\``);
  const name = word ?? (values.has("stdio") ? "--stdio" : undefined);
  for (const token of options) {
    if (!Object.hasOwn(known, token.name)) return wrong(`unknown option \`${token.rawName}\``);
    if (name === undefined) continue;
    const option = own[token.name];
    const problem = option ? valueProblem(token, option) : `\`${token.rawName}\` does not go with \`${name}\``;
    if (problem) return wrong(problem);
  }
  if (name === undefined) return wrong("expected a command, such as `check`, or `--stdio`");
  if (!command) return { kind: "serve" };

  const call: Call = { operands: operands.slice(1), has: (key) => values.has(key), value: (key) => values.get(key) };
  const missing = command.needs?.[call.operands.length];
  if (missing) return wrong(`\`${name}\` needs ${missing}`);
  const extra = call.operands[command.maxOperands ?? Infinity];
  return extra === undefined ? { kind: "command", name, command, call } : wrong(`unexpected argument \`${extra}\``);
}

interface Word {
  readonly index: number;
  readonly value: string;
}

interface GivenOption {
  readonly index: number;
  readonly name: string;
  readonly rawName: string;
  readonly value: string | undefined;
}

function split(args: string[], options: Options): { words: Word[]; options: GivenOption[] } {
  const withValues = Object.keys(options).filter((name) => options[name]?.value);
  // A pattern such as `-$x` is no option, so it is hidden from the parser.
  const isOperand = (arg: string): boolean => /^-[^A-Za-z-]/.test(arg);
  const { tokens } = parseArgs({
    args: args.map((arg) => (isOperand(arg) ? "operand" : arg)),
    options: {
      help: { type: "boolean", short: "h" },
      version: { type: "boolean", short: "V" },
      ...Object.fromEntries(withValues.map((name) => [name, { type: "string" } as const])),
    },
    allowPositionals: true,
    // Strict parsing would word the mistakes in Node's terms, over several lines.
    strict: false,
    tokens: true,
  });
  return {
    words: tokens
      .filter((token) => token.kind === "positional")
      .map(({ index }) => ({ index, value: args[index] ?? "" })),
    options: tokens
      .filter((token) => token.kind === "option")
      .map((token) => (token.inlineValue === false ? { ...token, value: args[token.index + 1] } : token)),
  };
}

function valueProblem({ name, rawName, value }: GivenOption, option: Options[string]): string | undefined {
  if (value === undefined) return option.value && `\`${rawName}\` needs a value`;
  if (!option.value) return `\`${rawName}\` takes no value`;
  if (!option.choices || option.choices.includes(value)) return undefined;
  return `unknown ${name} \`${value}\`, expected one of ${option.choices.join(", ")}`;
}

function wrong(problem: string): Request {
  return { kind: "wrong", problem: `${problem}; see \`qala-ls --help\`` };
}
