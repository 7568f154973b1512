// The programs in examples/, as one project.
import { readdirSync, readFileSync } from "node:fs";
import { projectOf } from "./project.ts";

const EXAMPLES = new URL("../../examples/", import.meta.url);

export const FILES = Object.fromEntries(
  readdirSync(EXAMPLES, { recursive: true })
    .filter((name) => name.endsWith(".qala"))
    .sort()
    .map((name) => [`/${name.replaceAll("\\", "/")}`, readFileSync(new URL(name, EXAMPLES), "utf8")]),
);
export const { workspace } = projectOf(FILES);
export const paths = () => Object.keys(FILES);
export const errorsIn = (path) => workspace.diagnostics(path).filter(({ severity }) => severity === "error");
