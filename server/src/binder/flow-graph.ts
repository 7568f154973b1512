import type { Arm, Assign, Call, Defer, Expr, Lambda, Let } from "../syntax/ast.ts";

/** A point in a body. Edges lead backwards, to what ran before; only a loop's lead to nodes with a higher id. */
export type FlowNode = { readonly id: number } & FlowShape;

type FlowShape =
  | { readonly kind: "start" }
  /** The start of code that is created at `before` and runs later. */
  | { readonly kind: "closure"; readonly before: FlowNode; readonly node: Lambda | Defer }
  | { readonly kind: "test"; readonly before: FlowNode; readonly node: Expr; readonly outcome: boolean }
  /** Something that can make or end a fact. */
  | { readonly kind: "step"; readonly before: FlowNode; readonly node: Call | Assign | Let | Arm }
  /** The `defer`s that run when blocks are left here: from `first` back to, but not including, `until`. */
  | {
      readonly kind: "deferred";
      readonly before: FlowNode;
      readonly first: Pending;
      readonly until: Pending | undefined;
    }
  /** What follows a jump. Control never gets here; `before` is there so that dead code keeps its facts. */
  | { readonly kind: "dead"; readonly before: FlowNode }
  /** The outcome that a literal `true` or `false` never has. It counts as a path, but one that no value takes. */
  | { readonly kind: "impossible"; readonly before: FlowNode }
  | { readonly kind: "join"; readonly antecedents: readonly FlowNode[] }
  | { readonly kind: "loop"; readonly before: FlowNode; readonly backEdges: FlowNode[] };

export type LoopNode = FlowNode & { readonly kind: "loop" };

/** A stack of the `defer`s that have been passed and not yet run. */
export interface Pending {
  readonly defer: Defer;
  readonly earlier: Pending | undefined;
}

export interface Branches {
  readonly whenTrue: FlowNode;
  readonly whenFalse: FlowNode;
}

export function defersAt({ first, until }: FlowNode & { kind: "deferred" }): Defer[] {
  const defers = [];
  for (let pending: Pending | undefined = first; pending && pending !== until; pending = pending.earlier) {
    defers.push(pending.defer);
  }
  return defers;
}

/** Whether control can get from `from` to `to` without passing `barrier`. */
export function leadsTo(from: FlowNode, to: FlowNode, barrier: FlowNode): boolean {
  const seen = new Set([to]);
  for (const node of seen) {
    if (node === from) return true;
    if (node === barrier || node.kind === "dead" || node.kind === "start") continue;
    if (node.kind === "loop") for (const edge of node.backEdges) seen.add(edge);
    if (node.kind === "join") for (const edge of node.antecedents) seen.add(edge);
    else seen.add(node.before);
  }
  return false;
}

/** Builds a graph as the binder walks a body in the order of evaluation. */
export class FlowBuilder {
  readonly nodes: FlowNode[] = [];
  current: FlowNode = this.add({ id: this.nodes.length, kind: "start" });
  pending: Pending | undefined;

  loop(): LoopNode {
    return this.add({ id: this.nodes.length, kind: "loop", before: this.current, backEdges: [] });
  }

  test(node: Expr, outcome: boolean): FlowNode {
    return this.add({ id: this.nodes.length, kind: "test", before: this.current, node, outcome });
  }

  closure(node: Lambda | Defer): FlowNode {
    return this.add({ id: this.nodes.length, kind: "closure", before: this.current, node });
  }

  private add<Node extends FlowNode>(node: Node): Node {
    this.nodes.push(node);
    return node;
  }

  step(node: Call | Assign | Let | Arm): FlowNode {
    return (this.current = this.add({ id: this.nodes.length, kind: "step", before: this.current, node }));
  }

  dead(): FlowNode {
    return this.add({ id: this.nodes.length, kind: "dead", before: this.current });
  }

  impossible(): FlowNode {
    return this.add({ id: this.nodes.length, kind: "impossible", before: this.current });
  }

  join(antecedents: readonly FlowNode[]): FlowNode {
    return antecedents.length <= 1
      ? (antecedents[0] ?? this.dead())
      : this.add({ id: this.nodes.length, kind: "join", antecedents });
  }

  /** `before`, followed by the `defer`s passed since `until`. */
  leaving(before: FlowNode, until: Pending | undefined): FlowNode {
    const first = this.pending;
    return first && first !== until
      ? this.add({ id: this.nodes.length, kind: "deferred", before, first, until })
      : before;
  }
}
