// The examples that reach a hole: what they bring to it, and whether they hold with a term in its place.
import type { Variable } from "../../../checker/details.ts";
import { WHILE_CHECKING } from "../../../runtime/budget.ts";
import { abandon, Fault } from "../../../runtime/faults.ts";
import { field, position } from "../../../runtime/parts.ts";
import type { Source } from "../../../runtime/source.ts";
import { Fields, Sequence, type Value } from "../../../runtime/values.ts";
import type { Expr } from "../../../syntax/ast.ts";
import { ungrouped } from "../../../syntax/chains.ts";
import { examplesOf } from "../../../syntax/examples.ts";
import type { Diagnostic } from "../../../text/diagnostic.ts";
import { touches } from "../../../text/span.ts";
import { sourceOf } from "../../../workspace/evaluation.ts";
import { locate, type Unit } from "../../../workspace/unit.ts";
import { unitsAround } from "../grammar/habits.ts";
import type { Point, Term } from "../grammar/rule.ts";
import type { Hole } from "../hole.ts";
import type { Evaluator } from "./evaluator.ts";

/** The examples that a term passes are the bits of one number. Any others are still judged. */
const MAX_FIRST_POINTS = 24;
const MAX_LATER_POINTS = 10;
const MAX_CALLERS = 12;
const MAX_NESTING = 150;
/** A candidate may take this many steps in an example, or a few times what a stand-in took. */
const LEAST_ALLOWANCE = 1500;

export interface Claim {
  readonly source: Source;
  readonly expr: Expr;
}

interface Example extends Claim {
  /** Where it first reaches the hole, which no filling can change. */
  readonly point: Point;
  allowance: number;
  /** By the fingerprint of the hole's value, for the runs that reached it only once. */
  readonly verdicts: Map<number, boolean>;
}

interface Run {
  readonly value: Value | undefined;
  readonly reaches: number;
  /** It met another hole or an error, and says nothing. */
  readonly isSilent: boolean;
}

/** The examples of the hole's function and of its callers in the file, each side of an `&&` on its own. */
export function claimsAbout({ unit, source, owner }: Hole, diagnostics: readonly Diagnostic[]): Claim[] {
  if (!owner) return [];
  const mentionsOwner = (other: Unit): boolean =>
    other !== unit && examplesOf(other.item()).length > 0 && other.item().text.includes(owner.name);
  const callers = unitsAround(unit).filter(mentionsOwner).slice(0, MAX_CALLERS);
  const wrong = diagnostics.filter(({ severity }) => severity === "error");
  return [unit, ...callers].flatMap((one) => {
    const own = one === unit ? source : sourceOf(one);
    // One with an error of its own says nothing, and may have effects.
    const isSound = (expr: Expr): boolean =>
      !wrong.some(({ code, span }) => code !== "example_failed" && touches(locate(one, expr), span.start));
    const sound = own.details.examples.map(({ expr }) => expr).filter(isSound);
    return sound
      .map(ungrouped)
      .flatMap((expr) => (expr.kind === "&&" ? expr.operands : [expr]))
      .map((expr) => ({ source: own, expr }));
  });
}

export class Examples {
  /** An example of the function is false without reaching the hole, so no filling passes them all. */
  isHopeless = false;
  private all: Example[] = [];
  private readonly later: Point[] = [];
  private positions: readonly number[] | undefined;

  constructor(
    private readonly hole: Hole,
    private readonly evaluator: Evaluator,
  ) {}

  get count(): number {
    return this.all.length;
  }

  /** One for each example, in order. */
  get firstPoints(): Point[] {
    return this.all.slice(0, MAX_FIRST_POINTS).map(({ point }) => point);
  }

  /** With those that later rounds and recursive calls bring. */
  get points(): Point[] {
    const stride = Math.ceil(this.later.length / MAX_LATER_POINTS);
    return [...this.firstPoints, ...this.later.filter((_, index) => index % stride === 0)];
  }

  /** Keeps the claim if it reaches the hole. */
  add(claim: Claim): void {
    let first: Point | undefined;
    const stop = (point: Point): Value => ((first = point.map(snapshot)), abandon());
    const { value } = this.run(claim, stop, WHILE_CHECKING.steps);
    if (first) this.all.push({ ...claim, point: first, allowance: LEAST_ALLOWANCE, verdicts: new Map() });
    else if (value === false && claim.source === this.hole.source) this.isHopeless = true;
  }

