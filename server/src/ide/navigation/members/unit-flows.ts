import type { Details } from "../../../checker/details.ts";
import type { FunctionItem, Param } from "../../../syntax/ast.ts";
import { ungrouped } from "../../../syntax/chains.ts";
import type { Syntax } from "../../../syntax/walk.ts";
import type { WorkspaceSymbol } from "../../../workspace/symbol.ts";
import type { Unit } from "../../../workspace/unit.ts";
import { declaredItem } from "../declared.ts";
import type { Mention } from "../mentions.ts";
import { syntaxOf } from "../trees.ts";
import { Body } from "./body.ts";
import { valueOf } from "./expressions.ts";
import { CLAIM, paramKey, RESULT, type Parts } from "./shape.ts";
import type { Shapes } from "./shapes.ts";
import { followStatement, leaveFunction } from "./statements.ts";

/** Follows every flow in one unit. The checker has given each node its type, so only parts must come before their whole. */
export function followUnit(shapes: Shapes, unit: Unit, details: Details, mentions: readonly Mention[]): void {
  const written = shapes.declarations.writtenIn(unit, details);
  const body = new Body(shapes, written, details, mentions);
  const { symbol } = written;
  const { node } = unit.item();
  const signature = symbol && node.kind === "function" ? declareSignature(body, symbol, node) : undefined;
  const all = syntaxOf(unit, details);
  for (const syntax of all) declareVariables(body, syntax);
  for (const syntax of all.reverse()) {
    shapes.flows.enter({ unit, span: syntax.node });
    follow(body, syntax);
  }

  if (signature && node.kind === "function") {
    const claim = signature.get(CLAIM)?.shape;
    const index = symbol?.signature().type.predicate?.index;
    leaveFunction(body, node, signature.get(RESULT)?.shape ?? shapes.unknown, claim && { claim, index });
  } else if (symbol && node.kind === "const")
    shapes.flows.flow(body.valueOf(node.value), shapes.declarations.valueOf(declaredItem(symbol)));
  else if (node.kind === "struct") written.fields(node.fields, shapes.none);
  shapes.flows.finish();
}

function declareSignature(body: Body, symbol: WorkspaceSymbol, node: FunctionItem): Parts {
  const { shapes } = body;
  const signature = shapes.declarations.signature(symbol, node, symbol.signature().type, shapes.none);
  node.params.forEach(({ name }, index) => body.declare(name, signature.get(paramKey(index))?.shape ?? shapes.unknown));
  // Unfolding `self` holds the method's type parameters to the bounds of its type.
  signature.get(paramKey(0))?.shape.forms();
  return signature;
}

function declareVariables(body: Body, { sort, node }: Syntax): void {
  const declare = ({ name, type }: Pick<Param, "name" | "type">): void => {
    if (type) body.declare(name, body.written.shapeOf(type));
  };
  if (sort === "expr" && node.kind === "lambda") node.params.forEach(declare);
  if (sort !== "statement" || node.kind !== "let" || node.pattern.kind !== "name") return;
  const value = ungrouped(node.value);
  if (value.kind === "literal" && !node.mutable) body.declare(node.pattern.name, body.constant(value));
  declare({ name: node.pattern.name, type: node.type });
}

function follow(body: Body, { sort, node }: Syntax): void {
  if (sort === "statement") followStatement(body, node);
  else if (sort === "expr") {
    const type = body.typeOf(node);
    const value = valueOf(body, node) ?? (type && body.shapes.inferred(type));
    if (value) body.values.set(node, value);
  } else if (sort === "type" && node.kind !== "predicate") {
    // Unfolding a type relates what it is made of: its arguments and their bounds, or a key and its field.
    const forms = body.written.shapeOf(node).forms();
    if (node.kind === "record") forms[0]?.parts?.();
  }
}
