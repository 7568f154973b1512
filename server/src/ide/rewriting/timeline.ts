// What a pattern or a replacement does with the code that it has captured, in the order of evaluation.
import { inspectsParts, leaving, LEAVES, READS, READS_SHARED, UNKNOWN_CALL } from "./behaviour.ts";
import type { Behaviour, Traits } from "./behaviour.ts";
import { capturedBy, functionsNamedBy } from "./callees.ts";
import type { Code } from "./code.ts";
import { spell } from "./globals.ts";
import type { Match } from "./matching.ts";
import { freePath, isMetavariable } from "./template.ts";
import { inTextOrder, subterms, textOf, type Term } from "./terms.ts";

export interface Step {
  /** Evaluating a metavariable, looking into its value, or something that the template itself spells out. */
  readonly kind: "capture" | "look" | "own";
  /** The same on both sides of a rewrite. */
  readonly id: string;
  /** Its code, for messages. */
  readonly shown: string;
  readonly traits: Traits;
  /** What must hold for it to happen. `+c` and `-c` exclude each other. */
  readonly conditions: readonly string[];
}

/** The condition of what happens in a lambda, a loop or a `defer`. */
export const LATER = "later";

const NEGATIONS = ["!=", ">=", "<="];

/** A test is known by the metavariables in it, so that it is still the same once the rewrite has reworded it. */
function condition(test: Term, holds: boolean): string {
  const [operand] = test.parts;
  if (test.label === "!" && operand) return condition(operand, !holds);
  const names = new Set(subterms(test).flatMap((term) => (isMetavariable(term) ? [term.label] : [])));
  return `${holds === NEGATIONS.includes(test.label) ? "-" : "+"}${[...names].sort().join()}`;
}

function conditionOfArm(subject: Term, arm: Term, index: number): string {
  const [pattern] = arm.parts;
  const word = arm.parts.length === 2 && pattern ? /^\w+/.exec(textOf(pattern))?.[0] : undefined;
  if (word === "Some" || word === "Ok" || word === "true") return condition(subject, true);
  return word === "None" || word === "Err" || word === "false" ? condition(subject, false) : `arm ${index}`;
}

/** What decides whether the part at `index` of a term is evaluated. */
function conditionsOf({ label, parts }: Term, index: number): string[] {
  const [first, part] = [parts[0], parts[index]];
  if (/^(?:lambda|while|defer)\b/.test(label) || (label.startsWith("for ") && index === 2)) return [LATER];
  if (!first || !part || index === 0) return [];
  if (label === "&&" || label === "||" || label === "or") return [condition(first, label === "&&")];
  if (label === "match") return [conditionOfArm(first, part, index)];
  if (label !== "if") return [];
  return parts.flatMap((test, at) => (at % 2 === 0 && at < index ? [condition(test, at === index - 1)] : []));
}

export class Timeline {
  readonly steps: Step[] = [];

  constructor(
    root: Term,
    private readonly match: Match,
    private readonly code: Code,
    private readonly behaviour: Behaviour,
  ) {
    this.walk(root, []);
  }

  /** Gives the traits of all that it has met. */
  private walk(term: Term, conditions: readonly string[]): Traits {
    const { behaviour, match, steps } = this;
    const captured = capturedBy(term, match);
    if (captured) {
      const traits = behaviour.of(captured);
      steps.push({ kind: "capture", id: term.label, shown: textOf(captured), traits, conditions });
      return traits;
    }
    const inner = new Map(
      inTextOrder(term).map((part) => [
        part,
        this.walk(part, [...conditions, ...conditionsOf(term, term.parts.indexOf(part))]),
      ]),
    );
    const place = match.places.get(term);
    const traits = place ? behaviour.own(place) : this.ofNew(term, inner);
    for (const operand of inspectsParts(term) ? this.operandsOf(term) : []) {
      const value = capturedBy(operand, match);
      if (value && behaviour.isShared(value))
        steps.push({ kind: "look", id: operand.label, shown: textOf(value), traits: READS_SHARED, conditions });
    }
    if (traits & ~READS) steps.push({ kind: "own", ...this.nameOf(term), traits: traits & ~READS, conditions });
    return [...inner.values()].reduce((all, one) => all | one, traits);
  }

  /** A method's receiver is one too. */
  private operandsOf({ label, parts }: Term): readonly Term[] {
    return label === "call" && parts[0]?.name ? [...parts[0].parts, ...parts] : parts;
  }

  private nameOf(term: Term): { id: string; shown: string } {
    const [callee] = term.label === "call" ? term.parts : [];
    if (!callee)
      return { id: leaving(term) ? "leave" : term.label, shown: textOf(this.match.places.get(term) ?? term) };
    const captured = capturedBy(callee, this.match);
    return { id: `call ${callee.label}`, shown: captured ? textOf(captured) : (callee.name?.text ?? textOf(callee)) };
  }

  /** For a term of the replacement, which has not been checked. */
  private ofNew(term: Term, inner: ReadonlyMap<Term, Traits>): Traits {
    if (term.label.startsWith("assign")) return UNKNOWN_CALL;
    if (term.label !== "call") return leaving(term);
    const whenCalled = (part: Term, index: number): Traits => {
      const captured = capturedBy(part, this.match);
      if (captured) return this.behaviour.whenCalled(captured);
      if (part.expr?.kind === "lambda") return (inner.get(part) ?? 0) & ~LEAVES;
      return this.ofFunction(part) ?? (index === 0 ? UNKNOWN_CALL : 0);
    };
    return term.parts.reduce((all, part, index) => all | whenCalled(part, index), 0);
  }

  /** Nothing, if it is not known which function the term names. */
  private ofFunction(term: Term): Traits | undefined {
    const named = functionsNamedBy(term, this.match, this.code);
    if (named.length > 0) return named.reduce((all, symbol) => all | this.behaviour.ofItem(symbol), 0);
    const path = freePath(term);
    const [twin] = [...this.match.places].filter(([wanted]) => path && freePath(wanted)?.join() === path.join());
    return path && spell(path, this.code.unit.file) ? 0 : twin && this.behaviour.whenCalled(twin[1]);
  }
}
