import type { Random } from "../random.ts";
import type { Draft } from "./draft.ts";
import type { Ty } from "./types.ts";

export interface Variable {
  readonly name: string;
  readonly type: Ty;
  readonly mutable: boolean;
  /** How many lambdas are around its declaration. */
  readonly level: number;
  /** A lambda assigns it. */
  shared: boolean;
}

/** A variable and a path below it, whose steps are written as `.a`, `.0` or `[0]`. */
export interface Place {
  readonly variable: Variable;
  readonly steps: readonly string[];
  readonly text: string;
}

/** What the generator takes a place to be narrowed to. It lets it reach the parts of one member of a union. */
export interface Belief {
  readonly place: Place;
  readonly type: Ty;
  lost?: boolean;
}

export interface Condition {
  readonly text: string;
  readonly whenTrue: readonly Belief[];
  readonly whenFalse: readonly Belief[];
}

/** What the code being written can see and do. */
export class Scope {
  readonly random: Random;
  variables: readonly Variable[] = [];
  beliefs: readonly Belief[] = [];
  /** The place that the code around is about. Tests, writes and reads lean towards it. */
  focus: Place | undefined;
  /** Expressions of the type `fn() -> void`, most of which read or write the focus. */
  thunks: readonly string[] = [];
  savedTests: readonly Condition[] = [];
  /** What a `return` takes, where one is allowed. */
  result: Ty | undefined;
  inLoop = false;
  /** It prints nothing, so that its function can have fewer effects than all. */
  quiet = false;
  /** Whether it may call a function that it finds in a place. */
  callsValues = true;
  level = 0;
  /** How much further statements may nest. */
  room = 0;

  constructor(readonly draft: Draft) {
    this.random = draft.random;
  }

  /** An inner scope. */
  with(changes: Partial<Scope> = {}): Scope {
    return Object.assign(new Scope(this.draft), this, changes);
  }

  believing(beliefs: readonly Belief[]): Scope {
    return this.with({ beliefs: [...this.beliefs, ...beliefs] });
  }

  /** For code that runs later: a lambda with that result, or else a `defer`. */
  later(result?: Ty): Scope {
    const beliefs = this.beliefs.filter(({ place }) => !place.variable.mutable && !place.text.includes("["));
    return this.with({ result, beliefs, inLoop: false, level: this.level + Number(result !== undefined) });
  }

  declare(name: string, type: Ty, mutable = false): Place {
    const variable = { name, type, mutable, level: this.level, shared: false };
    this.variables = [...this.variables, variable];
    return placeOf(variable, []);
  }

  /** Whether to write something that a sound checker may well refuse. */
  gambles(): boolean {
    return this.random.chance(0.04);
  }

  /** `place` is assigned; or, without one, something shared may have changed. */
  lose(place?: Place): void {
    if (place && place.variable.level < this.level) place.variable.shared = true;
    if (this.gambles()) return;
    for (const belief of this.beliefs) {
      const { text, variable } = belief.place;
      if (place ? variable === place.variable && text.startsWith(place.text) : variable.shared || text.includes("["))
        belief.lost = true;
    }
  }
}

export function placeOf(variable: Variable, steps: readonly string[]): Place {
  return { variable, steps, text: variable.name + steps.join("") };
}
