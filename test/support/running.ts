import { expect } from "vitest";
import { LineMap } from "../../server/src/text/line-map.ts";
import { entryOf, filesOfProgram, run } from "../../server/src/workspace/running.ts";
import { fixture } from "./cursor.ts";

/** A world in memory. What is printed to standard error is marked with `! `. */
export function worldOf({ args = [], input = [], env = {}, files = {} } = {}) {
  const world = {
    args,
    output: "",
    files: new Map(Object.entries(files)),
    print: (text) => void (world.output += text),
    printError: (text) => void (world.output += `! ${text}`),
    readLine: () => input.shift(),
    env: (name) => new Map(Object.entries(env)).get(name),
    readFile: (path) => (world.files.has(path) ? { text: world.files.get(path) } : { problem: "no such file" }),
    writeFile: (path, text) => void world.files.set(path, text),
  };
  return world;
}

/** Runs the main file of a fixture, which must have no errors. A fault's trace is given as `LINE:COLUMN WITHIN`. */
export function runProgram(source, surroundings = {}) {
  const { workspace, path } = fixture(source);
  const file = workspace.module(path);
  const diagnostics = filesOfProgram(file).flatMap((one) => workspace.diagnostics(one.path));
  expect(diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([]);
  const world = worldOf(surroundings);
  const outcome = run(entryOf(file), { world });
  const trace = outcome.fault?.trace.map((site) => {
    const { path: where, span } = site.locate();
    const { line, character } = new LineMap(workspace.text(where)).positionAt(span.start);
    return `${line + 1}:${character + 1} ${site.within}`;
  });
  return { outcome, output: world.output, files: world.files, fault: outcome.fault?.message, trace };
}

/** The program prints the lines that it marks with `//>`, and ends in a fault only if it marks its words with `//!`. */
export function expectRun(source, surroundings = {}) {
  const { output, fault, outcome } = runProgram(source, surroundings);
  const lines = Array.from(source.matchAll(/\/\/> ?(.*)/g), ([, line]) => `${line}\n`);
  const words = /\/\/! (.*)/.exec(source)?.[1];
  expect(output).toBe(lines.join(""));
  if (words === undefined) expect(fault ?? outcome.kind).toBe("value");
  else expect(fault).toContain(words);
}

const showing = (expr, before) => runProgram(`${before}\nlet shown = ${expr}\nprint("{shown}")`);

/** The text of an expression's value, after the code `before`. */
export function printed(expr, before = "") {
  const { output, fault } = showing(expr, before);
  expect(fault).toBeUndefined();
  return output;
}

/** The message of the fault that an expression ends in. */
export function faultOf(expr, before = "") {
  return showing(expr, before).fault;
}
