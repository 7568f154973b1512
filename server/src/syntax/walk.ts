// Going over a tree without caring for most of what is in it.
import { touches, type Span } from "../text/span.ts";
import type * as ast from "./ast.ts";

/** Kinds repeat between expressions, patterns and types, so each node is handed over with its sort. */
export type Syntax =
  | { readonly sort: "item"; readonly node: ast.ItemNode }
  | { readonly sort: "statement"; readonly node: ast.Statement }
  | { readonly sort: "expr"; readonly node: ast.Expr }
  | { readonly sort: "arm"; readonly node: ast.Arm }
  | { readonly sort: "pattern"; readonly node: ast.Pattern }
  | { readonly sort: "type"; readonly node: ast.ResultNode };

type Some<Node> = readonly (Node | string | undefined)[];

const present = <Node>(nodes: Some<Node>): Node[] => nodes.filter((node): node is Node => typeof node === "object");
const exprs = (nodes: Some<ast.Expr>): Syntax[] => present(nodes).map((node) => ({ sort: "expr", node }));
const types = (nodes: Some<ast.ResultNode>): Syntax[] => present(nodes).map((node) => ({ sort: "type", node }));
const patterns = (nodes: Some<ast.Pattern>): Syntax[] => present(nodes).map((node) => ({ sort: "pattern", node }));

/** The direct parts, in the order of the text. */
export function childrenOf({ sort, node }: Syntax): Syntax[] {
  switch (sort) {
    case "item":
      return partsOfItem(node);
    case "statement":
      return partsOfStatement(node);
    case "expr":
      return partsOfExpr(node);
    case "arm":
      return [...patterns([node.pattern]), ...exprs([node.guard, node.body])];
    case "pattern":
      return partsOfPattern(node);
    case "type":
      return types(partsOfType(node));
  }
}

/** The node and all below it, each before its parts. Chains can be long, so it does not recurse. */
export function* descendantsOf(root: Syntax): Generator<Syntax, void> {
  const pending = [root];
  for (let next; (next = pending.pop());) {
    yield next;
    for (const child of childrenOf(next).reverse()) pending.push(child);
  }
}

/** The nodes around a span, outermost first. Of two that meet at an empty span, the later counts. */
export function ancestorsAt(item: ast.ItemNode, { start, end }: Span): Syntax[] {
  const path: Syntax[] = [];
  for (let next: Syntax | undefined = { sort: "item", node: item }; next;) {
    path.push(next);
    next = childrenOf(next).findLast(({ node }) => touches(node, start) && touches(node, end));
  }
  return path;
}

function partsOfFunction({ params, result, body }: ast.FunctionParts): Syntax[] {
  const own = params.flatMap(({ type, defaultValue }) => [...types([type]), ...exprs([defaultValue])]);
  return [...own, ...types([result]), ...exprs([body])];
}

function partsOfItem(node: ast.ItemNode): Syntax[] {
  if (node.kind === "import") return [];
  if (node.kind === "script") return exprs([node.body]);
  const bounds = types(node.typeParams.map(({ bound }) => bound));
  switch (node.kind) {
    case "function":
      return bounds.concat(partsOfFunction(node));
    case "struct":
      return bounds.concat(types(node.fields.map(({ type }) => type)));
    case "enum":
      return bounds.concat(types(node.variants.flatMap(({ payload }) => payload)));
    case "interface":
      return bounds.concat(node.methods.map((method) => ({ sort: "item", node: method })));
    case "alias":
      return bounds.concat(types([node.type]));
    case "const":
      return [...types([node.type]), ...exprs([node.value])];
  }
}

function partsOfStatement(node: ast.Statement): Syntax[] {
  switch (node.kind) {
    case "let":
      return [...patterns([node.pattern]), ...types([node.type]), ...exprs([node.value])];
    case "assign":
      return exprs([node.target, node.value]);
    case "while":
      return exprs([node.condition, node.body]);
    case "for":
      return [...patterns([node.pattern]), ...exprs([node.over, node.body])];
    case "defer":
      return exprs([node.action]);
    case "expression":
      return exprs([node.expr]);
  }
}

function partsOfExpr(node: ast.Expr): Syntax[] {
  switch (node.kind) {
    case "hole":
    case "literal":
    case "name":
    case "break":
    case "continue":
      return [];
    case "error":
    case "interpolation":
      return exprs(node.parts);
    case "group":
      return exprs([node.inner]);
    case "tuple":
    case "sequence":
      return exprs(node.elements);
    case "repeat":
      return exprs([node.value, node.count]);
    case "dictionary":
      return exprs(node.entries.flat());
    case "record":
    case "struct":
      return exprs(node.fields.map(({ value }) => value));
    case "member":
    case "try":
      return exprs([node.target]);
    case "index":
      return exprs([node.target, node.index]);
    case "call":
      return exprs(node.args.toSpliced(node.piped ? 1 : 0, 0, node.callee));
    case "unary":
    case "comptime":
      return exprs([node.operand]);
    case "binary":
      return exprs([node.left, node.right]);
    case "is":
      return [...exprs([node.operand]), ...types([node.type])];
    case "&&":
    case "||":
    case "or":
      return exprs(node.operands);
    case "block":
      return node.statements.map((statement) => ({ sort: "statement", node: statement }));
    case "if":
      return exprs([...node.branches.flatMap(({ condition, body }) => [condition, body]), node.otherwise]);
    case "match":
      return exprs([node.subject]).concat(node.arms.map((arm) => ({ sort: "arm", node: arm })));
    case "lambda":
      return partsOfFunction(node);
    case "return":
      return exprs([node.value]);
  }
}

function partsOfPattern(node: ast.Pattern): Syntax[] {
  switch (node.kind) {
    case "error":
      return patterns(node.parts);
    case "variant":
      return patterns(node.payload ?? []);
    case "tuple":
      return patterns(node.elements);
    case "alternatives":
      return patterns(node.options);
    case "is":
      return types([node.type]);
    default:
      return [];
  }
}

function partsOfType(node: ast.ResultNode): Some<ast.ResultNode> {
  switch (node.kind) {
    case "named":
      return node.args ?? [];
    case "list":
    case "array":
      return [node.element];
    case "dictionary":
      return [node.key, node.value];
    case "tuple":
      return node.elements;
    case "record":
      return node.fields.map(({ type }) => type);
    case "function":
      return [...node.params.map(({ type }) => type), node.result];
    case "union":
    case "intersection":
      return node.members;
    case "readonly":
    case "keyof":
      return [node.operand];
    case "indexed":
      return [node.target, node.key];
    case "template":
      return node.parts;
    case "mapped":
      return [node.keys, node.value];
    case "conditional":
      return [node.subject, node.pattern, node.whenTrue, node.whenFalse];
    case "predicate":
      return [node.type];
    default:
      return [];
  }
}
