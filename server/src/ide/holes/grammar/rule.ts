// The productions of the grammar, and the expressions that they make.
import type { Value } from "../../../runtime/values.ts";
import { fitted, IN_BRACKETS, type Slot } from "../../../syntax/precedence.ts";
import type { Type } from "../../../types/type.ts";

/** Costs are improbabilities, in halves of a bit. */
export const BIT = 2;

export type Family = "variable" | "literal" | "part" | "operator" | "call" | "data" | "fallback" | "branch" | "lambda";

/** The values of a scope's variables at one moment. */
export type Point = readonly Value[];

export interface Rule {
  readonly family: Family;
  /** What a use of it in the user's code is counted as. */
  readonly name: string;
  /** Its share of its family by default. About 1 is ordinary. */
  readonly weight: number;
  /** The nonterminals on its right side. */
  readonly args: readonly Type[];
  /** Nothing stands for a fault, which is also what may be thrown. */
  run(args: readonly Value[], point: Point): Value | undefined;
  print(args: readonly Term[]): string;
  /** For one that evaluates only what it needs: which argument gives the result. `run` is handed only the first. */
  pick?(first: Value): number;
  /** For a constructor: the arguments that would give this value. */
  split?(value: Value): readonly Value[] | undefined;
  /** The position in the scope of the variable that it reads. */
  readonly variable?: number;
  /** The name of the variable or field that it reads. */
  readonly label?: string;
  /** The names of the parameters or fields that its arguments are for. */
  readonly labels?: readonly string[];
  /** A lambda's, which its one argument sees. */
  readonly params?: readonly Named[];
  /** It calls a pure function of the prelude. */
  readonly isBuiltIn?: boolean;
  readonly commutes?: boolean;
  /** Literals that would make it pointless as its last argument. */
  readonly idleWith?: readonly string[];
  /** It is of use with one term as both arguments. */
  readonly takesTwins?: boolean;
  /** It calls the hole's own function, or passes it on. */
  readonly recurs?: boolean;
}

export interface Named {
  readonly name: string;
  readonly type: Type;
}

export interface Term {
  readonly rule: Rule;
  readonly args: readonly Term[];
  readonly cost: number;
  /** A bit for each variable in it. */
  readonly uses: number;
  /** How often it mentions the hole's own function. If at all, its values are not known. */
  readonly recursions: number;
  /** At each point of its scope. */
  readonly values: readonly (Value | undefined)[];
}

export function termOf(rule: Rule, cost: number, args: readonly Term[], values: Term["values"] = []): Term {
  let [uses, recursions] = [rule.variable === undefined ? 0 : 1 << rule.variable, Number(rule.recurs === true)];
  for (const arg of args) {
    cost += arg.cost;
    uses |= arg.uses;
    recursions += arg.recursions;
  }
  return { rule, args, cost, uses, recursions, values };
}

/** Its code, with the parentheses that it needs there. */
export function codeOf(term: Term | undefined, slot: Slot = IN_BRACKETS): string {
  const code = term ? term.rule.print(term.args) : "_";
  return slot === IN_BRACKETS ? code : fitted(code, slot);
}

export const listedCode = (args: readonly Term[]): string => args.map((arg) => codeOf(arg)).join(", ");

/** A constant goes last, and variables come in the order declared. */
export function isOutOfOrder([left, right]: readonly Term[]): boolean {
  return left !== undefined && right !== undefined && right.uses > left.uses;
}

export function subtermsOf(term: Term): Term[] {
  return [term, ...term.args.flatMap(subtermsOf)];
}
