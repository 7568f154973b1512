// Cuts a failing program down for as long as it fails in the same way.
import { applyEdits, remove, replace, type Edit } from "../../server/src/text/edits.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import { functionAt, inFile, kindOf, nodesOf, tidy, withSeparator, type Node } from "./nodes.ts";

export function shrink(program: string, stillFails: (text: string) => boolean): string {
  let text = program;
  for (let before = ""; before !== text;) {
    before = text;
    let nodes = nodesOf(new SourceFile(text));
    for (let index = 0; index < nodes.length; index++) {
      const smaller = cutsOf(text, nodes, nodes[index])
        .map((edits) => tidy(applyEdits(text, edits)))
        .find((candidate) => weightOf(candidate) < weightOf(text) && stillFails(candidate));
      if (smaller === undefined) continue;
      text = smaller;
      nodes = nodesOf(new SourceFile(text));
      index--;
    }
  }
  return text;
}

const weightOf = (text: string): number => text.replace(/\s/g, "").length;

function cutsOf(text: string, nodes: readonly Node[], node: Node): Edit[][] {
  const { sort } = node.syntax;
  const inner = partsOf(node, 4).filter(({ syntax }) => syntax.sort === sort);
  const bodies = sort === "statement" ? partsOf(node, 3).filter((part) => kindOf(part) === "block") : [];
  const simplest = { expr: ["0", '""', "true", "false", "None"], type: ["i64", "str"], pattern: ["_"] }[sort as string];
  const replacements = [
    ...bodies.map((block) => block.text.slice(1, -1)),
    ...inner.map((part) => part.text),
    ...(simplest ?? []),
  ];
  return [
    [remove(withSeparator(text, withLabel(text, node)))],
    ...replacements.map((other) => [replace(node, other)]),
    ...cutsOfSignature(text, nodes, node),
    ...inlinedAlias(nodes, node),
  ];
}

function partsOf(node: Node, depth: number): Node[] {
  return depth === 0 ? [] : [...node.children, ...node.children.flatMap((child) => partsOf(child, depth - 1))];
}

/** With the `name:` before it, if it is a field or a parameter. */
function withLabel(text: string, { start, end, parent }: Node) {
  const label = parent && kindOf(parent) === "let" ? /: $/ : /("?\w+"?\??: | -> )$/;
  return { start: start - (label.exec(text.slice(Math.max(start - 20, 0), start))?.[0].length ?? 0), end };
}

/** Without its effects, or without one parameter and each argument for it. */
function cutsOfSignature(text: string, nodes: readonly Node[], node: Node): Edit[][] {
  const parts = functionAt(node);
  if (!parts) return [];
  const name = parts.kind === "function" ? parts.name.text : undefined;
  const calls = nodes.filter((call) => kindOf(call) === "call" && call.children[0].text === name);
  const cuts = parts.params.map((param, index) => {
    const own = inFile(node, { start: param.name.start, end: (param.defaultValue ?? param.type ?? param.name).end });
    const spans = [own, ...calls.flatMap((call) => call.children[index + 1] ?? [])];
    const apart = spans.filter((span) => !spans.some(({ start, end }) => start < span.start && span.end <= end));
    return apart.map((span) => remove(withSeparator(text, span)));
  });
  return parts.effects ? [[remove(inFile(node, parts.effects))], ...cuts] : cuts;
}

function inlinedAlias(nodes: readonly Node[], node: Node): Edit[][] {
  const { syntax } = node;
  if (syntax.sort !== "item" || syntax.node.kind !== "alias") return [];
  const { name } = syntax.node;
  const uses = nodes.filter((use) => use.syntax.sort === "type" && use.text === name.text && use.base !== node.base);
  return [[remove(node), ...uses.map((use) => replace(use, node.children.at(-1)?.text ?? ""))]];
}