  /** What comes after the first reach depends on the filling, so the examples are run with a few stand-ins. */
  *explore(standIns: readonly Term[]): Generator<void> {
    const { evaluator } = this;
    const seen = new Set(this.all.map(({ point }) => evaluator.fingerprints.of(point)));
    const allowance = Math.min(WHILE_CHECKING.steps, evaluator.meter.left / 6 / standIns.length / this.count);
    const telling = new Set<Example>();
    for (const example of this.all) {
      for (const standIn of standIns) {
        let reaches = 0;
        const fill = (point: Point): Value => {
          const fingerprint = ++reaches > 1 && reaches <= 5 ? evaluator.fingerprints.of(point) : undefined;
          if (fingerprint !== undefined && seen.size < seen.add(fingerprint).size) this.later.push(point.map(snapshot));
          return evaluator.evaluate(standIn, point);
        };

        const { value, isSilent } = this.run(example, fill, allowance);
        const used = allowance - evaluator.machine.budget.left;
        if (value !== undefined) example.allowance = Math.max(example.allowance, 4 * used);
        if (!isSilent) telling.add(example);
        if (evaluator.meter.takesPause()) yield;
      }
    }
    if (standIns.length > 0) this.all = this.all.filter((example) => telling.has(example));
  }

  /** For each example, a value that passes it, if it has the form `… == value` and reaches the hole just once. */
  wantedValues(): Value[] | undefined {
    const wanted: Value[] = [];
    for (const example of this.all.slice(0, MAX_FIRST_POINTS)) {
      const expr = ungrouped(example.expr);
      const sides = expr.kind === "binary" && expr.operator === "==" ? [expr.right, expr.left] : [];
      const values = sides.map((side) => this.run({ ...example, expr: side }, abandon, example.allowance).value);
      const value = values.find((one) => one !== undefined);
      const run = value === undefined ? undefined : this.run(example, () => value, example.allowance);
      if (value === undefined || run?.value !== true || run.reaches !== 1) return undefined;
      wanted.push(value);
    }
    return this.later.length === 0 ? wanted : undefined;
  }

  passesAll(term: Term): boolean {
    return this.all.every((example, index) => this.passes(term, example, index));
  }

  /** How many of the examples say nothing of it, since it leads them to another hole or an error. */
  silences(term: Term): number {
    const fill = (point: Point): Value => this.evaluator.evaluate(term, point);
    return this.all.filter((example) => this.run(example, fill, example.allowance).isSilent).length;
  }

  /** A bit for each of the first points whose example it passes. */
  passed(term: Term): number {
    const first = this.all.slice(0, MAX_FIRST_POINTS);
    return first.reduce((bits, example, index) => (this.passes(term, example, index) ? bits | (1 << index) : bits), 0);
  }

  private passes(term: Term, example: Example, index: number): boolean {
    const { evaluator } = this;
    const isKnown = index < MAX_FIRST_POINTS && term.values.length > 0;
    const first = isKnown ? term.values[index] : undefined;
    if (isKnown && first === undefined) return false;
    const key = isKnown && typeof first !== "function" ? evaluator.fingerprints.of([first]) : undefined;
    const known = key === undefined ? undefined : example.verdicts.get(key);
    if (known !== undefined) return known;
    const fill = (point: Point, reaches: number): Value =>
      reaches === 1 && first !== undefined ? first : evaluator.evaluate(term, point);
    const { value, reaches, isSilent } = this.run(example, fill, example.allowance);
    const verdict = value === true || isSilent;
    if (key !== undefined && reaches === 1) example.verdicts.set(key, verdict);
    return verdict;
  }

  private run({ source, expr }: Claim, fill: (point: Point, reaches: number) => Value, allowance: number): Run {
    const { evaluator, hole } = this;
    let [reaches, nesting, metOtherHole] = [0, 0, false];
    evaluator.onHole = (reached, variables, values) => {
      metOtherHole ||= reached !== hole.expr;
      if (metOtherHole) abandon();
      if (++nesting > MAX_NESTING) throw new Fault("the candidate recurs too deeply");
      evaluator.machine.budget.step(2);
      const value = fill(this.pointOf(variables, values), ++reaches);
      nesting--;
      return value;
    };
    evaluator.meter.spend(3);
    const value = evaluator.attempt(() => evaluator.machine.routine(source, expr)(0), allowance);
    evaluator.onHole = abandon;
    // Inside the candidate only another hole excuses it, and not a broken function that it calls.
    return { value, reaches, isSilent: metOtherHole || (evaluator.wasAbandoned && nesting === 0) };
  }

  private pointOf(variables: readonly Variable[], values: readonly Value[]): Point {
    this.positions ??= this.hole.variables.map(({ local }) => variables.findIndex((one) => one.local === local));
    const { budget } = this.evaluator.machine;
    const partOf = (owner: Value, name: string): Value =>
      owner instanceof Fields ? field(budget, owner, { name, index: 0 }) : position(owner, Number(name));
    return this.positions.map(
      (at, index) => this.hole.variables[index]?.path.reduce(partOf, values[at] ?? null) ?? null,
    );
  }
}

/** A function may go on storing into an array that it alone holds. */
function snapshot(value: Value): Value {
  return value instanceof Sequence && value.kind === "array" ? new Sequence("array", [...value.items]) : value;
}
