import type { Span } from "../text/span.ts";
import type { Guessed, Item, ItemNode, SyntaxProblem } from "./ast.ts";
import type { Heading } from "./items.ts";
import { parseItems } from "./parser.ts";

const HEADING = /^(?:declare )?(fn|struct|enum|type) (?:(\w+)\.)?(\w+)/m;
const KINDS: Readonly<Record<string, Heading["kind"]>> = {
  fn: "function",
  struct: "struct",
  enum: "enum",
  type: "alias",
};

/** A section that is known to be one declaration with no errors, as the prelude's are. A program uses few of them. */
export class UnreadItem implements Item {
  readonly heading: Heading;
  readonly lostNames: readonly Span[] = [];
  readonly errors: readonly SyntaxProblem[] = [];
  readonly guessed: readonly Guessed[] = [];
  readonly intact = true;
  private parsed: Item | undefined;

  constructor(readonly text: string) {
    const [, word = "", owner, name = ""] = HEADING.exec(text) ?? [];
    this.heading = { kind: KINDS[word] ?? "script", name, owner };
  }

  get node(): ItemNode {
    return this.read().node;
  }

  get comments(): readonly Span[] {
    return this.read().comments;
  }

  private read(): Item {
    this.parsed ??= parseItems(this.text)[0];
    if (!this.parsed) throw new Error("a section is never empty");
    return this.parsed;
  }
}
