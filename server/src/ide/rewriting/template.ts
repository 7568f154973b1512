// A pattern or a replacement: an expression with metavariables.
import { bindItem } from "../../binder/binder.ts";
import type { Bindings, Local } from "../../binder/bindings.ts";
import type { ConstItem, Item, Name } from "../../syntax/ast.ts";
import { isItemOf } from "../../syntax/items.ts";
import { lex } from "../../syntax/lexer.ts";
import { parseItems } from "../../syntax/parser.ts";
import { mentionsIn, PatternError, withPlainNames, type Constraint, type Mention } from "./metavariables.ts";
import { localsByName } from "./scopes.ts";
import { depthOf, isExpression, subterms, termOf, type Term } from "./terms.ts";

/** Templates are walked by recursion, which code never is. */
export const MAX_DEPTH = 300;
const PREFIX = "const x = ";
const WILDCARD = "$_";
const NO_FILE = { isVariant: () => false, isItem: () => false, wantsSpots: true };

/** Its label is then its name. */
export const isMetavariable = ({ label }: Term): boolean => label.startsWith("$");
/** A variable that the template itself declares. Its label has a number in place of its name. */
export const isBound = ({ label }: Term): boolean => label.startsWith("bound ");

/** The names of `a` or `a.b.c`, if the template leaves the meaning of `a` to the code around it. */
export function freePath(term: Term): string[] | undefined {
  const [owner] = term.parts;
  const before = owner ? term.name && freePath(owner) : isMetavariable(term) || isBound(term) ? undefined : [];
  return term.name && before && [...before, term.name.text];
}

export class Template {
  readonly root: Term;
  readonly terms: readonly Term[];
  readonly bindings: Bindings;
  readonly constraints = new Map<string, Constraint>();
  private readonly locals: ReadonlyMap<Name, Local>;
  private readonly mentions: ReadonlyMap<number, Mention>;

  /** Throws a `PatternError`. */
  constructor(source: string) {
    const text = PREFIX + source.trim();
    const mentions = mentionsIn(text);
    const item = parseConstant(withPlainNames(text, mentions));
    this.mentions = new Map(mentions.map((mention) => [mention.start, mention]));
    this.bindings = bindItem(item.node, NO_FILE, item.text);
    this.locals = localsByName(this.bindings);
    this.root = termOf({ sort: "expr", node: item.node.value }, text, (name) => this.labelOf(name));
    if (depthOf(this.root) > MAX_DEPTH) throw new PatternError(`it is more than ${MAX_DEPTH} levels deep`);
    this.terms = subterms(this.root);
    for (const mention of mentions) this.admit(mention);
  }

  localOf({ name }: Term): Local | undefined {
    return name && this.locals.get(name);
  }

  /** The metavariables, and the variables that are written like one, as in `fn($x) => $x`. */
  dollarNames(): string[] {
    return [...this.mentions.values()].map(({ name }) => name);
  }

  /** As it is written, with any `$`. */
  nameOf({ name }: Local): string {
    return this.mentions.get(name.start)?.name ?? name.text;
  }

  private labelOf(name: Name): string | undefined {
    const written = this.mentions.get(name.start)?.name;
    const local = this.locals.get(name);
    if (local && this.nameOf(local) === (written ?? name.text)) return `bound ${local.id}`;
    return written === WILDCARD ? `${WILDCARD}#${name.start}` : written;
  }

  private admit({ name, start, constraint }: Mention): void {
    const term = this.terms.find((one) => one.name?.start === start && one.parts.length === 0);
    if (!term || !(isBound(term) || isExpression(term)))
      throw new PatternError(`\`${name}\` stands for an expression, so it cannot be a field or a type`);
    if (!constraint) return;
    if (isBound(term)) throw new PatternError(`\`${name}\` is declared here, so its type goes after \`: \``);
    const other = this.constraints.get(term.label)?.text ?? constraint.text;
    if (other !== constraint.text)
      throw new PatternError(`\`${name}\` has two types, \`${other}\` and \`${constraint.text}\``);
    this.constraints.set(term.label, constraint);
  }
}

function parseConstant(text: string): Item<ConstItem> {
  if (text === PREFIX) throw new PatternError("it is empty");
  const [item, rest] = parseItems(text);
  const [error] = item?.errors ?? [];
  if (item && isItemOf(item, "const") && !error && !rest) return item;
  const at = Math.max(error?.span.start ?? item?.node.end ?? 0, PREFIX.length);
  const place = text.slice(at).trim() === "" ? "at its end" : `at character ${at - PREFIX.length + 1}`;
  // The parser speaks of statements and of the `=` before the text, neither of which its writer knows about.
  const isLeftover = !error || /of the statement|or a line break/.test(error.message);
  const problem = isLeftover ? "expected the end of the expression" : error.message.replace(/ after `=`$/, "");
  throw new PatternError(`${problem} (${place})`);
}

export interface Rewrite {
  readonly pattern: Template;
  readonly replacement: Template;
}

/** What is wrong with one side of a rewrite. */
export interface Mistake {
  readonly side: "pattern" | "replacement";
  readonly problem: string;
}

export function parseTemplate(source: string, side: Mistake["side"] = "pattern"): Template | Mistake {
  try {
    return new Template(source);
  } catch (error) {
    if (error instanceof PatternError) return { side, problem: error.message };
    throw error;
  }
}

export function parseRewrite(patternSource: string, replacementSource: string): Rewrite | Mistake {
  const side = "replacement";
  const [pattern, replacement] = [parseTemplate(patternSource), parseTemplate(replacementSource, side)];
  if ("problem" in pattern) return pattern;
  if ("problem" in replacement) return replacement;
  // A match may stand in the middle of a line or of a string, where a comment would swallow the code after it.
  if (lex(replacementSource).comments.length > 0)
    return { side, problem: "it cannot hold a comment, since a match may stand in the middle of a line" };
  const known = pattern.dollarNames();
  const stray = replacement.dollarNames().find((name) => !known.includes(name) || name === WILDCARD);
  if (stray === WILDCARD) return { side, problem: "`$_` keeps nothing of what it matches; give it a name" };
  if (stray) return { side, problem: `\`${stray}\` is not in the pattern` };
  const unbound = replacement.terms.find(
    (term) => isMetavariable(term) && !pattern.terms.some(({ label }) => label === term.label),
  );
  if (unbound) return { side, problem: `the pattern declares \`${unbound.label}\`, so this must declare it too` };
  const [typed] = replacement.constraints.keys();
  if (typed) return { side, problem: `the type of \`${typed}\` belongs in the pattern` };
  return { pattern, replacement };
}

export function describeMistake({ side, problem }: Mistake): string {
  return `bad ${side}: ${problem}`;
}
