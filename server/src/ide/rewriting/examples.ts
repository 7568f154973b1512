// The edits from which a rule is learnt.
import { SourceFile } from "../../syntax/source-file.ts";
import { childrenOf } from "../../syntax/walk.ts";
import { lineNumberAt } from "../../text/line-map.ts";
import { parseTemplate } from "./template.ts";
import { isAlike, isExpression, pairedParts, partsFirst, termOf, textOf, type Term } from "./terms.ts";

export interface Example {
  readonly before: Term;
  readonly after: Term;
}

/** Gives the problem, if either is no plain expression. */
export function exampleOf(before: string, after: string): Example | string {
  const parse = (source: string): Term | string => {
    const template = parseTemplate(source);
    if ("problem" in template) return `\`${source}\` is neither a file nor an expression: ${template.problem}`;
    const [name] = template.dollarNames();
    return name ? `an example is plain code, so it cannot hold \`${name}\`` : template.root;
  };
  const [old, changed] = [parse(before), parse(after)];
  return typeof old === "string" ? old : typeof changed === "string" ? changed : { before: old, after: changed };
}

export interface NamedText {
  readonly name: string;
  readonly text: string;
}

/** One for each expression that differs between two versions of a file. */
export function examplesBetween(before: NamedText, after: NamedText): Example[] | string {
  const [olds, news] = [bodiesOf(before), bodiesOf(after)];
  if (typeof olds === "string") return olds;
  if (typeof news === "string") return news;
  const examples: Example[] = [];
  for (const [key, old] of olds) {
    const changed = news.get(key);
    for (const edit of changed ? editsBetween(old, changed) : []) {
      const example = exampleOf(textOf(edit.before), textOf(edit.after));
      if (typeof example === "string") return `${before.name} and ${after.name} differ in more than expressions`;
      examples.push(example);
    }
  }
  return examples.length > 0 ? examples : `no expression differs between ${before.name} and ${after.name}`;
}

/** The expressions of each item, under a key that the same item has in the other version. */
function bodiesOf({ name, text }: NamedText): Map<string, Term> | string {
  const bodies = new Map<string, Term>();
  const counts = new Map<string, number>();
  for (const { item, start } of new SourceFile(text).items) {
    const { node, errors } = item;
    if (errors[0]) return `${name}:${lineNumberAt(text, start + errors[0].span.start)}: ${errors[0].message}`;
    const key = "name" in node ? `${"owner" in node && node.owner?.text}.${node.name.text}` : node.kind;
    for (const root of childrenOf({ sort: "item", node }).filter(({ sort }) => sort === "expr")) {
      counts.set(key, (counts.get(key) ?? 0) + 1);
      bodies.set(`${key} ${counts.get(key)}`, termOf(root, item.text));
    }
  }
  return bodies;
}

/** Each edit is the smallest expression that holds it. A changed name or literal is taken with what it stands in. */
function editsBetween(before: Term, after: Term): Example[] {
  const ids = new Map<Term, number>();
  const table = new Map<string, number>();
  for (const term of [before, after].flatMap(partsFirst)) {
    const key = JSON.stringify([term.label, term.parts.map((part) => ids.get(part))]);
    if (!table.has(key)) table.set(key, table.size);
    ids.set(term, table.get(key) ?? 0);
  }
  const edits: Example[] = [];
  const pending: Example[] = ids.get(before) === ids.get(after) ? [] : [{ before, after }];
  for (const edit of pending) {
    const differing = isAlike(edit.before, edit.after)
      ? pairedParts(edit.before, edit.after).filter(([a, b]) => ids.get(a) !== ids.get(b))
      : [];
    const standsAlone = ([a, b]: [Term, Term]): boolean =>
      (a.parts.length > 0 && !a.name) || (isAlike(a, b) && !!a.name);
    const isOneEdit = isExpression(edit.before) && !holdsSeparateParts(edit.before) && differing.length > 1;
    if (differing.length === 0 || isOneEdit || (isExpression(edit.before) && !differing.every(standsAlone)))
      edits.push(edit);
    else for (const [a, b] of differing) pending.push({ before: a, after: b });
  }
  return edits;
}

function holdsSeparateParts({ expr }: Term): boolean {
  return /^(?:if|match|block|interpolation|sequence|tuple|record|struct|dictionary|&&|\|\|)$/.test(expr?.kind ?? "");
}
