import { expect, test } from "vitest";
import { callersAt, incomingCalls, outgoingCalls } from "../../../server/src/ide/navigation/call-hierarchy.ts";
import { finish } from "../../../server/src/ide/navigation/search.ts";
import { marked } from "./marked.ts";

function hierarchy(source) {
  const { scope, workspace, path, offset, write } = marked(source);
  const keyOf = (caller) => ({ path: caller.path, name: caller.name, offset: caller.span.start });
  const shown = (calls, pathOf) =>
    calls.map(
      ({ other, spans }) =>
        `${other.kind} ${other.name}: ${spans.map(({ start, end }) => workspace.text(pathOf(other)).slice(start, end))}`,
    );
  return {
    found: callersAt(workspace, path, offset),
    write,
    callers: (caller) => finish(incomingCalls(scope, keyOf(caller))).map(({ other }) => other),
    incoming: (caller) => shown(finish(incomingCalls(scope, keyOf(caller))), (other) => other.path),
    outgoing: (caller) => shown(outgoingCalls(workspace, keyOf(caller)), () => caller.path),
  };
}

const PROGRAM = `
  import { twice as double } from "./lib.qala"
  const FOUR = double(2)
  fn all(xs: [i64]) => map(xs, fn(x) => x |> double) |> map(double)
  println("{$0double(1)}")
  //-- lib.qala
  /// example: twice(1) == 2
  pub fn twice(n: i64) -> i64 => if n < 0 { -twice(abs(n)) } else { (Some(n) or 0) * 2 }`;

test("callers are functions, constants and scripts, and not imports or examples", () => {
  const { found, incoming } = hierarchy(PROGRAM);
  expect(found).toMatchObject([{ name: "twice", kind: "function", path: "/lib.qala" }]);
  expect(incoming(found[0])).toEqual([
    "function twice: twice",
    "constant FOUR: double",
    "function all: double,double",
    "script main.qala: double",
  ]);
});

test("each caller can be asked what it calls", () => {
  const { found, callers, outgoing } = hierarchy(PROGRAM);
  expect(callers(found[0]).map(outgoing)).toEqual([
    ["function twice: twice", "function abs: abs"],
    ["function twice: double"],
    ["function map: map,map", "function twice: double,double"],
    ["function println: println", "function twice: double"],
  ]);
});

test("a call through an interface counts for the methods that it may run", () => {
  const { found, incoming, callers, outgoing } = hierarchy(`
    interface Show { fn show(self) }
    struct A {}
    struct B {}
    fn A.$0show(self) {}
    fn B.show(self) {}
    fn any_of(s: Show) { s.show() }
    fn only_a(a: A) { a.show(); any_of(a) }
    fn only_b(b: B) { b.show(); any_of(b) }`);
  expect(found).toMatchObject([{ name: "A.show", kind: "method" }]);
  expect(incoming(found[0])).toEqual(["function any_of: show", "function only_a: show"]);
  expect(outgoing(callers(found[0])[0])).toEqual(["method Show.show: show"]);
});

test("an item outlives edits to its file, and has no calls once it is gone", () => {
  const { found, incoming, outgoing, write } = hierarchy("fn $0f() {}");
  write("/main.qala", "fn g() { f() }\nfn f() { g() }");
  expect([incoming(found[0]), outgoing(found[0])]).toEqual([["function g: f"], ["function g: g"]]);
  write("/main.qala", "");
  expect([incoming(found[0]), outgoing(found[0])]).toEqual([[], []]);
});

test("only functions have one", () => {
  expect(hierarchy("struct $0P {}").found).toEqual([]);
  expect(hierarchy("let $0f = fn() => 1").found).toEqual([]);
});
