// The rules for operators, `if`, `or`, and reading a part of a value.
import type { Budget } from "../../../runtime/budget.ts";
import { equal, order } from "../../../runtime/comparison.ts";
import { add, divide, multiply, negate, remainder, subtract } from "../../../runtime/integers.ts";
import { float } from "../../../runtime/kinds.ts";
import { OPERATIONS } from "../../../runtime/operations.ts";
import { entry, field, position } from "../../../runtime/parts.ts";
import { Float, NOTHING, Sequence, Variant, type Value } from "../../../runtime/values.ts";
import type { ArithmeticOperator } from "../../../syntax/ast.ts";
import {
  AFTER_PREFIX,
  BEFORE_POSTFIX,
  HEAD,
  leftOf,
  rightOf,
  STATEMENT,
  type Infix,
} from "../../../syntax/precedence.ts";
import { BOOL, BYTE, F64, I64, list, STR, union, VOID } from "../../../types/constructors.ts";
import { holdsFunction } from "../../../types/members.ts";
import { isSubtype } from "../../../types/subtype.ts";
import type { Type } from "../../../types/type.ts";
import { unwrap } from "../../../types/unwrap.ts";
import { NONE } from "../../../types/wrappers.ts";
import { codeOf, isOutOfOrder, type Rule, type Term } from "./rule.ts";
import { partsOf, soleElementOf, soleEntryOf, successOf, type Stock } from "./stock.ts";

/** A longer range would only cost time. */
const MAX_RANGE = 300;
const MIRRORED: Partial<Record<Infix, Infix>> = { "<": ">", "<=": ">=", "==": "==", "!=": "!=" };

type Operation = (a: Value, b: Value) => Value | undefined;

function infix(operator: Infix, type: Type, weight: number, operation: Operation, more?: Partial<Rule>): Rule {
  const print = (args: readonly Term[]): string => {
    const other = more?.commutes ? operator : MIRRORED[operator];
    const isSwapped = other !== undefined && readsBetterSwapped(operator, args);
    const [shown, [left, right]] = isSwapped ? [other, args.toReversed()] : [operator, args];
    return `${codeOf(left, leftOf(shown))} ${shown} ${codeOf(right, rightOf(shown))}`;
  };
  const run: Rule["run"] = (args) => operation(args[0] ?? null, args[1] ?? null);
  return { family: "operator", name: operator, weight, args: [type, type], run, print, ...more };
}

/** A run of one operator needs no parentheses if it leans left. */
function readsBetterSwapped(operator: Infix, args: readonly Term[]): boolean {
  const [left, right] = args;
  if (!left || !right) return false;
  const [leftRuns, rightRuns] = [left.rule.name === operator, right.rule.name === operator];
  if (leftRuns !== rightRuns && left.uses !== 0 && right.uses !== 0) return rightRuns;
  return left.uses === right.uses ? left.cost > right.cost : isOutOfOrder(args);
}

function prefix(operator: "!" | "-", type: Type, weight: number, operation: (a: Value) => Value): Rule {
  const print: Rule["print"] = ([operand]) => operator + codeOf(operand, AFTER_PREFIX);
  const run: Rule["run"] = (args) => operation(args[0] ?? null);
  return { family: "operator", name: `${operator}_`, weight, args: [type], run, print };
}

function arithmeticOn(type: Type): Record<ArithmeticOperator, Operation> {
  if (type === I64) {
    const unlessByZero = (operation: Operation): Operation => {
      return (a, b) => (b === 0 ? undefined : operation(a, b));
    };
    return { "+": add, "-": subtract, "*": multiply, "/": unlessByZero(divide), "%": unlessByZero(remainder) };
  }
  return {
    "+": (a, b) => new Float(float(a) + float(b)),
    "-": (a, b) => new Float(float(a) - float(b)),
    "*": (a, b) => new Float(float(a) * float(b)),
    "/": (a, b) => new Float(float(a) / float(b)),
    "%": (a, b) => new Float(float(a) % float(b)),
  };
}

function arithmetic(type: Type): Rule[] {
  const does = arithmeticOn(type);
  const [zero, one] = type === I64 ? ["0", "1"] : ["0.0", "1.0"];
  return [
    infix("+", type, 1, does["+"], { commutes: true, idleWith: [zero] }),
    infix("*", type, 0.8, does["*"], { commutes: true, idleWith: [zero, one, "-1"], takesTwins: true }),
    infix("-", type, 0.7, does["-"], { idleWith: [zero, "-1"] }),
    infix("/", type, 0.4, does["/"], { idleWith: [zero, one, "-1"] }),
    infix("%", type, type === I64 ? 0.3 : 0.02, does["%"], { idleWith: [zero, one, "-1"] }),
    prefix("-", type, 0.08, (a) => (a instanceof Float ? new Float(-a.value) : negate(a))),
  ];
}

