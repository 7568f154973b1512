import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Engine } from "../../server/src/workspace/queries.ts";
import { holdsFor, SEARCH } from "../support/seeded.ts";

/** An engine whose queries note their names in `ran` as they are computed. */
function traced() {
  const engine = new Engine();
  const log = [];
  const input = (value) => {
    const query = engine.query(() => value, { isInput: true });
    return { get: () => query.get(), set: (next) => ((value = next), query.invalidate()) };
  };
  const query = (name, compute, options) => engine.query((previous) => (log.push(name), compute(previous)), options);
  return { engine, input, query, log, ran: () => log.splice(0) };
}

describe("a query", () => {
  test("is computed when it is first asked for, and once", () => {
    const { input, query, ran } = traced();
    const n = input(2);
    const double = query("double", () => n.get() * 2);
    expect(ran()).toEqual([]);
    expect([double.get(), double.get(), ran()]).toEqual([4, 4, ["double"]]);
  });

  test("is computed again only if what it read has changed", () => {
    const { input, query, ran } = traced();
    const [a, b] = [input(1), input(2)];
    const [left, right] = [query("left", a.get), query("right", b.get)];
    const sum = query("sum", () => left.get() + right.get());
    expect([sum.get(), ran()]).toEqual([3, ["sum", "left", "right"]]);
    b.set(5);
    expect([sum.get(), ran()]).toEqual([6, ["right", "sum"]]);
  });

  test("that comes out equal keeps its old value and stops the wave", () => {
    const { input, query, ran } = traced();
    const n = input(1);
    const parity = query("parity", () => ({ odd: n.get() % 2 }), { equals: (a, b) => a.odd === b.odd });
    const reader = query("reader", () => [parity.get()]);
    const [first] = reader.get();
    ran();
    n.set(3);
    expect(reader.get()[0]).toBe(first);
    expect(parity.get()).toBe(first);
    expect(ran()).toEqual(["parity"]);
  });

  test("forgets what it no longer reads, and does not compute it", () => {
    const { input, query, ran } = traced();
    const [wanted, n] = [input(true), input(1)];
    const branch = query("branch", n.get);
    const choice = query("choice", () => (wanted.get() ? branch.get() : 0));
    choice.get();
    ran();
    wanted.set(false);
    n.set(2);
    expect([choice.get(), ran()]).toEqual([0, ["choice"]]);
    n.set(3);
    expect([choice.get(), ran()]).toEqual([0, []]);
  });

  test("is handed its previous value", () => {
    const { input, query } = traced();
    const n = input(1);
    const history = query("history", (previous = []) => [...previous, n.get()]);
    history.get();
    n.set(2);
    expect(history.get()).toEqual([1, 2]);
  });

  test("that throws leaves the engine usable, and is tried again", () => {
    const { input, query } = traced();
    const n = input(0n);
    const inverse = query("inverse", () => 6n / n.get());
    const reader = query("reader", () => inverse.get() + 1n);
    expect(() => reader.get()).toThrow(RangeError);
    expect(() => reader.get()).toThrow(RangeError);
    n.set(2n);
    expect(reader.get()).toBe(4n);
  });

  test("at the end of a chain of 20,000 is answered, before and after an edit", () => {
    const { input, query } = traced();
    const n = input(0);
    let last = n;
    for (let count = 0; count < 20_000; count++) {
      const inner = last;
      last = query("link", () => inner.get() + 1);
    }
    expect(last.get()).toBe(20_000);
    n.set(5);
    expect(last.get()).toBe(20_005);
  });
});

test("a family has one query for each key", () => {
  const { engine, input, query, log, ran } = traced();
  const table = input({ a: 1, b: 2 });
  const lookup = engine.family((key) => (log.push(key), table.get()[key]));
  const reader = query("reader", () => [lookup("a"), lookup("a"), lookup("missing")]);
  expect([reader.get(), ran()]).toEqual([
    [1, 1, undefined],
    ["reader", "a", "missing"],
  ]);
  table.set({ a: 1, b: 3 });
  expect([reader.get(), ran()]).toEqual([
    [1, 1, undefined],
    ["a", "missing"],
  ]);
  table.set({ a: 1, missing: 4 });
  expect(reader.get()).toEqual([1, 1, 4]);
});

describe("a cycle", () => {
  test("is an error unless its queries say what it gives", () => {
    const selfish = traced().query("selfish", () => selfish.get());
    expect(() => selfish.get()).toThrow("depends on itself");
  });

  /** Each query adds up those that its input lists. */
  function graphOf(edges) {
    const { input, query } = traced();
    const inputs = edges.map(input);
    const sum = (at) => inputs[at].get().reduce((total, to) => (total + queries[to].get()) % 1009, at + 1);
    const queries = edges.map((_, at) => query("sum", () => sum(at), { onCycle: () => 0 }));
    return { inputs, queries };
  }

  test.each([3, 100])("of %i gives each member its fallback, and recovers when it is broken", (length) => {
    const ring = Array.from({ length }, (_, at) => [(at + 1) % length]);
    const { inputs, queries } = graphOf([...ring, [1]]);
    expect(queries.toReversed().map((one) => one.get())).toEqual([length + 1, ...ring.map(() => 0)]);
    inputs[1].set([]);
    expect([queries[0].get(), queries[1].get()]).toEqual([3, 2]);
  });

  test.each([
    [6, 3, 300],
    [80, 2, 30],
  ])("among %i queries is found wherever it is entered, whatever came before", SEARCH, (count, degree, runs) => {
    const index = fc.nat(count - 1);
    const targets = fc.array(index, { maxLength: degree });
    const graph = fc.array(targets, { minLength: count, maxLength: count });
    const steps = fc.array(fc.tuple(index, targets, fc.array(index, { minLength: 1 })), { minLength: 1 });
    const share = holdsFor(fc.tuple(graph, steps), runs, ([start, edits]) => {
      // In the large graph each query also leads to the next, which takes it past the nesting at which the stack unwinds.
      const chained = (list, at) => (count > 30 && at + 1 < count ? [at + 1, ...list] : list);
      const edges = start.map(chained);
      const { inputs, queries } = graphOf(edges);
      const isOnCycle = (at) => {
        const reached = new Set(edges[at]);
        for (const one of reached) for (const to of edges[one]) reached.add(to);
        return reached.has(at);
      };
      for (const [at, list, asked] of edits) {
        inputs[at].set((edges[at] = list));
        const known = [];
        const model = (one) =>
          (known[one] ??= isOnCycle(one) ? 0 : edges[one].reduce((total, to) => (total + model(to)) % 1009, one + 1));
        expect(asked.map((one) => queries[one].get())).toEqual(asked.map(model));
      }
      return edges.some((_, at) => isOnCycle(at)) && "exercised";
    });
    expect(share).toBeGreaterThan(0.5);
  });
});
