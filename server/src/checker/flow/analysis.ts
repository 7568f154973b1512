import type { Bindings, Local } from "../../binder/bindings.ts";
import { defersAt, type FlowNode, type LoopNode } from "../../binder/flow-graph.ts";
import type { Arm, Assign, Call, Defer, Expr, Lambda, Let } from "../../syntax/ast.ts";
import { hasPoison, NOTHING } from "./fact.ts";
import { differences, entryOf, joinStates, lose, START, withEntry, type Loss, type State } from "./state.ts";

/** A type can grow for ever, as in `v = (v, v)` on an `any`. After this many rounds the variable goes unnarrowed. */
const MAX_GROWTH = 12;

/** What is known at the top of a loop so far. */
interface Head {
  state: State;
  readonly growth: Map<Local, number>;
}

/**
 * Carries facts along the flow graph. The checker says what each test and step does as it meets them, which is always
 * before it asks about a point after them; the state at a point is then worked out on demand.
 */
export class FlowAnalysis {
  private readonly states: (State | undefined)[];
  private readonly tests = new Map<Expr, (state: State, outcome: boolean) => State>();
  private readonly steps = new Map<object, (state: State) => State>();
  private heads = new Map<LoopNode, Head>();
  /** Every loss met so far, in the order of evaluation. */
  readonly losses: Loss[] = [];
  readonly deferredLosses = new Map<Defer, readonly Loss[]>();
  /** The variables that each saved test speaks of. */
  readonly savedSubjects = new Map<Local, readonly Local[]>();

  constructor(private readonly bindings: Bindings) {
    this.states = new Array<State | undefined>(bindings.nodes.length);
  }

  onTest(test: Expr, effect: (state: State, outcome: boolean) => State): void {
    if (!this.bindings.tests.has(test)) return;
    const earlier = this.tests.get(test);
    this.tests.set(test, earlier ? (state, outcome) => effect(earlier(state, outcome), outcome) : effect);
  }

  onStep(node: Call | Assign | Let | Arm | Lambda | Defer, effect: (state: State) => State): void {
    const earlier = this.steps.get(node);
    this.steps.set(node, earlier ? (state) => effect(earlier(state)) : effect);
  }

  onLoss(node: Call | Assign, loss: Loss): void {
    this.losses.push(loss);
    this.onStep(node, (state) => lose(state, loss));
  }

  at(point: FlowNode): State {
    const ready = this.states[point.id];
    if (ready) return ready;
    // A body may be thousands of nodes long, so the way back is walked with a work list.
    const { states } = this;
    const pending = [point];
    for (let top = 0, node; top >= 0 && (node = pending[top]);) {
      const before = top;
      if (!states[node.id]) {
        if (node.kind === "join") {
          for (const edge of node.antecedents) if (!states[edge.id]) pending[++top] = edge;
        } else if (node.kind !== "start" && !states[node.before.id]) pending[++top] = node.before;
        if (top > before) continue;
        states[node.id] = this.compute(node);
      }
      top--;
    }
    return states[point.id] ?? START;
  }

  private known(node: FlowNode): State {
    return this.states[node.id] ?? START;
  }

  private compute(node: FlowNode): State {
    if (node.kind === "start") return START;
    if (node.kind === "join") return joinStates(node.antecedents.map((edge) => this.known(edge)));
    const before = this.known(node.before);
    switch (node.kind) {
      case "test":
        return this.tests.get(node.node)?.(before, node.outcome) ?? before;
      case "step":
      case "closure":
        return this.steps.get(node.node)?.(before) ?? before;
      case "deferred":
        return defersAt(node)
          .flatMap((defer) => this.deferredLosses.get(defer) ?? [])
          .reduce(lose, before);
      case "impossible":
        return before.reach === "live" ? { entries: before.entries, reach: "impossible" } : before;
      case "dead":
        return { entries: before.entries, reach: "dead" };
      case "loop": {
        const head = this.heads.get(node);
        if (head) head.state = joinStates([head.state, before]);
        return head?.state ?? before;
      }
    }
  }

  /** Adds what comes round the loop to what is known at its top, and tells whether that changed anything. */
  feedBack(loop: LoopNode): boolean {
    const old = this.at(loop);
    const head = this.heads.get(loop) ?? { state: old, growth: new Map<Local, number>() };
    let state = joinStates([old, ...loop.backEdges.map((edge) => this.at(edge))]);
    const changed = differences(old, state);
    if (changed.length === 0) return false;
    for (const local of changed) {
      const growth = (head.growth.get(local) ?? 0) + 1;
      head.growth.set(local, growth);
      // An error in an early round may be gone in the last, so its poison must not outlive that round.
      if (hasPoison(entryOf(state, local)?.fact ?? NOTHING)) state = withEntry(state, local, entryOf(old, local));
      else if (growth > MAX_GROWTH) state = withEntry(state, local, undefined);
    }
    if (differences(old, state).length === 0) return false;
    head.state = state;
    this.heads.set(loop, head);
    return true;
  }

  /** Forgets the states inside a part, which will be worked out again. With `effects`, also what its steps do. */
  reset(part: object, effects = true): void {
    const { start = 0, end = 0 } = this.bindings.ranges.get(part) ?? {};
    this.states.fill(undefined, start, end);
    if (!effects) return;
    for (const node of this.bindings.nodes.slice(start, end)) {
      if (node.kind === "test") this.tests.delete(node.node);
      else if (node.kind === "step" || node.kind === "closure") this.steps.delete(node.node);
    }
  }

  /** Changes what holds at one point, until the function that it returns is called. */
  assume(point: FlowNode, change: (state: State) => State): () => void {
    const actual = this.at(point);
    this.states[point.id] = change(actual);
    return () => (this.states[point.id] = actual);
  }

  /** Checks a part in a way that leaves no trace. */
  aside<Result>(part: object, work: () => Result): Result {
    const {
      heads,
      losses: { length },
    } = this;
    this.heads = new Map();
    this.reset(part);
    const result = work();
    this.reset(part);
    this.heads = heads;
    this.losses.length = length;
    return result;
  }
}
