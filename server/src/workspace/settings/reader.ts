import type { Node } from "jsonc-parser";
import { nearestSpelling } from "../../text/spelling.ts";
import { spanOfJson, type Mistake } from "./json.ts";

export interface Property {
  readonly key: Node;
  readonly value: Node;
}

const KINDS: Readonly<Record<Node["type"], string>> = {
  object: "an object",
  array: "a list",
  property: "a key",
  string: "a string",
  number: "a number",
  boolean: "a boolean",
  null: "null",
};

/** Takes values out of a JSON tree. One of the wrong kind is noted as a mistake and reads as missing. */
export class Reader {
  readonly mistakes: Mistake[] = [];

  complain(node: Node, message: string, help?: string): void {
    this.mistakes.push({ span: spanOfJson(node), message, help });
  }

  /** `expected` completes "expected …". */
  object(node: Node | undefined, expected: string): ReadonlyMap<string, Property> {
    const properties = new Map<string, Property>();
    for (const { children: [key, value] = [] } of this.ofKind(node, "object", expected)?.children ?? []) {
      if (!key || !value) continue;
      const name = String(key.value);
      if (properties.has(name)) this.complain(key, `${quoted(name)} is set twice`);
      else properties.set(name, { key, value });
    }
    return properties;
  }

  list(node: Node | undefined, expected: string): readonly Node[] {
    return this.ofKind(node, "array", expected)?.children ?? [];
  }

  string(node: Node, expected: string): string | undefined {
    return this.ofKind(node, "string", expected) && String(node.value);
  }

  oneOf<Word extends string>(node: Node, words: readonly Word[]): Word | undefined {
    const expected = listed(words, "or");
    const text = this.string(node, expected);
    const word = words.find((candidate) => candidate === text);
    if (text !== undefined && !word)
      this.complain(node, `expected ${expected}, found ${quoted(text)}${guess(text, words)}`);
    return word;
  }

  private ofKind(node: Node | undefined, kind: Node["type"], expected: string): Node | undefined {
    if (!node || node.type === kind) return node;
    this.complain(node, `expected ${expected}, found ${KINDS[node.type]}`);
    return undefined;
  }
}

/** On one line, and cut short. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function listed(words: readonly string[], conjunction: "and" | "or"): string {
  return words
    .map(quoted)
    .join(", ")
    .replace(/, (?=[^,]*$)/, ` ${conjunction} `);
}

/** The end of a message about a word that is none of `words`, which is empty if none is near. */
export function guess(word: string, words: readonly string[]): string {
  const near = nearestSpelling(word, words) ?? words.find((candidate) => word.startsWith(candidate));
  return near === undefined ? "" : `; did you mean ${quoted(near)}?`;
}
