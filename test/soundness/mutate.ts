// Changes a program with no regard for its types. A mutant that still checks is one that no grammar would have written.
import { applyEdits, insert, remove, replace, type Edit } from "../../server/src/text/edits.ts";
import type { Court } from "./court.ts";
import { functionAt, inFile, kindOf, nodesOf, tidy, withSeparator, type Node } from "./nodes.ts";
import type { Random } from "./random.ts";

const MAX_TRIES = 30;

const WORD_SWAPS: readonly [RegExp, string][] = [
  [/&&/g, "||"],
  [/\|\|/g, "&&"],
  [/==/g, "!="],
  [/!=/g, "=="],
  [/readonly /g, ""],
  [/implies /g, ""],
  [/, \.\. \}/g, " }"],
  [/\?:/g, ":"],
  [/\bbreak\b/g, "continue"],
  [/\bcontinue\b/g, "break"],
  [/\blet (?!mut|_|\()/g, "let mut "],
  [/\bdefer /g, ""],
  [/\ball\(/g, "any("],
  [/\bPartial</g, "Required<"],
  [/\bRequired</g, "Partial<"],
  [/\bExclude</g, "Extract<"],
  [/\bExtract</g, "Exclude<"],
  [/\[0\]/g, "[1]"],
  [/\[[01]\]/g, "[1 - 1]"],
];

const WRAPPERS: readonly ((statement: string) => string)[] = [
  (statement) => `defer {\n${statement}\n}`,
  (statement) => `for _round in 0..2 {\n${statement}\n}`,
  (statement) => `let _ = map([0], fn(_item) -> void {\n${statement}\n})`,
  (statement) => `if len("") == 0 {\n${statement}\n}`,
];

/** A different program that checks. */
export function mutate(court: Court, program: string, random: Random): string | undefined {
  const nodes = nodesOf(court.parse(program));
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const mutant = tidy(applyEdits(program, mutation(program, nodes, random)));
    if (mutant !== program && court.admits(mutant)) return mutant;
  }
  return undefined;
}

function mutation(text: string, nodes: readonly Node[], random: Random): Edit[] {
  const some = (wanted: (node: Node) => unknown, change: (node: Node) => Edit[] | undefined) => () => {
    const node = random.pick(nodes.filter(wanted));
    return node && change(node);
  };
  const ofSort = (sort: string) => (node: Node) => node.syntax.sort === sort;
  const isStatement = (node: Node) => ofSort("statement")(node) && !isInScriptBody(node);
  const isMovable = (node: Node) => isStatement(node) && kindOf(node) !== "let";
  const isCondition = (node: Node) => ["is", "&&", "||"].includes(kindOf(node));
  const nearby = (node: Node, wanted: (other: Node) => boolean): Node =>
    random.pick(nodes.filter((other) => other.base === node.base && wanted(other)));
  const likeOf = (node: Node): Node =>
    nearby(node, (other) => other.syntax.sort === node.syntax.sort && kindOf(other) === kindOf(node));
  const swapWithNext = (node: Node): Edit[] | undefined => {
    const next = node.parent?.children[node.parent.children.indexOf(node) + 1];
    return next && [replace(node, next.text), replace(next, node.text)];
  };

  return random.choose<Edit[]>(
    [3, some(isMovable, (node) => [remove(withSeparator(text, node))])],
    [8, some(isMovable, (node) => [insert(nearby(node, isStatement).start, `${node.text}\n`)])],
    [4, some(isStatement, swapWithNext)],
    [3, some(isMovable, (node) => [replace(node, random.pick(WRAPPERS)(node.text))])],
    [2, some(ofSort("arm"), swapWithNext)],
    [1, some(ofSort("arm"), (node) => [remove(withSeparator(text, node))])],
    [4, some(ofSort("expr"), (node) => [replace(node, likeOf(node).text)])],
    [1, some(ofSort("pattern"), (node) => [replace(node, nearby(node, ofSort("pattern")).text)])],
    [2, some(isCondition, (node) => [replace(node, `(!(${node.text}))`)])],
    [2, some(isCondition, (node) => [replace(node, `(${nearby(node, isCondition).text})`)])],
    [3, some(ofSort("type"), (node) => [replace(node, random.pick(nodes.filter(ofSort("type"))).text)])],
    [2, some(ofSort("type"), (node) => [replace(node, `(${node.text} | ${random.pick(["None", "str", "any"])})`)])],
    [4, some(ofSort("type"), (node) => withoutAnnotation(text, node))],
    [2, some(functionAt, (node) => withEffects(node, random.pick(["pure", "pure", "panic", "alloc"])))],
    [4, () => withWordSwapped(text, random)],
    [0.01, () => []],
  );
}

/** The top level holds the inputs and the calls, which are best left alone. */
function isInScriptBody({ parent }: Node): boolean {
  return parent?.parent !== undefined && kindOf(parent.parent) === "script";
}

/** A `let`, a parameter or a result is left to inference. */
function withoutAnnotation(text: string, type: Node): Edit[] | undefined {
  const isAnnotation = type.parent && (functionAt(type.parent) ?? kindOf(type.parent) === "let");
  const lead = isAnnotation ? /(: | -> )$/.exec(text.slice(0, type.start)) : undefined;
  return lead ? [remove({ start: lead.index, end: type.end })] : undefined;
}

function withEffects(node: Node, effect: string): Edit[] | undefined {
  const { effects, body, arrow } = functionAt(node) ?? {};
  if (effects) return [replace(inFile(node, effects), `is ${effect}`)];
  return body && !arrow ? [insert(inFile(node, body).start, `is ${effect} `)] : undefined;
}

function withWordSwapped(text: string, random: Random): Edit[] | undefined {
  const [words, other] = random.pick(WORD_SWAPS);
  const found = random.pick([...text.matchAll(words)]);
  return found && [replace({ start: found.index, end: found.index + found[0].length }, other)];
}
