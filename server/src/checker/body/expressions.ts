import type { Comptime, Expr } from "../../syntax/ast.ts";
import { leftOperand, linksOf } from "../../syntax/chains.ts";
import { NEVER, UNKNOWN, UNSOLVED, VOID } from "../../types/constructors.ts";
import { PURE } from "../../types/effects.ts";
import { isNever, isPoison, membersOf } from "../../types/members.ts";
import { HAS_ALIAS, type Type } from "../../types/type.ts";
import { freeVariables } from "../../types/variables.ts";
import { RESULT } from "../../types/wrappers.ts";
import { checkCall } from "../calls/call.ts";
import { hole } from "../messages/typing.ts";
import { unusedResult } from "../messages/warnings.ts";
import { checkMatch } from "../patterns/match.ts";
import { checkIndex, checkMember } from "./access.ts";
import { checkBlock, checkIf } from "./blocks.ts";
import { checkDictionary, checkRepeat, checkSequence, checkTuple } from "./collections.ts";
import { checkLogical, checkTypeTest, offerTruth } from "./conditions.ts";
import { hint, type Context, type Want } from "./context.ts";
import { checkFallback, checkJump, checkReturn, checkTry } from "./exits.ts";
import { fit } from "./fit.ts";
import { checkLambda } from "./lambdas.ts";
import { checkInterpolation, literalType } from "./literals.ts";
import { checkName } from "./names.ts";
import { checkBinary, checkUnary } from "./operators.ts";
import { checkRecord, checkStruct } from "./records.ts";
import { overruns } from "../../types/computed/limits.ts";

/** The type of an expression. It is poison if it falls short of a strict `want`, which is then reported. */
export function check(c: Context, expr: Expr, want?: Want): Type {
  if (want?.mode === "dropped" && !handsOnItsWant(expr) && !c.checkedAhead.has(expr)) return drop(c, expr);
  const type = checkAgainst(c, expr, want);
  if (type.flags & HAS_ALIAS) membersOf(type);
  if (overruns().first) c.findings.overrunAt ??= expr;
  c.findings.details?.expressions.push({ expr, type, want });
  return type;
}

/** To the expressions that give its value, so that an error has the smallest span. */
function handsOnItsWant({ kind }: Expr): boolean {
  return kind === "block" || kind === "if" || kind === "match" || kind === "group";
}

function checkAgainst(c: Context, expr: Expr, want: Want | undefined): Type {
  const ahead = c.checkedAhead.size > 0 ? c.checkedAhead.get(expr) : undefined;
  if (ahead) {
    c.checkedAhead.delete(expr);
    return want?.mode === "strict" ? fit(c, expr, ahead, want.type, want.field) : ahead;
  }

  if (expr.kind === "block") return checkBlock(c, expr, want);
  if (expr.kind === "if") return checkIf(c, expr, want);
  if (expr.kind === "match") return checkMatch(c, expr, want);
  if (expr.kind === "group") return check(c, expr.inner, want);

  const type = leftOperand(expr) ? alongChain(c, expr, want) : synthesize(c, expr, want);
  offerTruth(c, expr, type);
  const checked = want?.mode === "strict" ? fit(c, expr, type, want.type, want.field) : type;
  if (c.frame.body.results) c.outcomes.set(expr, checked);
  return checked;
}

/** For the parts of something that has already failed: they are checked, with nothing asked of them. */
export function checkLoosely(c: Context, exprs: readonly Expr[]): Type {
  for (const expr of exprs) {
    // The failed use might have been the one that told what an empty list holds.
    for (const free of freeVariables(check(c, expr, hint(UNKNOWN)))) free.excused = true;
  }
  return UNKNOWN;
}

function drop(c: Context, expr: Expr): Type {
  const type = check(c, expr);
  if (isNever(type)) return NEVER;
  const isResult =
    expr.kind === "call" && membersOf(type).every((one) => one.kind === "variant" && one.declaration === RESULT);
  if (isResult) c.report(expr, unusedResult(type));
  return VOID;
}

const STRIDE = 8;

/** Recursion follows a chain for a few links only. Beyond that, every few links are checked first, from the left. */
function alongChain(c: Context, expr: Expr, want: Want | undefined): Type {
  let length = 0;
  for (
    let link: Expr | undefined = expr;
    link && length <= 2 * STRIDE && !c.checkedAhead.has(link);
    link = leftOperand(link)
  )
    length++;
  if (length > 2 * STRIDE) {
    const links = linksOf(expr);
    for (let index = STRIDE; index < links.length - 2; index += STRIDE) {
      const next = links[index + 1];
      // A method is checked together with its call.
      const link = next?.kind === "call" && !next.piped ? next : links[index];
      if (link) c.checkedAhead.set(link, synthesize(c, link, undefined));
    }
  }
  return synthesize(c, expr, want);
}

function synthesize(c: Context, expr: Expr, want: Want | undefined): Type {
  switch (expr.kind) {
    case "name":
      return checkName(c, expr, want);
    case "literal":
      return literalType(expr, want);
    case "member":
      return checkMember(c, expr, want);
    case "call":
      return checkCall(c, expr, want);
    case "binary":
      return checkBinary(c, expr);
    case "index":
      return checkIndex(c, expr, want);
    case "unary":
      return checkUnary(c, expr, want);
    case "is":
      return checkTypeTest(c, expr);
    case "&&":
    case "||":
      return checkLogical(c, expr);
    case "or":
      return checkFallback(c, expr, want);
    case "try":
      return checkTry(c, expr);
    case "return":
      return checkReturn(c, expr);
    case "break":
    case "continue":
      return checkJump(c, expr);
    case "interpolation":
      return checkInterpolation(c, expr, want);
    case "tuple":
      return checkTuple(c, expr, want);
    case "sequence":
      return checkSequence(c, expr, want);
    case "repeat":
      return checkRepeat(c, expr, want);
    case "dictionary":
      return checkDictionary(c, expr, want);
    case "record":
      return checkRecord(c, expr, want);
    case "struct":
      return checkStruct(c, expr, want);
    case "lambda":
      return checkLambda(c, expr, want);
    case "comptime":
      return checkComptime(c, expr, want);
    case "hole":
      return c.report(expr, hole(want && want.type !== UNSOLVED && !isPoison(want.type) ? want.type : undefined));
    case "error":
      return checkLoosely(c, expr.parts);
    case "block":
    case "if":
    case "match":
    case "group":
      return check(c, expr, want);
  }
}

/** Its calls are made while checking, so they are held to `pure` and cost the function around it nothing. */
function checkComptime(c: Context, { operand }: Comptime, want: Want | undefined): Type {
  const first = c.frame.sites.length;
  const type = check(c, operand, want);
  c.contracts.push({
    owner: { kind: "comptime", name: "" },
    written: PURE,
    sites: c.frame.sites.splice(first),
    evaluated: operand,
  });
  return type;
}
