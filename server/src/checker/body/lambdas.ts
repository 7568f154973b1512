import type { Lambda } from "../../syntax/ast.ts";
import { ANY, BOOL, functionType, UNKNOWN, UNSOLVED, VOID } from "../../types/constructors.ts";
import { apparentMembers, isPoison, soleMember } from "../../types/members.ts";
import { isSubtype } from "../../types/subtype.ts";
import type { FunctionType, Type } from "../../types/type.ts";
import { isSteady } from "../calls/callee.ts";
import { costsOf, type Callable, type Site } from "../costs.ts";
import { writtenSignature, type WrittenSignature } from "../items/signatures.ts";
import { cannotInfer } from "../messages/typing.ts";
import { enterClosure } from "./closures.ts";
import { isSolved } from "../../types/substitute.ts";
import { hint, strict, type Context, type Want } from "./context.ts";
import { checkFunctionBody, newFrame } from "./functions.ts";
import { checkPredicate, inferPredicate } from "./predicates.ts";

export function checkLambda(c: Context, node: Lambda, want: Want | undefined): Type {
  const body = c.bindings.lambdas.get(node);
  if (!body) return UNKNOWN;
  const written = writtenSignature(c.names, node);
  const shapes = want ? apparentMembers(want.type).filter((one) => one.kind === "function") : [];
  const expected = shapes.find(({ params }) => params.length === node.params.length) ?? shapes[0];
  const params = parameterTypes(c, node, written, want, expected);

  const outer = { frame: c.frame, time: c.flow.losses.length, inDeadCode: c.inDeadCode };
  const heading = node.result ?? { start: node.start, end: node.start + 2 };
  enterClosure(c, node);
  c.frame = newFrame("function", "this lambda", heading, body, resultWant(written, want, expected));
  const result = checkFunctionBody(c, node, params);
  const { sites } = c.frame;
  const changesNothing = c.flow.losses.every((loss, time) => time < outer.time || loss.place?.local.body === body);
  const mayInfer = !written.predicate && !isPoison(result) && result.kind !== "variable" && isSubtype(result, BOOL);
  const predicate = mayInfer ? inferPredicate(c, node, params) : written.predicate;
  if (written.predicate) checkPredicate(c, node, params, written.predicate);
  c.frame = outer.frame;
  c.inDeadCode = outer.inDeadCode;
  c.flow.losses.length = outer.time;

  c.callables.set(node, callableOf(c, node, written, sites, predicate !== undefined, changesNothing));
  if (node.broken) return UNKNOWN;
  return functionType({ typeParams: [], params, required: written.required, result, predicate });
}

function parameterTypes(
  c: Context,
  node: Lambda,
  written: WrittenSignature,
  want: Want | undefined,
  expected: FunctionType | undefined,
): Type[] {
  // Where the lambda will not fit anyway, that is the one thing to say about it.
  const misfit = expected
    ? expected.params.length !== node.params.length
    : want?.type === UNKNOWN || (want?.mode === "strict" && want.type !== ANY);
  return node.params.map(({ name }, index) => {
    const given = written.params[index] ?? expected?.params[index];
    if (given && (written.params[index] || isSolved(given))) return given;
    if (misfit || node.broken) return UNKNOWN;
    const { type, failure } = c.guesses.typeOf(node, index, "demanded");
    if (failure && !c.guesses.failedBefore(node, index)) {
      c.report(name, cannotInfer(`the type of \`${name.text}\``, failure, `write \`${name.text}: TYPE\``));
    }
    return type;
  });
}

function resultWant(
  written: WrittenSignature,
  want: Want | undefined,
  expected: FunctionType | undefined,
): Want | undefined {
  if (written.result) return strict(written.result);
  if (!expected) return want?.type === UNKNOWN ? hint(UNKNOWN) : undefined;
  if (expected.result === UNSOLVED) return undefined;
  const binds = want?.mode === "strict" && soleMember(want.type) === expected;
  return binds || expected.result === VOID || (expected.result === BOOL && expected.predicate)
    ? strict(expected.result)
    : hint(expected.result);
}

/** A lambda that only tests its parameter is known not to mutate, though nothing is written on it. One that is written
 * `pure` may still mutate, by calling a parameter of the function around it. */
function callableOf(
  c: Context,
  node: Lambda,
  { effects }: WrittenSignature,
  sites: readonly Site[],
  isTest: boolean,
  changesNothing: boolean,
): Callable {
  if (effects === undefined) return { costs: costsOf(sites), steady: isTest && changesNothing };
  c.contracts.push({ owner: { kind: "lambda", name: "" }, written: effects, clause: node.effects, sites });
  return {
    costs: [{ kind: "written", span: node.effects ?? node, name: "fn", effects }],
    steady: isSteady(effects, false) && changesNothing,
  };
}
