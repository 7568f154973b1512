import type { Command } from "./commands.ts";

type Row = readonly [typed: string, meaning: string];
type Section = readonly [title: string, rows: readonly Row[]];

export function helpText(commands: Readonly<Record<string, Command>>): string {
  const usages = Object.values(commands).map(({ usage, summary }): Row => [`qala-ls ${usage}`, summary]);
  const sections: Section[] = [
    ["Usage", [...usages, ["qala-ls --stdio", "Serve an editor over standard input and output"]]],
    ...Object.entries(commands).map(([name, command]): Section => [`Options of ${name}`, optionRows(command)]),
    [
      "Other options",
      [
        ["-h, --help", "Print this help"],
        ["-V, --version", "Print the version"],
      ],
    ],
  ];
  const width = Math.max(...sections.flatMap(([, rows]) => rows.map(([typed]) => typed.length)));
  const line = ([typed, meaning]: Row): string => `  ${typed.padEnd(width)}  ${meaning}\n`;
  return [
    "qala-ls: a language server and checker for Qala\n",
    ...sections.filter(([, rows]) => rows.length > 0).map(([title, rows]) => `${title}:\n${rows.map(line).join("")}`),
    "Exit status: 0 when clean, 1 for errors, 2 for a wrong call or an unreadable path.\n",
  ].join("\n");
}

function optionRows({ options = {} }: Command): Row[] {
  return Object.entries(options).map(([name, { value, help }]) => [value ? `--${name}=${value}` : `--${name}`, help]);
}
