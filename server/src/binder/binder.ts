import type * as ast from "../syntax/ast.ts";
import { leftOperand, linksOf, ungrouped } from "../syntax/chains.ts";
import type { Bindings, Body, Misplaced } from "./bindings.ts";
import { Declarer, type Surroundings } from "./declarer.ts";
import type { Branches, FlowNode, LoopNode, Pending } from "./flow-graph.ts";

export type BodyItem = ast.FunctionItem | ast.ConstItem | ast.ScriptItem;

export function bindItem(item: BodyItem, surroundings: Surroundings, text: string): Bindings {
  const binder = new Binder(surroundings, text.includes("typeof"));
  if (item.kind === "function") binder.found.root = binder.function(item);
  else binder.expression(item.kind === "const" ? item.value : item.body);
  return binder.found;
}

interface Loop {
  readonly head: LoopNode;
  readonly breaks: FlowNode[];
  readonly pending: Pending | undefined;
}

/** What a jump would leave. */
interface Enclosure {
  readonly loop: Loop | undefined;
  readonly barrier: Misplaced | undefined;
  readonly defers: readonly ast.Defer[];
}

type Leaves = NonNullable<Body["results"]>;

const NEVER_A_TEST = new Set([
  "literal",
  "interpolation",
  "sequence",
  "tuple",
  "record",
  "struct",
  "lambda",
  "dictionary",
]);

/** Walks a body in the order of evaluation, building its control-flow graph. */
class Binder extends Declarer {
  private enclosure: Enclosure = { loop: undefined, barrier: undefined, defers: [] };

  function(parts: ast.FunctionItem | ast.Lambda): Body {
    const { result, params, body } = parts;
    const mayInfer =
      parts.kind === "lambda" &&
      params.length > 0 &&
      (!result || (result.kind === "keyword" && result.name === "bool"));
    const isPredicate = mayInfer || (result?.kind === "predicate" && result.mode !== "asserts");
    const outer = { body: this.body, enclosure: this.enclosure, pending: this.flow.pending };
    const own = (this.body = { start: this.flow.current, exits: [], results: isPredicate ? [] : undefined });
    this.enclosure = { loop: undefined, barrier: undefined, defers: [] };
    this.flow.pending = undefined;
    this.ranged(parts, () =>
      this.scoped(() => {
        for (const { name, type, defaultValue } of params) {
          this.writtenType(type);
          if (defaultValue) this.optionally(() => this.expression(defaultValue));
          this.declareParameter(name);
        }
        this.writtenType(result);
        if (body) this.returned(body);
        this.body.exits.push({ span: undefined, at: this.flow.current });
      }),
    );
    ({ body: this.body, enclosure: this.enclosure, pending: this.flow.pending } = outer);
    return own;
  }

  private ranged(node: object, walk: () => void): void {
    const start = this.flow.nodes.length;
    walk();
    this.found.ranges.set(node, { start, end: this.flow.nodes.length });
  }

  private optionally(walk: () => void): void {
    const skipped = this.flow.current;
    walk();
    this.flow.current = this.flow.join([skipped, this.flow.current]);
  }

  private enclosed(change: Partial<Enclosure>, walk: () => void): void {
    const outer = this.enclosure;
    this.enclosure = {
      loop: change.loop,
      barrier: change.barrier ?? outer.barrier,
      defers: change.defers ?? outer.defers,
    };
    walk();
    this.enclosure = outer;
  }

  private returned(value: ast.Expr): void {
    if (this.body.results) this.meet(this.condition(value, this.body.results));
    else this.expression(value);
  }

  private meet({ whenTrue, whenFalse }: Branches): void {
    const isOneTest = whenTrue.kind === "test" && whenFalse.kind === "test" && whenTrue.node === whenFalse.node;
    this.flow.current = isOneTest ? whenTrue.before : this.flow.join([whenTrue, whenFalse]);
  }

  // Statements

