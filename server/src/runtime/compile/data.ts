// Literals, and the expressions that build a value from parts.
import type * as ast from "../../syntax/ast.ts";
import { soleMember } from "../../types/members.ts";
import { fieldsOf } from "../../types/parts.ts";
import { COST } from "../budget.ts";
import { asInt } from "../integers.ts";
import { Byte, Float } from "../values.ts";
import { BUDGET, op, VOID_VALUE, type Code, type Js } from "./code.ts";
import { expression } from "./expressions.ts";

export function literal(code: Code, node: ast.Literal): Js {
  if (typeof node.value === "number")
    return code.constant(node.type === "byte" ? Byte.of(node.value) : new Float(node.value));
  return plainValue(code, node.value);
}

export function plainValue(code: Code, value: bigint | string | boolean): Js {
  const held = typeof value === "bigint" ? (asInt(value) ?? value) : value;
  return typeof held === "number" || typeof held === "boolean" ? `(${held})` : code.constant(held);
}

type Construction =
  ast.Interpolation | ast.Tuple | ast.Sequence | ast.Repeat | ast.Dictionary | ast.RecordExpr | ast.StructLiteral;

export function construction(code: Code, node: Construction): Js {
  code.charge(COST.object);
  switch (node.kind) {
    case "interpolation":
      return interpolation(code, node);
    case "tuple":
      return node.elements.length === 0
        ? VOID_VALUE
        : code.temporary(`new Sequence("tuple", ${each(code, node.elements)})`);
    case "sequence":
      return sequence(code, node, each(code, node.elements));
    case "repeat":
      return sequence(code, node, op("repeat", BUDGET, expression(code, node.value), expression(code, node.count)));
    case "dictionary": {
      const made = code.temporary("new Dictionary()");
      code.charge(COST.dictionary + node.entries.length * COST.object);
      for (const [key, value] of node.entries)
        code.briefly(() =>
          code.attempt(key, op("store", BUDGET, made, expression(code, key), expression(code, value))),
        );
      return made;
    }
    case "record":
      return record(code, node);
    case "struct":
      return struct(code, node);
  }
}

const MOST_AT_ONCE = 32;

/** The host's array of their values. A long one is filled in portions, so that it takes few temporaries. */
function each(code: Code, exprs: readonly ast.Expr[]): Js {
  const portion = (from: number): Js[] => exprs.slice(from, from + MOST_AT_ONCE).map((expr) => expression(code, expr));
  code.charge(exprs.length * COST.element);
  if (exprs.length <= MOST_AT_ONCE) return `[${portion(0)}]`;
  const items = code.temporary("[]");
  for (let from = 0; from < exprs.length; from += MOST_AT_ONCE)
    code.briefly(() => code.line(`${items}.push(${portion(from)});`));
  return items;
}

/** Each part becomes text as soon as it has been evaluated, since a later one may change it. */
function interpolation(code: Code, node: ast.Interpolation): Js {
  const text = code.temporary('""');
  const keepOnly = code.reusing();
  for (const part of node.parts) {
    const piece = typeof part === "string" ? code.constant(part) : op("interpolated", BUDGET, expression(code, part));
    code.at(node);
    code.line(`${text} = ${op("concatenate", BUDGET, text, piece)};`);
    keepOnly(VOID_VALUE);
  }
  return text;
}

function sequence(code: Code, node: ast.Expr, items: Js): Js {
  const { kind } = code.typeOf(node);
  return kind === "list" || kind === "array" ? code.attempt(node, `new Sequence("${kind}", ${items})`) : code.abandon();
}

export function fieldsValue(code: Code, struct: unknown, names: readonly string[], values: readonly Js[]): Js {
  code.charge(values.length * COST.element);
  return code.temporary(`new Fields(${code.constant(struct)}, ${code.constant(names)}, [${values}])`);
}

function record(code: Code, node: ast.RecordExpr): Js {
  const values = node.fields.map(({ value }) => expression(code, value));
  const names = node.fields.flatMap(({ name }) => name?.text ?? []);
  if (names.length === values.length) return fieldsValue(code, undefined, names, values);
  const layers = values.map((value, index) => {
    const name = node.fields[index]?.name;
    return name ? fieldsValue(code, undefined, [name.text], [value]) : value;
  });
  return code.attempt(node, op("merge", BUDGET, `[${layers}]`));
}

/** The fields are evaluated in the order written, and kept in the order declared. */
function struct(code: Code, node: ast.StructLiteral): Js {
  const values = new Map(node.fields.map(({ name, value }) => [name?.text, expression(code, value)]));
  const type = soleMember(code.typeOf(node));
  if (type?.kind !== "struct") return code.abandon();
  const names = (fieldsOf(type) ?? []).map(({ name }) => name);
  return fieldsValue(
    code,
    type.declaration,
    names,
    names.map((name) => values.get(name) ?? code.abandon()),
  );
}
