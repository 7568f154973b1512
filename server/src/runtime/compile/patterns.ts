import type { Local } from "../../binder/bindings.ts";
import type { Shape } from "../../checker/patterns/shape.ts";
import type { Arm, Match } from "../../syntax/ast.ts";
import { ANY, BYTE, STR } from "../../types/constructors.ts";
import { soleMember } from "../../types/members.ts";
import type { Type } from "../../types/type.ts";
import { Byte, Float, tagOf } from "../values.ts";
import { BUDGET, op, type Code, type Js } from "./code.ts";
import { choice, condition } from "./control.ts";
import { plainValue } from "./data.ts";
import { expression } from "./expressions.ts";
import { variableOf } from "./variables.ts";

/** The commonest tests are written out, and the rest are left to `TypeTests`. */
export function typeTest(code: Code, type: Type, value: Js): Js {
  const sole = soleMember(type);
  if (sole === STR) return `(typeof ${value} === "string")`;
  // Comparing strings has a cost, which counts while checking.
  if (sole?.kind === "literal" && typeof sole.value === "string" && code.mode.isChecking)
    return op("equal", BUDGET, plainValue(code, sole.value), value);
  if (sole?.kind === "literal") return `(${value} === ${plainValue(code, sole.value)})`;
  if (sole?.kind === "variant") return `(${value}?.tag === ${code.constant(tagOf(sole.declaration, sole.name))})`;
  if (sole?.kind === "tuple" && sole.elements.every((element) => element === ANY))
    return op("isSequence", value, '"tuple"', `${sole.elements.length}`);
  return `${code.linked(({ tests }) => tests.for(type))}(${value}, 0)`;
}

export function match(code: Code, node: Match): Js {
  const subject = expression(code, node.subject);
  return choice(code, node, (give) => {
    for (const one of node.arms) code.guarding(one, () => arm(code, one, subject, give));
    code.at(node);
    code.line(`${op("wrongKind", '"a value that some arm takes"', subject)};`);
  });
}

function arm(code: Code, node: Arm, subject: Js, give: (value: Js) => void): void {
  const shape = code.shapes.get(node);
  const label = code.fresh();
  code.block(`${label}:`, () => {
    if (!shape) return void code.abandon();
    for (const local of new Set(localsIn(code, shape))) code.line(`let ${variableOf(local)};`);
    test(code, shape, subject, label);
    if (node.guard) code.line(`if (!${condition(code, node.guard)}) break ${label};`);
    code.observe("reach", node);
    give(expression(code, node.body));
  });
}

function localsIn(code: Code, shape: Shape): Local[] {
  if (shape.kind === "compound") return shape.parts.flatMap((part) => localsIn(code, part.shape));
  if (shape.kind === "alternatives") return shape.options.flatMap((option) => localsIn(code, option));
  const local = "binds" in shape && shape.binds ? code.localOf(shape.binds) : undefined;
  return local ? [local] : [];
}

/** Binds the pattern's variables, or leaves the block `failed`. */
function test(code: Code, shape: Shape, value: Js, failed: Js): void {
  const require = (holds: Js): void => code.line(`if (!${holds}) break ${failed};`);
  switch (shape.kind) {
    case "broken":
      return void code.abandon();
    case "value": {
      const expected = shape.type === BYTE ? Byte.of(shape.value) : new Float(shape.value);
      return require(op("equal", BUDGET, code.constant(expected), value));
    }
    case "compound":
      require(typeTest(code, shape.type, value));
      return shape.parts.forEach((part, at) => test(code, part.shape, code.temporary(`${value}.items[${at}]`), failed));
    case "alternatives": {
      const matched = code.fresh();
      return code.block(`${matched}:`, () => {
        for (const option of shape.options) {
          const label = code.fresh();
          code.block(`${label}:`, () => (test(code, option, value, label), code.line(`break ${matched};`)));
        }
        code.line(`break ${failed};`);
      });
    }
    default:
      if (shape.kind === "type") require(typeTest(code, shape.type, value));
      for (const local of localsIn(code, shape)) code.line(`${variableOf(local)} = ${value};`);
  }
}