function tests(stock: Stock, budget: Budget): Rule[] {
  const idleWith = ["true", "false"];
  const comparisons = stock.all().flatMap(([type, nearness]) => {
    if (type === VOID || type.kind === "any" || holdsFunction(type)) return [];
    const isPlain = type.kind === "primitive" || type.kind === "enum" || type.kind === "union";
    const weight = nearness * (type === BOOL ? 0.1 : isPlain ? 1 : 0.3);
    const equalities = [
      infix("==", type, weight, (a, b) => equal(budget, a, b), { commutes: true, idleWith }),
      infix("!=", type, weight * 0.4, (a, b) => !equal(budget, a, b), { commutes: true, idleWith }),
    ];
    if (type !== I64 && type !== F64 && type !== STR && type !== BYTE) return equalities;
    const ordering = type === STR ? weight * 0.08 : weight;
    return [
      ...equalities,
      infix("<", type, ordering, (a, b) => order(budget, a, b) < 0),
      infix("<=", type, ordering * 0.7, (a, b) => order(budget, a, b) <= 0),
    ];
  });
  return [
    ...comparisons,
    infix("&&", BOOL, 0.5, (a) => a, { pick: (first) => (first ? 1 : 0), idleWith }),
    infix("||", BOOL, 0.35, (a) => a, { pick: (first) => (first ? 0 : 1), idleWith }),
    prefix("!", BOOL, 0.25, (a) => !a),
  ];
}

function ranges(budget: Budget, weight: number): Rule[] {
  return (["..", "..="] as const).map((operator, extra) =>
    infix(operator, I64, weight, (from, to) =>
      Number(to) - Number(from) > MAX_RANGE ? undefined : OPERATIONS.range(budget, from, to, extra),
    ),
  );
}

export function operatorsFor(wanted: Type, stock: Stock, budget: Budget): Rule[] {
  const takes = (type: Type): boolean => isSubtype(type, wanted);
  return [
    ...[I64, F64].filter(takes).flatMap(arithmetic),
    ...(takes(STR) ? [infix("+", STR, 0.7, (a, b) => OPERATIONS.concatenate(budget, a, b), { idleWith: ['""'] })] : []),
    ...(takes(BOOL) ? tests(stock, budget) : []),
    ...(takes(list(I64)) ? ranges(budget, 0.2 * stock.nearnessOf(I64)) : []),
    ...stock
      .all()
      .flatMap(([type, nearness]) => [
        ...reads(type, nearness, budget).flatMap(([result, rule]) => (takes(result) ? [rule] : [])),
        ...fallbacks(type, nearness, wanted),
      ]),
    ...(wanted.kind === "function" || wanted === VOID ? [] : [conditional(wanted)]),
  ];
}

/** Each with the type that it gives. */
function reads(owner: Type, weight: number, budget: Budget): (readonly [Type, Rule])[] {
  const parts = partsOf(owner).map(({ name, type }) => {
    const [site, index] = [{ name, index: 0 }, /^\d/.test(name) ? Number(name) : -1];
    const run: Rule["run"] = (args) =>
      index < 0 ? field(budget, args[0] ?? null, site) : position(args[0] ?? null, index);
    const print: Rule["print"] = ([target]) => `${codeOf(target, BEFORE_POSTFIX)}.${name}`;
    return [type, { family: "part", name: `.${name}`, label: name, weight, args: [owner], run, print }] as const;
  });
  const indexed = (key: Type, share: number): Rule => ({
    family: "part",
    name: "[]",
    weight: weight * share,
    args: [owner, key],
    run: ([target = null, index = null]) =>
      target instanceof Sequence ? target.items[Number(index)] : entry(budget, target, index),
    print: ([target, index]) => `${codeOf(target, BEFORE_POSTFIX)}[${codeOf(index)}]`,
  });
  const [element, pair] = [soleElementOf(owner), soleEntryOf(owner)];
  if (element) return [...parts, [element, indexed(I64, 0.4)]];
  return pair ? [[union([pair.value, NONE]), indexed(pair.key, 1)]] : parts;
}

function fallbacks(type: Type, weight: number, wanted: Type): Rule[] {
  const success = successOf(type);
  if (!success || !isSubtype(success, wanted) || isSubtype(type, wanted)) return [];
  const isWrapped = unwrap(type) !== undefined;
  const inside = (value: Value): Value | undefined => (isWrapped && value instanceof Variant ? value.items[0] : value);
  const pick = (first: Value): number => Number(isWrapped ? OPERATIONS.isFailure(first) : first === NOTHING);
  return [infix("or", type, weight, inside, { family: "fallback", args: [type, wanted], pick })];
}

function conditional(type: Type): Rule {
  const body = (term: Term | undefined): string => `{ ${codeOf(term, STATEMENT)} }`;
  return {
    family: "branch",
    name: "if",
    weight: 1,
    args: [BOOL, type, type],
    pick: (first) => (first ? 1 : 2),
    run: () => undefined,
    print: ([test, yes, no]) =>
      `if ${codeOf(test, HEAD)} ${body(yes)} else ${no?.rule.family === "branch" ? codeOf(no) : body(no)}`,
  };
}
