import type * as ast from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { assignment } from "./assignment.ts";
import { BUDGET, DEFERRED, op, VOID_VALUE, type Code, type Js } from "./code.ts";
import { condition } from "./control.ts";
import { expression } from "./expressions.ts";
import { destructure } from "./variables.ts";

/** Gives the value that its block has if it stands last. */
export function statement(code: Code, node: ast.Statement): Js {
  code.observe("reach", node);
  return code.guarding(node, () => {
    if (node.kind === "expression") {
      const value = expression(code, node.expr);
      return node.semicolon ? VOID_VALUE : value;
    }
    if (node.kind === "let") destructure(code, node.pattern, expression(code, node.value));
    else if (node.kind === "assign") assignment(code, node);
    else if (node.kind === "while") whileLoop(code, node);
    else if (node.kind === "for") forLoop(code, node);
    else defer(code, node);
    return VOID_VALUE;
  });
}

function whileLoop(code: Code, node: ast.While): void {
  loop(code, node, ";;", (label) => code.line(`if (!${condition(code, node.condition)}) break ${label};`));
}

function forLoop(code: Code, node: ast.For): void {
  const over = ungrouped(node.over);
  const counter = code.fresh();
  if (over.kind === "binary" && (over.operator === ".." || over.operator === "..=")) {
    const [from, to] = [over.left, over.right].map((bound) => code.attempt(bound, op("int", expression(code, bound))));
    const goesOn = `${counter} ${over.operator === ".." ? "<" : "<="} ${to}`;
    const head = `let ${counter} = ${from}; ${goesOn}; ${counter} = ${op("successor", counter)}`;
    return loop(code, node, head, () => destructure(code, node.pattern, counter));
  }
  const items = code.attempt(over, op("snapshot", BUDGET, expression(code, over)));
  loop(code, node, `let ${counter} = 0; ${counter} < ${items}.length; ${counter}++`, () =>
    destructure(code, node.pattern, code.temporary(`${items}[${counter}]`)),
  );
}

/** `enter` emits what precedes each round. A jump in there belongs to the loop around this one. */
function loop(code: Code, node: ast.While | ast.For, head: Js, enter: (label: Js) => void): void {
  const { frame } = code;
  const [outer, label] = [frame.loop, code.fresh()];
  code.block(`${label}: for (${head})`, () => {
    enter(label);
    if (code.mode.isChecking) code.at(node);
    code.step();
    frame.loop = { label, pending: frame.pending };
    expression(code, node.body);
    frame.loop = outer;
  });
}

function defer(code: Code, node: ast.Defer): void {
  const action = code.closure(code.frame, [], () => expression(code, node.action));
  code.line(`(${DEFERRED} ??= [])[${code.frame.pending++}] = ${action};`);
}