  private statement(statement: ast.Statement): void {
    this.found.points.set(statement, this.flow.current);
    this.mark(statement);
    switch (statement.kind) {
      case "expression":
        return this.outermost(statement.expr);
      case "let":
        return this.letStatement(statement);
      case "assign":
        return this.assignment(statement);
      case "while":
        return this.loop(statement, () => {
          const head = ungrouped(statement.condition);
          if (head.kind === "literal" && head.value === true) return this.flow.dead();
          const { whenTrue, whenFalse } = this.decision(statement.condition);
          this.flow.current = whenTrue;
          return whenFalse;
        });
      case "for":
        this.expression(statement.over);
        return this.loop(statement, () => {
          this.declarePattern(statement.pattern, "pattern", "statement");
          return this.flow.current;
        });
      case "defer":
        this.closure(statement, () => {
          const defers = [...this.enclosure.defers, statement];
          this.enclosed({ loop: undefined, barrier: "leavesDefer", defers }, () => this.expression(statement.action));
        });
        this.flow.pending = { defer: statement, earlier: this.flow.pending };
    }
  }

  private letStatement(statement: ast.Let): void {
    const { value, mutable, pattern } = statement;
    this.writtenType(statement.type);
    this.ranged(statement, () => (mutable || pattern.kind !== "name" ? this.expression(value) : this.saved(value)));
    this.flow.step(statement);
    this.declarePattern(pattern, "let", "statement", mutable);
  }

  private saved(value: ast.Expr): void {
    if (NEVER_A_TEST.has(value.kind)) return this.expression(value);
    const branches = this.condition(value);
    this.found.savedTests.set(value, branches);
    this.meet(branches);
  }

  /** A call whose value is not used may be an assertion, so its arguments are bound as tests. */
  private outermost(expr: ast.Expr): void {
    if (expr.kind !== "call") return this.expression(expr);
    this.mark(expr);
    const [first, ...rest] = expr.args;
    if (!expr.piped) this.expression(expr.callee);
    if (first) this.saved(first);
    if (expr.piped) this.expression(expr.callee);
    for (const arg of rest) this.saved(arg);
    this.called(expr);
  }

  private called(call: ast.Call): void {
    if (call.callee.kind === "member") this.found.methodCalls.add(call.callee.name.text);
    this.flow.step(call);
  }

  /** Indices are evaluated first, then the value; the target is looked at after both. */
  private assignment(statement: ast.Assign): void {
    const links = linksOf(ungrouped(statement.target));
    const [root] = links;
    const isPath =
      root?.kind === "name" && links.every(({ kind }, index) => index === 0 || kind === "member" || kind === "index");
    if (!isPath) this.expression(statement.target);
    else for (const link of links) if (link.kind === "index") this.expression(link.index);
    this.expression(statement.value);

    const isNew = isPath && links.length === 1 && !this.scope.lookup(root.text) && !this.surroundings.isItem(root.text);
    if (isNew && !statement.operator) this.declare(root, "undeclared", true);
    const reads = statement.operator !== undefined || links.some(({ kind }) => kind === "index");
    const local = isPath ? this.use(root, reads) : undefined;
    const at = this.flow.step(statement);
    local?.assignments.push({ statement, at, deferredBy: this.enclosure.defers });
    if (local?.mutable && local.body !== this.body) local.isShared = true;
  }

  /** `enter` binds what precedes each round, and gives the point at which the loop ends by itself. */
  private loop(statement: ast.While | ast.For, enter: () => FlowNode): void {
    const exits: FlowNode[] = [];
    this.ranged(statement, () => {
      const head = this.flow.loop();
      this.found.loops.set(statement, head);
      this.flow.current = head;
      this.scoped(() => {
        exits.push(enter());
        this.enclosed({ loop: { head, breaks: exits, pending: this.flow.pending } }, () =>
          this.expression(statement.body),
        );
      });
      head.backEdges.push(this.flow.current);
    });
    this.flow.current = this.flow.join(exits);
  }

  private closure(node: ast.Lambda | ast.Defer, walk: () => void): void {
    const before = this.flow.current;
    const outer = this.innermost;
    const firstLocal = this.found.locals.length;
    this.innermost = { createdAt: before, pending: this.flow.pending, captures: new Set(), firstLocal, outer };
    this.found.closures.set(node, this.innermost);
    this.flow.current = this.flow.closure(node);
    walk();
    this.innermost = outer;
    this.flow.current = before;
  }

  // Expressions

  expression(expr: ast.Expr): void {
    if (expr.kind === "name") this.use(expr, true);
    else if (!leftOperand(expr)) this.link(expr);
    else {
      const links = linksOf(expr);
      for (const link of links) this.mark(link);
      for (const link of links) this.link(link);
    }
  }

