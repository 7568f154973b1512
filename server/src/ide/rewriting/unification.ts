// Matching and unifying templates with each other, where there is no program to ask about names or types.
import { BOOL, PRIMITIVES, STR, union } from "../../types/constructors.ts";
import { overlaps } from "../../types/overlap.ts";
import { isSubtype } from "../../types/subtype.ts";
import { HAS_POISON, type Type } from "../../types/type.ts";
import type { Module } from "../../workspace/module.ts";
import { resolveConstraint } from "./constraints.ts";
import type { Constraint } from "./metavariables.ts";
import { withParts } from "./printing.ts";
import { isMetavariable } from "./template.ts";
import { isAlike, isExpression, keyOf, pairedParts, subterms, type Term } from "./terms.ts";

export type Substitution = Map<string, Term>;

/** A type of the project is known only by how it is written. */
type Sort = Type | string;

export function substituted(term: Term, values: ReadonlyMap<string, Term>): Term {
  if (isMetavariable(term)) return values.get(term.label) ?? term;
  return withParts(
    term,
    term.parts.map((part) => substituted(part, values)),
  );
}

export class Unifier {
  /** By the label of a metavariable, which no two templates may share. */
  private readonly sorts = new Map<string, Sort>();

  constructor(private readonly prelude: Module) {}

  constrain(label: string, constraint: Constraint): void {
    const type = resolveConstraint(constraint, this.prelude);
    this.sorts.set(label, typeof type === "string" ? constraint.text.replace(/\s/g, "") : type);
  }

  /** Only where the pattern is sure to match. The term's own metavariables are unknown code. */
  match(pattern: Term, term: Term, values: Substitution = new Map()): Substitution | undefined {
    if (!isMetavariable(pattern)) {
      const matches = ([a, b]: [Term, Term]): unknown => this.match(a, b, values);
      return isAlike(pattern, term) && pairedParts(pattern, term).every(matches) ? values : undefined;
    }
    const [earlier, wanted] = [values.get(pattern.label), this.sorts.get(pattern.label)];
    if (earlier) return keyOf(earlier) === keyOf(term) ? values : undefined;
    const fits = !wanted || related(this.sortOf(term), wanted, isSubtype);
    return fits && isExpression(term) ? values.set(pattern.label, term) : undefined;
  }

  /** The most general way for both to match one piece of code. */
  unify(a: Term, b: Term): Substitution | undefined {
    const values: Substitution = new Map();
    const pending: [Term, Term][] = [[a, b]];
    for (const pair of pending) {
      const [left, right] = [substituted(pair[0], values), substituted(pair[1], values)];
      // Of two metavariables the one with the narrower type stays.
      const keepsLeft = !isMetavariable(left) || (isMetavariable(right) && this.isNarrower(left, right));
      const [variable, value] = keepsLeft ? [right, left] : [left, right];
      if (!isMetavariable(variable)) {
        if (!isAlike(left, right)) return undefined;
        pending.push(...pairedParts(left, right));
      } else if (variable.label !== value.label) {
        if (!this.mayStandFor(variable, value)) return undefined;
        const one = new Map([[variable.label, value]]);
        for (const [name, term] of values) values.set(name, substituted(term, one));
        values.set(variable.label, value);
      }
    }
    return values;
  }

  private isNarrower(a: Term, b: Term): boolean {
    const other = this.sortOf(b);
    return !other || related(this.sortOf(a), other, isSubtype);
  }

  private mayStandFor(variable: Term, value: Term): boolean {
    const [wanted, found] = [this.sortOf(variable), this.sortOf(value)];
    const isCircular = subterms(value).some(({ label }) => label === variable.label);
    return isExpression(value) && !isCircular && (!wanted || !found || related(found, wanted, overlaps));
  }

  /** As far as its form tells. */
  private sortOf(term: Term): Sort | undefined {
    const { expr, label, parts } = term;
    if (isMetavariable(term)) return this.sorts.get(label);
    if (expr?.kind === "literal") return PRIMITIVES[expr.type];
    if (expr?.kind === "interpolation") return STR;
    if (/^(?:[<>]=?|[=!]=|!|&&|\|\||is|in)$/.test(label)) return BOOL;
    if (/^[-+*/%]$/.test(label)) return parts.map((part) => this.sortOf(part)).find(Boolean);
    const callee = label === "call" && parts[0]?.label.startsWith("name ") ? parts[0].name : undefined;
    const overloads = this.prelude.overloads(callee?.text ?? "").filter(({ kind }) => kind === "function");
    const signatures = overloads.map((symbol) => symbol.signature().type);
    if (signatures.length === 0 || signatures.some(({ typeParams }) => typeParams.length > 0)) return undefined;
    const argument = parts[1] && this.sortOf(parts[1]);
    const fitting = signatures.filter(
      ({ params: [first] }) => !argument || !first || related(argument, first, overlaps),
    );
    return union((fitting.length > 0 ? fitting : signatures).map(({ result }) => result));
  }
}

function related(a: Sort | undefined, b: Sort, relation: (a: Type, b: Type) => boolean): boolean {
  if (a === undefined || typeof a === "string" || typeof b === "string") return a === b;
  return !((a.flags | b.flags) & HAS_POISON) && relation(a, b);
}
