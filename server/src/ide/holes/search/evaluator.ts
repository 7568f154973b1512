// Evaluating terms, within the search's budget.
import { ABANDONED, abandon, asFault, Fault } from "../../../runtime/faults.ts";
import { Machine, type Options } from "../../../runtime/machine.ts";
import type { Value } from "../../../runtime/values.ts";
import { PROGRAM } from "../../../workspace/evaluation.ts";
import type { Point, Rule, Term } from "../grammar/rule.ts";
import type { Hole } from "../hole.ts";
import { Fingerprints } from "./fingerprint.ts";
import type { Meter } from "./meter.ts";

/** What one rule may take at one point. */
const ALLOWANCE = 2000;
/** A throw takes about as long as so many steps, for each call that it leaves. */
const THROW = 12;
const WORK_IN_A_STEP = 150;

export class Evaluator {
  /** It has no world, so nothing that it runs can reach one. */
  readonly machine: Machine;
  readonly fingerprints: Fingerprints;
  onHole: NonNullable<Options["onHole"]> = abandon;
  /** The last attempt met a hole or an error. */
  wasAbandoned = false;

  constructor(
    { source }: Hole,
    readonly meter: Meter,
  ) {
    // Another request's trial may replace the hole's tree while the search is paused.
    const sourceOf: typeof PROGRAM.sourceOf = (symbol) =>
      symbol === source.symbol ? source : PROGRAM.sourceOf(symbol);
    this.machine = new Machine({ ...PROGRAM, sourceOf }, { onHole: (...args) => this.onHole(...args) });
    // The search has one currency, so copying and comparing are paid for in steps too.
    const { budget } = this.machine;
    budget.work = (units) => budget.step(units / WORK_IN_A_STEP);
    this.fingerprints = new Fingerprints(meter);
  }

  /** Lighter than the machine's own attempt, and paid for. Nothing stands for any way of stopping early. */
  attempt(work: () => Value | undefined, allowance = ALLOWANCE): Value | undefined {
    const { budget } = this.machine;
    budget.left = allowance;
    this.wasAbandoned = false;
    try {
      return work();
    } catch (thrown) {
      const stop = asFault(thrown);
      if (stop instanceof Error) throw stop;
      this.wasAbandoned = stop === ABANDONED;
      this.meter.spend(THROW * (1 + (stop instanceof Fault ? stop.trace.length : 0)));
      return undefined;
    } finally {
      this.meter.spend(1 + allowance - Math.max(0, budget.left));
    }
  }

  /** From the values that the arguments are known to have. */
  valuesOf(rule: Rule, args: readonly Term[], points: readonly Point[]): (Value | undefined)[] {
    const [first] = args;
    if (rule.params && first) return points.map((point) => this.closure(first, point, rule.params?.length ?? 0));
    const given: Value[] = [];
    let point: Point = [];
    const run = (): Value | undefined => rule.run(given, point);
    const values: (Value | undefined)[] = [];
    for (let at = 0; at < points.length; at++) {
      const head = first?.values[at];
      const picked = rule.pick && head !== undefined ? rule.pick(head) : 0;
      const needed = rule.pick ? 1 : args.length;
      let known = 0;
      for (let value = head; known < needed && value !== undefined; value = args[known]?.values[at])
        given[known++] = value;
      point = points[at] ?? point;
      values.push(picked > 0 ? args[picked]?.values[at] : known === needed ? this.attempt(run) : undefined);
    }
    return values;
  }

  /** At a point that was not foreseen. A fault is thrown. */
  evaluate({ rule, args }: Term, point: Point): Value {
    const [first] = args;
    this.machine.budget.step();
    if (rule.params && first) return this.closure(first, point, rule.params.length);
    const given = (rule.pick ? args.slice(0, 1) : args).map((arg) => this.evaluate(arg, point));
    const index = rule.pick?.(given[0] ?? null) ?? 0;
    const picked = index > 0 ? args[index] : undefined;
    const value = picked ? this.evaluate(picked, point) : rule.run(given, point);
    if (value === undefined) throw new Fault("the candidate has no value here");
    return value;
  }

  private closure(body: Term, point: Point, count: number): Value {
    return (_, ...args) => this.evaluate(body, [...point, ...args.slice(0, count).reverse()]);
  }
}
