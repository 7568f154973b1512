import type { Lambda, Sequence } from "../../syntax/ast.ts";
import { NEVER, UNKNOWN, UNSOLVED, variable } from "../../types/constructors.ts";
import { settle } from "../../types/substitute.ts";
import { HAS_POISON, type ParamType, type Type, type Variable } from "../../types/type.ts";
import { freeVariables, troubledVariables } from "../../types/variables.ts";

const MAX_PASSES = 8;

export interface Guess {
  readonly type: Type;
  /** Set on one guess for each thing that could not be worked out. */
  readonly failure?: "ambiguous" | "infinite" | "unused" | undefined;
}

/**
 * Types that only later uses reveal: of `[]`, of a lambda's parameter, of a call's free type argument, and whether an
 * array literal is a list. A first pass over the body finds them with inference variables and is then thrown away; the
 * next takes them as if they were written. So soundness rests on ordinary checking alone.
 */
export class Guesses {
  private readonly decided = new Map<object, Guess[]>();
  private readonly open = new Map<object, Variable[]>();
  /** Variables that a `let` holds, which may not quietly become `never`. */
  private readonly needed = new Set<Variable>();
  /** An array became a list during this pass. */
  revised = false;
  readonly lists = new Map<Sequence, Type>();
  readonly generalised = new Map<Lambda, readonly ParamType[]>();
  /** How many generalisable lambdas enclose the code being checked. */
  level = 0;
  /** Set while a part is checked under a supposition. */
  supposing = false;
  private passes = 0;

  /** Nothing new is guessed in a supposition, nor after so many passes that the guesses are not settling. */
  get frozen(): boolean {
    return this.supposing || this.passes >= MAX_PASSES;
  }

  /** Whether this pass is the one that counts. */
  get isFinal(): boolean {
    return this.open.size === 0 && !this.revised;
  }

  typeOf(node: object, slot: number, role: Variable["role"]): Guess {
    const known = this.decided.get(node)?.[slot];
    if (known) return known;
    const variables = this.open.get(node) ?? [];
    if (this.frozen) return variables[slot] ? { type: variables[slot] } : { type: UNSOLVED, failure: "unused" };
    this.open.set(node, variables);
    return { type: (variables[slot] = variable(role, this.level)) };
  }

  /** Whether an earlier guess about the same node failed too, which is then the one to report. */
  failedBefore(node: object, slot: number): boolean {
    return this.decided.get(node)?.some((guess, index) => index < slot && guess.failure) ?? false;
  }

  require(type: Type): void {
    for (const free of freeVariables(type)) this.needed.add(free);
  }

  makeList(literal: Sequence, type: Type): void {
    this.lists.set(literal, type);
    this.revised = true;
  }

  /** Returns the way to free again the variables that are free now. */
  checkpoint(): () => void {
    const free = [...this.open.values()].flat().filter(({ binding }) => !binding);
    return () => {
      for (const one of free) one.binding = undefined;
    };
  }

  /** Ends a pass. What was learnt while an array was still to become a list is not trusted. */
  decide(): void {
    const blamed = new Set<Variable>();
    for (const [node, variables] of this.revised ? [] : this.open) {
      const guesses = this.decided.get(node) ?? [];
      variables.forEach((one, slot) => (guesses[slot] = this.conclude(one, blamed)));
      this.decided.set(node, guesses);
    }
    this.restart();
  }

  /** Ends a pass, keeping only which arrays are lists. */
  restart(): void {
    for (const [literal, type] of this.lists)
      this.lists.set(
        literal,
        settle(type, () => UNSOLVED),
      );
    this.passes++;
    this.open.clear();
    this.revised = false;
  }

  /** Makes a failure of each guess that is silently poison, and tells whether there was one. */
  blamePoison(): boolean {
    let found = false;
    for (const guesses of this.decided.values()) {
      guesses.forEach(({ type, failure }, slot) => {
        if (failure || !(type.flags & HAS_POISON)) return;
        guesses[slot] = { type, failure: "ambiguous" };
        found = true;
      });
    }
    return found;
  }

  private conclude(guessed: Variable, blamed: Set<Variable>): Guess {
    let failure: Guess["failure"];
    const blame = (culprit: Variable): Type => {
      if (!blamed.has(culprit) && !culprit.excused) failure = culprit.trouble ?? "unused";
      blamed.add(culprit);
      return UNKNOWN;
    };
    troubledVariables(guessed).forEach(blame);
    const type = settle(guessed, (free) =>
      free.role === "supplied" && !this.needed.has(free) && !this.needed.has(guessed) && !free.excused
        ? NEVER
        : blame(free),
    );
    return { type, failure };
  }
}
