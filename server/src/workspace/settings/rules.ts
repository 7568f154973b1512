// The `rules` of qala.json. Their patterns are read and matched by a layer above, which is handed in.
import type { Node } from "jsonc-parser";
import type { Diagnostic } from "../../text/diagnostic.ts";
import type { Edit } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import type { Module } from "../module.ts";
import type { Unit } from "../unit.ts";
import type { Workspace } from "../workspace.ts";
import { spanOfJson } from "./json.ts";
import { guess, listed, quoted, type Reader } from "./reader.ts";

/** A string of qala.json. */
export interface Written {
  readonly text: string;
  readonly span: Span;
}

export interface RuleSetting {
  readonly name: Written;
  readonly match: Written;
  readonly replace: Written | undefined;
  readonly message: Written | undefined;
}

/** Its span counts from the start of its unit. */
export type RuleMatch = Pick<Diagnostic, "code" | "span" | "message">;

export interface RuleSet {
  /** Remembered until the unit changes, or something that it uses. */
  matchesIn(unit: Unit): readonly RuleMatch[];
  /** What is wrong with the rules themselves, which stand in the file at `path`. */
  diagnostics(path: string, prelude: Module): readonly Diagnostic[];
  /** The edits that rewrite a match, or none if that is not safe for its file and the `project`'s that import it. */
  fix(
    workspace: Workspace,
    unit: Unit,
    match: Omit<RuleMatch, "message">,
    project: readonly string[],
  ): Generator<void, readonly Edit[]>;
}

export type RuleLoader = (rules: readonly RuleSetting[]) => RuleSet;

export const RULE_KEYS: readonly string[] = ["name", "match", "replace", "message"];

/** `taken` are the codes that no rule may have as its name. */
export function readRules(reader: Reader, list: Node | undefined, taken: readonly string[]): RuleSetting[] {
  const names = new Set<string>();
  return reader.list(list, "a list of rules").flatMap((node) => {
    const properties = reader.object(node, 'a rule such as { "name": …, "match": … }');
    const unknown = [...properties].filter(([key]) => !RULE_KEYS.includes(key));
    for (const [key, property] of unknown) {
      const near = guess(key, RULE_KEYS);
      const help = near ? undefined : `a rule has ${listed(RULE_KEYS, "and")}`;
      reader.complain(property.key, `unknown key ${quoted(key)} in a rule${near}`, help);
    }
    const lacking = ["name", "match"].filter((key) => !properties.has(key));
    if (node.type === "object" && lacking.length > 0 && unknown.length === 0)
      reader.complain(node, `this rule needs ${listed(lacking, "and")}`);
    const [name, match, replace, message] = RULE_KEYS.map((key) => {
      const value = properties.get(key)?.value;
      const text = value && reader.string(value, "a string");
      return value && text !== undefined ? { text, span: spanOfJson(value) } : undefined;
    });
    if (!name) return [];
    const problem = problemOfName(name.text, names, taken);
    if (problem) reader.mistakes.push({ span: name.span, message: problem });
    names.add(name.text);
    return [{ name, match: match ?? name, replace, message }];
  });
}

function problemOfName(name: string, earlier: ReadonlySet<string>, taken: readonly string[]): string | undefined {
  if (!/^[A-Za-z_][\w-]*$/.test(name)) return 'a rule is named by one word, such as "no_debug_print"';
  if (taken.includes(name)) return `${quoted(name)} is already the code of a warning`;
  return earlier.has(name) ? `there is already a rule named ${quoted(name)}` : undefined;
}
