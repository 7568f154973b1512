// Branches and jumps. Each chain is one labelled block that its winner leaves, so a long one nests no deeper.
import { branchWant } from "../../checker/body/blocks.ts";
import type * as ast from "../../syntax/ast.ts";
import { BOOL } from "../../types/constructors.ts";
import { isPoison } from "../../types/members.ts";
import { unwrap } from "../../types/unwrap.ts";
import { NOTHING } from "../values.ts";
import { DEFERRED, op, VOID_VALUE, type Code, type Js } from "./code.ts";
import { fieldsValue } from "./data.ts";
import { expression } from "./expressions.ts";
import { statement } from "./statements.ts";

export function condition(code: Code, expr: ast.Expr): Js {
  const value = expression(code, expr);
  return code.typeOf(expr) === BOOL ? code.attempt(expr, op("flag", value)) : op("truthy", value);
}

/** `body` emits code that ends, on every path, in a call of `give` or in falling through with `void`. */
export function choice(code: Code, node: ast.Expr, body: (give: (value: Js) => void) => void): Js {
  const [result, label] = [code.temporary(VOID_VALUE), code.fresh()];
  code.block(`${label}:`, () => body((value) => code.line(`${result} = ${value}; break ${label};`)));
  const hasValue = node.kind === "&&" || node.kind === "||" || node.kind === "or";
  return hasValue || branchWant(code.details.typed(node)?.want)?.mode !== "dropped" ? result : VOID_VALUE;
}

export function block(code: Code, node: ast.Block): Js {
  const { statements } = node;
  if (statements.length === 0)
    return code.typeOf(node).kind === "record" ? fieldsValue(code, undefined, [], []) : VOID_VALUE;
  const { frame } = code;
  const outer = frame.pending;
  return choice(code, node, (give) => {
    const keepOnly = code.reusing();
    const value = statements.reduce((_, one) => (keepOnly(VOID_VALUE), statement(code, one)), VOID_VALUE);
    runDeferred(code, outer);
    frame.pending = outer;
    give(value);
  });
}

/** Last first, back to those that were pending before. */
function runDeferred(code: Code, until: number): void {
  const { pending } = code.frame;
  if (pending > until) code.line(`${op("unwind", DEFERRED, `${pending}`, `${until}`)};`);
}

export function ifChain(code: Code, node: ast.If): Js {
  const value = choice(code, node, (give) => {
    for (const { condition: test, body } of node.branches)
      code.briefly(() => code.block(`if (${condition(code, test)})`, () => give(expression(code, body))));
    if (node.otherwise) give(expression(code, node.otherwise));
  });
  return node.otherwise ? value : VOID_VALUE;
}

export function logical(code: Code, node: ast.Chain): Js {
  const decisive = node.kind === "||";
  return choice(code, node, (give) => {
    for (const operand of node.operands)
      code.briefly(() => code.block(`if (${condition(code, operand)} === ${decisive})`, () => give(`${decisive}`)));
    give(`${!decisive}`);
  });
}

/** The static type says whether an operand is unwrapped, or only must not be `None`. */
export function fallback(code: Code, node: ast.Chain): Js {
  return choice(code, node, (give) => {
    const keepOnly = code.reusing();
    node.operands.forEach((operand, index) => {
      const [value, type] = [keepOnly(expression(code, operand)), code.typeOf(operand)];
      if (index === node.operands.length - 1) give(value);
      else if (isPoison(type)) code.abandon();
      else if (!unwrap(type)) code.block(`if (${value} !== ${code.constant(NOTHING)})`, () => give(value));
      else code.block(`if (!${code.attempt(operand, op("isFailure", value))})`, () => give(`${value}.items[0]`));
    });
  });
}

export function propagate(code: Code, node: ast.Try, value: Js): Js {
  code.block(`if (${code.attempt(node, op("isFailure", value))})`, () => {
    runDeferred(code, 0);
    code.at(node);
    code.line(code.frame.isScript ? `throw ${op("unhandled", value)};` : `return ${value};`);
  });
  return code.temporary(`${value}.items[0]`);
}

export function returning(code: Code, node: ast.Return): Js {
  const value = node.value ? expression(code, node.value) : VOID_VALUE;
  runDeferred(code, 0);
  code.line(`return ${value};`);
  return VOID_VALUE;
}

export function jump(code: Code, { kind }: ast.Jump): Js {
  const { loop } = code.frame;
  if (!loop) return code.abandon();
  runDeferred(code, loop.pending);
  code.line(`${kind} ${loop.label};`);
  return VOID_VALUE;
}
