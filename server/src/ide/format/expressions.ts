import type { Expr, FieldValue } from "../../syntax/ast.ts";
import { printIf, printMatch } from "./control.ts";
import { group, type Doc } from "./docs.ts";
import { printFunction } from "./functions.ts";
import { closing, withoutFirstBlank } from "./gaps.ts";
import { enclosed, inRows, stacked, takeList, tuple } from "./lists.ts";
import { printOperators } from "./operators.ts";
import { printPostfixes } from "./postfixes.ts";
import { blockParts } from "./statements.ts";
import { path, type Tokens } from "./tokens.ts";
import { spacedType } from "./types.ts";
import { takeValue } from "./values.ts";

export function printExpr(t: Tokens, node: Expr): Doc {
  switch (node.kind) {
    case "error":
    case "hole":
    case "literal":
    case "interpolation":
    case "name":
    case "break":
    case "continue":
      return t.take();
    case "group":
      return enclosed(t, "(", () => printExpr(t, node.inner));
    case "tuple":
      return tuple(takeList(t, "(", node.elements, printExpr));
    case "sequence": {
      const list = takeList(t, "[", node.elements, printExpr);
      return node.elements.every(isNumber) ? inRows(list) : stacked(list);
    }
    case "repeat":
      return enclosed(t, "[", () => [printExpr(t, node.value), t.take(";"), spacedExpr(t, node.count)]);
    case "dictionary":
      return node.entries.length > 0 ? stacked(takeList(t, "[", node.entries, printEntry)) : emptyDictionary(t);
    case "record":
      return stacked(takeList(t, "{", node.fields, printField));
    case "struct":
      return [path(t, node.path), " ", stacked(takeList(t, "{", node.fields, printField))];
    case "member":
    case "index":
    case "try":
      return printPostfixes(t, node);
    case "call":
      return node.piped ? printOperators(t, node) : printPostfixes(t, node);
    case "unary":
      return [t.take(), printExpr(t, node.operand)];
    case "comptime":
      return [t.take(), spacedExpr(t, node.operand)];
    case "binary":
    case "&&":
    case "||":
    case "or":
      return printOperators(t, node);
    case "is":
      return [printExpr(t, node.operand), t.spaced(), spacedType(t, node.type)];
    case "block":
      return group(blockParts(t, node));
    case "if":
      return printIf(t, node);
    case "match":
      return printMatch(t, node);
    case "lambda":
      return printFunction(t, t.take("fn"), node);
    case "return":
      return [t.take(), node.value ? spacedExpr(t, node.value) : ""];
  }
}

export function spacedExpr(t: Tokens, node: Expr): Doc {
  return t.spaced(() => printExpr(t, node));
}

/** The sign, such as `=` or `=>`, with a space before it and the value after. */
export function signAndValue(t: Tokens, value: Expr, prefersOwnLine = false): Doc {
  return [t.spaced(), takeValue(t, () => printExpr(t, value), opensBracket(value), prefersOwnLine)];
}

/** Whether its natural first break is after an opening bracket, so that it reads well from the end of a line. */
export function opensBracket(node: Expr): boolean {
  if (node.kind === "lambda") return opensBracket(node.body);
  return ["block", "match", "record", "struct", "sequence", "dictionary"].includes(node.kind);
}

function isNumber(node: Expr): boolean {
  if (node.kind === "unary") return isNumber(node.operand);
  return node.kind === "literal" && node.type !== "str" && node.type !== "bool";
}

function printField(t: Tokens, { name, value }: FieldValue): Doc {
  return name ? [t.take(), t.take(":"), spacedExpr(t, value)] : [t.take(".."), printExpr(t, value)];
}

function printEntry(t: Tokens, [key, value]: readonly [Expr, Expr]): Doc {
  return [printExpr(t, key), t.take(":"), spacedExpr(t, value)];
}

function emptyDictionary(t: Tokens): Doc {
  return [t.take("["), t.take(":"), closing(withoutFirstBlank(t.gap()), ""), t.take("]")];
}
