// What each key of qala.json means. schema/qala.schema.json says the same to editors.
import type { Node } from "jsonc-parser";
import type { Diagnostic } from "../../text/diagnostic.ts";
import { compileGlob } from "./globs.ts";
import { parseJson, type Mistake } from "./json.ts";
import { guess, listed, quoted, Reader } from "./reader.ts";
import { readRules } from "./rules.ts";
import { DEFAULTS, LEVELS, WARNING_CODES, type Glob, type Level, type Settings } from "./settings.ts";

export const KEYS: readonly string[] = ["exclude", "warnings", "rules"];

/** The warnings that stand in qala.json itself. */
const ABOUT_RULES: readonly string[] = ["rule_loop", "rule_overlap"];

/** With any mistake the settings are the defaults, as half of what was meant could be worse than none. */
export function parseSettings(text: string): { settings: Settings; diagnostics: Diagnostic[] } {
  const json = parseJson(text);
  if (!("root" in json)) return { settings: DEFAULTS, diagnostics: [diagnosticOf(json)] };
  const reader = new Reader();
  const settings = readSettings(reader, json.root);
  const diagnostics = reader.mistakes.map(diagnosticOf).sort((a, b) => a.span.start - b.span.start);
  return { settings: diagnostics.length > 0 ? DEFAULTS : settings, diagnostics };
}

function readSettings(reader: Reader, root: Node | undefined): Settings {
  const properties = reader.object(root, "an object of settings");
  for (const [name, { key }] of properties) {
    if (name === "$schema" || KEYS.includes(name)) continue;
    const near = guess(name, KEYS);
    reader.complain(
      key,
      `unknown setting ${quoted(name)}${near}`,
      near ? undefined : `there are ${listed(KEYS, "and")}`,
    );
  }
  const rules = readRules(reader, properties.get("rules")?.value, WARNING_CODES);
  const codes = [...WARNING_CODES, ...rules.map(({ name }) => name.text)];
  return {
    exclude: readGlobs(reader, properties.get("exclude")?.value),
    warnings: readLevels(reader, properties.get("warnings")?.value, codes),
    rules,
  };
}

function readGlobs(reader: Reader, list: Node | undefined): Glob[] {
  return reader.list(list, 'a list of globs, such as ["vendor"]').flatMap((node) => {
    const pattern = reader.string(node, "a glob in double quotes");
    const glob = pattern === undefined ? undefined : compileGlob(pattern);
    if (typeof glob === "string") reader.complain(node, glob);
    return typeof glob === "function" ? [glob] : [];
  });
}

function readLevels(reader: Reader, object: Node | undefined, codes: readonly string[]): Map<string, Level> {
  const levels = new Map<string, Level>();
  for (const [name, { key, value }] of reader.object(object, 'an object such as { "unused_var": "off" }')) {
    if (ABOUT_RULES.includes(name)) reader.complain(key, `${quoted(name)} has no level; mend the rule instead`);
    else if (!codes.includes(name)) {
      const near = guess(name, codes);
      const message = `${quoted(name)} is not a warning${near || ", and errors cannot be silenced"}`;
      reader.complain(key, message, near ? undefined : `the warnings are ${listed(codes, "and")}`);
    }
    const level = reader.oneOf(value, LEVELS);
    if (level) levels.set(name, level);
  }
  return levels;
}

function diagnosticOf(mistake: Mistake): Diagnostic {
  return { ...mistake, code: "settings", severity: "error", related: [], unnecessary: false };
}