  private each(exprs: readonly (ast.Expr | string)[]): void {
    for (const expr of exprs) if (typeof expr !== "string") this.expression(expr);
  }

  /** One node, whose left operand, if it has one, is already bound. */
  private link(expr: ast.Expr): void {
    this.mark(expr);
    switch (expr.kind) {
      case "literal":
      case "hole":
      case "member":
        return;
      case "name":
        return void this.use(expr, true);
      case "error":
      case "interpolation":
        return this.each(expr.parts);
      case "group":
        return this.expression(expr.inner);
      case "tuple":
      case "sequence":
        return this.each(expr.elements);
      case "repeat":
        return this.each([expr.value, expr.count]);
      case "dictionary":
        return this.each(expr.entries.flat());
      case "record":
      case "struct":
        return this.each(expr.fields.map(({ value }) => value));
      case "index":
        return this.expression(expr.index);
      case "binary":
        return this.expression(expr.right);
      case "unary":
        return expr.operator === "!" ? this.meet(this.condition(expr)) : this.expression(expr.operand);
      case "is":
        this.writtenType(expr.type);
        return this.expression(expr.operand);
      case "call":
        this.each(expr.piped ? [expr.callee, ...expr.args.slice(1)] : expr.args);
        return this.called(expr);
      case "&&":
      case "||":
        return this.meet(this.condition(expr));
      case "or":
        this.flow.current = this.flow.join(
          expr.operands.map((operand) => (this.expression(operand), this.flow.current)),
        );
        return;
      case "comptime":
        return this.comptime(expr);
      case "lambda":
        return this.closure(expr, () => this.found.lambdas.set(expr, this.function(expr)));
      case "block":
      case "if":
      case "match":
        this.flow.current = this.flow.join(
          this.alternatives(expr, (last) => (this.outermost(last), [this.flow.current]))[0] ?? [],
        );
        return;
      case "try":
      case "return":
        return this.exit(expr);
      case "break":
      case "continue":
        return this.jump(expr);
    }
  }

  private comptime({ operand }: ast.Comptime): void {
    const outer = this.firstComptimeLocal;
    this.firstComptimeLocal = this.found.locals.length;
    this.enclosed({ loop: undefined, barrier: "leavesComptime" }, () => this.expression(operand));
    this.firstComptimeLocal = outer;
  }

  private exit(expr: ast.Return | ast.Try): void {
    if (expr.kind === "return" && expr.value) this.returned(expr.value);
    if (this.enclosure.barrier) return void this.found.misplaced.set(expr, this.enclosure.barrier);
    // A function that asserts returns nothing, so a `?` in it is an error of its own.
    if (expr.kind === "try") return;
    this.body.exits.push({ span: expr, at: this.flow.leaving(this.flow.current, undefined) });
    this.flow.current = this.flow.dead();
  }

  private jump(expr: ast.Jump): void {
    const { loop, barrier } = this.enclosure;
    if (!loop) return void this.found.misplaced.set(expr, barrier ?? "outsideLoop");
    (expr.kind === "break" ? loop.breaks : loop.head.backEdges).push(
      this.flow.leaving(this.flow.current, loop.pending),
    );
    this.flow.current = this.flow.dead();
  }

  /**
   * Binds a block, an `if` or a `match`. `finish` binds an expression that gives its value and returns the points after
   * it: one, or one for each outcome of a test. The result holds all the ends of each outcome.
   */
  private alternatives(expr: ast.Block | ast.If | ast.Match, finish: (last: ast.Expr) => FlowNode[]): FlowNode[][] {
    const trues: FlowNode[] = [];
    const falses: FlowNode[] = [];
    const arrive = (points: FlowNode[]): void => {
      trues.push(points[0] ?? this.flow.current);
      falses.push(points.at(-1) ?? this.flow.current);
    };
    if (expr.kind === "block") arrive(this.scoped(() => this.block(expr, finish)));
    else if (expr.kind === "if") {
      for (const { condition, body } of expr.branches) {
        const { whenTrue, whenFalse } = this.decision(condition);
        this.flow.current = whenTrue;
        arrive(finish(body));
        this.flow.current = whenFalse;
      }
      arrive(expr.otherwise ? finish(expr.otherwise) : []);
    } else {
      this.expression(expr.subject);
      for (const arm of expr.arms) this.scoped(() => this.arm(arm, () => arrive(finish(arm.body))));
      if (expr.arms.length === 0) arrive([]);
    }
    return [trues, falses];
  }

