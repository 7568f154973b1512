import type { FieldDeclaration, ResultNode, TypeNode, TypeNodeParam } from "../../syntax/ast.ts";
import { chain, linkParts, takeLink, wasBroken, type Link } from "./chains.ts";
import { group, ifBreak, indent, line, type Doc } from "./docs.ts";
import { before } from "./gaps.ts";
import { enclosed, rigid, stacked, takeList, tuple } from "./lists.ts";
import { path, type Tokens } from "./tokens.ts";
import { takeValue } from "./values.ts";

type Kind<Name> = TypeNode & { readonly kind: Name };

export function printType(t: Tokens, node: ResultNode): Doc {
  return t.isParenthesised(node) ? enclosed(t, "(", () => printType(t, node)) : printBareType(t, node);
}

/** `: T`, if there is a type. */
export function annotation(t: Tokens, type: TypeNode | undefined): Doc {
  return type ? [t.take(":"), spacedType(t, type)] : "";
}

export function spacedType(t: Tokens, type: ResultNode): Doc {
  return t.spaced(() => printType(t, type));
}

export function printField(t: Tokens, { optional, type }: FieldDeclaration): Doc {
  return [t.take(), optional ? t.take("?") : "", annotation(t, type)];
}

/** What follows the `=` of an alias. A union that takes several lines has a bar before each member. */
export function printAliased(t: Tokens, node: TypeNode): Doc {
  t.drop("|");
  if (node.kind !== "union" || t.isParenthesised(node)) {
    return takeValue(t, () => printType(t, node), node.kind === "record" || node.kind === "mapped");
  }
  const gap = t.gap();
  const [first, links] = members(t, node.members);
  return group(indent([before(gap, line), ifBreak("| "), first, linkParts(links)]), {
    shouldBreak: wasBroken(links),
  });
}

function members(t: Tokens, [first, ...rest]: readonly TypeNode[]): [Doc, Link[]] {
  return [first ? printType(t, first) : "", rest.map((member) => takeLink(t, () => printType(t, member)))];
}

function printBareType(t: Tokens, node: ResultNode): Doc {
  switch (node.kind) {
    case "error":
    case "template":
      return t.take();
    case "keyword":
      return t.at("(") ? stacked(takeList(t, "(", [], printType)) : t.take();
    case "literal":
      return signedLiteral(t);
    case "named":
      return [path(t, node.path), node.args ? rigid(takeList(t, "<", node.args, printType)) : ""];
    case "list":
      return enclosed(t, "[", () => printType(t, node.element));
    case "array":
      return enclosed(t, "[", () => [printType(t, node.element), t.take(";"), t.spaced()]);
    case "dictionary":
      return enclosed(t, "[", () => [printType(t, node.key), annotation(t, node.value)]);
    case "tuple":
      return tuple(takeList(t, "(", node.elements, printType));
    case "record":
      return printRecord(t, node);
    case "function":
      return [t.take("fn"), stacked(takeList(t, "(", node.params, printParam)), t.spaced(), spacedType(t, node.result)];
    case "union":
    case "intersection":
      return chain(...members(t, node.members));
    case "readonly":
    case "keyof":
      return [t.take(), spacedType(t, node.operand)];
    case "typeof":
      return [t.take(), t.spaced(() => path(t, node.path))];
    case "infer":
      return [t.take(), t.spaced()];
    case "indexed":
      return printIndexed(t, node);
    case "mapped":
      return stacked(takeList(t, "{", [node], printMapping));
    case "conditional":
      return printConditional(t, node);
    case "predicate":
      return [t.take(), node.mode === "is" ? "" : t.spaced(), node.type ? [t.spaced(), spacedType(t, node.type)] : ""];
  }
}

export function signedLiteral(t: Tokens): Doc {
  return t.at("-") ? [t.take(), t.take()] : t.take();
}

function printRecord(t: Tokens, { fields, open }: Kind<"record">): Doc {
  const parts = open ? [...fields, ".." as const] : fields;
  const list = takeList(t, "{", parts, (_, part) => (part === ".." ? t.take(part) : printField(t, part)));
  return stacked(list, (part) => part !== "..");
}

function printParam(t: Tokens, { name, type }: TypeNodeParam): Doc {
  return name ? [t.take(), annotation(t, type)] : printType(t, type);
}

function printIndexed(t: Tokens, node: Kind<"indexed">): Doc {
  const keys: TypeNode[] = [];
  let target: TypeNode = node;
  for (; target.kind === "indexed" && !t.isParenthesised(target); target = target.target) keys.push(target.key);
  return [printType(t, target), keys.reverse().map((key) => enclosed(t, "[", () => printType(t, key)))];
}

function printMapping(t: Tokens, { keys, presence, value }: Kind<"mapped">): Doc {
  return [
    enclosed(t, "[", () => [t.take(), t.spaced(), spacedType(t, keys)]),
    presence === "required" ? t.take("-") : "",
    presence === "kept" ? "" : t.take("?"),
    annotation(t, value),
  ];
}

/** One test breaks before `?` and `:`. A series of them has a line for each. */
function printConditional(t: Tokens, node: Kind<"conditional">): Doc {
  const test = (one: Kind<"conditional">): Doc => [printType(t, one.subject), t.spaced(), spacedType(t, one.pattern)];
  const branch = (type: TypeNode): Link => takeLink(t, () => printType(t, type));
  if (node.whenFalse.kind !== "conditional") return chain(test(node), [branch(node.whenTrue), branch(node.whenFalse)]);

  const cases: TypeNode[] = [];
  const printCase = (one: TypeNode): Doc => {
    if (one.kind !== "conditional" || t.isParenthesised(one)) return printType(t, one);
    cases.push(one.whenFalse);
    return [test(one), t.spaced(), spacedType(t, one.whenTrue)];
  };
  const first = printCase(node);
  const links: Link[] = [];
  for (const one of cases) links.push(takeLink(t, () => printCase(one)));
  return chain(first, links);
}
