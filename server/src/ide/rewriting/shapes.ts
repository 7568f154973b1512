// What makes two nodes alike: a label that holds all but their parts, and those parts.
import type * as ast from "../../syntax/ast.ts";
import { childrenOf, type Syntax } from "../../syntax/walk.ts";

/** A name or a dotted path where the tree holds no expression: that of a parameter, a type, a struct or a variant. */
export interface Path {
  readonly sort: "path";
  readonly names: readonly ast.Name[];
}

export interface Shape {
  readonly label: string;
  readonly parts: readonly (Syntax | Path)[];
  /** The name itself, or the one after a `.`. */
  readonly name?: ast.Name | undefined;
}

/** The label of what a syntax error has damaged. It matches nothing. */
export const BROKEN = "broken";

const path = (...names: ast.Name[]): Path => ({ sort: "path", names });
const expr = (node: ast.Expr): Syntax => ({ sort: "expr", node });
const labelOf = (...details: unknown[]): string => details.join(" ");
const textsOf = (parts: readonly unknown[]): string =>
  JSON.stringify(parts.map((part) => (typeof part === "string" ? part : null)));

export function shapeOf(source: Syntax | Path, text: string): Shape {
  if (source.sort === "path") {
    const [name, owner] = [source.names.at(-1), source.names.slice(0, -1)];
    return owner.length > 0 ? member(name, path(...owner)) : { label: `name ${name?.text}`, name, parts: [] };
  }
  const parts = childrenOf(source);
  const { sort, node } = source;
  if (sort === "arm") return { label: "arm", parts };
  if (node.kind === "error" || ("broken" in node && node.broken)) return { label: BROKEN, parts };
  switch (sort) {
    case "expr":
      return shapeOfExpr(node, parts);
    case "pattern":
      return shapeOfPattern(node, parts, text);
    case "type":
      return shapeOfType(node, parts, text);
    case "statement":
      return {
        label: labelOf(node.kind, "mutable" in node && node.mutable, "operator" in node && node.operator),
        parts,
      };
    case "item":
      return { label: node.kind, parts };
  }
}

function member(name: ast.Name | undefined, owner: Syntax | Path): Shape {
  return { label: name?.text ? `.${name.text}` : BROKEN, name, parts: [owner] };
}

function shapeOfExpr(node: ast.Expr, parts: readonly Syntax[]): Shape {
  switch (node.kind) {
    case "name":
      return { label: `name ${node.text}`, name: node, parts };
    case "member":
      return member(node.name, expr(node.target));
    case "literal":
      return { label: labelOf("literal", node.type, node.value), parts };
    case "interpolation":
      return { label: labelOf(node.kind, textsOf(node.parts)), parts };
    case "call":
      return { label: node.kind, parts: [node.callee, ...node.args].map(expr) };
    case "unary":
    case "binary":
      return { label: node.operator, parts };
    case "record":
    case "struct": {
      const label = labelOf(node.kind, textsOf(node.fields.map(({ name }) => name?.text)));
      return { label, parts: node.kind === "struct" ? [path(...node.path), ...parts] : parts };
    }
    case "block": {
      const last = node.statements.at(-1);
      return { label: labelOf(node.kind, last?.kind === "expression" && last.semicolon), parts };
    }
    case "lambda":
      return shapeOfLambda(node, parts);
    default:
      return { label: node.kind, parts };
  }
}

function shapeOfLambda({ params, effects, arrow }: ast.Lambda, parts: readonly Syntax[]): Shape {
  const written = params.map(({ type, defaultValue }) => `${type ? ":" : "_"}${defaultValue ? "=" : ""}`);
  const label = labelOf("lambda", written, arrow, effects && `is ${effects.effects.toSorted().join()}`);
  return { label, parts: [...params.map(({ name }) => path(name)), ...parts] };
}

function shapeOfPattern(node: ast.Pattern, parts: readonly Syntax[], text: string): Shape {
  switch (node.kind) {
    case "name":
      return shapeOf(path(node.name), text);
    case "literal":
      return shapeOfExpr(node.literal, parts);
    case "variant":
      if (!node.payload) return shapeOf(path(...node.path), text);
      return { label: "variant pattern", parts: [path(...node.path), ...parts] };
    case "is":
      return { label: "is pattern", parts: node.name ? [path(node.name), ...parts] : parts };
    default:
      return { label: `${node.kind} pattern`, parts };
  }
}

function shapeOfType(node: ast.ResultNode, parts: readonly Syntax[], text: string): Shape {
  if (node.kind === "named") return { label: "named type", parts: [path(...node.path), ...parts] };
  // What stands between the parts of a type is all that tells it from another of its kind.
  const gaps = [...parts.map((part) => part.node), { start: node.end }].map(({ start }, index) =>
    text.slice(parts[index - 1]?.node.end ?? node.start, start),
  );
  const signs = gaps.join("·");
  const isText = node.kind === "literal" || node.kind === "template";
  const plain = isText ? signs : signs.replace(/\/\/.*|[\s(),]/g, "").replace(/^\|/, "");
  return { label: labelOf(node.kind, "type", plain), parts };
}
