import { isTypeSymbol } from "../../checker/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import { linksOf } from "../../syntax/chains.ts";
import { apparentMembers, isPoison } from "../../types/members.ts";
import { NONE } from "../../types/wrappers.ts";
import { overlaps } from "../../types/overlap.ts";
import { abandon } from "../faults.ts";
import type { FieldSite } from "../parts.ts";
import { tagOf, variantWithoutPayload, type Value } from "../values.ts";
import { call, isLength, isNamedCallee, referentOf } from "./calls.ts";
import { BUDGET, DEPTH, MACHINE, op, type Code, type Js } from "./code.ts";
import { block, fallback, ifChain, jump, logical, propagate, returning } from "./control.ts";
import { construction, literal } from "./data.ts";
import { compileLambda } from "./functions.ts";
import { binary, unary } from "./operators.ts";
import { match, typeTest } from "./patterns.ts";
import { readVariable, variableOf } from "./variables.ts";

/** Emits the code that evaluates it, and gives its value. */
export function expression(code: Code, expr: ast.Expr, isGlance = false): Js {
  return code.guarding(expr, () => {
    const [links, keepOnly] = [linksOf(expr), code.reusing()];
    let value = "";
    links.forEach((link, index) => {
      const next = links[index + 1];
      if (isQualifier(code, link) || (next?.kind === "call" && !next.piped && isNamedCallee(code, link))) return;
      value = keepOnly(evaluate(code, link, value, next ? onlyGlancesAt(code, link, next) : isGlance));
      const typed = code.details.typed(link);
      if (typed) code.observe("value", typed, value);
      if (typed && code.mode.isChecking && isRead(link) && isPoison(typed.type)) code.line(`${MACHINE}.doubt();`);
    });
    return value || code.abandon();
  });
}

/** Whether its value comes from elsewhere, so that poison in its type may stand for an error in another item. */
const isRead = ({ kind }: ast.Expr): boolean =>
  kind === "name" || kind === "member" || kind === "index" || kind === "call";

/** The `geo` of `geo.area`, and the `Shape` of `Shape.Circle`. */
function isQualifier(code: Code, link: ast.Expr): boolean {
  const referent = referentOf(code, link);
  return referent?.kind === "namespace" || (referent?.kind === "item" && isTypeSymbol(referent.symbol));
}

function onlyGlancesAt(code: Code, link: ast.Expr, next: ast.Expr): boolean {
  if (next.kind !== "index") return next.kind === "call" && isLength(code, next);
  const isInIndex = ({ start, end }: ast.Assign): boolean => start >= next.index.start && end <= next.index.end;
  const isSimple = next.index.kind === "name" || next.index.kind === "literal";
  return isSimple || !code.localOf(link)?.assignments.some(({ statement }) => isInIndex(statement));
}

/** One node. `left` is the value of its left operand, if it has one. */
function evaluate(code: Code, expr: ast.Expr, left: Js, isGlance: boolean): Js {
  switch (expr.kind) {
    case "literal":
      return literal(code, expr);
    case "name": {
      const local = code.localOf(expr);
      return local ? readVariable(code, local, isGlance) : global(code, expr);
    }
    case "member":
      return referentOf(code, expr)?.kind === "field" ? part(code, expr, left) : global(code, expr);
    case "index":
      return code.attempt(expr, op("entry", BUDGET, left, expression(code, expr.index)));
    case "call":
      return call(code, expr, left);
    case "binary":
      return binary(code, expr, left);
    case "unary":
      return unary(code, expr);
    case "is": {
      const [operand, type] = [expression(code, expr.operand), code.tests.get(expr)];
      return type ? code.attempt(expr, typeTest(code, type, operand)) : code.abandon();
    }
    case "&&":
    case "||":
      return logical(code, expr);
    case "or":
      return fallback(code, expr);
    case "try":
      return propagate(code, expr, left);
    case "return":
      return returning(code, expr);
    case "break":
    case "continue":
      return jump(code, expr);
    case "group":
      return expression(code, expr.inner);
    case "block":
      return block(code, expr);
    case "if":
      return ifChain(code, expr);
    case "match":
      return match(code, expr);
    case "lambda":
      return compileLambda(code, expr);
    case "comptime": {
      const args = [code.constant(code.source), code.constant(expr.operand), `${DEPTH} + 1`];
      return code.attempt(expr, `${MACHINE}.comptime(${args})`);
    }
    case "hole":
      return hole(code, expr);
    case "error":
      return code.abandon();
    default:
      return construction(code, expr);
  }
}

export function fieldSite(code: Code, { text }: ast.Name): Js {
  return code.constant({ name: text, index: 0 } satisfies FieldSite);
}

export const isPosition = ({ text }: ast.Name): boolean => /^\d/.test(text);

export function part(code: Code, member: ast.Member, owner: Js): Js {
  if (isPosition(member.name)) return code.attempt(member, op("position", owner, `${Number(member.name.text)}`));
  const referent = referentOf(code, member);
  const mayBeAbsent = referent?.kind !== "field" || apparentMembers(referent.type).some((one) => overlaps(one, NONE));
  return code.attempt(member, op(mayBeAbsent ? "field" : "requiredField", BUDGET, owner, fieldSite(code, member.name)));
}

function global(code: Code, expr: ast.Expr): Js {
  const referent = referentOf(code, expr);
  if (referent?.kind === "variant") {
    const tag = tagOf(referent.declaration, referent.name);
    const hasPayload = referent.declaration.definition().payloads.get(referent.name)?.length;
    return hasPayload
      ? code.linked((machine) => machine.constructorOf(tag))
      : code.constant(variantWithoutPayload(tag));
  }
  if (referent?.kind !== "item") return code.abandon();
  const symbol = code.constant(referent.symbol);
  if (referent.symbol.kind === "const") return code.attempt(expr, `${MACHINE}.constant(${symbol}, ${DEPTH} + 1)`);
  return code.temporary(`${MACHINE}.functionOf(${symbol})`);
}

function hole(code: Code, expr: ast.Expr): Js {
  const variables = code.details.body?.variablesAt(expr) ?? [];
  const values = variables.map(({ local }) => variableOf(local));
  const fill = code.linked(
    ({ options: { onHole } }) =>
      (read: () => Value[]) =>
        onHole ? onHole(expr, variables, read()) : abandon(),
  );
  return code.attempt(expr, `${fill}(() => [${values}])`);
}
