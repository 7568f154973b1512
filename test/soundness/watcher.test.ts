// The watcher is shown lies, to see that it notices each kind.
import { describe, expect, test } from "vitest";
import { Machine } from "../../server/src/runtime/machine.ts";
import { ANY, I64, list, UNKNOWN } from "../../server/src/types/constructors.ts";
import { EFFECT, PURE } from "../../server/src/types/effects.ts";
import { PROGRAM, sourceOf } from "../../server/src/workspace/evaluation.ts";
import { MAIN, projectOf } from "../support/project.ts";
import { runProgram, worldOf } from "../support/running.ts";
import { Court } from "./court.ts";
import { Ledger } from "./observer/ledger.ts";
import { Membership } from "./observer/membership.ts";
import { Watcher } from "./observer/watcher.ts";

const DECLARATIONS = `
struct Box<T> { item: T }
fn Box.show<T>(self) -> str { "box" }
enum Tree<T> { Leaf, Node(T) }
interface Shown { fn show(self) -> str }
type Nest = i64 | [Nest]
`;

function belongs(expression: string, type: string): boolean {
  const text = `${DECLARATIONS}\nfn make() => ${expression}\nfn take<P extends i64>(_x: ${type}) {}`;
  const { workspace } = projectOf(text);
  expect(workspace.diagnostics(MAIN).filter(({ severity }) => severity === "error")).toEqual([]);
  const file = workspace.module(MAIN);
  const value = new Machine(PROGRAM, { world: worldOf() }).functionOf(file.lookup("make"))(0);
  return new Membership().has(file.lookup("take").signature().type.params[0] ?? ANY, value);
}

describe("membership looks inside", () => {
  test.each([
    ["1", "1 | str", "2 | f64"],
    ["2", "P", "never"],
    ['"id_-1"', '"id_{i64}"', '"{str}.{i64}"'],
    ["({ a: 1 })", "Partial<{ a: i64, b: str }>", "Required<{ a?: i64, b?: str }>"],
    ['(1, "a")', "(i64, str)", "(i64, i64)"],
    ['[1, "a"]', "readonly [i64 | str]", "[i64 | str]"],
    ["concat([1], [2])", "[i64]", "[str]"],
    ["concat([1], [2])", "readonly [1 | 2]", "[i64; 2]"],
    ['["k": 1]', "[str: i64]", "[str: str]"],
    ["({ a: 1, b: 2 })", "{ a: i64, .. }", "{ a: i64 }"],
    ["({ a: None })", "{ a: None, b?: str }", "{ a?: str }"],
    ["Box { item: 1 }", "Box<i64> & Shown", "Box<str>"],
    ["Box { item: 1 }", "{ item: i64, .. }", "{ item: i64 }"],
    ["Node(1)", "Tree<i64>", "Tree<str> | Tree.Leaf | Shown"],
    ["{ let xs: [Nest] = [1]; push(xs, xs); xs }", "Nest", "[i64]"],
  ])("%s is a %s and no %s", (expression, type, other) => {
    expect([belongs(expression, type), belongs(expression, other)]).toEqual([true, false]);
  });
});

/** Runs a script after `falsify` has changed what the checker said of it, and gives what the watcher throws. */
function breachIn(text: string, falsify: (source) => void = () => {}) {
  const source = sourceOf(projectOf(text).workspace.module(MAIN).script);
  falsify(source);
  const machine = new Machine(PROGRAM, { world: worldOf(), observer: new Watcher() });
  try {
    return machine.routine(source, source.item.node)(0);
  } catch (thrown) {
    return { ...thrown };
  }
}

describe("the watcher stops", () => {
  test("a value outside its type", () => {
    const swapTypes = ({ details: { expressions } }) => (expressions[0].type = expressions[1].type);
    expect(breachIn('let _ = (1, "a")', swapTypes)).toEqual({
      kind: "type",
      message: "`1` has the type str, and gave 1",
    });
  });

  test("poison with no error behind it, reached or not", () => {
    const poison = ({ details: { expressions } }) => (expressions[1].type = UNKNOWN);
    expect(breachIn("if false { 7 }", poison)).toEqual({ kind: "poison", message: "`7` is ?, with no error" });
  });

  test("a list that stops being what it was seen to be", () => {
    const narrowLiteral = ({ details: { expressions } }) => (expressions[1].type = list(I64));
    expect(breachIn('let xs: [i64 | str] = [1]\npush(xs, "a")', narrowLiteral)).toEqual({
      kind: "list",
      message: '`push` turned a [i64] into [1, "a"]',
    });
  });

  test("a statement that was called unreachable", () => {
    expect(breachIn("let _ = 1", ({ details }) => (details.body.isDead = () => true))).toEqual({
      kind: "reach",
      message: "`let _ = 1` was called unreachable, and was reached",
    });
  });

  // A wrong clause is an error that is found after typing, so these run all the same.
  test.each([
    ['fn f() is alloc { println("") }\nf()', "`f` is alloc, and did io through `println`"],
    ["fn f(xs: [i64]) is panic { xs[0] = 1 }\nf([0])", "`f` is panic, and did alloc through `xs[0] = 1`"],
    ["let mut n = 0\nlet f = fn() is pure { n += 1 }\nf()", "a lambda is pure, and did alloc through `n += 1`"],
  ])("an effect outside the clause of %s", (text, message) => {
    expect(breachIn(text)).toEqual({ kind: "effect", message });
  });
});

test("a function that is passed is paid for by whoever passed it", () => {
  const ledger = new Ledger();
  const job = ledger.track({ name: "job", allowed: undefined }, () => ledger.overdrawnBy(EFFECT.io)?.name ?? "nobody");
  const runner = ledger.track({ name: "runner", allowed: PURE }, (_, given) => (given ?? job)(0));
  const passer = ledger.track({ name: "passer", allowed: PURE }, () => runner(0, job));
  expect([runner(0, job), runner(0), passer(0)]).toEqual(["nobody", "runner", "passer"]);
});

test("the stated exception ends in a fault, and is not counted as a failure", () => {
  const program = `
let cells: [i64 | str] = [1, 2]
if cells is readonly [i64] {
    let numbers: readonly [i64] = cells
    cells[0] = "total"
    println("{numbers[0] + 1}")
}`;
  const { output, fault, outcome } = runProgram(program);
  expect([output, outcome.fault.reason]).toEqual(["", "kind"]);
  expect(fault).toBe("expected i64, found str: a list was changed after a test of its elements");
  expect(new Court().judge(program).ending).toBe("excepted");
});

test("a program that never ends is stopped", () => {
  expect(new Court().judge("let mut n = 0\nwhile true { n = 1 - n }").ending).toBe("runaway");
});
