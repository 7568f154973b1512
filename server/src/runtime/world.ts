/** All that a running program can reach. While checking there is none. A problem is worded for a user. */
export interface World {
  readonly args: readonly string[];
  print(text: string): void;
  printError(text: string): void;
  /** Without its line end; nothing at the end of the input. */
  readLine(): string | undefined;
  env(name: string): string | undefined;
  readFile(path: string): { readonly text: string } | { readonly problem: string };
  /** Gives the problem, if there is one. */
  writeFile(path: string, text: string): string | undefined;
}
