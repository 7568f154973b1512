import type { ArithmeticOperator, Binary, Unary } from "../../syntax/ast.ts";
import type { Span } from "../../text/span.ts";
import { BOOL, F64, I64, STR } from "../../types/constructors.ts";
import { isPoison } from "../../types/members.ts";
import { isSubtype } from "../../types/subtype.ts";
import type { Type } from "../../types/type.ts";
import { COST } from "../budget.ts";
import type { Operation } from "../operations.ts";
import { BUDGET, op, type Code, type Js } from "./code.ts";
import { condition } from "./control.ts";
import { expression } from "./expressions.ts";

const ON_INTEGERS: Readonly<Record<ArithmeticOperator, Operation>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "remainder",
};

const isAlways = (type: Type, primitive: Type): boolean => !isPoison(type) && isSubtype(type, primitive);

export function binary(code: Code, node: Binary, left: Js): Js {
  const { operator } = node;
  const right = expression(code, node.right);
  const type = code.typeOf(node.right);
  switch (operator) {
    case "in":
      return code.attempt(node, op("has", BUDGET, right, left));
    case "..":
    case "..=":
      return code.attempt(node, op("range", BUDGET, left, right, operator === ".." ? "0" : "1"));
    case "==":
    case "!=": {
      // Comparing strings has a cost, which counts while checking.
      const isDirect = isAlways(type, I64) || isAlways(type, BOOL) || (isAlways(type, STR) && !code.mode.isChecking);
      const same = isDirect ? `(${left} === ${right})` : op("equal", BUDGET, left, right);
      return code.attempt(node, operator === "==" ? same : `!${same}`);
    }
    case "<":
    case "<=":
    case ">":
    case ">=": {
      const read = isAlways(type, I64) ? "int" : isAlways(type, F64) ? "float" : undefined;
      const [a, b] = read ? [op(read, left), op(read, right)] : [op("order", BUDGET, left, right), "0"];
      return code.attempt(node, `${a} ${operator} ${b}`);
    }
    default:
      return arithmetic(code, node, operator, type, left, right);
  }
}

/** `type` is that of the right operand. Next to a hole it is not known, and the values decide. */
export function arithmetic(code: Code, span: Span, operator: ArithmeticOperator, type: Type, a: Js, b: Js): Js {
  const onIntegers = op(ON_INTEGERS[operator], a, b);
  const onFloats = `new Float(${op("float", a)} ${operator} ${op("float", b)})`;
  if (!isAlways(type, I64)) code.charge(COST.object / 4);
  const onStrings = op("concatenate", BUDGET, a, b);
  if (isPoison(type))
    return code.attempt(
      span,
      `${a} instanceof Float ? ${onFloats} : typeof ${a} === "string" ? ${onStrings} : ${onIntegers}`,
    );
  return code.attempt(span, isSubtype(type, I64) ? onIntegers : isSubtype(type, F64) ? onFloats : onStrings);
}

export function unary(code: Code, node: Unary): Js {
  if (node.operator === "!") return code.temporary(`!${condition(code, node.operand)}`);
  const operand = expression(code, node.operand);
  const [type, onFloat] = [code.typeOf(node.operand), `new Float(-${op("float", operand)})`];
  if (isPoison(type)) return code.attempt(node, `${operand} instanceof Float ? ${onFloat} : ${op("negate", operand)}`);
  return code.attempt(node, isSubtype(type, I64) ? op("negate", operand) : onFloat);
}