  private block(block: ast.Block, finish: (last: ast.Expr) => FlowNode[]): FlowNode[] {
    const outer = this.flow.pending;
    const last = block.statements.at(-1);
    const tail = last?.kind === "expression" && !last.semicolon ? last : undefined;
    for (const statement of block.statements) if (statement !== tail) this.statement(statement);
    if (tail) {
      this.found.points.set(tail, this.flow.current);
      this.mark(tail);
    }
    const ends = (tail ? finish(tail.expr) : [this.flow.current]).map((end) => this.flow.leaving(end, outer));
    this.found.points.set(block, this.flow.join(ends));
    this.flow.pending = outer;
    return ends;
  }

  /** Leaves the flow where the next arm is tried. What a failed pattern proves is applied by that arm's own step. */
  private arm(arm: ast.Arm, body: () => void): void {
    let next = this.flow.current;
    this.flow.step(arm);
    this.written({ sort: "pattern", node: arm.pattern });
    this.declarePattern(arm.pattern, "pattern", "arm");
    if (arm.guard) {
      const { whenTrue, whenFalse } = this.decision(arm.guard);
      const { pattern } = arm;
      const alwaysMatches =
        pattern.kind === "wildcard" || (pattern.kind === "name" && this.found.declarations.has(pattern.name));
      next = alwaysMatches ? whenFalse : this.flow.join([next, whenFalse]);
      this.flow.current = whenTrue;
    }
    body();
    this.flow.current = next;
  }

  // Conditions

  /** `if true` and `if false` are switches that someone will flip, so both their branches count. */
  private decision(head: ast.Expr): Branches {
    const { current } = this.flow;
    return ungrouped(head).kind === "literal" ? { whenTrue: current, whenFalse: current } : this.condition(head);
  }

  /** Binds an expression as a test. `leaves` collects the innermost expressions that give its value. */
  private condition(expr: ast.Expr, leaves?: Leaves): Branches {
    this.mark(expr);
    if (expr.kind === "group") return this.condition(expr.inner, leaves);
    if (expr.kind === "block" || expr.kind === "match" || (expr.kind === "if" && expr.otherwise)) {
      const [trues = [], falses = []] = this.alternatives(expr, (last) => {
        const { whenTrue, whenFalse } = this.condition(last, leaves);
        return [whenTrue, whenFalse];
      });
      return { whenTrue: this.flow.join(trues), whenFalse: this.flow.join(falses) };
    }
    const branches = this.test(expr);
    if (!leaves) return branches;
    const leaving = (node: FlowNode): FlowNode => this.flow.leaving(node, undefined);
    leaves.push({ expr, whenTrue: leaving(branches.whenTrue), whenFalse: leaving(branches.whenFalse) });
    return branches;
  }

  private test(expr: ast.Expr): Branches {
    if (expr.kind === "unary" && expr.operator === "!") {
      const { whenTrue, whenFalse } = this.condition(expr.operand);
      return { whenTrue: whenFalse, whenFalse: whenTrue };
    }
    if (expr.kind === "&&" || expr.kind === "||") {
      const [goOn, stop] =
        expr.kind === "&&" ? (["whenTrue", "whenFalse"] as const) : (["whenFalse", "whenTrue"] as const);
      const stops = expr.operands.map((operand) => {
        const branches = this.condition(operand);
        this.flow.current = branches[goOn];
        return branches[stop];
      });
      const [last, early] = [this.flow.current, this.flow.join(stops)];
      return expr.kind === "&&" ? { whenTrue: last, whenFalse: early } : { whenTrue: early, whenFalse: last };
    }
    this.expression(expr);
    const before = this.flow.current;
    if (expr.kind === "literal" && expr.type === "bool") {
      return expr.value
        ? { whenTrue: before, whenFalse: this.flow.impossible() }
        : { whenTrue: this.flow.impossible(), whenFalse: before };
    }
    this.found.tests.add(expr);
    return { whenTrue: this.flow.test(expr, true), whenFalse: this.flow.test(expr, false) };
  }
}
