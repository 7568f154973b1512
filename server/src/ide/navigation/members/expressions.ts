// The shape of an expression, from those of its parts, and the flows that it makes.
import type { Binary, Call, Chain, Expr, Index, Lambda, Member, Name, Try } from "../../../syntax/ast.ts";
import { plainFunction, UNKNOWN } from "../../../types/constructors.ts";
import { soleMember } from "../../../types/members.ts";
import { unwrap } from "../../../types/unwrap.ts";
import { NONE } from "../../../types/wrappers.ts";
import type { Body } from "./body.ts";
import { partsIndexedBy } from "./computed.ts";
import { dictionaryOf, joined, listOf, recordOf, structOf, tupleOf } from "./literals.ts";
import {
  CLAIM,
  either,
  ELEMENT,
  fieldKey,
  KEY,
  Origin,
  partAt,
  partsAt,
  positionKey,
  shapeOfForms,
  stringOf,
} from "./shape.ts";
import type { Form, Shape } from "./shape.ts";
import { functionParts } from "./shapes.ts";
import { bindPattern, leaveFunction } from "./statements.ts";

export function valueOf(body: Body, expr: Expr): Shape | undefined {
  switch (expr.kind) {
    case "name":
      return variableValue(body, expr) ?? itemValue(body, expr, expr);
    case "member":
      return itemValue(body, expr, expr.name) ?? memberValue(body, expr);
    case "index":
      return indexValue(body, expr);
    case "call":
      return callValue(body, expr);
    case "lambda":
      return lambdaValue(body, expr);
    case "literal":
      return body.constant(expr);
    case "record":
      return recordOf(body, expr);
    case "struct":
      return structOf(body, expr);
    case "tuple":
      return tupleOf(body, expr, expr.elements);
    case "sequence":
      return listOf(body, expr, expr.elements);
    case "repeat":
      return listOf(body, expr, [expr.value]);
    case "dictionary":
      return dictionaryOf(body, expr);
    case "group":
      body.places.set(expr, body.placeOf(expr.inner));
      return body.valueOf(expr.inner);
    case "comptime":
      return body.valueOf(expr.operand);
    case "block": {
      const last = expr.statements.at(-1);
      return last?.kind === "expression" && !last.semicolon ? body.values.get(last.expr) : undefined;
    }
    case "if":
      return branchValue(body, expr, [...expr.branches.map((branch) => branch.body), expr.otherwise]);
    case "match":
      for (const { pattern } of expr.arms)
        bindPattern(body, pattern, body.valueOf(expr.subject), body.placeOf(expr.subject));
      return branchValue(
        body,
        expr,
        expr.arms.map((arm) => arm.body),
      );
    case "or":
      return fallbackValue(body, expr);
    case "try":
      return tryValue(body, expr);
    case "return":
      return void body.exits.push({ at: expr, value: body.valueOf(expr.value) });
    case "is":
      body.flows.test(body.valueOf(expr.operand), body.written.shapeOf(expr.type));
      return void body.placeOf(expr.operand).learn(body.written.shapeOf(expr.type));
    case "binary":
      return void compare(body, expr);
    case "interpolation":
      for (const part of body.printed.has(expr) ? [] : expr.parts)
        if (typeof part !== "string") body.flows.veils.spellOut(body.valueOf(part).forms());
      return undefined;
    default:
      return undefined;
  }
}

function branchValue(body: Body, expr: Expr, branches: readonly (Expr | undefined)[]): Shape | undefined {
  if (body.details.typed(expr)?.want?.mode === "dropped") return undefined;
  return joined(
    body,
    expr,
    branches.flatMap((branch) => (branch && body.values.get(branch)) ?? []),
  );
}

function variableValue(body: Body, expr: Expr & Name): Shape | undefined {
  const declared = body.declarationOf(expr);
  if (!declared) return undefined;
  const place = body.placeOfVariable(declared);
  body.places.set(expr, place);
  return place.read(body.variable(declared), body.typeOfName(expr));
}

function itemValue(body: Body, expr: Expr, name: Name): Shape | undefined {
  const { shapes, flows } = body;
  const mention = body.mentions.get(name);
  if (mention?.kind !== "declared") return undefined;
  const referent = body.details.referentOf(name);
  if (referent?.kind === "variant" && !referent.declaration.definition().payloads.get(name.text)?.length)
    return shapes.inferred(body.typeOf(expr) ?? UNKNOWN);
  for (const target of mention.targets) if (target.kind === "method") flows.link(name.text, target.name, name);
  return either(mention.targets.map((target) => shapes.declarations.valueOf(target)));
}

function memberValue(body: Body, expr: Member): Shape {
  const { name, target } = expr;
  const key = /^\d/.test(name.text) ? positionKey(Number(name.text)) : fieldKey(name.text);
  const narrowed = body.valueOf(target).forms();
  // An optional field can be assigned where it is known to be missing.
  const owner = partsAt(narrowed, key).length > 0 ? narrowed : (body.placeOf(target).declared?.forms() ?? []);
  for (const { site } of partsAt(owner, key)) body.flows.link(name.text, site, name);
  const place = body.placeOf(target).child(key);
  body.places.set(expr, place);
  return place.read(partAt(owner, key), body.typeOfName(name));
}

