import { describe, expect, test } from "vitest";
import { offersAt } from "../../../server/src/ide/actions/offers.ts";
import { quickFixes } from "../../../server/src/ide/fixes/quick-fixes.ts";
import { fixture } from "../../support/cursor.ts";
import { finish, requestOf } from "../fixes/fixing.ts";
import { actionsAt, expectAction } from "./acting.ts";

const LIBRARY = `
//-- geo.qala
pub struct Point { x: i64 }
pub enum Side { Left, Right }
struct Hidden {}
pub fn origin() -> Point { Point { x: 0 } }
pub fn sides() -> [str: { Point: Point, side?: Side }] { [:] }
pub fn hidden() -> Hidden { Hidden {} }`;

describe("writing out an inferred type", () => {
  test.each([
    ["of a variable", 'let $0words«→: [str]» = split("a b", " ")'],
    ["that later uses decide", "fn f() { let mut $0best«→: i64 | None» = None; best = 1 }"],
    ["of a tuple that is taken apart", 'let ($0a, b)«→: (i64, str)» = (1, "b")'],
    ["with a type parameter", "fn f<T>(xs: [T]) { let $0last«→: Option<T>» = pop(xs) }"],
    ["of a constant", "const $0SIZE«→: i64» = 3 * 4"],
    ["of a function", "fn $0twice(n«→: i64»)«→ -> i64» is pure => n * 2"],
    ["of a generic function", "fn name_of«→<A>»($0p«→: { name: A, .. }»)«→ -> A» => p.name"],
    ["beside a written type parameter", "fn $0pair<T«→, A»>(a: T, b«→: A»)«→ -> (T, A)» => (a, b)"],
    ["of a method", "struct P { x: i64 }\nfn P.$0get(self)«→ -> i64» => self.x"],
    ["of a lambda", "let ys = map([1], fn($0n«→: i64»)«→ -> bool» => n > 0)"],
    ["of a lambda that tests", "fn f(xs: [str | i64]) => filter(xs, fn($0x«→: str | i64»)«→ -> x is str» => x is str)"],
    [
      "with its import",
      `import { «→Point, Side, »sides } from "./geo.qala"\nlet $0s«→: [str: { Point: Point, side?: Side }]» = sides()${LIBRARY}`,
    ],
    [
      "through a file",
      `import * as geo from "./geo.qala"\nlet $0s«→: [str: { Point: geo.Point, side?: geo.Side }]» = geo.sides()${LIBRARY}`,
    ],
    ["by its alias", `import { Point as P, origin } from "./geo.qala"\nlet $0p«→: P» = origin()${LIBRARY}`],
  ])("%s", (_, source) => expectAction("refactor.rewrite", source));

  test.each([
    ["that is written", "let $0n: i64 = 1"],
    ["away from its name", "let n = 1$00"],
    ["that an error has left unknown", "let $0n = [nothing]"],
    ["that is generic", "let $0id = fn(x) => x"],
    ["that is private to its file", `import { hidden } from "./geo.qala"\nlet $0h = hidden()${LIBRARY}`],
    ["in half-typed code", "fn f() { let $0n = 1 + }"],
  ])("is not offered for one %s", (_, source) => expect(actionsAt(source, ["refactor.rewrite"])).toEqual([]));

  test("is refused if the code would no longer check", () => {
    const [action] = actionsAt('fn g(k: "a") {}\nlet $0k = "a"\ng(k)', ["refactor.rewrite"]);
    expect(action.refusal).toContain("no longer check");
  });
});

test.each([
  'fn g() { println("") }\nfn $0f() -> i64«→ is io» { g(); 1 }',
  "fn $0f(xs: [i64])«→ is alloc, panic» // Both.\n{ push(xs, 1); assert(true) }",
  "fn $0f(n: i64)«→ is pure» => n",
])("the inferred effects can be written out: %j", (source) =>
  expectAction("refactor.rewrite", source, "Write out the effects of `f`"),
);

test("a place with no diagnostic and nothing to write out checks no item", () => {
  const project = fixture("fn f(n: i64) -> i64 { let m = n $0+ 1; m }\nfn g() -> i64 { nothing }");
  const { workspace, path } = project;
  workspace.diagnostics(path);
  const checked = workspace.itemsChecked;
  const request = { ...requestOf(project), paths: () => expect.unreachable("the files were listed") };
  expect([finish(quickFixes(request)), finish(offersAt(request))]).toEqual([[], []]);
  expect(workspace.itemsChecked).toBe(checked);
});
