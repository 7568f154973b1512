import type { Referent } from "../../checker/details.ts";
import type { ItemSymbol } from "../../checker/symbols.ts";
import type { Call, Expr } from "../../syntax/ast.ts";
import { COST } from "../budget.ts";
import { tagOf } from "../values.ts";
import { DEPTH, MACHINE, op, type Code, type Js } from "./code.ts";
import { expression } from "./expressions.ts";

/** What a name, or the last name of a dotted path, refers to. */
export function referentOf(code: Code, expr: Expr): Referent | undefined {
  if (expr.kind === "name") return code.details.referentOf(expr);
  return expr.kind === "member" ? code.details.referentOf(expr.name) : undefined;
}

/** Whether it names a function, a method or a variant, so that calling it needs no value of it. */
export function isNamedCallee(code: Code, callee: Expr): boolean {
  const referent = referentOf(code, callee);
  if (referent?.kind === "item") return referent.symbol.kind === "function";
  return referent?.kind === "variant" || referent?.kind === "interfaceMethod";
}

export function isLength(code: Code, { callee }: Call): boolean {
  const referent = referentOf(code, callee);
  return referent?.kind === "item" && referent.symbol.file.isPrelude && referent.symbol.name === "len";
}

/** `left` is what was piped in, or else the receiver or the function, if either is a value. */
export function call(code: Code, node: Call, left: Js): Js {
  const { callee, piped } = node;
  const referent = referentOf(code, callee);
  const invocation = code.invocations.get(node);
  const isMethod = callee.kind === "member" && invocation?.chosen?.target.receiver !== undefined;
  const isNamed = isNamedCallee(code, callee);
  const head = !piped ? left : isMethod ? expression(code, callee.target) : isNamed ? "" : expression(code, callee);
  const args = node.args.map((arg, index) =>
    piped && index === 0 ? left : expression(code, arg, isLength(code, node)),
  );
  code.charge(args.length * COST.element);
  if (referent?.kind === "variant") {
    code.charge(COST.object);
    return code.temporary(`new Variant(${code.constant(tagOf(referent.declaration, referent.name))}, [${args}])`);
  }

  const symbol = referent?.kind === "item" && isNamed ? referent.symbol : undefined;
  const isStatic = symbol && (!isMethod || invocation?.targets.length === 1);
  let run: Js;
  code.at(piped ? { start: callee.start, end: node.end } : node);
  if (isStatic) run = direct(code, symbol);
  else if (isMethod) run = `${MACHINE}.methodOf(${head}, ${code.constant(callee.name.text)})`;
  else if (isNamed) return code.abandon();
  else run = op("callable", head);
  return code.temporary(`${run}(${[`${DEPTH} + 1`, ...(isMethod ? [head] : []), ...args]})`);
}

function direct(code: Code, symbol: ItemSymbol): Js {
  if (!symbol.file.isPrelude) return `${code.linked((machine) => machine.link(symbol))}.call`;
  code.step();
  return code.linked((machine) => machine.functionOf(symbol));
}
