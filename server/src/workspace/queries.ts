// Memoised computations that remember what they read. After an edit a query is computed again only if something that
// it read has a new value, and a value that comes out equal stops the wave.
import { withFreshCaches } from "../types/scoped-cache.ts";
import { releaseUnusedTypes } from "../types/weak-table.ts";

/** Beyond this many nested queries the stack is unwound and the innermost goes first, so that long is not deep. */
const MAX_NESTING = 30;

const NOWHERE = 2 ** 30 - 1;

class Postponed extends Error {}
const POSTPONED = new Postponed();

/** Whether an error is only the engine unwinding the stack, which nobody else may catch. */
export const isPostponement = (error: unknown): boolean => error === POSTPONED;

export interface QueryOptions<Value> {
  readonly equals?: (a: Value, b: Value) => boolean;
  /** The value of each query on a cycle. It is the same wherever the cycle is entered, so history cannot show. */
  readonly onCycle?: () => Value;
  /** A cheap way to tell that the value holds although a dependency has changed, for a query that always reads the same. */
  readonly isStill?: (value: Value) => boolean;
  /** It reads the outside world, and is told when that changes. */
  readonly isInput?: boolean;
  /** How many nested queries it counts as, if it takes much stack. */
  readonly weight?: number;
}

/** The part of a query that does not depend on the type of its value. */
abstract class Node {
  changedAt = 0;
  verifiedAt = -1;
  dependencies: readonly Node[] | undefined;
  /** Its position among the running queries, or -1. */
  position = -1;
  /** The lowest position that it has led back to. */
  low = NOWHERE;
  /** The query at which its cycle closes. */
  cycleHead: Node | undefined;
  /** Its value is then not what its dependencies gave, so their being unchanged proves nothing. */
  wasOnCycle = false;
  lastReader = 0;

  constructor(readonly weight: number) {}

  abstract recompute(): void;
}

export class Engine {
  revision = 0;
  /** What the innermost query has read so far. */
  reads: Node[] | undefined;
  /** Tells one computation from another, so that reading a query twice records it once. */
  reader = 0;
  readers = 0;
  /** A stack of `depth` queries. Popping an array empty makes V8 shrink it, which costs more than verifying a query. */
  private readonly running: (Node | undefined)[] = [];
  private depth = 0;
  private nesting = 0;

  query<Value>(compute: (previous: Value | undefined) => Value, options: QueryOptions<Value> = {}): Query<Value> {
    return new Query(this, compute, options);
  }

  /** A query for each key. One that is dropped from the table goes on serving those that have read it. */
  family<Value>(compute: (key: string) => Value, options: QueryOptions<Value> = {}): (key: string) => Value {
    const table = new Map<string, Query<Value>>();
    let sweepAt = 256;
    const add = (key: string): Query<Value> => {
      if (table.size >= sweepAt) {
        // Each half-typed name is a key that nobody asks for again.
        for (const [old, query] of table) if (query.verifiedAt !== this.revision) table.delete(old);
        sweepAt = 2 * table.size + 256;
      }
      const query = this.query(() => compute(key), options);
      table.set(key, query);
      return query;
    };
    return (key) => (table.get(key) ?? add(key)).get();
  }

  /** Brings `node` up to date, unless it is running, which makes a cycle. */
  visit(node: Node): void {
    if (node.verifiedAt !== this.revision && node.position < 0) this.refresh(node);
    let head: Node | undefined = node;
    while (head && head.position < 0) head = head.cycleHead;
    const reader = head && this.running[this.depth - 1];
    if (head && reader) reader.low = Math.min(reader.low, head.position);
  }

  private refresh(node: Node): void {
    this.running[(node.position = this.depth++)] = node;
    node.low = NOWHERE;
    if (this.nesting >= MAX_NESTING) throw POSTPONED;
    if (this.nesting > 0) return this.run(node);
    for (let innermost; this.depth > 0 && (innermost = this.running[this.depth - 1]);) {
      try {
        this.run(innermost);
      } catch (error) {
        if (error === POSTPONED) continue;
        this.leaveFrom(0);
        throw error;
      }
    }
  }

  private run(node: Node): void {
    this.nesting += node.weight;
    try {
      if (!this.isUnchanged(node)) node.recompute();
    } catch (error) {
      if (error !== POSTPONED) this.leaveFrom(node.position);
      throw error;
    } finally {
      this.nesting -= node.weight;
    }
    node.verifiedAt = this.revision;
    node.cycleHead = node.low < node.position ? this.running[node.low] : undefined;
    this.running[--this.depth] = undefined;
    node.position = -1;
  }

  private leaveFrom(position: number): void {
    for (const node of this.running.splice(position)) if (node) node.position = -1;
    this.depth = Math.min(this.depth, position);
  }

  private isUnchanged(node: Node): boolean {
    const { dependencies } = node;
    if (!dependencies || node.wasOnCycle) return false;
    for (let at = 0, dependency; (dependency = dependencies[at]); at++) {
      if (dependency.verifiedAt !== this.revision || dependency.cycleHead) this.visit(dependency);
      if (dependency.changedAt > node.verifiedAt || node.low !== NOWHERE) return false;
    }
    return true;
  }
}

export class Query<Value> extends Node {
  private result: { readonly value: Value } | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly compute: (previous: Value | undefined) => Value,
    private readonly options: QueryOptions<Value>,
  ) {
    super(options.weight ?? 1);
  }

  get(): Value {
    const { engine } = this;
    if (this.verifiedAt !== engine.revision || this.cycleHead) engine.visit(this);
    const { reads } = engine;
    // What reads nothing can never change.
    const isConstant = this.dependencies?.length === 0 && !this.options.isInput;
    if (reads && this.lastReader !== engine.reader && !isConstant) {
      this.lastReader = engine.reader;
      reads.push(this);
    }
    return this.position >= 0 || !this.result ? this.valueOnCycle() : this.result.value;
  }

  /** For an input: the world has changed. */
  invalidate(): void {
    this.dependencies = undefined;
    this.engine.revision++;
    releaseUnusedTypes();
  }

  private valueOnCycle(): Value {
    if (!this.options.onCycle) throw new Error("a query depends on itself");
    return this.options.onCycle();
  }

  recompute(): void {
    const { engine, result: previous } = this;
    if (previous && this.dependencies && this.options.isStill?.(previous.value)) return;
    const { reads: outer, reader } = engine;
    engine.reader = ++engine.readers;
    const reads: Node[] = (engine.reads = []);
    try {
      const computed = withFreshCaches(() => this.compute(previous?.value));
      this.wasOnCycle = this.low <= this.position;
      const value = this.wasOnCycle ? this.valueOnCycle() : computed;
      if (!previous || !(previous.value === value || this.options.equals?.(previous.value, value))) {
        this.result = { value };
        this.changedAt = engine.revision;
      }
      // The copy has no room to spare.
      this.dependencies = reads.slice();
    } finally {
      engine.reads = outer;
      engine.reader = reader;
    }
  }
}
