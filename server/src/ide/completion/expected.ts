// The type that an expression should have, also where the checker only tests it afterwards.
import type { Details } from "../../checker/details.ts";
import type { Call, Expr } from "../../syntax/ast.ts";
import { BOOL, literal, PRIMITIVES, union, UNKNOWN, UNSOLVED } from "../../types/constructors.ts";
import { Inference } from "../../types/inference.ts";
import { widenLiterals } from "../../types/join.ts";
import { apparentMembers, shapesIn } from "../../types/members.ts";
import { entryOf, fieldsOf } from "../../types/parts.ts";
import { substitute } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import { telling } from "./items.ts";
import type { Site } from "./trial.ts";

export function expectedOf(site: Site, expr: Expr): Type | undefined {
  const details = site.details();
  const parent = site.around[site.around.findIndex(({ node }) => node === expr) + 1];
  // A head with no body yet is wrapped in an error.
  const isWrapped = parent?.sort === "expr" && parent.node.kind === "error" && parent.node.start === expr.start;
  if (parent?.sort === "expr" && (parent.node.kind === "group" || (isWrapped && parent.node.end === expr.end)))
    return expectedOf(site, parent.node);
  const isTest =
    (parent?.sort === "statement" && parent.node.kind === "while") ||
    (parent?.sort === "arm" && parent.node.guard === expr);
  if (isTest) return BOOL;
  const own = parent?.sort === "expr" ? askedBy(parent.node, expr, details) : undefined;
  return telling(own) ?? telling(details.typed(expr)?.want?.type);
}

function askedBy(parent: Expr, expr: Expr, details: Details): Type | undefined {
  const typeOf = (one: Expr): Type => details.typed(one)?.type ?? UNKNOWN;
  switch (parent.kind) {
    case "if":
      return parent.branches.some(({ condition }) => condition === expr) ? BOOL : undefined;
    case "&&":
    case "||":
      return BOOL;
    case "unary":
      return parent.operator === "!" ? BOOL : details.typed(parent)?.want?.type;
    case "index":
      return parent.index === expr ? keysOf(typeOf(parent.target)) : undefined;
    case "call":
      return boundAt(parent, expr, details);
    case "binary": {
      const other = parent.left === expr ? parent.right : parent.left;
      if (parent.operator === "in") return parent.left === expr ? keysOf(typeOf(other)) : undefined;
      if (parent.operator !== "==" && parent.operator !== "!=") return widenLiterals(typeOf(other));
      return isTypeOf(other, details) ? union([...Object.keys(PRIMITIVES), "fn"].map(literal)) : typeOf(other);
    }
    default:
      return undefined;
  }
}

/** What can be looked up in some member of the type. */
export function keysOf(type: Type): Type | undefined {
  const keys = shapesIn(apparentMembers(type)).flatMap(
    (shape) => fieldsOf(shape)?.map(({ name }) => literal(name)) ?? entryOf(shape)?.key ?? [],
  );
  return keys.length > 0 ? union(keys) : undefined;
}

function isTypeOf(expr: Expr, details: Details): boolean {
  const symbol = details.invocations.find(({ call }) => call === expr)?.targets[0]?.callable.symbol;
  return symbol?.name === "type_of" && symbol.file.isPrelude;
}

/** For an argument whose type is a type parameter with a bound: that bound, given the other arguments. */
function boundAt(call: Call, argument: Expr, details: Details): Type | undefined {
  const [target, overload] = details.invocations.find((one) => one.call === call)?.targets ?? [];
  if (!target || overload || !call.args.includes(argument)) return undefined;
  const { params, typeParams } = target.type;
  const args = target.receiver ? [target.receiver.expr, ...call.args] : call.args;
  const param = typeParams.find((one) => one === params[args.indexOf(argument)]);
  if (!param) return undefined;
  const inference = new Inference(typeParams);
  args.forEach((arg, index) => {
    if (arg !== argument) inference.match(params[index] ?? UNKNOWN, details.typed(arg)?.type ?? UNSOLVED);
  });
  return substitute(
    param.bound(),
    inference.solution(() => UNSOLVED),
  );
}