function indexValue(body: Body, expr: Index): Shape {
  const [owner, key] = [body.valueOf(expr.target), body.valueOf(expr.index)];
  body.flows.flow(key, partAt(owner.forms(), KEY));
  const place = body.placeOf(expr.target).child(ELEMENT);
  body.places.set(expr, place);
  return place.read(either(partsIndexedBy(body.shapes, owner, key)), body.typeOf(expr) ?? UNKNOWN);
}

function compare(body: Body, { operator, left, right }: Binary): void {
  const [first, second] = [body.valueOf(left), body.valueOf(right)];
  if (operator === "==" || operator === "!=") body.flows.equate(first, second);
  else if (operator === "in") askForKey(body, first, right);
  else body.flows.veils.spellOut([...first.forms(), ...second.forms()]);
}

function askForKey(body: Body, key: Shape, within: Expr): void {
  const { flows, shapes } = body;
  const owner = body.valueOf(within);
  flows.flow(key, partAt(owner.forms(), KEY));
  partsIndexedBy(shapes, owner, key);
  for (const form of key.forms()) {
    const name = stringOf(form);
    if (name === undefined) {
      // A key that is no literal may name any field.
      const site = new Origin();
      flows.veils.notePlain(site);
      flows.test(owner, shapes.having(flows.name, site));
    } else if (form.site) {
      const tested = shapes.having(name, form.site);
      flows.test(owner, tested);
      body.placeOf(within).learn(tested);
    }
  }
}

/** The callee is used as a function from these arguments to this result. */
function callValue(body: Body, call: Call): Shape {
  const { shapes } = body;
  const invocation = body.invocations.get(call);
  const [target] = invocation?.targets ?? [];
  const signature = invocation?.chosen?.instance ?? target?.type;
  const args = target?.receiver ? [target.receiver.expr, ...call.args] : call.args;
  const result = shapes.inferred(body.typeOf(call) ?? signature?.result ?? UNKNOWN);
  const claim = signature?.predicate?.type && shapes.inferred(signature.predicate.type);
  const parts = functionParts(
    args.map((arg) => (body.printed.has(arg) ? shapes.unknown : body.valueOf(arg))),
    result,
    claim,
  );
  body.flows.flow(body.valueOf(call.callee), shapeOfForms([{ type: plainFunction([], UNKNOWN), parts: () => parts }]));

  const subject = args[signature?.predicate?.index ?? -1];
  if (subject && claim) {
    body.flows.flow(body.valueOf(subject), claim);
    body.placeOf(subject).learn(claim);
  }
  const symbol = target?.callable.symbol;
  if (symbol?.file.isPrelude && symbol.name === "contains")
    body.flows.equate(partAt(body.valueOf(args[0]).forms(), ELEMENT), body.valueOf(args[1]));
  if (symbol?.file.isPrelude && symbol.name === "all" && args[0])
    body
      .placeOf(args[0])
      .child(ELEMENT)
      .learn(partAt(body.valueOf(args[1]).forms(), CLAIM));
  return result;
}

function lambdaValue(body: Body, node: Lambda): Shape {
  const { shapes } = body;
  const checked = soleMember(body.typeOf(node) ?? UNKNOWN);
  const type = checked?.kind === "function" ? checked : plainFunction([], body.valueOf(node.body).type);
  const [written, writtenClaim] = body.written.resultOf(node.result);
  const result = written ?? shapes.inferred(type.result);
  const claim = writtenClaim ?? (type.predicate?.type && shapes.inferred(type.predicate.type));
  leaveFunction(body, node, result, claim && { claim, index: type.predicate?.index });
  const parts = functionParts(
    node.params.map(({ name }) => body.variable(name)),
    result,
    claim,
  );
  return shapeOfForms([{ type, parts: () => parts }]);
}

const succeeds = ({ type }: Form): boolean => type.kind === "variant" && (type.name === "Some" || type.name === "Ok");

function success({ forms }: Shape): Shape {
  return partAt(forms().filter(succeeds), positionKey(0));
}

function tryValue(body: Body, expr: Try): Shape {
  const wrapped = body.valueOf(expr.target);
  body.exits.push({ at: expr, value: shapeOfForms(wrapped.forms().filter((form) => !succeeds(form))) });
  return success(wrapped);
}

function fallbackValue(body: Body, expr: Chain): Shape {
  const values = expr.operands.map((operand, index) => {
    const value = body.valueOf(operand);
    if (index === expr.operands.length - 1) return value;
    return unwrap(value.type) ? success(value) : shapeOfForms(value.forms().filter(({ type }) => type !== NONE));
  });
  return joined(body, expr, values);
}
