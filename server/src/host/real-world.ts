import { readFileSync, writeFileSync } from "node:fs";
import { isatty } from "node:tty";
import { Exit, Fault } from "../runtime/faults.ts";
import type { World } from "../runtime/world.ts";
import { decode } from "./decode.ts";
import { Input, Output, writeAll } from "./streams.ts";
import { describeSystemError, errorCode } from "./system-error.ts";

export class RealWorld implements World {
  private readonly output = new Output(isatty(1));
  private readonly input = new Input(() => this.flush());

  constructor(readonly args: readonly string[]) {}

  print(text: string): void {
    writing(() => this.output.write(text));
  }

  printError(text: string): void {
    this.flush();
    writing(() => writeAll(2, text));
  }

  flush(): void {
    writing(() => this.output.flush());
  }

  readLine(): string | undefined {
    try {
      return this.input.readLine();
    } catch (error) {
      if (errorCode(error) === undefined) throw error;
      const isGarbled = errorCode(error) === "ERR_ENCODING_INVALID_ENCODED_DATA";
      throw new Fault(`cannot read standard input: ${isGarbled ? "it is not UTF-8" : describeSystemError(error)}`);
    }
  }

  env(name: string): string | undefined {
    return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  }

  readFile(path: string): ReturnType<World["readFile"]> {
    try {
      return decode(readFileSync(path));
    } catch (error) {
      return { problem: describeSystemError(error) };
    }
  }

  writeFile(path: string, text: string): string | undefined {
    // The path may be that of standard output.
    this.flush();
    try {
      writeFileSync(path, text);
      return undefined;
    } catch (error) {
      return describeSystemError(error);
    }
  }
}

/** A reader that stops early, as `head` does, ends the program quietly. */
function writing(write: () => void): void {
  try {
    write();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw errorCode(error) === "EPIPE"
      ? new Exit(0)
      : new Fault(`cannot write the output: ${describeSystemError(error)}`);
  }
}
